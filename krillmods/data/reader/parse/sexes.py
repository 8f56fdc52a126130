"""Sex from letters, words and maturity stages."""

import re
from functools import lru_cache

from krillmods.data.reader.parse.vocabulary import LISTS, words

_WORDS = {sex: "|".join(names) for sex, names in LISTS["sexes"].items()}
_WORDS["unknown"] += r"|indet\w*|unid\w*"
# A letter alone, or with a stage: FA2, MS1, F3a, 3AF, M-IIIB.
_STAGE = re.compile(r"([fmj])[as]?(?:\d|i{1,3}|iv|v)?[a-e]?|\d[a-e]?([fm])|[as]([fm])")
_LETTERS = {"f": "female", "m": "male", "j": "juvenile", "u": "unknown", "i": "unknown"}
#: Spanish and German pair M with H and W.
PAIRED = {"h": "female", "w": "female"}
_SEXED = (
    re.compile(r"(?P<sex>[^\W\d_]+|[♀♂])(?:[ _.:-]+|(?=[\d<>]|[Ll]\d))(?P<rest>.+)"),
    re.compile(r"(?P<rest>.+?)(?:[ _.:(-]+|(?<=[\d+]))(?P<sex>[^\W\d_]+|[♀♂])\)?"),
)


def sex_of(text: str) -> str | None:
    """Read one code, or return ``None``.

    Examples
    --------
    >>> [sex_of(code) for code in ("F", "Adult male", "MS2", "juv.", "", "2")]
    ['female', 'male', 'male', 'juvenile', 'unknown', None]
    """
    parts = words(text.replace("♀", " female ").replace("♂", " male "))
    named = [sex for sex, known in _WORDS.items() if any(re.fullmatch(known, w) for w in parts)]
    if named or not parts:
        return "unknown" if not named or named[:2] == ["female", "male"] else named[0]
    code = "".join(parts)
    if match := _STAGE.fullmatch(code):
        code = match[1] or match[2] or match[3]
    return _LETTERS.get(code)


@lru_cache(maxsize=4096)
def split_sex(heading: str, *, paired: bool = False) -> tuple[str, str] | None:
    """Part a heading into the sex at one end of it and the rest.

    H and W are females only if they are ``paired`` with M, since they may be heights or weights.

    Examples
    --------
    >>> split_sex("f20"), split_sex("16-20mm Males"), split_sex("Feb")
    (('female', '20'), ('male', '16-20mm'), None)
    """
    for pattern in _SEXED:
        if match := pattern.fullmatch(heading):
            sex = sex_of(match["sex"]) or (paired and PAIRED.get(match["sex"].casefold()))
            if sex:
                return sex, match["rest"]
    return None
