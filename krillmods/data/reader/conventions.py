"""What each standard of exchange means by its headings, as one record a standard.

Every heading here is a regular expression, matched against a heading's plain words.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from krillmods.data.reader.remarks import Cause


class Label(NamedTuple):
    """Headings that join a label, if the column headed ``when_varied`` has several values."""

    role: str
    headings: str
    when_varied: str


class Caution(NamedTuple):
    """A warning for a table with a heading, and a value under it, unless it has another heading."""

    cause: Cause
    text: str
    heading: str
    value: str = ".*"
    unless: str | None = None


@dataclass(frozen=True)
class Convention:
    """A standard. A table follows it if it has all the headings of one of its ``signs``.

    Attributes
    ----------
    unit_codes
        The unit of each code in the column of units, and the width of its classes in mm.
    usual_unit
        The unit that it expects, with classes labelled by their lower edges, but does not state.
    ages, left_out
        The heading that marks a table of ages, and that whose negative values mark unused rows.
    sex_codes
        For each code of a row's sex, the only sex whose columns count in that row.
    lent_count
        The count that a table of hauls or events may lend to their lengths. Others are totals.
    native
        A sign, in a file's text, of the standard's own format, which is not a table.
    """

    name: str = ""
    signs: tuple[tuple[str, ...], ...] = ()
    labels: tuple[Label, ...] = ()
    cautions: tuple[Caution, ...] = ()
    unit_codes: Mapping[str, tuple[str, int]] = field(default_factory=dict)
    usual_unit: str | None = None
    ages: str | None = None
    left_out: str | None = None
    sex_codes: Mapping[str, str] = field(default_factory=dict)
    lent_count: str | None = None
    native: str | None = None


_HOURLY = "The counts of hauls whose DataType is 'C' are numbers an hour, not numbers measured."
_PERHAPS_HOURLY = "Some counts may be numbers an hour. Only the HH records say: read them too."
_UNSEXED = "In rows whose sex is 0, the animals under the females' headings are unsexed."

DATRAS = Convention(
    "DATRAS",
    signs=(("lngt code",), ("length code", "length class")),
    # Each ship numbers its own hauls, and a Survey is a programme that sails in several quarters.
    labels=(Label("tow", "ship|platform|country", ".*"), Label("sample", "quarter|year", "survey")),
    cautions=(
        Caution("effort", _HOURLY, "data ?type", value="C"),
        Caution("effort", _PERHAPS_HOURLY, "sub ?(sampling )?factor", unless="data ?type"),
    ),
    unit_codes={".": ("mm", 1), "0": ("mm", 5), "1": ("cm", 10), "2": ("cm", 20), "5": ("cm", 50)},
)
STOCK_SYNTHESIS = Convention(
    "Stock Synthesis",
    signs=(("n ?samps?|input ?n",), ("yr", "sex|gender", r"f \d+")),
    cautions=(Caution("sex", _UNSEXED, "sex|gender", value="0"),),
    labels=(Label("sample", "seas", "seas"),),
    usual_unit="cm",
    ages="age ?err(or)?",
    left_out="fleet|flt ?svy",
    sex_codes={"0": "female", "1": "female", "2": "male"},
    native=r"(?i)#_(styr|startyr|nfleets)\b",
)
DARWIN_CORE = Convention(
    "Darwin Core", signs=(("occurrence ?id",),), lent_count="individual ?count"
)
CONVENTIONS = (DATRAS, STOCK_SYNTHESIS, DARWIN_CORE)
