"""Tables with a row for each measurement of any kind, as in Darwin Core."""

from dataclasses import replace

import pandas as pd

from krillmods.core.messages import listed, quoted
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.parse.headings import hints_at_counts, unit_in
from krillmods.data.reader.parse.labels import matching_rows
from krillmods.data.reader.parse.vocabulary import says

# The headings that say which animal a row measures, the surest first.
_ANIMAL = ("occurrence", "organism", "specimen", "individual", "fish")


def with_other_measurements(draft: Draft) -> Draft:
    """Give each length the sex and the count that its animal's other rows hold."""
    table, options, keep = draft.table, draft.options, draft.keep
    if "kind" not in draft.roles or not keep.any():
        return draft
    kind, value = (table.column(draft.roles[role][0]) for role in ("kind", "length"))
    if "unit" not in draft.roles and unit_in(kind.take(keep).texts[0]):
        draft = draft.with_roles(unit=draft.roles["kind"])
    headings = [*(f"{name} ?id" for name in _ANIMAL), "specimen", "id"]
    if not (animals := [i for heading in headings for i in table.headed(heading)]):
        return draft
    animal = table.column(animals[0])
    kinds = {
        "sex": [text for text in kind.texts if says(text, "sex")],
        "count": [text for text in kind.texts if hints_at_counts(text)],
    }
    for role, texts in kinds.items():
        own = any(not table.column(i).blank.all() for i in draft.positions(role))
        if not texts or options.texts(role) or own:
            continue
        theirs, used = kind.labels == texts[0], "None"
        rows = matching_rows([(animal, animal.take(theirs))])
        if rows is not None and (rows[keep] >= 0).any():
            added, used = len(table.cells), quoted(texts[0])
            table = table.with_column(texts[0], value.take(theirs), rows)
            table = replace(table, gathered=table.gathered | {added})
            draft = replace(draft, table=table).with_roles(**{role: [added]})
        if len(texts) > 1 or (rows is None and role == "count"):
            text = f"More than one row may give an animal's {role}, among {listed(texts)}."
            draft.log.warn("sex" if role == "sex" else "counts", f"{text} {used} was used.")
    shared = pd.Series(animal.codes[keep & ~animal.blank]).duplicated().any()
    if shared and "count" in draft.roles and not options.texts("count"):
        draft.log.warn(
            "counts",
            f"Several lengths share one {quoted(animal.name)}, so each was taken as one animal "
            f"and {quoted(draft.headings('count')[0])} as their total.",
        )
        draft = draft.with_roles(count=[])
    return draft
