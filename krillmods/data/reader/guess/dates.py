"""Choosing the columns that say when, and the order of day and month."""

import re

import numpy as np

from krillmods.core.messages import listed, option, quoted
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.options import ORDERS, Options
from krillmods.data.reader.parse.calendar import assembled_dates, days_apart
from krillmods.data.reader.parse.cells import Column
from krillmods.data.reader.parse.dates import are_periods, interpretations
from krillmods.data.reader.parse.headings import STAMP, role_name, role_of
from krillmods.data.reader.remarks import QuestionError, Remedy

# The days by which a date may differ from the middle of each part of the calendar. A year may
# name the season that ends in it, and a day may be another time zone's.
_SLACK = {"year": 366, "quarter": 62, "month": 17, "day": 1, "yearday": 1}
# Headings such as Y and AMLR_YEAR, but not the years of an animal's life or of its record.
_YEARS = (
    r"y|an|a?ar|jaar|anno|"
    r"(?!birth|hatch|brood|cohort|recruit|spawn|release|tag|entry|export|pub)\w+ (year|yr)"
)


def with_date_columns(draft: Draft) -> Draft:
    """Settle between a column of dates and columns of year, month and day."""
    table, options, dates = draft.table, draft.options, draft.positions("date")
    if len(dates) > 1 or (dates and options.date and role_name(table.name(dates[0])) == "year"):
        named = zip(("year", "month", "day"), dates, strict=False)
        return draft.with_roles(date=[], **{part: [i] for part, i in named})
    draft = _with_slight_calendar(draft)
    roles, undated = draft.roles, draft.with_roles(date=[])
    if not dates or options.date or "year" not in roles or not len(table.rows):
        return draft
    parts = ("year", "month", "day") if "month" in roles else ("year", "quarter", "yearday")
    names = [part for part in parts if part in roles]
    rows = np.unique(np.linspace(0, len(table.rows) - 1, 300).astype(int))
    column = table.part(dates[0], rows)
    rows = rows[column.holding(interpretations)]
    try:
        calendar = assembled_dates({name: table.part(roles[name][0], rows) for name in names})
    except ValueError:
        return draft
    meanings = map(interpretations, column.texts)
    if _SLACK[names[-1]] == 1 and not options.date_order and all(len(m) != 1 for m in meanings):
        # The columns settle what a date such as 03/04/2019 leaves open.
        return undated
    apart = days_apart(table.part(dates[0], rows), calendar)
    share = np.mean(apart > _SLACK[names[-1]]) if len(apart) else 0
    heading, others = column.heading, draft.headings(*names)
    tolerated = 0 if role_of(heading) == ("date", STAMP) else 0.5
    if share > tolerated and (len(names) > 1 or role_of(heading) != ("date", 0)):
        remedy = Remedy("If it is when the animals were caught, give {}.", date=heading)
        text = f"{quoted(heading)} disagrees with {listed(others)}, which were used."
        draft.log.warn("dates", text, remedy)
        return undated
    if share:
        text = f"{quoted(heading)} was used, but disagrees with {listed(others)} in some rows."
        draft.log.warn("dates", text, Remedy("To use those instead, give {}.", date=others[0]))
    return draft


def _with_slight_calendar(draft: Draft) -> Draft:
    """Find the parts of a date under headings too slight to trust without their values."""
    table, options = draft.table, draft.options
    if "date" not in draft.roles and not options.date:
        draft = _with_part(draft, "year", _YEARS, r"(19|20)\d\d")
    if "year" in draft.roles and not options.year_column:
        # M may be males or maturity, except beside Y.
        initials = draft.roles["year"][0] in table.headed("y")
        draft = _with_part(
            draft, "month", "mm?" if initials else "mm", r"0?[1-9]|1[0-2]|[^\W\d]{3,}"
        )
        if initials and "month" in draft.roles:
            draft = _with_part(draft, "day", "d", r"[0-2]?\d|3[01]")
    if options.sample or draft.positions("date", "month", "quarter", "yearday"):
        return draft
    weeks = _holding(draft, r"(week|wk|semana|semester|season)( no| number| name)?", ".+")
    return draft.with_roles(sample=draft.positions("sample") + weeks)


def _with_part(draft: Draft, part: str, headed: str, values: str) -> Draft:
    found = _holding(draft, headed, rf"({values})(\.0)?")
    if part in draft.roles or len(found) != 1:
        return draft
    return draft.with_roles(**{part: found})


def _holding(draft: Draft, headed: str, values: str) -> list[int]:
    """Find the free columns whose heading and first values all fit two regular expressions."""
    held = {i: draft.table.top(i).held for i in draft.table.headed(headed) if i in draft.free()}
    return [i for i in held if held[i] and all(re.fullmatch(values, text) for text in held[i])]


def date_order(dates: Column, options: Options) -> str | None:
    """Find the one order of day, month and year that fits every date, if any needs one."""
    texts = dates.texts
    if options.date_format or are_periods([text for text in texts if text]):
        return None
    meanings = enumerate(map(interpretations, texts))
    open_ones = {i: found for i, found in meanings if found and "any" not in found}
    orders = [options.date_order] if options.date_order else list(ORDERS)
    why = option("date_order", options.date_order)
    for i, found in open_ones.items():
        if not (fitting := [order for order in orders if order in found]):
            raise dates.error(i, f"does not have day and month in the same order as {why}")
        if fitting != orders:
            orders, why = fitting, quoted(texts[i])
    if len(orders) > 1 and all("/" in texts[i] or "." in texts[i] for i in open_ones):
        # By custom a short year comes last after slashes or dots, and the day first before dots.
        dotted = "dmy" in orders and all("." in texts[i] for i in open_ones)
        orders = ["dmy"] if dotted else [order for order in orders if order != "ymd"]
    for i, found in open_ones.items():
        if len({found[order] for order in orders}) > 1:
            choices = " or ".join(option("date_order", order) for order in orders)
            problem = "can be read in several orders, and no other date settles which"
            raise QuestionError(dates.error(i, f"{problem}: give {choices}"))
    return orders[0] if open_ones else None
