"""Telling the shape of a table from its headings."""

import re
from dataclasses import replace

from krillmods.core.messages import listed, option, quoted
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.guess import unnamed
from krillmods.data.reader.guess.dates import with_date_columns
from krillmods.data.reader.guess.roles import assign_roles, named_columns
from krillmods.data.reader.options import COLUMN_OPTIONS, SHAPES
from krillmods.data.reader.parse import dates
from krillmods.data.reader.parse.classes import MANGLED, parse_bin
from krillmods.data.reader.parse.headings import role_name
from krillmods.data.reader.parse.sexes import sex_of, split_sex
from krillmods.data.reader.parse.vocabulary import says, words
from krillmods.data.reader.remarks import QuestionError, Remedy
from krillmods.data.reader.table import Table

# The roles that no column can fill in each wide shape, besides the count.
_NO_COLUMN = {
    "length-columns": ("length", "kind", "unit"),
    "date-columns": ("date",),
    "sex-columns": ("sex",),
    "side-by-side": ("length", "kind", "tow", "group"),
}


def guess_layout(draft: Draft) -> Draft:
    """Find the columns' roles, and the shape, from the headings."""
    table, options = draft.table, draft.options
    if ages := table.headed(table.convention.ages):
        raise ValueError(
            f"the headings are ages, not lengths: {table.convention.name} has "
            f"{quoted(table.name(ages[0]))} only in a table of ages"
        )
    draft = with_date_columns(assign_roles(draft))
    if options.shape == "side-by-side":
        unasked = [role for role in draft.roles if not options.texts(COLUMN_OPTIONS[role])]
        draft = draft.with_roles(**dict.fromkeys(unasked, ()))
    elif table.header.absent and "length" not in draft.roles:
        draft = draft.with_roles(length=unnamed.unheaded_lengths(draft))
    elif "length" not in draft.roles and not options.length:
        draft = draft.with_roles(length=unnamed.loosely_named_lengths(draft))
    headings, lengths = _unnumbered(table.headings), draft.positions("length")
    totals = [i for i, heading in enumerate(headings) if _is_total(heading) and i not in lengths]
    free = [i for i in draft.free() if headings[i] and i not in totals]
    sexes = _sexed_headings(headings, free, bool(lengths))
    headings = [sexes[i][1] if i in sexes else heading for i, heading in enumerate(headings)]
    across = _candidates(draft, {i: headings[i] for i in free if not says(headings[i], "mass")})
    corner = headings[:1] == [""] and any(map(dates.names_a_time, headings[1:3]))
    # R and pandas write the rows' numbers in a first column with no heading.
    if (
        corner
        and not draft.roles
        and not (unnamed.is_index(table, 0) and unnamed.like_lengths(table, free))
    ):
        draft = draft.with_roles(length=[0])
    if table.header.absent and draft.roles.keys() == {"length"} and not options.shape:
        across["sample-columns"] = free
        if len(free) == 1 and not options.texts("length"):
            draft = draft.with_roles(count=free)
    shape = options.shape or _guess_shape(draft, across)
    if shape not in ("length-columns", "side-by-side") and "length" not in draft.roles:
        raise unnamed.no_lengths(table)
    if shape in ("animals", "counts"):
        return draft
    chosen = across.get(shape, sorted({*across["date-columns"], *across["sample-columns"]}))
    if shape in ("sample-columns", "side-by-side") and (options.given("shape") or not chosen):
        chosen = [i for i in free if not says(headings[i], "not_count")]
    named = named_columns(draft, "count_columns")
    unfit = [headings[i] for i in named if shape != "sample-columns" and i not in chosen]
    if unfit or not (named or chosen):
        shown = listed(unfit or headings, 20)
        raise ValueError(f"{option('shape', shape)} does not fit the headings {shown}")
    if named:
        chosen = free = sorted(named)
    _check_headings(table, headings, chosen, free, shape)
    names, heads = tuple(headings[i] for i in chosen), shape.removesuffix("-columns")
    if shape == "side-by-side":
        heads = "date" if options.date_format or all(map(dates.names_a_date, names)) else "sample"
    draft = replace(draft, wide=shape, across=tuple(chosen), heads=heads, names=names)
    if heads != "sex" and sexes.keys() & chosen:
        draft = replace(draft, sexes=tuple(sexes.get(i, ["unknown"])[0] for i in chosen))
    return _ceded(draft, totals + draft.positions("count"))


def _ceded(draft: Draft, totals: list[int]) -> Draft:
    """Give up the columns whose roles the headings fill, and find the one that names the rows."""
    for role in ("count", *_NO_COLUMN.get(draft.wide, ()), *(["sex"] if draft.sexes else [])):
        if draft.options.given(name := COLUMN_OPTIONS[role]) and role in draft.roles:
            raise ValueError(f"{option(name)} does not apply to a table with {SHAPES[draft.wide]}")
        draft = draft.with_roles(**{role: []})
    if draft.heads == "length" and not draft.roles and 0 not in (*draft.across, *totals):
        dated = draft.table.top(0).mostly(lambda t: not t.isdigit() and dates.names_a_date(t))
        if not draft.options.texts(role := "date" if dated else "sample"):
            draft = draft.with_roles(**{role: [0]})
    return replace(draft, total=totals[0] if len(set(totals)) == 1 else None)


def _unnumbered(headings: list[str]) -> list[str]:
    """Undo the ``Jan.1`` that R and pandas make of a second ``Jan``."""
    stems = [re.sub(r"\.\d$|\.{3}\d+$", "", heading) for heading in headings]
    return [
        stem
        if stem in stems[:i] and (dates.named_month(stem) or dates.period(stem))
        else headings[i]
        for i, stem in enumerate(stems)
    ]


