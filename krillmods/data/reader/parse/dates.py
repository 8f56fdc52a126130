"""The spellings of a single date. The later stages settle what one value cannot."""

import calendar
import datetime
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from krillmods.data.reader.parse.cells import Column
from krillmods.data.reader.parse.headings import CONTENTS, role_name
from krillmods.data.reader.parse.vocabulary import LISTS, plain, words

_MONTH_OF = {
    name[:size]: int(number)
    for number, names in LISTS["months"].items()
    for name in names
    for size in (3, 4, len(name))
    if name[:size] != "jui"
}
_WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday"
_IGNORED = {day[:size] for day in _WEEKDAYS.split() for size in (3, 4, 5, 9)}
_IGNORED |= {"st", "nd", "rd", "th", "er", "of", "de", "del", "x", "年", "月", "日"}
_YEAR_WORDS = CONTENTS | {"x", "y", "yr", "year", "fy", "season", "survey", "sample", "ano"}

# A time of day and any zone. One expression serves a single value or many joined by newlines.
_TIME = re.compile(
    r"(?:[T ,_]+|(?<=\d{4}):)(?:at )?\d\d?(?::\d\d(?::\d\d(?:[.,]\d+)?)?|(?<=T\d\d)\d{2,4})"
    r"(?: ?[AaPp]\.?[Mm]\.?)?(?: ?(?:[A-Z]{1,5}|z)\b)?(?: ?[+-]\d\d?(?::?\d\d)?)?"
)

# Excel's day 0, allowing for the 29 February 1900 that it counts.
_EXCEL_EPOCH = datetime.date(1899, 12, 30)


class Parts(NamedTuple):
    """A date, of which the year or the day may be unknown."""

    year: int | None
    month: int
    day: int | None


def month_number(text: str) -> int | None:
    """Give the number of a month from its name or its usual short form.

    Examples
    --------
    >>> month_number("Sept."), month_number("enero"), month_number("marker")
    (9, 1, None)
    """
    return _MONTH_OF.get(plain(text))


def month_and_number(text: str) -> tuple[int, int] | None:
    """Read ``Jan-19``, which is how Excel shows January 2019 and could as well be the 19th."""
    match = re.fullmatch(r"([^\W\d_]+)\.?-(\d\d)", text)
    month = match and month_number(match[1])
    return (month, int(match[2])) if match and month else None


@lru_cache(maxsize=4096)
def period(text: str) -> Parts | None:
    """Give the middle of the year, season, quarter or month that a name such as X2019 stands for.

    Examples
    --------
    >>> [tuple(period(name)) for name in ("X2019", "2018/19", "2019 Q3", "count Nov 2019")]
    [(2019, 7, 1), (2019, 1, 1), (2019, 8, 15), (2019, 11, 15)]
    """
    spaced = re.sub(r"(?<!\d)(\d{4})(\d\d)(?!\d)", r"\1 \2", text)
    parts = [part for part in words(spaced) if part not in _YEAR_WORDS]
    years = [part for part in parts if re.fullmatch(r"(19|20)\d\d", part)]
    if not years:
        return None
    parts.remove(years[0])
    year, rest = int(years[0]), " ".join(parts)
    if rest in ("", "0"):
        return Parts(year, 7, 1)
    if rest in (str(year + 1), str(year + 1)[2:]) and (spaced == text or int(rest) > 12):
        return Parts(year + 1, 1, 1)
    if quarter := re.fullmatch(r"(?:q|qtr|quarter) ([1-4])", rest):
        return Parts(year, 3 * int(quarter[1]) - 1, 15)
    month = _MONTH_OF.get(rest) or (rest.isdecimal() and int(rest))
    return Parts(year, month, 15) if 1 <= month <= 12 else None


def named_month(text: str) -> int | None:
    """Give the month of a sample called ``Jan``, ``n_Jan`` or, the next time, ``Jan (2)``."""
    parts = words(re.sub(r" \(\d+\)$", "", text))
    return _MONTH_OF.get(" ".join(part for part in parts if part not in CONTENTS))


def names_a_time(heading: str) -> bool:
    """Recognise a date, a month, a year or a season."""
    return bool(names_a_date(heading) or named_month(heading) or period(heading))


def names_a_date(text: str) -> bool:
    """Recognise a day or a month of a year, in any spelling."""
    return bool(interpretations(text) or month_and_number(text))


def names_a_sample(heading: str) -> bool:
    """Recognise a time, or a name such as "Leg 2"."""
    parts = words(heading)
    return (len(parts) == 2 and role_name(parts[0]) == "sample") or names_a_time(heading)


def are_periods(texts: Sequence[str]) -> bool:
    """Say whether all are years, seasons or quarters. 2011-12 is December unless among seasons."""
    return all(map(period, texts)) and not all(map(interpretations, texts))


