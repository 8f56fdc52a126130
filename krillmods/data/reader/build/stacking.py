"""Stacking a table of any shape into one row for each count."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from krillmods.core.messages import option, quoted
from krillmods.core.types import FloatArray
from krillmods.data.reader.build.labels import heading_labels, row_labels
from krillmods.data.reader.build.lengths import (
    column_lengths,
    heading_lengths,
    lengths_between,
    numbers_in,
)
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.options import SEXES
from krillmods.data.reader.parse.labels import joined
from krillmods.data.reader.parse.numbers import if_missing, parse_numbers
from krillmods.data.reader.remarks import row_list


def stack(draft: Draft) -> Draft:
    """Build the tidy table, and drop any further rows that it cannot hold."""
    if draft.wide == "side-by-side":
        return _measured(draft, _side_by_side(draft))
    counts = _counts(draft)
    down: dict[str, Any] = {}
    if "length" in draft.roles:
        if "upper" in draft.roles:
            lengths = lengths_between(draft)
        else:
            lengths = column_lengths(draft, draft.columns("length")[0], counts.sum(axis=1))
        if not (measured := lengths > 0).all():
            by_row = np.ones(len(draft.keep))
            by_row[draft.keep] = lengths
            draft = draft.without(by_row <= 0, "length of 0, taken as not measured", "unmeasured")
            draft = draft.without(np.isnan(by_row), "open-ended class").required()
            lengths, counts = lengths[measured], counts[measured]
        down["length_mm"] = lengths
    for column in draft.columns("raise_by"):
        factors = parse_numbers(column, draft.decimal)
        column.require(factors > 0, f"is not a factor above 0, as {option('raise_by')} needs")
        counts = counts * factors[column.codes, None]
    down |= row_labels(draft) | {"row": np.flatnonzero(draft.keep)}
    if "length" in draft.roles:
        return replace(draft, tidy=_melt(down, heading_labels(draft), counts, by_column=True))
    across: dict[str, Any] = {"length_mm": heading_lengths(draft, counts)}
    if draft.sexes:
        across["sex"] = pd.Categorical(draft.sexes, SEXES)
    return _measured(draft, _melt(down, across, counts, by_column=False))


def _side_by_side(draft: Draft) -> pd.DataFrame:
    """Stack columns that each list the lengths of one sample."""
    across, lengths = heading_labels(draft), np.full((len(draft.keep), len(draft.across)), np.nan)
    for i, column in enumerate(map(draft.table.column, draft.across)):
        if (filled := draft.keep & ~column.blank).any():
            own = replace(draft, keep=filled)
            lengths[filled, i] = column_lengths(own, column.take(filled), np.ones(filled.sum()))
        else:
            draft.log.warn("unmeasured", f"No animals were measured in {quoted(column.name)}.")
    tidy = _melt({"row": np.arange(len(draft.keep))}, across, lengths, by_column=True)
    return tidy.assign(length_mm=tidy["count"], count=1.0)


def _measured(draft: Draft, tidy: pd.DataFrame) -> Draft:
    """Keep the entries of a wide table that have a length."""
    if lost := tidy["count"][tidy["length_mm"] == 0].sum():
        draft.log.warn("unmeasured", f"Left out a count of {lost:g} at length 0, as not measured.")
    measured = tidy["length_mm"] > 0
    return replace(draft, tidy=tidy if measured.all() else tidy[measured].reset_index(drop=True))


def _counts(draft: Draft) -> FloatArray:
    """Read the counts of the kept rows, and hold them against any column of totals."""
    table, keep, log = draft.table, draft.keep, draft.log
    if not draft.counted:
        return np.ones((keep.sum(), 1))
    counts = np.empty((keep.sum(), len(draft.counted)))
    for place, column in enumerate(map(draft.kept, draft.counted)):
        numbers = numbers_in(draft, column)
        if bad := np.flatnonzero(~(numbers >= 0) & (column.values != "")).tolist():
            raise column.error(bad[0], f"is not a count of 0 or more. {if_missing(column, bad[0])}")
        counts[:, place] = numbers[column.codes]
    if gaps := int(np.isnan(counts).sum()):
        log.note(f"Counts that are blank or marked missing were taken as 0: {gaps:,}.")
    counts = np.nan_to_num(counts)
    for i in table.headed("sex|gender") if draft.sexes else []:
        for code, sex in table.convention.sex_codes.items():
            coded = draft.kept(i).labels == code
            void = np.ix_(coded, np.array(draft.sexes) != sex)
            if lost := counts[void].sum():
                log.note(
                    f"Left out a count of {lost:g}: rows whose sex is {code} use only the {sex}s."
                )
            counts[void] = 0
    if draft.total is not None:
        total = draft.kept(draft.total)
        stated = parse_numbers(total, draft.decimal or ".")[total.codes]
        # Each fractional count may have been rounded.
        slack = 1e-6 + 0.05 * (counts % 1 != 0).sum(axis=1)
        if wrong := total.rows[np.abs(stated - counts.sum(axis=1)) > slack].tolist():
            text = f"The counts do not add up to {quoted(total.name)} in {len(wrong):,} of the rows"
            log.warn("totals", f"{text} ({row_list(wrong)}). The counts were used.")
    return counts


def _melt(
    down: dict[str, Any], across: dict[str, Any], counts: FloatArray, *, by_column: bool
) -> pd.DataFrame:
    """Give each count its row's and its column's values, keeping each sample's counts together."""
    if across:
        row, column = (i.ravel("F" if by_column else "C") for i in np.indices(counts.shape))
        tidy = {name: values[row] for name, values in down.items()}
        tidy |= {name: values[column] for name, values in across.items()}
        if "sample" in down.keys() & across.keys() and len(down["sample"].categories) > 1:
            tidy["sample"] = joined([down["sample"][row], tidy["sample"]])
        tidy["count"] = counts[row, column]
    else:
        tidy = down | {"count": counts[:, 0]}
    if "date" in tidy:
        tidy["date"] = tidy["date"].astype("datetime64[s]", copy=False)
    return pd.DataFrame(tidy, copy=False)
