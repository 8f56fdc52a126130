"""Dates from columns of years, months and days, and how far two ways of dating disagree."""

import datetime
import re
from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from krillmods.data.reader.parse.cells import Column
from krillmods.data.reader.parse.dates import full_year, interpretations, month_number
from krillmods.data.reader.parse.labels import combinations

Dates = NDArray[np.datetime64]


def assembled_dates(parts: Mapping[str, Column]) -> Dates:
    """Join a column of years or seasons to whichever shorter parts of the date there are."""
    key = combinations((column.codes for column in parts.values()), len(parts["year"].codes))
    dates = []
    for row in np.unique(key, return_index=True)[1]:
        # Each error names the first row of this very date.
        cells = {name: column.cell(row) for name, column in parts.items()}
        dates.append(None if any(c.texts == [""] for c in cells.values()) else _assembled(cells))
    return np.array(dates, dtype="datetime64[D]")[key]


def _assembled(parts: Mapping[str, Column]) -> datetime.date:
    year, texts = parts["year"], {name: column.texts[0] for name, column in parts.items()}
    if "yearday" in parts:
        if not re.fullmatch(r"([12]?\d?\d|3[0-5]\d|36[0-6])([.,]\d+)?", texts["yearday"]):
            raise parts["yearday"].error(0, "is not a day of the year")
        days = int(re.split("[.,]", texts["yearday"])[0])
        new_year = datetime.date(year_in_season(year, 0, days // 31 + 1), 1, 1)
        return new_year + datetime.timedelta(days - 1)
    if "month" in parts:
        month = month_number(texts["month"]) or _whole(texts["month"])
    elif "quarter" in parts:
        month = 3 * _whole(texts["quarter"].lstrip("Qq")) - 1
    else:
        first, last = (year_in_season(year, 0, month) for month in (7, 1))
        return datetime.date(last, 7 if first == last else 1, 1)
    if not 1 <= month <= 12:
        name = "month" if "month" in parts else "quarter"
        raise parts[name].error(0, f"is not a {name}")
    short = texts["year"].isdecimal() and len(texts["year"]) <= 2
    whole_year = full_year(texts["year"].zfill(2)) if short else year_in_season(year, 0, month)
    try:
        return datetime.date(whole_year, month, _whole(texts.get("day", "15")))
    except ValueError:
        raise parts["day"].error(0, f"is not a day of month {month} in {whole_year}") from None


def _whole(text: str) -> int:
    return int(match[1]) if (match := re.fullmatch(r"(\d{1,2})([.,]0+)?", text)) else 0


def year_in_season(years: Column, index: int, month: int) -> int:
    """Read 2019 as it stands, and 2018/19 as running from July to June."""
    match = re.fullmatch(
        r"(1[7-9]\d\d|2[01]\d\d)(?:[.,]0+|( ?[-/–] ?(?:\d\d){1,2}))?", years.texts[index]
    )
    if not match:
        raise years.error(index, "is neither a year such as 2019 nor a season such as 2018/19")
    return int(match[1]) + (1 if match[2] and month < 7 else 0)


def days_apart(column: Column, dates: np.ndarray) -> np.ndarray:
    """Measure from each date to the nearest reading of its row's text, where there are both."""
    meanings = [
        [datetime.date(d.year, d.month, d.day or 15) for d in interpretations(t).values() if d.year]
        for t in column.texts
    ]
    return np.array(
        [
            min(abs((meaning - date).days) for meaning in meanings[code])
            for code, date in zip(column.codes, dates.astype("datetime64[D]").tolist(), strict=True)
            if date and meanings[code]
        ]
    )
