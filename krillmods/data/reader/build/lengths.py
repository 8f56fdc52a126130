"""Lengths in millimetres, from a column or from headings."""

from dataclasses import replace

import numpy as np

from krillmods.core.messages import listed, option, quoted
from krillmods.core.types import FloatArray
from krillmods.data.reader.build.edges import centred
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.options import MM_PER_UNIT
from krillmods.data.reader.parse.cells import Column
from krillmods.data.reader.parse.classes import MANGLED, Bin, extended_middle, overlap, parse_bin
from krillmods.data.reader.parse.dates import interpretations, month_number
from krillmods.data.reader.parse.headings import edge_in, unit_in
from krillmods.data.reader.parse.numbers import if_missing, parse_numbers, readings
from krillmods.data.reader.parse.vocabulary import words
from krillmods.data.reader.remarks import QuestionError, Remedy

_MIDPOINTS = "Each length class is represented by its midpoint."


def numbers_in(draft: Draft, column: Column) -> FloatArray:
    """Read a column's distinct values, with the table's decimal mark."""
    return parse_numbers(column, draft.decimal, strict=draft.options.given("decimal"))


def column_lengths(draft: Draft, column: Column, counts: FloatArray) -> FloatArray:
    """Read the length of each kept row. An open class that is dropped or empty gets NaN."""
    numbers = numbers_in(draft, column)
    bins = {i: _class_in(column, i) for i in np.flatnonzero(~(numbers >= 0)).tolist()}
    unit = draft.options.unit or unit_in(column.heading) or draft.unit or "mm"
    lengths = numbers * MM_PER_UNIT[unit]
    if bins:
        animals = np.bincount(column.codes, counts, len(numbers))[list(bins)].astype(float)
        classes = [(column.texts[i], found) for i, found in bins.items()]
        lengths[list(bins)] = _middles(draft, classes, unit, animals, lengths[lengths > 0])
    by_row = lengths.round(6)[column.codes]
    if draft.row_units and not any(found.unit for found in bins.values()):
        by_row = (lengths[column.codes] * _mm_per_unit(draft) / MM_PER_UNIT[unit]).round(6)
    if any(found.is_range for found in bins.values()):
        return by_row
    return centred(draft, by_row, counts, edge_in(column.heading))


def lengths_between(draft: Draft) -> FloatArray:
    """Read the midpoint of each row's class, from a column for each edge."""
    edges = []
    for column in draft.columns("length", "upper"):
        numbers = numbers_in(draft, column)
        column.require(numbers >= 0, "is not the edge of a class: fill it in, or remove the row")
        edges.append(numbers[column.codes])
    low, high = np.array(edges) * _mm_per_unit(draft)
    classes = [Bin(*ends) for ends in np.unique(np.c_[low, high].round(6), axis=0)]
    if (low > high).any() or overlap(classes):
        raise ValueError(
            f"{listed(draft.headings('length', 'upper'))} are not the edges of one set of classes, "
            f"as they overlap. Name any column of lengths with {option('length')}"
        )
    draft.log.note(_MIDPOINTS)
    return ((low + high) / 2).round(6)


def heading_lengths(draft: Draft, counts: FloatArray) -> FloatArray:
    """Read the length that heads each column. Each sex has its own run of classes."""
    names = np.array(draft.names)
    sexes, lengths = np.array(draft.sexes or [""] * len(names)), np.zeros(len(names))
    for own in (sexes == sex for sex in dict.fromkeys(sexes)):
        lengths[own] = _run(draft, names[own].tolist(), counts[:, own].sum(axis=0))
    pooled = sexes == "unknown"
    sums = counts[:, pooled].sum(axis=1), counts[:, ~pooled].sum(axis=1)
    if sums[0].any() and np.allclose(*sums):
        raise ValueError(
            f"the columns {listed(names[pooled].tolist(), 3)} add up to those of the sexes, "
            "so would count each animal twice: remove them"
        )
    if not (lengths > 0).any():
        raise ValueError(f"none of the headings {listed(draft.names)} gives a length")
    return lengths


def _run(draft: Draft, headings: list[str], animals: FloatArray) -> FloatArray:
    bins, unit = [found for heading in headings if (found := parse_bin(heading))], draft.units[0]
    if clash := overlap([found.in_mm(unit) for found in bins]):
        raise ValueError(
            f"the headings {listed([headings[i] for i in clash])} cover the same lengths: "
            "mend one, or remove its column. If they are two sexes, head them as in f20 and m20"
        )
    classes = list(zip(headings, bins, strict=True))
    middles = _middles(draft, classes, unit, animals, np.array([])).round(6)
    return middles if any(b.is_range for b in bins) else centred(draft, middles, animals, None)


def _mm_per_unit(draft: Draft) -> FloatArray | float:
    """Give the millimetres in the unit of each row, or of the whole table."""
    if not draft.row_units:
        return MM_PER_UNIT[draft.units[0]]
    column = draft.unit_codes()
    return np.array([MM_PER_UNIT[draft.row_units[text]] for text in column.texts])[column.codes]


def _middles(
    draft: Draft, classes: list[tuple[str, Bin]], unit: str, animals: FloatArray, others: FloatArray
) -> FloatArray:
    rule, overridden = draft.options.open_bins, draft.options.given("unit")
    bins = [(replace(b, unit=None) if overridden else b).in_mm(unit) for _, b in classes]
    middles = np.array([np.nan if found.is_open else found.middle for found in bins])
    if any(found.is_range for found in bins):
        draft.log.note(_MIDPOINTS)
    closed = [*middles[~np.isnan(middles)], *others]
    for i in np.flatnonzero(np.isnan(middles) & (animals > 0)):
        what = f"class {quoted(classes[i][0])} has no midpoint, and its count is {animals[i]:g}"
        draft.log.applied.add("open_bins")
        if rule == "drop":
            draft.log.warn("left out", f"The {what}. It was left out.")
        elif rule and (middle := extended_middle(bins[i], closed)):
            middles[i] = middle
            draft.log.warn("classes", f"The {what}. It was put at {middle:g} mm.")
        else:
            raise QuestionError(
                f"the {what}",
                Remedy("Give {} to leave it out.", open_bins="drop"),
                Remedy("Give {} to make it as wide as its neighbours.", open_bins="extend"),
            )
    return middles


def _class_in(column: Column, index: int) -> Bin:
    text = column.texts[index]
    if found := parse_bin(text):
        doubtful = "," in text and len({*readings(text.rstrip(" mc")).values()}) == 2
        if doubtful and found.low == found.high:
            problem = "could hold thousands or a decimal comma: write it without its unit"
            raise column.error(index, problem)
        return found
    if not readings(text) and (interpretations(text) or any(map(month_number, words(text)))):
        raise column.error(index, MANGLED)
    raise column.error(index, f"is not a length. {if_missing(column, index)}")
