"""The reader's options."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, fields
from difflib import get_close_matches
from numbers import Real
from typing import Any, Self

from krillmods.core.messages import listed, option, option_name

MM_PER_UNIT = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "um": 0.001, "in": 25.4}
DELIMITERS = {"tab": "\t", "semicolon": ";", "pipe": "|", "comma": ",", "space": " "}
ORDERS = {"dmy": "day, month, year", "mdy": "month, day, year", "ymd": "year, month, day"}
SEXES = ("female", "male", "juvenile", "unknown")

#: Each shape's name as an option, and in words.
SHAPES = {
    "animals": "one row an animal",
    "counts": "length and count",
    "length-columns": "lengths as columns",
    "date-columns": "dates as columns",
    "sample-columns": "samples as columns",
    "sex-columns": "sexes as columns",
    "side-by-side": "samples side by side",
}

#: The options that name the columns of the tidy table, and those columns.
ROLES = ("length", "count", "date", "sample", "tow", "sex", "group")
COLUMNS = ("length_mm", *ROLES[1:])
#: The parts of a date that may each have a column, the longest first.
CALENDAR = ("year", "quarter", "month", "day", "yearday")
#: The roles that say when and where a row was caught.
PLACING = ("date", *CALENDAR, "sample", "tow", "group")
#: The option that names the columns of each role.
COLUMN_OPTIONS = {role: role for role in (*ROLES, "raise_by")} | {
    role: f"{role}_column" for role in (*CALENDAR, "upper", "unit", "kind")
}

_CHOICES = {
    "shape": tuple(SHAPES),
    "unit": tuple(MM_PER_UNIT),
    "decimal": (".", ","),
    "date_order": tuple(ORDERS),
    "open_bins": ("drop", "extend"),
    "class_label": ("lower", "middle", "upper"),
}

# Why each of these options may find nothing to act on.
_IDLE = {
    "year": "no date lacks a year",
    "date_order": "no date can be read in two orders",
    "date_format": "no column or heading was read as dates",
    "sex_codes": "no column of sexes holds those codes",
    "unit_codes": "no column of units holds those codes",
    "open_bins": "no open class holds animals",
    "fill_down": "no blank date or label could be filled",
    "missing": "no column that was used holds that mark",
    "class_label": "every class gives both its edges",
    "class_width_mm": "no class was read as labelled by an edge",
}


@dataclass(frozen=True)
class Options:
    """What the caller has settled. :func:`read_lengths` describes each field but the last two.

    Those name the options that came from a recipe, and the ones of them that it had guessed.
    """

    length: str | None = None
    count: str | None = None
    date: str | Sequence[str] | None = None
    sample: str | Sequence[str] | None = None
    tow: str | Sequence[str] | None = None
    sex: str | None = None
    group: str | Sequence[str] | None = None
    raise_by: str | None = None
    where: str | Sequence[str] | Mapping[str, Any] | None = None
    shape: str | None = None
    class_label: str | None = None
    class_width_mm: float | None = None
    unit: str | None = None
    unit_codes: Mapping[str, str] | None = None
    decimal: str | None = None
    date_order: str | None = None
    date_format: str | None = None
    year: int | None = None
    missing: str | Sequence[str] = ()
    sex_codes: Mapping[str, str] | None = None
    open_bins: str | None = None
    fill_down: bool = False
    sheet: str | int | Sequence[str | int] | None = None
    header_row: int | None = None
    delimiter: str | None = None
    encoding: str | None = None
    year_column: str | None = None
    quarter_column: str | None = None
    month_column: str | None = None
    day_column: str | None = None
    yearday_column: str | None = None
    upper_column: str | None = None
    unit_column: str | None = None
    kind_column: str | None = None
    count_columns: str | Sequence[str] = ()
    ignore: str | Sequence[str] = ()
    recalled: frozenset[str] = frozenset()
    guessed: frozenset[str] = frozenset()

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            if (value := getattr(self, name)) is not None and value not in choices:
                raise ValueError(f"{option(name, value)} is not one of {listed(choices)}")
        for name, low, high in (("year", 1700, 2200), ("header_row", 0, 5_000_000)):
            value = getattr(self, name)
            if value is not None and value not in range(low, high + 1):
                raise ValueError(f"{option(name, value)} is not a whole number, {low} to {high}")
        for name in ("date_format", "delimiter", "encoding", "fill_down"):
            kind, example = (bool, "true or false") if name == "fill_down" else (str, "text")
            if not isinstance(value := getattr(self, name) or kind(), kind):
                raise ValueError(f"{option(name, value)} is not {example}")
        width = self.class_width_mm
        if width is not None and not (isinstance(width, Real) and 0 < width < float("inf")):
            raise ValueError(f"{option('class_width_mm', width)} is not a number above 0")
        for name, meanings in (("sex_codes", SEXES), ("unit_codes", tuple(MM_PER_UNIT))):
            if not isinstance(codes := getattr(self, name) or {}, Mapping):
                raise ValueError(f"give codes as in {option(name, {'1': meanings[1]})}")
            if wrong := {code: said for code, said in codes.items() if said not in meanings}:
                raise ValueError(f"{option(name, wrong)}: choose from {listed(meanings)}")

    @classmethod
    def from_keywords(cls, keywords: Mapping[str, Any]) -> Self:
        """Build the options, and suggest the nearest name for one that is mistyped."""
        if unknown := sorted(keywords.keys() - NAMES):
            nearest = get_close_matches(unknown[0], NAMES, n=1) or NAMES
            raise ValueError(f"there is no option {unknown[0]!r}: try {listed(nearest, most=30)}")
        return cls(**keywords)

    def given(self, name: str) -> bool:
        """Say whether the caller set an option, rather than a recipe guessed it."""
        return is_set(getattr(self, name)) and name not in self.guessed

    def idle(self, applied: Collection[str]) -> list[str]:
        """Describe each option that did nothing. A recipe's may be meant for other files."""
        return [
            f"{option_name(name)} had no effect: {why}."
            for name, why in _IDLE.items()
            if getattr(self, name) and name not in {*applied, *self.recalled}
        ]

    def texts(self, name: str) -> list[str]:
        """Return an option that takes one value or several, as a list of text."""
        value = getattr(self, name)
        if value is None:
            return []
        return [str(item) for item in (value if isinstance(value, list | tuple) else [value])]


#: The names of the options that a caller can give.
NAMES = [field.name for field in fields(Options)][:-2]


def is_set(value: object) -> bool:
    """Tell an option's value from the blank that leaves it to the reader."""
    return value is not None and value is not False and value not in ((), [], {})
