"""Settling how the values are written: their unit, decimal mark and order of day and month."""

from collections.abc import Sequence
from dataclasses import replace

from krillmods.core.messages import listed, option, quoted
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.guess.dates import date_order
from krillmods.data.reader.options import ORDERS
from krillmods.data.reader.parse.cells import MISSING, Column, as_text
from krillmods.data.reader.parse.classes import parse_bin
from krillmods.data.reader.parse.dates import without_times
from krillmods.data.reader.parse.headings import role_of, unit_in
from krillmods.data.reader.parse.numbers import readings
from krillmods.data.reader.parse.vocabulary import says, words
from krillmods.data.reader.remarks import QuestionError


def with_spellings(draft: Draft) -> Draft:
    """Complete the draft from the values of the kept rows."""
    table, options, decimal = draft.table, draft.options, draft.options.decimal
    measured = draft.across if draft.wide == "side-by-side" else draft.positions("length")
    if not options.given("decimal"):
        lengths = [table.column(i) for i in measured]
        others = [table.column(i) for i in draft.counted if i not in measured]
        decimal = _decimal_mark(lengths, others, decimal or table.usual_decimal) or decimal
    dates = [Column.of_headings(draft.names)] if draft.heads == "date" else draft.columns("date")
    if order := date_order(without_times(dates[0]), options) if dates else None:
        draft.log.applied.add("date_order")
        draft.log.note(f"Dates were read as {ORDERS[order]}.")
    unit = _unit(draft, [*map(draft.kept, measured), *draft.columns("upper")])
    draft = replace(draft, decimal=decimal, date_order=order, unit=unit)
    row_units = _row_units(draft) if "unit" in draft.roles else {}
    return replace(draft if row_units else draft.with_roles(unit=[]), row_units=row_units)


def _decimal_mark(lengths: list[Column], others: list[Column], usual: str | None) -> str | None:
    """Find the decimal mark from the values that only one mark can explain.

    The ``usual`` mark of the file's kind settles ``1.234``, but never makes thousands of ``1,234``.
    """
    marks: set[str] = set()
    doubtful: set[str] = set()
    for column in [*lengths, *others]:
        for text in column.values[:2_000]:
            if not isinstance(text, str) or text.isdigit():
                continue
            found = readings(text)
            if column in lengths and len(found) == 2:
                # Nothing in a length sample is ten metres long, so 41,234 is a decimal.
                found = {mark: value for mark, value in found.items() if value < 10_000}
            if len(found) == 1:
                marks |= found.keys()
            elif len(set(found.values())) == 2:
                doubtful.add(min(found, key=found.__getitem__))
    if not marks and doubtful <= {usual}:
        return usual
    return marks.pop() if len(marks) == 1 else None


def _unit(draft: Draft, lengths: list[Column]) -> str | None:
    """Find the unit that the caller, a heading or the first value with one states."""
    options, headings = draft.options, [column.heading for column in lengths]
    values: Sequence[object] = [value for column in lengths for value in column.values]
    if draft.heads == "length":
        titles = [title for title in draft.table.header.titles if len(words(title)) <= 4]
        headings = [title for title in titles if says(title, "length_title")]
        values = draft.names
    classes = (parse_bin(v) for v in values if isinstance(v, str) and not v[-1:].isdigit())
    units = [*map(unit_in, headings), *(found.unit for found in classes if found)]
    written = next(filter(None, units), None)
    if options.unit and written and options.unit != written:
        if options.given("unit"):
            draft.log.note(f"{option('unit', options.unit)} overrides the file's {written}.")
        else:
            draft.log.warn(
                "unit", f"The recipe's unit, {options.unit}, overrides the file's {written}."
            )
    # A recipe's millimetres may be no more than what it assumed.
    assumed = options.unit == "mm" and not options.given("unit") and not written
    return None if assumed else options.unit or written


def _row_units(draft: Draft) -> dict[str, str]:
    """Give the unit of each text in the column of units, or nothing if it is no such column."""
    table, options, column = draft.table, draft.options, draft.unit_codes()
    if masses := [text for text in column.texts if says(text, "mass")]:
        weighed = any(says(heading, "mass") for heading in table.headings)
        if weighed and role_of(draft.headings("length")[0]) == ("length", 0):
            return {}
        raise ValueError(
            f"{quoted(column.name)} gives the unit as {listed(masses)}, so the table holds masses "
            "or weights at length, not the lengths and numbers of animals"
        )
    own = {as_text(code).casefold(): unit for code, unit in (options.unit_codes or {}).items()}
    if own.keys() & map(str.casefold, column.texts):
        draft.log.applied.add("unit_codes")
    known = {code: unit for code, (unit, _) in table.convention.unit_codes.items()} | own
    units = {text: known.get(text.casefold()) or unit_in(text) for text in column.texts}
    named = sorted({unit for unit in units.values() if unit})
    codes = [text for text, unit in units.items() if not unit and text.casefold() not in MISSING]
    advice = f"say what each code means, with {option('unit_codes')}"
    if options.unit and set(named) - {options.unit}:
        # Beside other codes, or alone, an m need not be metres.
        if not codes and named != ["m"]:
            text = f"{option('unit', options.unit)} overrides {quoted(column.name)}, which gives"
            draft.log.warn(
                "unit", f"{text} {listed(named)}. Without it, each row has its own unit."
            )
        return {}
    if not named:
        # A plain "unit" may be something else.
        held = f"{quoted(column.name)} holds {listed(codes)}"
        if len(codes) > 1 and len(words(column.heading)) > 1 and not options.unit:
            raise QuestionError(
                f"{held}, so the rows may be in different units: {advice}, or give "
                f"{option('unit')} if they are all in one"
            )
        if len(codes) > 1 and not options.unit:
            draft.log.warn("unit", f"{held}. If they are units of length, {advice}")
        return {}
    if codes and not options.unit:
        problem = (
            f"is not a unit of length. If these are codes for the width of the classes, give the "
            f"one unit of all the lengths, as {option('unit', 'mm')}. If they are units, {advice}"
        )
        raise QuestionError(column.error(column.texts.index(codes[0]), problem))
    usual = draft.unit or (named[0] if len(named) == 1 else "")
    if not usual and None in units.values():
        raise column.error([*units.values()].index(None), "leaves the unit unknown: fill it in")
    return {text: unit or usual for text, unit in units.items()}