def without_times(column: Column) -> Column:
    """Reduce a column of dates to its days."""
    if ":" not in (lines := "\n".join(column.texts)):
        return column
    codes, days = pd.factorize(np.array(_TIME.sub("", lines).split("\n"), dtype=object))
    return replace(column, codes=codes[column.codes], values=days)


def is_whole_date(text: str) -> bool:
    """Say whether text is a date beyond doubt, with a day and a year of four digits."""
    has_year = re.search(r"(?<!\d)(19|20)\d\d(?!\d)", text)
    return bool(has_year) and any(date.day for date in interpretations(text).values())


def is_serial(text: str) -> bool:
    """Say whether text is a spreadsheet's day number, from 1927 to 2091."""
    return bool(re.fullmatch(r"[1-6]\d{4}([.,]\d+)?", text))


@lru_cache(maxsize=4096)
def interpretations(text: str) -> dict[str, Parts]:
    """List the dates that some text can mean, by order of day, month and year.

    A spelling that can be read only one way has the single key ``"any"``.

    Examples
    --------
    >>> interpretations("Tue 15th Jan 2019 08:30")
    {'any': Parts(year=2019, month=1, day=15)}
    >>> list(interpretations("03/04/2019")), list(interpretations("13/04/2019"))
    (['dmy', 'mdy'], ['dmy'])
    """
    if len(text) > 60:
        return {}
    # Darwin Core writes a span as 2019-01-15/2019-01-17.
    text = re.sub(r"^(\d{4}-\d\d-\d\d)/[\d-]+$", r"\1", _TIME.sub("", text))
    if is_serial(text):
        day = _EXCEL_EPOCH + datetime.timedelta(days=int(text[:5]))
        return {"any": Parts(day.year, day.month, day.day)}
    parts = [part for part in words(text) if part not in _IGNORED]
    digits = [part for part in parts if part.isdecimal()]
    names = [part for part in parts if not part.isdecimal()]
    found = {} if names else _in_figures(digits, text)
    if len(names) == 1 and names[0] in _MONTH_OF:
        found = _with_month_name(digits, _MONTH_OF[names[0]], parts[0] == names[0], text)
    return {order: date for order, date in found.items() if _exists(date)}


def _in_figures(digits: list[str], text: str) -> dict[str, Parts]:
    if len(digits) == 1 or digits[1:] == ["0"]:
        run = digits[0]
        if len(run) == 8 and _exists(date := Parts(int(run[:4]), int(run[4:6]), int(run[6:]))):
            return {"any": date}
        digits = [run[:2], run[2:4], run[4:]] if len(run) in (6, 8) else []
    sizes = [len(part) for part in digits]
    if len(digits) == 2:
        a, b = map(int, digits)
        if 4 in sizes:
            return {"any": Parts(a, b, None) if sizes[0] == 4 else Parts(b, a, None)}
        # 16-20 is a length class and 16.5 a length, but 16/5 and 16.5. can only be dates.
        yearless = "/" in text or text.endswith(".")
        return {"dmy": Parts(None, b, a), "mdy": Parts(None, a, b)} if yearless else {}
    if len(digits) != 3:
        return {}
    a, b, c = map(int, digits)
    if sizes[0] == 4:
        return {"any": Parts(a, b, c)}
    found = {"dmy": Parts(full_year(digits[2]), b, a), "mdy": Parts(full_year(digits[2]), a, b)}
    return found | ({"ymd": Parts(full_year(digits[0]), b, c)} if sizes == [2, 2, 2] else {})


def _with_month_name(digits: list[str], month: int, leads: bool, text: str) -> dict[str, Parts]:
    if len(digits) == 2:
        day, year = digits[::-1] if len(digits[0]) == 4 else digits
        return {"any": Parts(full_year(year), month, int(day))}
    if len(digits) != 1:
        return {}
    if len(digits[0]) == 4:
        return {"any": Parts(int(digits[0]), month, None)}
    if len(digits[0]) == 2 and (int(digits[0]) > 31 or re.search(r"['’]\d", text)):
        return {"any": Parts(full_year(digits[0]), month, None)}
    # Excel shows January 2019 as Jan-19, which could as well be the 19th.
    return {} if leads and "-" in text else {"any": Parts(None, month, int(digits[0]))}


def full_year(digits: str) -> int:
    """Put a year of two digits between 1950 and 2049."""
    if len(digits) != 2:
        return int(digits)
    return int(digits) + (1900 if int(digits) >= 50 else 2000)


def _exists(date: Parts) -> bool:
    year = 2000 if date.year is None else date.year
    if not (1700 <= year <= 2200 and 1 <= date.month <= 12):
        return False
    return date.day is None or 1 <= date.day <= calendar.monthrange(year, date.month)[1]
