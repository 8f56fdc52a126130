"""Splitting text into plain words, and looking them up in ``vocabulary.toml``."""

import re
import tomllib
import unicodedata
from functools import lru_cache
from importlib.resources import files

_TEXT = files(__package__).joinpath("vocabulary.toml").read_text("utf-8")

#: Each section's lists, in their order.
LISTS = {
    section: {name: [word.strip() for word in text.split(",")] for name, text in lists.items()}
    for section, lists in tomllib.loads(_TEXT).items()
}
#: The words for each meaning, with those of any list that it takes in.
WORDS: dict[str, set[str]] = {}
for _name, _listed in LISTS["words"].items():
    WORDS[_name] = {w for x in _listed for w in (WORDS[x[1:]] if x.startswith("@") else [x])}

# Headings run together in lower case, as in midlength and lngtclass.
_PIECES = "|".join(sorted(WORDS["length_detail"] - {"de", "la", "at", "in"} | {"lower", "upper"}))
_JOINED = re.compile(
    rf"\b({_PIECES})?(lengths?|lngt|len|size)({_PIECES}|code|units?)?([mc]m)?\b|\b(l)(mids?)\b"
)


def words(heading: str) -> list[str]:
    """Split a heading into plain lower-case words.

    Examples
    --------
    >>> words("TotalLength_(mm)"), words("Estación")
    (['total', 'length', 'mm'], ['estacion'])
    """
    return plain(heading).split()


@lru_cache(maxsize=4096)
def plain(heading: str) -> str:
    """Give a heading as its plain words, with a space between each."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z][a-z])(?=[A-Z][a-z])", " ", heading)
    bare = (c for c in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(c))
    text = " ".join(re.findall(r"[^\W\d_]+|\d+", "".join(bare).casefold()))
    # DATRAS writes HLNoAtLngt and NoAtALK.
    text = re.sub(r"\b(?:hl|ca)? ?no ?at ?(?:lngt|length|len|alk)\b", " number at length", text)
    text = re.sub(r"\b(n|nb|num)(fish|krill|ind)\b", r"\1 \2", text)
    return _JOINED.sub(lambda found: " ".join(filter(None, found.groups())), text).strip()


@lru_cache(maxsize=4096)
def says(text: str, meaning: str) -> bool:
    """Say whether a heading or a cell has one of the meanings in the vocabulary.

    Examples
    --------
    >>> [says(h, "species") for h in ("scientificName", "Valid_Aphia", "FAO code", "SpecVal")]
    [True, True, True, False]
    >>> says("Catch (t)", "mass"), says("SAid", "identifier"), says("valid", "identifier")
    (True, True, False)
    """
    said = {*words(text), *re.findall(r"%|(?<=[A-Z]{2})id$", text)}
    named = any(said.issuperset(entry.split()) for entry in WORDS[meaning])
    return named and said <= WORDS.get(f"only_{meaning}", said)
