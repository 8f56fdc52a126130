"""Finding the header among the first rows, below any titles."""

from collections.abc import Sequence
from itertools import pairwise, zip_longest

from krillmods.core.messages import option
from krillmods.data.reader.options import ROLES, Options
from krillmods.data.reader.parse.classes import parse_bin
from krillmods.data.reader.parse.dates import interpretations, named_month, names_a_time, period
from krillmods.data.reader.parse.headings import edge_pair, role_name, role_of, unit_in
from krillmods.data.reader.parse.sexes import sex_of, split_sex
from krillmods.data.reader.parse.vocabulary import words
from krillmods.data.reader.table import Header

#: How far down the header is looked for.
SEARCHED_ROWS = 100

# The score of a row that has no known name, but runs through lengths or dates.
_BARE = 0.9


def rows_to_search(options: Options) -> int:
    """Say how many of the first rows :func:`find_header` needs."""
    return (options.header_row or SEARCHED_ROWS) + 5


def find_header(rows: Sequence[Sequence[str]], options: Options) -> Header:
    """Choose the row that is most like a header. A score of 0 means that none is like one.

    Examples
    --------
    >>> rows = [["Krill lengths"], [], ["date", "length"], ["2019-01-15", "41"]]
    >>> find_header(rows, Options()).rows_used
    3
    """
    if options.header_row and options.header_row > len(rows):
        raise ValueError(f"{option('header_row', options.header_row)} is past the last row")
    named = {name.strip().casefold() for role in ROLES for name in options.texts(role)}
    named.discard("none")
    filled = [i for i, row in enumerate(rows[:SEARCHED_ROWS]) if any(row)]
    if options.header_row:
        filled = [options.header_row - 1]
    if not filled:
        return Header([], len(rows), [], 0)
    if options.header_row == 0:
        return _no_header(rows, filled[0])
    scores: dict[int, float] = {}
    rows_of_data = 0
    for i in filled:
        data = not options.header_row and _is_data(rows, i)
        scores[i] = 0 if data else _score(rows[i], named, rows[i + 1 : i + 6])
        # Once data follow a header, a better one further down belongs to another table.
        rows_of_data += _holds_data(rows[i])
        if rows_of_data > 10 and max(scores.values()) >= 2:
            break
    best = max(scores, key=scores.__getitem__)
    if scores[best] < _BARE and not options.header_row:
        # With no name to go by, the header is the row above the figures, if there is one.
        first = next((i for i in filled if _is_like_next(rows, i)), None)
        # R and pandas leave the corner empty, above the names of the rows.
        widths = {i: _width(rows[i]) + (not rows[i][0] and _width(rows[i]) > 1) for i in filled}
        above = [i for i in filled if i < (first or 0) and widths[i] >= _width(rows[first or 0])]
        while above and "0" in rows[above[-1]][1:]:
            first = above.pop()
        if first is not None and not above and (not scores[best] or _width(rows[first]) > 2):
            return _no_header(rows, first)
        best = above[-1] if above else best
    headings, used, titles = _with_second_row(rows, best)
    if headings and headings[0].startswith("#") and role_of(headings[0]):
        headings = [headings[0].lstrip("# "), *headings[1:]]
    asked = {name.strip().casefold() for name in options.texts("length")}
    lengths = scores[best] == _BARE or _names_lengths(headings, asked)
    return Header(headings, used, titles, scores[best], lengths)


def _no_header(rows: Sequence[Sequence[str]], first: int) -> Header:
    width = max(i + 1 for row in rows[first:] for i, cell in enumerate(row) if cell)
    titles = [cell for row in rows[:first] for cell in row if cell]
    return Header([f"#{i + 1}" for i in range(width)], first, titles, 0, True, True)


def _with_second_row(rows: Sequence[Sequence[str]], best: int) -> tuple[list[str], int, list[str]]:
    """Give the headings, the rows used and the titles, allowing for a header of two rows."""
    headings, used = list(rows[best]), best + 1
    titles = [cell for row in rows[:best] for cell in row if cell]
    below = rows[used] if used < len(rows) else []
    pairs = list(zip_longest(headings, below, fillvalue=""))
    # A row such as "yyyy-mm-dd, (cm)" may stand under "date, length".
    under_length = [b for a, b in pairs if role_name(a) == "length"]
    if any(unit_in(b) and not any(map(str.isdigit, words(b))) for b in under_length):
        with_units = [a if unit_in(b) in (None, unit_in(a)) else f"{a} ({b})" for a, b in pairs]
        return with_units, used + 1, titles
    if joined := _spanned(headings, below):
        return joined, used + 1, titles
    if _continues_under_merged_cell(pairs):
        return [b or a for a, b in pairs], used + 1, titles + [a for a, b in pairs if a and b]
    return (best and _spanned(rows[best - 1], headings)) or headings, used, titles


