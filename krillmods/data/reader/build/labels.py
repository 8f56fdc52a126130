"""When and where each row, or each column of counts, was caught, and its sex."""

from typing import Any

import numpy as np
import pandas as pd

from krillmods.core.messages import listed, option, quoted
from krillmods.data.reader.build.dates import heading_dates, row_dates
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.options import CALENDAR, SEXES
from krillmods.data.reader.parse.cells import as_text
from krillmods.data.reader.parse.labels import joined
from krillmods.data.reader.parse.sexes import PAIRED, sex_of


def row_labels(draft: Draft) -> dict[str, Any]:
    """Read every role but length and count."""
    result: dict[str, Any] = {}
    if draft.positions("date", *CALENDAR):
        result["date"] = row_dates(draft)
    if draft.names_periods:
        codes, days = pd.factorize(result["date"])
        periods = pd.DatetimeIndex(days).to_period("Q" if "quarter" in draft.roles else "M")
        result["sample"] = pd.Categorical.from_codes(codes, periods.astype(str))
    for role in filter(draft.positions, ("sample", "tow", "group")):
        result[role] = joined(draft.columns(role))
    return result | ({"sex": _sexes(draft)} if "sex" in draft.roles else {})


def heading_labels(draft: Draft) -> dict[str, Any]:
    """Give the date, sample or sex of each column."""
    if draft.heads == "sex":
        return {"sex": pd.Categorical([sex_of(heading) for heading in draft.names], SEXES)}
    if not draft.names:
        return {}
    # A name that comes again, for the same sex, is another sample.
    headings = pd.DataFrame({"name": draft.names, "sex": draft.sexes or None})
    repeat = headings.groupby([headings["name"].str.casefold(), "sex"], dropna=False).cumcount()
    codes, distinct = pd.factorize(pd.MultiIndex.from_arrays([headings["name"], repeat]))
    names = [name for name, _ in distinct]
    across = {"sex": pd.Categorical(draft.sexes, SEXES)} if draft.sexes else {}
    if draft.heads == "date":
        dates = heading_dates(draft, names)
        if again := np.array(names)[pd.Index(dates).duplicated()].tolist():
            draft.log.warn(
                "repeats",
                f"More than one column is headed {listed(again)}. They have one date, so are one "
                "sample: mend the heading if that is wrong.",
            )
        return across | {"date": dates[codes]}
    labels = [f"{name} ({n + 1})" if n else name for name, n in distinct]
    if again := [label for label, name in zip(labels, names, strict=True) if label != name]:
        draft.log.warn(
            "repeats",
            f"Some headings come again. Each column is its own sample, as {listed(again, 3)}.",
        )
    return across | {"sample": pd.Categorical.from_codes(codes, pd.Index(labels, dtype="str"))}


def _sexes(draft: Draft) -> pd.Categorical:
    """Read the sex of each row. A code that is not understood is reported, and read as unknown."""
    column = draft.columns("sex")[0]
    codes = [text.casefold() for text in column.texts]
    # Beside an F, an H may be a hermaphrodite.
    given = {} if "f" in codes else dict(PAIRED)
    if "m" in codes and "i" in codes and not {"f", "h", "w"} & set(codes):
        draft.log.warn(
            "sex",
            f"{quoted(column.name)} has M and I but no F. M was read as male; if it means "
            f"mature, give {option('sex', 'none')}.",
        )
    own = {as_text(code).casefold(): sex for code, sex in (draft.options.sex_codes or {}).items()}
    if own.keys() & codes:
        draft.log.applied.add("sex_codes")
    given |= own
    sexes = [given.get(code) or sex_of(code) for code in codes]
    if strange := [i for i, sex in enumerate(sexes) if sex is None]:
        rows = column.rows[np.isin(column.codes, strange)]
        texts = [column.texts[i] for i in strange]
        draft.log.warn(
            "sex",
            f"Sex is unknown in {len(rows):,} of the rows, first row {rows[0]}, because "
            f"{quoted(column.name)} holds {listed(texts)}. Say what each code means, as in "
            f"{option('sex_codes', {'1': 'male'})}.",
        )
    numbers = np.array([SEXES.index(sex or "unknown") for sex in sexes])
    return pd.Categorical.from_codes(numbers[column.codes], SEXES)