def _sexed_headings(
    headings: list[str], free: list[int], has_lengths: bool
) -> dict[int, tuple[str, str]]:
    """Find headings that join a sex to a length or, beside a column of lengths, to a sample."""
    fits = dates.names_a_sample if has_lengths else parse_bin
    paired = {pair[0] for i in free if (pair := split_sex(headings[i]))} == {"male"}
    split = {i: split_sex(headings[i], paired=paired) for i in free}
    found = {i: pair for i, pair in split.items() if pair and fits(pair[1])}
    if has_lengths:
        return found
    # 20m is twenty metres where no other sex shows otherwise, and F1 to F3 are stages.
    metres = all(parse_bin(headings[i]) for i in found)
    classes = {size for _, rest in found.values() if (size := parse_bin(rest))}
    return {} if metres or (len(classes) < 8 and all(c.high < 10 for c in classes)) else found


def _candidates(draft: Draft, free: dict[int, str]) -> dict[str, list[int]]:
    """List which of some columns, with these headings, could hold the counts in each shape."""
    figures = [i for i, h in free.items() if draft.options.date_format and re.search(r"\d", h)]
    days = [i for i, h in free.items() if i in figures or dates.names_a_date(h)]
    periods = {i: middle for i, h in free.items() if (middle := dates.period(h))}
    seasons = {i for i, middle in periods.items() if middle[1:] == (1, 1)}
    # 2011-12 is December, unless it stands among seasons.
    if set(days) < periods.keys() or (len(seasons) > 1 and set(days) <= seasons):
        days = []
    return {
        "date-columns": days,
        "sample-columns": [i for i, h in free.items() if dates.names_a_sample(h) and i not in days],
        "sex-columns": [i for i in free if _counts_a_sex(draft.table, i)],
        "length-columns": [i for i, h in free.items() if parse_bin(h)],
    }


def _counts_a_sex(table: Table, position: int) -> bool:
    """Tell a column of one sex's counts from one of its stages or ages."""
    heading = table.headings[position]
    if not (words(heading) and sex_of(heading)) or says(heading, "trait"):
        return False
    return not table.top(position).mostly(lambda text: text[0].isalpha())


def _is_total(heading: str) -> bool:
    counts = role_name(heading) in (None, "count") and not says(heading, "not_count")
    return counts and says(heading, "total")


def _guess_shape(draft: Draft, across: dict[str, list[int]]) -> str:
    table, roles, options = draft.table, draft.roles, draft.options
    classes = across["length-columns"]
    if "length" not in roles:
        samples = {*across["date-columns"], *across["sample-columns"]}
        if set(classes) <= samples and not (options.unit and "date" in roles):
            if not roles and unnamed.are_lists(table, sorted(samples)):
                return "side-by-side"
        elif len(classes) >= 2 and table.header.score:
            return "length-columns"
        raise unnamed.no_lengths(table)
    if not (options.texts("count") and "count" in roles):
        if across["date-columns"] and "date" not in roles:
            return "date-columns"
        if len(across["sample-columns"]) >= 2:
            return "sample-columns"
        if {"female", "male"} <= {sex_of(table.headings[i]) for i in across["sex-columns"]}:
            return "sex-columns"
        if len(classes) >= 2 and "count" not in roles:
            raise QuestionError(
                "there is a length column, and also the numbered columns "
                + listed([table.headings[i] for i in classes], 4),
                Remedy("Give {} if those are lengths.", shape="length-columns"),
                Remedy("Give {} if they are samples.", shape="sample-columns"),
                Remedy("{} ignores them.", shape="animals"),
            )
        if "count" not in roles and (days := table.headed(r"\d+ \d+ \d+")):
            raise QuestionError(
                f"the headings {listed([*map(table.name, days)], 4)} look like dates, but in no "
                f"usual spelling: give their {option('date_format')}",
                *(Remedy("{} fits them.", date_format=f"%Y{mark}%d{mark}%m") for mark in "-/."),
            )
    return draft.shape


def _check_headings(
    table: Table, headings: list[str], chosen: list[int], free: list[int], shape: str
) -> None:
    """Refuse a heading that belongs with the counts but cannot be read, rather than lose them."""
    for i in range(chosen[0], chosen[-1]):
        if not headings[i] and (column := table.top(i)).held:
            raise ValueError(f"column {column.letter} holds counts but has no heading: add one")
    for i in sorted(set(free) - set(chosen)):
        heading, parts = headings[i], words(headings[i])
        dated = dates.interpretations(heading) or (
            len(parts) == 2 and any(map(dates.month_number, parts))
        )
        if shape == "length-columns" and dated:
            raise ValueError(f"the heading {quoted(heading)} {MANGLED}")
        beside = chosen[0] - 1 <= i <= chosen[-1] + 1 and (heading[0].isdigit() or dated)
        if (beside or chosen[0] < i < chosen[-1]) and not says(heading, "not_count"):
            raise ValueError(
                f"the heading {quoted(heading)} lies among the {SHAPES[shape].split()[0]} but "
                "cannot be read as one: mend it, or remove the column"
            )
    for i in chosen:
        # A class that became a date is saved as a five-digit day number if its format is lost.
        if shape == "length-columns" and re.fullmatch(r"[34]\d{4}", headings[i]):
            raise ValueError(f"the heading {quoted(headings[i])} {MANGLED}")
