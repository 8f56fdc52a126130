"""Looking over the rows that were dropped, and the samples that the others were put in."""

import re

import numpy as np
import pandas as pd

from krillmods.core.messages import listed, quoted
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.parse.cells import Mask, factorized
from krillmods.data.reader.parse.dates import named_month
from krillmods.data.reader.parse.headings import role_name
from krillmods.data.reader.parse.labels import combinations
from krillmods.data.reader.parse.vocabulary import says
from krillmods.data.reader.remarks import FILL_DOWN, row_list

# Repeats are sought in this many rows, as runs of this many.
_MOST_ROWS, _RUN = 50_000, 12


def review_rows(draft: Draft) -> None:
    """Warn of rows that held data and were dropped, and of samples left with no animals."""
    table, tidy = draft.table, draft.tidy
    role, names = "sample" if "sample" in tidy else "date", []
    if role in tidy and not tidy["count"].all():
        totals = tidy["count"].groupby(tidy[role], sort=False, observed=True).sum()
        names = totals.index[totals == 0].astype(str).tolist()
    lost = [row for rows, why in draft.dropped if why.cause for row in rows]
    for column in map(table.column, draft.positions(role)[-1:] if lost else []):
        theirs = column.codes[np.isin(table.rows, lost) & ~column.blank]
        names += [column.texts[i] for i in np.setdiff1d(theirs, column.codes[draft.keep])]
    if names:
        draft.log.warn("unmeasured", f"No animals were measured in {listed(names)}.")
    for rows, why in draft.dropped:
        if why.cause:
            text = f"Dropped {len(rows):,} of {len(table.rows):,} rows: {why.text}"
            draft.log.warn(why.cause, f"{text} ({row_list(rows)}).", *why.remedies)


def review_repeats(draft: Draft) -> None:
    """Warn of rows that were pasted twice: alike in every cell, where that cannot be chance."""
    table, tidy = draft.table, draft.tidy
    entries = tidy["row"][:_MOST_ROWS][tidy["count"][:_MOST_ROWS] > 0].to_numpy()
    rows, sizes = np.unique(entries, return_counts=True)
    key = combinations((factorized(cells[rows])[0] for cells in table.cells), len(rows))
    if not (again := pd.Series(key).duplicated().to_numpy()).any():
        return
    names = (table.cells[i][rows] for i, h in enumerate(table.headings) if says(h, "identifier"))
    if draft.heads == "length":
        again = again & (sizes >= 5)
    elif not any(len(factorized(cells)[1]) == key.max() + 1 > 0.5 * len(key) for cells in names):
        again = again & _in_repeated_run(key)
    if numbers := table.rows[rows[again]].tolist():
        text = f"{len(numbers):,} rows repeat earlier ones in every cell ({row_list(numbers)})"
        draft.log.warn(
            "repeats", f"{text}, and were counted again. Remove them if they were pasted twice."
        )


def _in_repeated_run(key: np.ndarray) -> Mask:
    """Mark each run of varied rows that copies an earlier one. Many copies are a pattern."""
    marked = np.zeros(len(key), dtype=bool)
    if len(key) >= 2 * _RUN:
        runs = np.lib.stride_tricks.sliding_window_view(key, _RUN)
        # A random weighted sum of a run's rows stands for the run.
        alike = pd.factorize(runs @ np.random.default_rng(0).integers(2**62, size=_RUN))[0]
        first, copies = np.flatnonzero(~pd.Series(alike).duplicated()), np.bincount(alike)
        apart = np.arange(len(runs)) - first[alike] >= _RUN
        for start in np.flatnonzero(apart & (copies[alike] == 2)):
            marked[start : start + _RUN] |= len(set(runs[start])) > _RUN / 2
    return marked


def review_labels(draft: Draft) -> None:
    """Warn of labels with gaps, times that may be misplaced, and what a standard warns of."""
    table, tidy = draft.table, draft.tidy
    for role in (role for role in ("tow", "group") if role in draft.roles):
        if gaps := tidy["row"][tidy[role].isna()].nunique():
            name = quoted(draft.headings(role)[0])
            draft.log.warn("tows", f"{gaps:,} of the rows have no {role} in {name}.", FILL_DOWN)
    if "month" in draft.roles and "year" in draft.roles:
        _review_season(draft)
    if "date" not in tidy and "sample" in draft.roles and draft.heads != "sample":
        _review_months(draft)
    for cause, text, heading, value, unless in table.convention.cautions:
        held = (text for i in table.headed(heading) for text in draft.kept(i).texts)
        if any(re.fullmatch(value, cell) for cell in held) and not table.headed(unless):
            draft.log.warn(cause, text)


def _review_season(draft: Draft) -> None:
    """Warn if a season named by one year may span two."""
    if not says((seasons := draft.columns("year")[0]).heading, "season"):
        return
    months = pd.DatetimeIndex(pd.unique(draft.tidy["date"])).month
    if months.min() <= 3 and months.max() >= 10 and all(len(t) <= 4 for t in seasons.texts):
        draft.log.warn(
            "dates",
            f"{quoted(seasons.name)} was read as the calendar year, so its December follows its "
            "January. If a season spans the new year, write it as in 2018/19.",
        )


def _review_months(draft: Draft) -> None:
    """Warn if months with no year run on in order for more than a year."""
    samples = draft.tidy["sample"].array
    runs = samples.codes[np.diff(samples.codes, prepend=-2) != 0]
    if not len(samples.categories) < len(runs) < 1_000 or (runs < 0).any():
        return
    names = samples.categories.tolist()
    numbered = "month" in map(role_name, draft.headings("sample"))
    months = [int(n) if numbered and n.isdecimal() else named_month(n) or 0 for n in names]
    steps = np.diff(np.array(months)[runs]) % 12
    if all(months) and steps.max() <= 6 and steps.sum() >= 12:
        again = names[runs[pd.Index(runs).duplicated()][0]]
        draft.log.warn(
            "dates",
            f"{quoted(again)} comes again after the other months, and its rows were taken as one "
            "sample. If they are from different years, add a column of years.",
        )
