"""Setting aside the rows that are not data or lack something essential, each with a reason."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from krillmods.core.messages import quoted
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.options import PLACING
from krillmods.data.reader.parse.cells import Column, Mask
from krillmods.data.reader.parse.headings import unit_in
from krillmods.data.reader.parse.numbers import parse_numbers
from krillmods.data.reader.parse.vocabulary import WORDS, says
from krillmods.data.reader.remarks import FILL_DOWN, QuestionError, row_list
from krillmods.data.reader.table import Table

_TOTAL_WORD = "|".join(sorted(WORDS["total"] - {"all", "tot"}))
# "Total", "Grand total:", "Total (n)", and a spreadsheet's subtotal "Leg A Total".
_TOTALS = re.compile(rf"(?:.*\s)?(?:sub-?)?(?:{_TOTAL_WORD})\b:?(?:\s.*)?", re.IGNORECASE)
_BARE_TOTALS = re.compile(rf"(?:grand |sub-? ?)?(?:{_TOTAL_WORD}):?", re.IGNORECASE)
_ALL = re.compile(r"all(?: \w+)?|both|combined|pooled", re.IGNORECASE)
_STATISTIC = re.compile(
    r"(?:mean|average|avg|median|mode|min|max|minimum|maximum|sd|s\.d|std|st ?dev|se|n|count)"
    rf"\.?(?: length)? ?[:=]?|{_ALL.pattern}",
    re.IGNORECASE,
)
_AVERAGE = re.compile(r"(?:mean|average|median):?", re.IGNORECASE)
_COMMENT = re.compile(r"#(?: .*|#.*|[^\W\d][^!?]*)?|[`=_~-]{3,}")
_SOURCE = re.compile(r"[^\W\d]+ ?:")
_PROSE = re.compile(r"\W*[^\W\d]{2,}\S* .+|\(\d+ rows?\b.*")


def drop_furniture(draft: Draft) -> Draft:
    """Drop empty rows, comments, repeated headers, totals and footnotes."""
    table = draft.table
    by_role = {i: role for role, found in draft.roles.items() for i in found}
    used = [table.column(i) for i in [*by_role, *draft.across]]
    filled = np.zeros(len(table.rows), dtype=np.int16)
    for column in used:
        filled += ~column.blank
    empty = filled == 0
    for i in range(len(table.cells)):
        if empty.any():
            empty[empty] = table.part(i, empty).blank
    draft = draft.without(empty, "empty row")
    last_rows = np.zeros_like(empty)
    last_rows[min(np.flatnonzero(~empty)[-10:], default=0) :] = True
    partial = filled < len(used)
    first = _first_column(table, used, partial | last_rows)
    comments = first.matches(_COMMENT)
    # A comment may hold the delimiter, but a row whose name starts with # has figures.
    for column in used:
        if column.position and comments.any():
            comments &= (filled <= 1) | ~column.holding(lambda text: re.search(r"\d", text))
    draft = draft.without(comments, "comment")
    draft = draft.without(_repeated_headers(used, filled), "repeated header")

    summary, doubtful = np.zeros_like(empty), np.zeros_like(empty)
    # "Total length" and "count" are kinds of measurement.
    for i in dict.fromkeys(i for i in [0, *by_role] if by_role.get(i) != "kind"):
        column, role = first if i == 0 else table.column(i), by_role.get(i)
        summary |= column.matches(_TOTALS if role else _BARE_TOTALS)
        if not (statistic := column.matches(_STATISTIC)).any():
            continue
        if role in ("length", "date"):
            summary |= statistic
        else:
            summary |= column.matches(_AVERAGE) & (role is None or draft.shape != "animals")
            doubtful |= statistic & (np.bincount(column.codes)[column.codes] == 1)
        if role in ("sample", "tow", "sex", "group") and draft.shape != "animals":
            pooled = column.matches(_ALL)
            summary |= pooled & (~pooled & ~column.blank & draft.keep).any()
    # Max may be a person and SE a region, so such a row must be at the end, and also lack
    # something or follow a gap or another summary.
    set_apart = np.logical_or.accumulate((empty | summary) & last_rows)
    summary |= doubtful & last_rows & (partial | set_apart)
    draft = draft.without(summary, "total or summary")

    prose = first.matches(_PROSE) & (filled <= (1 if 0 in by_role else 0))
    prose |= first.matches(_SOURCE) & (filled < max(3, len(used)))
    at_the_end = np.logical_and.accumulate((prose | ~draft.keep)[::-1])[::-1]
    return draft.without(prose & at_the_end, "footnote")


def _first_column(table: Table, used: list[Column], suspect: Mask) -> Column:
    """Clean the first column, where rows announce themselves; if unused, only where they may.

    It often holds a different name for every animal, and those are slow to clean.
    """
    if any(column.position == 0 for column in used):
        return table.column(0)
    spellings = [form for word in WORDS["total"] for form in (word, word.title(), word.upper())]
    if table.cells[0].dtype.kind == "O":
        cells = pd.Series(np.asarray(table.cells[0]), dtype=object)
        suspect = suspect | cells.isin(spellings).to_numpy()
    part = table.part(0, suspect)
    codes = np.full(len(suspect), len(part.values) - 1)
    codes[suspect] = part.codes
    return replace(part, rows=table.rows, codes=codes)


def _repeated_headers(used: list[Column], filled: np.ndarray) -> Mask:
    """Find the header where files were pasted together, and refuse one that has changed."""
    named = [column for column in used if any(map(str.isalpha, column.heading))]
    again = np.zeros(len(filled), dtype=bool)
    for column in named[:3]:
        again |= column.matches(re.compile(re.escape(column.heading), re.IGNORECASE))
    if not again.any():
        return again
    # One cell may equal its heading by chance, as a tow named "Tow" would.
    whole = np.ones_like(again)
    for column in used:
        same = [text.casefold() == column.heading.casefold() for text in column.texts]
        whole &= np.array(same)[column.codes]
    if changed := used[0].rows[again & ~whole & (filled > 1)].tolist():
        raise ValueError(
            f"row {changed[0]} starts another table with different headings: give the tables the "
            "same columns, or a file each"
        )
    return again & whole


def with_blanks_filled(draft: Draft) -> Draft:
    """Fill labels down if asked, and see whether the caller's marks for missing are met."""
    table, unmarked = draft.table, replace(draft.table, marks=())
    for i in [*draft.across, *draft.positions()] if table.marks else []:
        if (table.column(i).blank != unmarked.part(i, slice(None)).blank).any():
            draft.log.applied.add("missing")
    labels = draft.positions(*PLACING) if draft.options.fill_down else []
    filled = table.filled_down(labels)
    if any((filled.column(i).blank != table.column(i).blank).any() for i in labels):
        draft.log.applied.add("fill_down")
    return replace(draft, table=filled)