def _spanned(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """Join years to the months under them, or sexes to a run of lengths or times."""
    joined, over, spans = [], "", 0
    for a, b in zip_longest(upper, lower, fillvalue=""):
        over = a or over
        sexed = over.isalpha() and sex_of(over) and (parse_bin(b) or names_a_time(b))
        if sexed or (period(over) and (named_month(b) or (b.isalpha() and sex_of(b)))):
            joined.append(f"{b} {over}")
            spans += not a or not sexed
        else:
            joined.append(b or a)
    # Under "length, males, females" the numbers are counts, and no heading spans two of them.
    return joined if spans >= 2 and not any(map(_is_figure, lower[:1])) else []


def _width(row: Sequence[str]) -> int:
    return sum(map(bool, row))


def _is_figure(cell: str) -> bool:
    return cell[:1].isdigit()


def _holds_data(row: Sequence[str]) -> bool:
    return any(map(_is_figure, row)) and not any(map(role_of, row))


def _is_like_next(rows: Sequence[Sequence[str]], i: int) -> bool:
    """Say whether a row has figures, and in the same columns as the next row that is filled."""
    below = next((row for row in rows[i + 1 :] if any(row)), [])
    same = (_is_figure(a) == _is_figure(b) for a, b in zip(rows[i], below, strict=False) if a and b)
    return any(map(_is_figure, rows[i])) and any(map(_is_figure, below)) and all(same)


def _is_data(rows: Sequence[Sequence[str]], i: int) -> bool:
    """Recognise a row of data that could pass for a header, by the rows around it."""
    row, above = rows[i], [other for other in rows[:i] if any(other)]
    names = [k for k, cell in enumerate(row) if role_of(cell)]
    if not above or not (names or any(map(_is_figure, row))):
        return False
    if not names:
        # Counts may happen to rise, but a header of bare numbers is the first row of them.
        most = max(sum(map(_is_figure, other)) for other in above)
        timed = any(map(names_a_time, row[1:3]))
        return most >= max(2, sum(map(_is_figure, row)) - 1) and not timed
    # "Body length" is a value if it comes again, or stands among rows like its own.
    headed = any(_width(r) >= _width(row) and not any(map(_is_figure, r)) for r in above)
    others = [other for other in rows if other != row and any(map(_is_figure, other))]
    again = all(any(other[k : k + 1] == row[k : k + 1] for other in others) for k in names)
    follows = any(rows[i - 1]) and _is_like_next(rows, i - 1) and _is_like_next(rows, i)
    follows = follows and not _has_classes(row, True) and not any(map(names_a_time, row))
    return headed and (again or follows)


def _names_lengths(row: Sequence[str], asked: set[str]) -> bool:
    roles = set(map(role_name, row))
    valued = "value" in roles and roles & {"kind", "unit"}
    if "length" in roles or valued or any(cell.casefold() in asked for cell in row):
        return True
    return bool(edge_pair(row)) or _has_classes(row, roles != {None})


def _has_classes(row: Sequence[str], has_names: bool) -> bool:
    sexed = [pair[1] for cell in row if (pair := split_sex(cell))]
    if len(set(filter(None, map(parse_bin, sexed)))) >= 3:
        return True
    if has_names:
        return _runs_in_order(row, 2)
    if any(map(interpretations, row[:20])) or not _runs_in_order(row, 3):
        return False
    # Without even a name in the corner, only even steps tell lengths from a row of counts.
    lows = [found.low for cell in row if (found := parse_bin(cell))]
    steps = [round(b - a, 6) for a, b in pairwise(lows)]
    even = min(steps) > 0 and steps.count(min(steps)) > len(steps) / 2
    return even or not row[0].replace(".", "").replace(",", "").isdigit()


def _score(row: Sequence[str], named: set[str], below: Sequence[Sequence[str]]) -> float:
    roles = {role for cell in row if (role := role_name(cell))}
    # Remarks such as "Date:" and "Vessel:" are followed by their values, not by a column.
    if any(a.endswith(":") and b and not b.endswith(":") for a, b in pairwise(row)):
        return 0.1 if roles else 0
    chosen = sum(cell.casefold() in named for cell in row if cell)
    classes, has_lengths = _has_classes(row, bool(roles)), _names_lengths(row, named)
    first_below = next((r for r in below if any(r)), [])
    if not (roles or chosen):
        times = row[1:3] if _width(row[1:3]) == 2 else row[:2]
        timed = len(times) == 2 and all(map(names_a_time, times))
        timed = timed and not all(map(names_a_time, first_below[1:2]))
        # A first column that steps evenly is the lengths, so this row is the first of their counts.
        firsts = [found.low for r in below if r and (found := parse_bin(r[0]))]
        steps = {round(b - a, 6) for a, b in pairwise(firsts)}
        even = len(firsts) == 5 and len(steps) == 1 and any(steps)
        if even and not timed and any(map(_is_figure, row[:1])):
            return 0
        # Bare lengths or dates never outrank a named column.
        return _BARE if has_lengths or timed else 0
    score = len(roles) + 2 * chosen + 2 * has_lengths + 0.5 * bool(roles and classes)
    # A row of units such as "mm" hints at lengths, but the row above it names them.
    score += 0.25 * (("length", 0) in map(role_of, row))
    # Between equals, a title is narrower than the header and has no figures straight below.
    width = _width(row)
    figures = next((r for r in below if any(map(_is_figure, r))), [])
    narrow = width == 1 and max(_width(first_below), _width(figures)) > 1
    return 0.5 if narrow else score + 0.2 * _holds_data(first_below) + 0.2 * width / (width + 1)


def _runs_in_order(row: Sequence[str], least: int) -> bool:
    bins = [found for cell in row if (found := parse_bin(cell))]
    steps = [(b.low, b.high) > (a.low, a.high) for a, b in pairwise(bins) if a != b]
    in_order = len(steps) >= least - 1 and len(set(steps)) == 1
    return in_order or sum(found.low < found.high for found in bins) >= 2


def _continues_under_merged_cell(pairs: list[tuple[str, str]]) -> bool:
    """Recognise ``31, 32, 33`` or a run of dates under one heading that spans them."""
    under = [(a, b) for a, b in pairs if b]
    alone = any(a and not b for a, b in pairs)
    if len(under) < 2 or not alone or any(a and parse_bin(b) for a, b in under[1:]):
        return False
    cells = [b for _, b in under]
    spanned = not under[1][0]
    return spanned and (_runs_in_order(cells, 2) or all(map(interpretations, cells[:2])))
