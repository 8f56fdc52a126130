"""What a column holds, judged from its heading."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from krillmods.data.reader.options import CALENDAR, MM_PER_UNIT
from krillmods.data.reader.parse.vocabulary import LISTS, WORDS, says, words

_UNIT_OF = {
    spelling: unit
    for unit, names in LISTS["units"].items()
    for name in names
    for spelling in ((name, f"{name}s") if len(name) > 2 else (name,))
}

#: The headings of each kind of label, the most telling first.
LABELS = LISTS["labels"]
#: The rank of a timestamp, which any other date beats.
STAMP = 3
#: Words that a heading may add to a sample's name, as in "count 2019".
CONTENTS = WORDS["count"] | WORDS["any_length"] | {"mm", "cm"}


def unit_in(text: str) -> str | None:
    """Find the unit of length that some text names.

    Examples
    --------
    >>> unit_in("length_total_cm"), unit_in("Length in mm"), unit_in("Length (in)"), unit_in("sl")
    ('cm', 'mm', 'in', None)
    """
    parts = words(text)
    named = {_UNIT_OF.get(word) for word in parts}
    return next((u for u in MM_PER_UNIT if u in named), "in" if parts[-1:] == ["in"] else None)


@lru_cache(maxsize=4096)
def role_of(heading: str) -> tuple[str, int] | None:
    """Give a heading's role and its rank, where 0 is the surest, or ``None`` if it is unknown.

    Examples
    --------
    >>> [role_of(h) for h in ("Length (mm)", "Haul no.", "Tow length (m)", "Sample date")]
    [('length', 0), ('tow', 1), None, ('date', 1)]
    """
    parts = words(heading)
    said = {word for word in parts if not word.isdigit() and (word == "in" or not unit_in(word))}
    if said & WORDS["any_length"] and said <= WORDS["length_detail"] | WORDS["any_length"]:
        # "L31" heads the count at one length, and "class size" is a width.
        numbered = re.search(r"\d\d|\d[-.,]\d|^\d\w", heading.split("(")[0])
        width = any(a in WORDS["classes"] and b == "size" for a, b in pairwise(parts))
        return None if numbered or width else ("length", 4 if says(heading, "last_length") else 0)
    if edge := edge_in(heading):
        # "Min length" alone is a statistic, and "start length" may be a tagged animal's.
        sure = said & WORDS["classes"] or not said & WORDS["doubtful_edge"]
        if sure and said - WORDS[edge]:
            return "length", 3 if edge == "upper" else 2
    # "No. of krill" counts them, but "Krill no." names one.
    counting = said & WORDS["count"] or parts[:2] == ["no", "of"]
    if counting and said <= WORDS["count"] | WORDS["count_detail"]:
        return None if re.search(r"(19|20)\d\d", heading) else ("count", int("total" in said))
    if parts[:3] == ["number", "of", "individuals"] and "length" in said:
        return "count", 1
    if said & WORDS["date"]:
        rest = said - WORDS["date"] - {"time", "utc", "gmt", "local"}
        rank = 1 if rest <= WORDS["occasion"] - {"start"} else 2
        if not rest:
            rank = STAMP if "timestamp" in said else 0
        return None if says(heading, "clerical") else ("date", rank)
    if label := _label_role(parts):
        return label
    if said & WORDS["length"] and not said & WORDS["about_length"] and len(parts) <= 6:
        return "length", 1
    return ("length", 1) if parts in (["mm"], ["cm"]) else None


def _label_role(parts: list[str]) -> tuple[str, int] | None:
    named = [word for word in parts if word not in WORDS["filler"]]
    name, when = " ".join(named), " ".join(word for word in named if word not in WORDS["occasion"])
    for role, names in LABELS.items():
        for rank, known in enumerate(names):
            if name in (known, f"{known}id", f"{known}no", f"{known}name"):
                # measurementTypeID and measurementUnitID hold addresses in a vocabulary.
                addresses = role in ("value", "kind", "unit") and "id" in (parts[-1], name[-2:])
                return None if addresses else (role, rank)
    for role in CALENDAR:
        if when in LABELS[role]:
            return role, len(LABELS[role])
    rest = set(parts) - WORDS["any_length"] - WORDS["length_detail"]
    if rest and rest < set(parts) and rest <= {"unit", "units", "uom", "code"}:
        return ("unit", 0) if set(parts) & WORDS["any_length"] else None
    # Whatever else "diet_scat_id" says, it names scats.
    if named and named[-1] in LABELS["tow"] and parts[-1] in WORDS["filler"]:
        return "tow", len(LABELS["tow"])
    return None


def edge_in(heading: str) -> str | None:
    """Say which edge of a length class a heading names, if any.

    Examples
    --------
    >>> [edge_in(h) for h in ("length_lower", "Bin end (mm)", "start depth", "length")]
    ['lower', 'upper', None, None]
    """
    said = {word for word in words(heading) if not unit_in(word)}
    rest = said - WORDS["any_length"] - WORDS["length_detail"]
    return next((e for e in ("lower", "upper") if rest and rest <= WORDS[e]), None)


def edge_pair(headings: Sequence[str]) -> tuple[int, int] | None:
    """Find the two columns that hold the lower and upper edges of length classes.

    Examples
    --------
    >>> edge_pair(["date", "min length", "max length"]), edge_pair(["start", "end"])
    ((1, 2), None)
    """
    edges = [edge_in(heading) for heading in headings]
    if edges.count("lower") != 1 or edges.count("upper") != 1:
        return None
    pair = edges.index("lower"), edges.index("upper")
    said = {word for i in pair for word in words(headings[i])}
    return pair if said & (CONTENTS | WORDS["classes"] | {"lower"}) else None


def names_a_length(kind: str) -> bool:
    """Say whether a kind of measurement is the length of an animal.

    Examples
    --------
    >>> names_a_length("Length of biological entity"), names_a_length("Length of sampling track")
    (True, False)
    """
    named = says(kind, "length") and not says(kind, "other_length")
    return named or role_of(kind) == ("length", 0)


def hints_at_counts(heading: str) -> bool:
    """Say whether a heading could be that of counts, without being a usual one."""
    parts = words(heading)
    counted = WORDS["count"] & {*parts[:1], *set(parts) - {"n", "number", "num", "numero"}}
    vague = parts and set(parts) <= WORDS["perhaps_count"]
    hinted = vague or counted or says(heading, "catch_rate") or says(heading, "share")
    return bool(hinted) and not says(heading, "not_count")


def role_name(heading: str) -> str | None:
    """Give a heading's role without its rank."""
    return found[0] if (found := role_of(heading)) else None