def drop_incomplete(draft: Draft) -> Draft:
    """Drop the rows that lack something essential, and those whose unit is one of mass."""
    table = draft.table
    if draft.shape == "side-by-side":
        return draft.required()
    for i in table.headed(table.convention.left_out):
        why = f"{table.convention.name} ignores a negative {quoted(table.name(i))}"
        draft = draft.without(table.column(i).amounts < 0, why, "left out")
    for i in draft.positions("length"):
        draft = draft.without(table.column(i).blank, "no length", "unmeasured")
    if draft.shape in ("counts", "length-columns"):
        blank = np.logical_and.reduce([table.column(i).blank for i in draft.counted])
        draft = draft.without(blank, "no count", "left out")
    if draft.heads not in ("date", "sample"):
        draft = _drop_unplaced(draft)
    for units in map(table.raw, draft.positions("unit")):
        if any(map(unit_in, units.take(draft.keep).texts)):
            masses = units.holding(lambda text: says(text, "mass"))
            draft = draft.without(masses, "a mass, not a length", "left out")
    if draft.heads == "length" and _ends_in_total(draft.required()):
        draft = draft.without(table.rows == table.rows[draft.keep][-1], "total or summary")
    return draft.required()


def _drop_unplaced(draft: Draft) -> Draft:
    """Drop rows with neither date nor sample, unless so many that the blanks must mean ditto."""
    table, roles = draft.table, draft.roles
    columns = (table.column(roles[role][0]) for role in ("date", "sample") if role in roles)
    blanks = [column.blank for column in columns if (draft.keep & ~column.blank).any()]
    if not blanks:
        return draft
    unplaced = np.logical_and.reduce(blanks) & draft.keep
    reason = "no date" if "date" in roles else "no sample"
    if unplaced.sum() > draft.keep.sum() / 2:
        some = row_list(table.rows[unplaced][:6].tolist())
        text = f"most rows have {reason} ({some}), as happens with merged cells"
        raise QuestionError(text, FILL_DOWN, cause="unplaced")
    return draft.without(unplaced, reason, "unplaced", FILL_DOWN)


def _ends_in_total(draft: Draft) -> bool:
    """Say whether the last row lacks a label that the others have, and is their sum."""
    blanks = (column.blank for column in draft.columns(*PLACING, "sex"))
    if draft.keep.sum() < 3 or not any(blank[-1] and not blank[:-1].any() for blank in blanks):
        return False
    columns = [draft.kept(i) for i in draft.across]
    readings = (np.nan_to_num([parse_numbers(c, mark)[c.codes] for c in columns]) for mark in ".,")
    return any(np.allclose(counts[:, -1], counts[:, :-1].sum(axis=1)) for counts in readings)
