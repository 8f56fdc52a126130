"""Dates from a column, from headings or from the names of samples."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from krillmods.core.messages import listed, option, quoted
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.options import CALENDAR
from krillmods.data.reader.parse import dates as spellings
from krillmods.data.reader.parse.calendar import Dates, assembled_dates, year_in_season
from krillmods.data.reader.parse.cells import Column
from krillmods.data.reader.parse.dates import Parts, named_month, period
from krillmods.data.reader.parse.headings import role_name
from krillmods.data.reader.remarks import QuestionError, Remedy

# Neither it nor the next is a leap year.
_STAND_IN_YEAR = 2001

# What the account says of dates that were put in the middle of a longer time.
_MID_MONTH = "Dates with a month but no day were put on the 15th."
_MID_PERIOD = (
    "Each year, season or quarter was dated at its middle, as 2019 at 1 July. The intervals hold "
    "if the samples were taken at the same point in each."
)


def row_dates(draft: Draft) -> Dates:
    """Read the date of each row, from its column or its parts, with NaT where it is missing."""
    calendar = {part: column for part in CALENDAR for column in draft.columns(part)[:1]}
    if "date" not in draft.roles:
        if calendar.keys() == {"year", "month"}:
            draft.log.warn("days", _MID_MONTH)
        elif not calendar.keys() & {"day", "yearday"}:
            draft.log.note(_MID_PERIOD)
        return assembled_dates(calendar)
    column, years = draft.columns("date")[0], calendar.get("year")
    if not draft.options.date_format and (days := spellings.without_times(column)) is not column:
        draft.log.note("Times and time zones were ignored: each date is the one written.")
        column = days
    parts = _parts(draft, column)
    if years is None or all(date is None or date.year for date in parts):
        return _completed(draft, parts, column)[column.codes]
    codes, pairs = pd.factorize(column.codes * len(years.values) + years.codes)
    dated: list[Parts | None] = []
    for i, j in zip(*np.divmod(pairs, len(years.values)), strict=True):
        date = parts[i]
        if date and not date.year:
            date = date._replace(year=year_in_season(years, j, date.month))
        dated.append(date)
    paired = replace(column, codes=codes, values=column.values[pairs // len(years.values)])
    return _completed(draft, dated, paired)[codes]


def heading_dates(draft: Draft, names: list[str]) -> Dates:
    """Read the dates that head columns. One with no year that comes again is a year later."""
    parts = _parts(draft, headings := Column.of_headings(names))
    return _completed(draft, parts, headings, forwards=len(set(parts)) < len(parts))


def with_dates_from_names(draft: Draft) -> Draft:
    """Date samples whose names are all times: years, seasons, quarters or months of a year."""
    frame, options, headings = draft.tidy, draft.options, draft.headings("sample")
    if "date" in frame or "sample" not in frame or options.texts("date") == ["none"]:
        return draft
    names = frame["sample"].cat.categories.tolist()
    parts = [None if re.search(r"\d\)$", name) else period(name) for name in names]
    codes = [name for name in names if re.fullmatch(r"\D*\d{4}[\W_]?(0?[1-9]|1[0-2])", name)]
    codes = [] if "month" in map(role_name, headings) else codes
    if codes and len(headings) > 1:
        # A year beside a week, a season or a cruise's number is no month.
        return draft
    if options.year and all(map(named_month, names)):
        parts = [Parts(None, named_month(name) or 0, None) for name in names]
    elif all(parts):
        draft.log.note(_MID_PERIOD)
        if any(part and part.day == 15 for part in map(period, codes)):
            text = f"Names such as {quoted(codes[0])} were taken as a year and a month."
            draft.log.warn(
                "dates", text, Remedy("If they are serial numbers, give {}.", date="none")
            )
        if negative := [name for name in names if re.match(r"[-−]\d{4}", name)]:
            draft.log.warn(
                "dates",
                f"The minus sign of {listed(negative)} was ignored. In Stock Synthesis a negative "
                f"year marks a row to leave out, which {option('where')} can do.",
            )
    else:
        return draft
    dates = _completed(draft, [*parts, None], Column.of_headings(names), forwards=True)
    return replace(draft, tidy=frame.assign(date=dates[frame["sample"].cat.codes]))


def _parts(draft: Draft, dates: Column) -> list[Parts | None]:
    """Read every text, in the settled order of day, month and year where it leaves that open."""
    texts, epoch = dates.texts, draft.table.epoch
    if spelling := draft.options.date_format:
        draft.log.applied.add("date_format")
        return [_formatted(dates, i, spelling) if text else None for i, text in enumerate(texts)]
    given = [text for text in texts if text]
    if alike := _as_years(draft, given) or _as_months(draft, given):
        return [alike.get(text) for text in texts]
    if any(map(spellings.is_serial, given)):
        draft.log.note(f"Five-digit dates were read as Excel's day numbers, counted from {epoch}.")
    return [_date(draft, dates, i) if text else None for i, text in enumerate(texts)]


def _date(draft: Draft, dates: Column, index: int) -> Parts:
    text = dates.texts[index]
    if draft.table.epoch == 1904 and spellings.is_serial(text):
        day = datetime.date(1904, 1, 1) + datetime.timedelta(days=int(text[:5]))
        return Parts(day.year, day.month, day.day)
    if found := spellings.interpretations(text):
        return found.get("any") or found[str(draft.date_order)]
    if spellings.month_and_number(text):
        raise QuestionError(
            dates.error(index, f"may end in a year or a day: give its {option('date_format')}"),
            Remedy("{} reads a year.", date_format="%b-%y"),
            Remedy("{} reads a day.", date_format="%b-%d"),
        )
    raise dates.error(
        index,
        f"is not a date in any usual spelling. Mend it, give {option('date_format')}, "
        f"or take the column as names with {option('sample')}",
    )


def _as_years(draft: Draft, texts: Sequence[str]) -> dict[str, Parts]:
    """Read dates that are all years, seasons or quarters, or years with a decimal fraction."""
    if all(re.fullmatch(r"(19|20)\d\d([.,]\d+)?", text) for text in texts):
        fractions = [text[5:] for text in texts]
        # 2019.03 and 2019.11 are as likely to be months.
        months = all(len(f) <= 2 and 1 <= int(f or 0) <= 12 for f in fractions)
        if not months and any(int(f or 0) for f in fractions):
            draft.log.note("Dates were read as years with a decimal fraction.")
            days = (
                datetime.date(int(text[:4]), 1, 1) + datetime.timedelta(365.25 * float(f"0.{f}0"))
                for text, f in zip(texts, fractions, strict=True)
            )
            return {t: Parts(d.year, d.month, d.day) for t, d in zip(texts, days, strict=True)}
    if not spellings.are_periods(texts):
        return {}
    draft.log.note(_MID_PERIOD)
    return {text: middle for text in texts if (middle := period(text))}


def _as_months(draft: Draft, texts: Sequence[str]) -> dict[str, Parts]:
    """Read ``Nov-19, Dec-19, Jan-20`` as months of years, if they then follow closely."""
    found = {}
    for text in texts:
        if not (pair := spellings.month_and_number(text)):
            return {}
        found[text] = Parts(spellings.full_year(f"{pair[1]:02}"), pair[0], None)
    steps = np.diff(sorted({12 * (date.year or 0) + date.month for date in found.values()}))
    past_31 = any(int(text[-2:]) not in range(1, 32) for text in texts)
    if not (past_31 or (len(steps) and steps.max() <= 6)):
        return {}
    text = f"In dates such as {quoted(texts[0])} the number was read as the year."
    draft.log.warn("dates", text, Remedy("If it is the day, give {}.", date_format="%b-%d"))
    return found


def _formatted(dates: Column, index: int, spelling: str) -> Parts:
    text, has_year = dates.texts[index], bool(re.search("%[YyGcx]", spelling))
    try:
        # A leap year is lent so that 29 February can be read.
        date = datetime.datetime.strptime(
            *((text, spelling) if has_year else (f"2000 {text}", f"%Y {spelling}"))
        )
    except (ValueError, re.error):
        raise dates.error(index, f"does not fit {option('date_format', spelling)}") from None
    has_day = bool(re.search("%[djcxaAwu]", spelling))
    return Parts(date.year if has_year else None, date.month, date.day if has_day else None)


def _completed(
    draft: Draft, parts: Sequence[Parts | None], source: Column, *, forwards: bool = False
) -> Dates:
    """Supply missing days and years. With ``forwards``, each date is later than the last."""
    known = {i: date for i, date in enumerate(parts) if date}
    if any(date.day is None for date in known.values()):
        draft.log.warn("days", _MID_MONTH)
    yearless = [i for i, date in known.items() if date.year is None]
    if yearless and len(yearless) < len(known):
        raise source.error(yearless[0], "has no year, though other dates have: add it")
    years = {i: date.year or 0 for i, date in known.items()}
    if yearless:
        first = draft.options.year or _STAND_IN_YEAR
        days = [31 * known[i].month + (known[i].day or 15) for i in yearless]
        passed = _new_years_passed(days, forwards)
        years = {i: first + n for i, n in zip(yearless, passed, strict=True)}
        crossing = ", crossing the new year" if any(passed) else ""
        if draft.options.year:
            draft.log.applied.add("year")
            draft.log.note(f"The dates were taken to start in {first}{crossing}.")
        else:
            draft.log.warn(
                "days",
                f"The dates have no year, so {first} stands in for the first{crossing}. "
                f"Give the true one with {option('year')} or, if they do end in a year, "
                f"their {option('date_format')}.",
            )
    dates = np.full(len(parts), "NaT", dtype="datetime64[s]")
    for i, date in known.items():
        try:
            dates[i] = datetime.date(years[i], date.month, date.day or 15)
        except ValueError:
            raise source.error(
                i, f"is not a day of {years[i]}: check the year, or give {option('year')}"
            ) from None
    return dates


def _new_years_passed(days: list[int], forwards: bool = False) -> list[int]:
    """Count the new years before each day of the year, given in the file's order.

    With ``forwards``, each is later than the last. Otherwise days that fit in half a year are one
    season, whatever their order, and others are taken to run forwards through the file.

    Examples
    --------
    >>> _new_years_passed([20, 350]), _new_years_passed([100, 200, 300, 20])
    ([1, 0], [0, 0, 0, 1])
    >>> _new_years_passed([320, 350, 15, 15], forwards=True)
    [0, 0, 1, 2]
    """
    if forwards:
        return np.cumsum([0, *(np.diff(days) <= 0)]).tolist()
    ordered = np.unique(days)
    gaps = np.diff(ordered, prepend=ordered[-1] - 372)
    if gaps.max() > 186:
        return [int(day < ordered[gaps.argmax()]) for day in days]
    # A step back of under a month is disorder within a survey.
    return np.cumsum(np.diff(days, prepend=days[0]) < -31).tolist()
