"""Settling which columns date the rows, and which name their samples, tows and species."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from krillmods.core.messages import listed, option, quoted
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.options import CALENDAR, PLACING
from krillmods.data.reader.parse.calendar import assembled_dates
from krillmods.data.reader.parse.cells import Column
from krillmods.data.reader.parse.dates import without_times
from krillmods.data.reader.parse.headings import LABELS, role_of
from krillmods.data.reader.parse.labels import combinations, joined, splits
from krillmods.data.reader.parse.vocabulary import plain, says
from krillmods.data.reader.remarks import Remedy

# A genus or its initial, then an epithet with a Latin ending.
_BINOMIAL = re.compile(
    r"[A-Z](?:[a-z]{2,}[ _.]|\. ?)"
    r"(?:[a-z]{2,}(?:a|ae|i|is|us|um|ns|as|es|os|ex|ax|ix|or|on|ar)|spp?\.?)(?: .*)?"
)


def with_species(draft: Draft) -> Draft:
    """Make several species the table's groups, and warn unless the caller has set them apart."""
    table, options, found = draft.table, draft.options, {}
    for i in draft.free("group"):
        name = table.name(i)
        latin = not says(name, "remark") and table.top(i).mostly(_BINOMIAL.fullmatch, 0.6)
        if latin or (says(name, "species") and plain(name) != "organism id"):
            label = draft.kept(i).labels
            # A "spec" that differs in most rows numbers the specimens.
            if 1 < len(label.categories) <= max(10, len(label) / 2):
                found[i] = label
    if not found:
        return draft
    draft = replace(draft, has_species=True)
    # The column that tells most apart, and of those, one with names rather than numbers.
    best = max(found, key=lambda i: (len(found[i].categories), found[i].categories[0][0].isalpha()))
    groups = draft.columns("group")
    if groups and options.given("group"):
        if not splits(joined(groups).codes, found[best].codes):
            return draft
    elif not options.texts("group") and not (groups and plain(groups[0].heading) == "group"):
        draft = draft.with_roles(group=[best])
    name, species = table.name(best), found[best].categories.tolist()
    commonest = pd.Series(found[best]).mode()[0]
    draft.log.warn(
        "pooled",
        f"{quoted(name)} names {len(species)} species: {listed(species, 4)}. They are pooled "
        f"unless you fit each apart, with {option('group', name)} and {option('by', 'group')}.",
        Remedy("Or keep one, as in {}.", where=f"{name}={commonest}"),
    )
    return draft


def with_labels(draft: Draft) -> Draft:
    """Keep the columns that date and label the rows, of those that the headings suggested."""
    options, roles = draft.options, (*PLACING, "sex")
    columns = {role: [c for c in draft.columns(role) if not c.blank.all()] for role in roles}
    parts = ("year", "month", "day") if columns["month"] else CALENDAR
    calendar = {part: columns[part][0] for part in parts if columns[part]}
    may_date = "year" in calendar and options.texts("date") != ["none"]
    exact = bool(columns["date"]) or (
        may_date and ("yearday" in calendar or {"month", "day"} <= calendar.keys())
    )
    rough = None
    # Where the headings say when, a year only tells their repeats apart.
    if may_date and not exact and "day" not in calendar and draft.heads not in ("date", "sample"):
        try:
            rough = pd.factorize(assembled_dates(calendar))[0]
        except ValueError:
            # Unless the caller took them for dates, they are only names.
            if options.date or options.year_column:
                raise
    periods = rough is not None and len(calendar) > 1
    dating = [*map(without_times, columns["date"])] or [*calendar.values()]
    if not options.texts("sample"):
        if (exact or periods) and columns["sample"] and _is_plain(columns["sample"][0].heading):
            columns |= _demoted_samples(columns, _key(dating), draft)
        if not exact and (columns["sample"] or not periods):
            columns["sample"] += reversed(calendar.values())
    for role in ("sample", "tow", "group"):
        if len(columns[role]) > 1 and not options.texts(role):
            columns[role] = _telling(columns[role])
    ships = [i for i, heading in enumerate(draft.table.headings) if says(heading, "vessel")]
    if ships and columns["tow"] and not options.texts("tow"):
        # Two ships may each have a haul of one name at one time.
        hauls = _key(dating + columns["sample"] + columns["tow"])
        whole = (ship for ship in map(draft.kept, ships) if not ship.blank.any())
        columns["tow"][:0] = [ship for ship in whole if splits(hauls, ship.labels.codes)][:1]
    if rough is not None and not periods and columns["sample"]:
        # A year cannot date two surveys within it.
        rough = None if splits(rough, joined(columns["sample"]).codes) else rough
    used = ["year"] if columns["date"] else calendar if exact or rough is not None else []
    columns |= {part: [] for part in CALENDAR if part not in used}
    draft = draft.with_roles(**{r: [c.position for c in some] for r, some in columns.items()})
    return replace(draft, names_periods=periods and not (columns["sample"] or options.sample))


def _key(columns: list[Column]) -> np.ndarray:
    """Number the distinct values of some columns together, with -1 where the first is blank."""
    key = combinations((column.codes for column in columns), len(columns[0].codes))
    return np.where(columns[0].blank, -1, key)


def _is_plain(heading: str) -> bool:
    """Say whether a heading is just "sample", which may mean a survey, a tow or one animal."""
    role, rank = role_of(heading) or ("", 0)
    return role == "sample" and rank >= LABELS["sample"].index("sample")


def _telling(columns: list[Column]) -> list[Column]:
    """Choose the columns to join into one label, adding each only if it tells more apart.

    So hauls numbered afresh at each station stay distinct, as does leg A of each year.
    """
    used = columns[:1]
    for column in columns[1:]:
        usable = not (_is_plain(column.heading) or column.blank.any())
        if usable and splits(joined(used).codes, column.labels.codes):
            used.insert(0, column)
    return used


def _demoted_samples(
    columns: Mapping[str, list[Column]], days: np.ndarray, draft: Draft
) -> dict[str, list[Column]]:
    """Several "samples" on one day are tows, or single animals, rather than surveys."""
    label = columns["sample"][0].labels
    if not splits(days, label.codes):
        return {}
    # Animals may be numbered 1, 2, 3 afresh in each sample.
    numbers = pd.to_numeric(label.categories, errors="coerce").to_numpy()[label.codes]
    numbered = len(label) < 2 * len(label.categories) or np.mean(np.diff(numbers) == 1) > 0.9
    if (draft.shape == "animals" and numbered) or draft.options.texts("tow") or columns["tow"]:
        return {"sample": []}
    return {"sample": [], "tow": columns["sample"][:1]}
