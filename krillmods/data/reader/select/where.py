"""Keeping only the rows that are wanted: those that meet the conditions, and measure a length."""

import datetime
import operator
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from krillmods.core.messages import listed, option, quoted
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.options import COLUMNS, Options
from krillmods.data.reader.parse.cells import Column, Mask, as_text
from krillmods.data.reader.parse.dates import interpretations
from krillmods.data.reader.parse.headings import hints_at_counts, names_a_length, role_name
from krillmods.data.reader.parse.numbers import readings
from krillmods.data.reader.parse.sexes import sex_of
from krillmods.data.reader.parse.vocabulary import says
from krillmods.data.reader.remarks import Log, QuestionError, Remedy

_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


class NothingKeptError(ValueError):
    """No row of a table meets a condition, though rows of another table may."""


@dataclass(frozen=True)
class Condition:
    """A column, a sign such as ``=`` or ``>``, and the values of which any may hold."""

    name: str
    sign: str
    values: tuple[str, ...]

    def __str__(self) -> str:
        return option("where", f"{self.name}{self.sign}{','.join(self.values)}")

    def met(self, column: Column, among: Mask, log: Log) -> Mask:
        """Find the rows that meet it, of which some must be among those still kept."""
        if self.sign in _ORDERS:
            hits = self._in_order(column, among)
        else:
            hits = self._equal(column, log) != (self.sign == "!=")
        met = hits[column.codes]
        if not (met & among).any():
            held = listed(column.take(among).held, 20) or "nothing"
            raise NothingKeptError(f"{self} keeps no row: {quoted(column.name)} holds {held}")
        return met

    def _equal(self, column: Column, log: Log) -> Mask:
        # A comma parts values, unless the whole is a value.
        held = {text.casefold() for text in column.texts}
        parts = ([value] if value.casefold() in held else value.split(",") for value in self.values)
        wanted = {_key(part.strip(), column): part.strip() for some in parts for part in some}
        keys = [_key(text, column) for text in column.texts]
        if absent := [wanted[key] for key in wanted if key not in keys]:
            log.warn("idle", f"{self}: no row of {quoted(column.name)} holds {listed(absent)}.")
        return np.array([key in wanted for key in keys])

    def _in_order(self, column: Column, among: Mask) -> Mask:
        (value,) = self.values
        dated = not readings(value) or role_name(column.heading) == "date"
        read = _day if dated else _number
        if np.isnan(limit := read(value)):
            raise ValueError(f"{self} needs a number or, for dates, a day such as 2019-01-15")
        amounts = np.array([read(text) for text in column.texts])
        compared = np.isin(np.arange(len(amounts)), column.codes[among & ~column.blank])
        problem = f"is not a {'date' if dated else 'number'}, as {self} needs"
        column.require(~(compared & np.isnan(amounts)), problem)
        return _ORDERS[self.sign](amounts, limit)


def _key(text: str, column: Column) -> str | float:
    """Reduce a value so that 7 matches 7.0, and F matches female."""
    if re.fullmatch(r"-?\d+([.,]\d+)?", text):
        return _number(text)
    is_sex = role_name(column.heading) == "sex" and re.fullmatch("[fmju]", text.casefold())
    return (is_sex and sex_of(text)) or text.casefold()


def _number(text: str) -> float:
    return min(readings(text).values(), key=abs, default=np.nan)


def _day(text: str) -> float:
    date = interpretations(text).get("any")
    if not (date and date.year and date.day):
        return np.nan
    return datetime.date(date.year, date.month, date.day).toordinal()


