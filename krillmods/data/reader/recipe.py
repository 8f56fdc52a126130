"""The recipe: how a file was read, as a value that can be saved, corrected and used again."""

import os
import tomllib
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Self

from krillmods.core.messages import quoted
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.limits import check_size
from krillmods.data.reader.options import (
    CALENDAR,
    COLUMN_OPTIONS,
    MM_PER_UNIT,
    NAMES,
    ROLES,
    SHAPES,
    Options,
    is_set,
)
from krillmods.data.reader.parse.cells import clean
from krillmods.data.reader.parse.decoding import decode

#: The format of the saved file. A later release must still read every earlier one.
VERSION = 1

_PREFACE = """How krillmods reads files laid out like {source}.
To use it: krillmods read FILE --recipe THIS_FILE (growth and cohorts take it too).
Correct any line. A column goes by its heading, or by its number as "#3"; "none" uses no column.
Whatever is left out is worked out afresh from each file."""
_SECTIONS = {
    "given": "What you said. It is followed without question.",
    "guessed": "What the reader worked out. It is followed too, but with a warning if a file "
    "disagrees.\nMove a line up to [given] once you are sure of it.",
}
_MEANINGS = {
    "shape": "one of " + ", ".join(SHAPES),
    "count": "the number of animals in each row",
    "sample": "the survey's name",
    "tow": "the haul, within which animals resemble each other",
    "group": "such as the species or the region",
    "unit": "of the lengths: " + ", ".join(MM_PER_UNIT),
    "date_order": "dmy, mdy or ymd",
    "upper_column": "the upper edges of the classes",
    "kind_column": "what each row measures",
}


@dataclass(frozen=True)
class Recipe:
    """How a file was read, to be followed by ``read_lengths(other_file, recipe=...)``.

    Attributes
    ----------
    given, guessed
        The options that the caller gave, and those that the reader filled in.
    source
        The file that it was made from.
    """

    given: Mapping[str, Any] = field(default_factory=dict)
    guessed: Mapping[str, Any] = field(default_factory=dict)
    source: str = field(default="", compare=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it as a TOML file, with comments for whoever corrects it."""
        import tomlkit

        def comments(text: str) -> str:
            return "".join(f"# {line}\n" for line in text.splitlines())

        text = comments(_PREFACE.format(source=quoted(self.source))) + f"version = {VERSION}\n"
        for section, about in _SECTIONS.items():
            text += f"\n{comments(about)}[{section}]\n"
            for name, value in getattr(self, section).items():
                if isinstance(value, Mapping):
                    value, codes = tomlkit.inline_table(), value
                    value.update(codes)
                meaning = f"  # {_MEANINGS[name]}" if name in _MEANINGS else ""
                text += f"{name} = {tomlkit.item(value).as_string()}{meaning}\n"
        Path(path).expanduser().write_text(text, encoding="utf-8")

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Self:
        """Read a saved recipe. An entry above both sections counts as given."""
        path = Path(path).expanduser()
        if not path.is_file():
            raise FileNotFoundError(f"there is no recipe {str(path)!r}")
        try:
            check_size("it", bytes=path.stat().st_size)
            entries = tomllib.loads(decode(path.read_bytes())[0].replace("\xa0", " "))
            if (version := entries.pop("version", None)) not in (VERSION, str(VERSION)):
                raise ValueError(
                    f"it is of version {version!r}, and this krillmods reads version {VERSION}"
                    if version
                    else f"it must start with the line version = {VERSION}"
                )
            given, guessed = (entries.pop(section, {}) for section in _SECTIONS)
            if not isinstance(given, dict) or not isinstance(guessed, dict):
                raise ValueError("given and guessed must be sections, headed as in [given]")
            recipe = cls(given | entries, guessed, path.name)
            recipe.options({})
        except ValueError as error:
            raise ValueError(f"the recipe {quoted(path.name)} cannot be used: {error}") from None
        return recipe

    def options(self, keywords: Mapping[str, Any]) -> Options:
        """Give the options to read by, in which the caller's keywords override the recipe."""
        Options.from_keywords(keywords)
        own = {name: value for name, value in keywords.items() if is_set(value)}
        guessed, said = dict(self.guessed), {**self.given, **own}
        # A date that is given replaces its guessed parts, and a shape decides on the count.
        for role in CALENDAR if "date" in said else ():
            guessed.pop(COLUMN_OPTIONS[role], None)
        if "shape" in said:
            guessed.pop("count", None)
        options = Options.from_keywords(guessed | said)
        recalled = frozenset({*guessed, *self.given} - own.keys())
        return replace(options, recalled=recalled, guessed=recalled - self.given.keys())


def _entries(draft: Draft) -> dict[str, Any]:
    """Put a settled draft in the words of the options, with each column by its heading."""
    table = draft.table

    def named(found: Sequence[int]) -> str | list[str]:
        names = [table.name(i) if table.find(table.name(i)) == [i] else f"#{i + 1}" for i in found]
        return names[0] if len(names) == 1 else names

    entries: dict[str, Any] = {"shape": draft.shape}
    for role, name in COLUMN_OPTIONS.items():
        # Sexes and counts that were gathered from other rows have no column in the file.
        if (found := draft.roles.get(role)) and not table.gathered & set(found):
            entries[name] = named(found)
    if draft.shape == "animals":
        entries["count"] = "none"
    if draft.heads == "sex":
        entries["count_columns"] = named(draft.across)
    if "unit" not in draft.roles:
        entries["unit"] = draft.units[0]
    if draft.decimal and draft.decimal != table.usual_decimal:
        entries["decimal"] = draft.decimal
    return entries | ({"date_order": draft.date_order} if draft.date_order else {})


def recipe_of(parts: Collection[Draft], whole: Draft, source: str) -> Recipe:
    """Make the recipe of a reading, from the entries that all its parts share."""
    tables, options = [_entries(part) for part in parts], whole.options
    guessed = {k: v for k, v in tables[0].items() if all(t.get(k) == v for t in tables)}
    absent = (role for role in ROLES if role not in ("length", *whole.tidy))
    guessed |= {role: "none" for role in absent if not any(role in table for table in tables)}
    given = {name: _plain(getattr(options, name)) for name in NAMES if options.given(name)}
    return Recipe(given, {k: v for k, v in guessed.items() if k not in given}, source)


def _plain(value: Any) -> Any:
    """Reduce an option's value to what TOML can hold."""
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | set):
        return [_plain(item) for item in value]
    return value if type(value) in (str, int, float, bool) else clean(value)
