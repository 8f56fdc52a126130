"""Giving columns their roles, from the options first and the headings second."""

from krillmods.core.messages import listed, option, quoted
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.options import CALENDAR, COLUMN_OPTIONS, ROLES
from krillmods.data.reader.parse.dates import is_whole_date, named_month
from krillmods.data.reader.parse.headings import (
    LABELS,
    STAMP,
    edge_pair,
    names_a_length,
    role_name,
    role_of,
)
from krillmods.data.reader.parse.sexes import split_sex
from krillmods.data.reader.parse.vocabulary import plain, says
from krillmods.data.reader.table import Table

# Two candidates for one of these would give two different tables.
_SINGLE = ("length", "date", "sex")
_SEVERAL = ("sample", "tow", "group", "count_columns")


def assign_roles(draft: Draft) -> Draft:
    """Find the columns of each role. Those of a label come with the most telling first."""
    table, options = draft.table, draft.options
    given = {r: named_columns(draft, n) for r, n in COLUMN_OPTIONS.items() if options.texts(n)}
    if given.keys() & CALENDAR:
        given = {role: [] for role in ("date", *CALENDAR)} | given
    # A column may both group the animals and give their sex or sample.
    free = draft.with_roles(**given).free("group")
    # In Spanish, longitud is also longitude.
    places = table.headed("longitud") if table.headed("latitud( .*)?") else []
    ranked: dict[str, list[tuple[int, int]]] = {}
    for i in free:
        guess = role_of(table.headings[i])
        if guess and not (named_month(table.headings[i]) or i in places or guess[0] in given):
            ranked.setdefault(guess[0], []).append((guess[1], i))
    _check_sexed_lengths([table.headings[i] for _, i in ranked.get("length", [])])
    draft = draft.with_roles(**given, **{r: _best(table, r, found) for r, found in ranked.items()})
    if "date" not in given and min(ranked.get("date", [(STAMP, 0)]))[0] == STAMP:
        draft = _with_dates_by_content(draft, free)
    draft = _with_lengths(draft)
    if "unit" not in given:
        found = (draft.positions("unit") or _bare_units(draft)) if "length" in draft.roles else []
        draft = draft.with_roles(unit=found)
    for role, headings, when_varied in table.convention.labels:
        varied = (len(set(table.column(i).held)) > 1 for i in table.headed(when_varied))
        if role not in given and any(varied):
            draft = draft.with_roles(**{role: draft.positions(role) + table.headed(headings)})
    return draft


def _best(table: Table, role: str, ranked: list[tuple[int, int]]) -> list[int]:
    """Choose among the ranked columns of a role. Labels and counts are settled by their values."""
    best = [i for rank, i in ranked if rank == min(ranked)[0]]
    alike = len({table.headings[i].casefold() for i in best}) == 1
    if len(best) > 1 and (role in _SINGLE or (role in ROLES and alike)):
        raise table.which(role, best)
    if role in ("sample", "tow"):
        return [i for _, i in sorted(ranked)]
    return best if role == "count" else best[:1]


def named_columns(draft: Draft, name: str) -> list[int]:
    """Find the columns that an option names."""
    table, named = draft.table, []
    for heading in draft.options.texts(name):
        if len(found := table.find(heading)) > 1:
            raise table.which(name, found)
        if not found and heading.casefold() != "none":
            said = option(name, heading)
            if name in draft.options.recalled:
                said = f"the recipe's {name} = {quoted(heading)}"
            raise ValueError(f"{said} names no column: there are {listed(table.headings, 20)}")
        named += found
    if len(named) > (3 if name == "date" else 1) and name not in _SEVERAL:
        raise table.which(name, named)
    return named


def _check_sexed_lengths(headings: list[str]) -> None:
    """Stop at "Length M" beside "Length F", which would be read alone and in metres."""
    sexed = {pair[0]: heading for heading in headings if (pair := split_sex(heading))}
    if {"male", "female"} <= sexed.keys():
        raise ValueError(
            f"the columns {listed([*sexed.values()])} each hold the lengths of one sex. Give "
            f"{option('length')} with {option('unit')} to read one, or stack them in one column "
            "beside a column of sexes"
        )


def _with_dates_by_content(draft: Draft, free: list[int]) -> Draft:
    """Take as the date the one column, under any other name, that holds whole dates."""
    table, used = draft.table, draft.positions("length", "count", "tow", "sex", "date")
    others = {i: table.name(i) for i in free if i not in used}
    likely = (i for i, name in others.items() if not (name[0].isdigit() or says(name, "clerical")))
    if len(found := [i for i in likely if table.top(i).mostly(is_whole_date)]) > 1:
        raise table.which("date", found)
    ceded = {role: [i for i in some if i not in found] for role, some in draft.roles.items()}
    return draft.with_roles(**ceded | {"date": found}) if found else draft


def _with_lengths(draft: Draft) -> Draft:
    """Find lengths that no one heading names: the edges of classes, or rows of measurements."""
    table, options = draft.table, draft.options
    length, upper, value, kind = map(draft.positions, ("length", "upper", "value", "kind"))
    draft, pair = draft.with_roles(value=[], kind=[]), edge_pair(table.headings)
    if pair and (length == [pair[0]] or not (length or options.texts("length"))):
        return draft.with_roles(length=pair[:1], upper=upper if options.upper_column else pair[1:])
    heading = table.headings[length[0]] if length else ""
    if says(heading, "mass") and not options.unit:
        raise ValueError(
            f"{quoted(heading)} names a mass, not a length. Name another column with "
            f"{option('length')} or, if it does hold lengths, give their {option('unit')}"
        )
    if not value and not options.texts("tow"):
        # In French, a trait is a haul.
        hauls = (i for i in kind if plain(table.name(i)) in LABELS["tow"])
        numbered = [i for i in hauls if table.top(i).mostly(str.isdigit)]
        draft = draft.with_roles(tow=draft.positions("tow") + numbered)
    if options.kind_column:
        return draft.with_roles(length=length or value, kind=kind)
    if role_name(heading) == "length" or not (value := length or value):
        return draft
    # The column that says what each row measures is known by naming a length.
    others = kind or [i for i in range(len(table.cells)) if i not in value]
    naming = [i for i in others if any(map(names_a_length, table.column(i).texts[:500]))]
    if naming or (kind and role_name(table.headings[value[0]]) == "value"):
        return draft.with_roles(length=value, kind=naming[:1] or kind)
    measured = "unit" in draft.roles and table.header.names_lengths
    return draft.with_roles(length=value) if measured else draft


def _bare_units(draft: Draft) -> list[int]:
    """Find a column, under any other heading, that holds nothing but units."""
    for i in draft.free():
        texts = {text.casefold() for text in draft.table.top(i).held}
        short = all(len(text) <= 4 for text in texts)
        if texts & {"mm", "cm"} and short and not says(draft.table.name(i), "other_size"):
            return [i]
    return []