def keep_rows(draft: Draft) -> Draft:
    """Apply the conditions on the file's own columns, and let those on the tidy table's wait."""
    table, options, later = draft.table, draft.options, []
    for condition in conditions(options):
        if len(found := table.find(condition.name)) > 1:
            raise table.which("where", found)
        if not found and condition.name.casefold() not in COLUMNS:
            raise ValueError(f"{condition} names no column: there are {listed(table.headings, 20)}")
        # Dates are compared once they have been read, whatever their spelling.
        if not found or found == draft.positions("date"):
            later.append(replace(condition, name="date" if found else condition.name.casefold()))
            continue
        column = (table.filled_down(found) if options.fill_down else table).column(found[0])
        draft = draft.without(~condition.met(column, draft.keep, draft.log), f"outside {condition}")
    return replace(draft, waiting=tuple(later))


def keep_entries(draft: Draft) -> Draft:
    """Apply the conditions on the columns of the tidy table."""
    frame = draft.tidy
    for condition in draft.waiting:
        if (name := condition.name) not in frame:
            raise ValueError(f"{condition} names no column, and the file gives no {name}")
        column = Column.of(name, 0, np.arange(len(frame)), frame[name].array, ())
        met = condition.met(column, np.ones(len(frame), dtype=bool), draft.log)
        left_out = frame["count"][~met].sum()
        draft.log.note(f"Left out a count of {left_out:,.10g}, outside {condition}.")
        frame = frame[met].reset_index(drop=True)
    for name in frame.select_dtypes("category").columns if draft.waiting else []:
        frame[name] = frame[name] if name == "sex" else frame[name].cat.remove_unused_categories()
    return replace(draft, tidy=frame)


def conditions(options: Options) -> list[Condition]:
    """Read the option. Values for one column are alternatives, and all else must hold at once.

    Examples
    --------
    >>> [c.values for c in conditions(Options(where=["leg=A", "depth>=200", "leg=D"]))]
    [('A', 'D'), ('200',)]
    """
    if isinstance(where := options.where, Mapping):
        lists = {k: v if isinstance(v, list | tuple | set) else [v] for k, v in where.items()}
        return [Condition(str(name), "=", tuple(map(as_text, v))) for name, v in lists.items()]
    found: dict[tuple[str, str, int], list[str]] = {}
    for i, text in enumerate(options.texts("where")):
        match = re.fullmatch(r"(.+?)\s*(!=|<=|>=|==?|<|>)(.*)", text.strip())
        if not match:
            raise ValueError(
                f"{option('where', text)} is not of the form species=KRI, leg!=A or depth>200"
            )
        sign = match[2].replace("==", "=")
        value = as_text(match[3]).strip("\"'")
        found.setdefault((match[1], sign, i if sign in _ORDERS else 0), []).append(value)
    return [Condition(name, sign, tuple(values)) for (name, sign, _), values in found.items()]


def keep_lengths(draft: Draft) -> Draft:
    """Where each row measures one thing, keep those that measure the one kind of length."""
    if "kind" not in draft.roles or not draft.keep.any():
        return draft
    kind = draft.table.column(draft.roles["kind"][0])
    present = kind.take(draft.keep).labels.categories.tolist()
    lengths = list(filter(names_a_length, present))
    unknown = [t for t in present if not (says(t, "mass") or hints_at_counts(t) or role_name(t))]
    # One kind that the caller has picked out needs no known name.
    if not lengths and len(present) == 1 and (draft.options.where or draft.options.length):
        lengths = unknown
    if len(lengths) != 1:
        text = f"no column of lengths was found: {quoted(kind.name)} holds {listed(present, 20)}"
        sentence = "If one is a length, keep it as in {}."
        if lengths:
            text = f"{quoted(kind.name)} holds more than one kind of length, {listed(lengths)}"
            sentence = "Keep one, as in {}."
        wheres = [f"{kind.name}={choice}" for choice in (lengths or unknown)[:1]]
        raise QuestionError(text, *(Remedy(sentence, where=where) for where in wheres))
    if others := [text for text in present if text not in lengths]:
        draft.log.note(
            f"Lengths are the rows of {listed([lengths[0].casefold()])}, not {listed(others)}."
        )
    wanted = kind.holding(lambda text: text.casefold() == lengths[0].casefold())
    return draft.without(~wanted, f"{quoted(kind.name)} is not a length")
