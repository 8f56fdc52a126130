"""What the stages say of a file: notes, warnings with their causes, and remedies to be tried."""

from dataclasses import dataclass, field
from typing import Any, Literal, get_args

from krillmods.core.messages import option

#: Causes that can make the result wrong. Each is always a warning.
Grave = Literal[
    "lengths", "unit", "counts", "effort", "repeats", "dates", "pooled", "raising", "unplaced"
]
#: Lesser causes, which become notes once a file has three warnings.
Slight = Literal[
    "shares", "idle", "cells", "left out", "outliers", "tows", "totals", "classes", "sex", "days",
    "unmeasured",
]  # fmt: skip
Cause = Grave | Slight
GRAVE = get_args(Grave)
#: Every cause, the gravest first.
CAUSES = GRAVE + get_args(Slight)


class Remedy:
    """Some options, and a sentence that suggests them at its ``{}``, once they have been tried."""

    def __init__(self, sentence: str, **options: Any) -> None:
        self.options = options
        spelled = " and ".join(option(name, value) for name, value in options.items())
        self.sentence = sentence.replace("{}", spelled)


FILL_DOWN = Remedy("If a blank means the same as above, give {}.", fill_down=True)


@dataclass(frozen=True)
class Remark:
    """A warning or, if it has no cause, a note."""

    text: str
    cause: Cause | None = None
    remedies: tuple[Remedy, ...] = field(default=(), compare=False)


class QuestionError(ValueError):
    """The file could mean several things, and an option must say which."""

    def __init__(self, text: object, *remedies: Remedy, cause: Cause | None = None) -> None:
        super().__init__(str(text))
        self.remedies, self.cause = remedies, cause


@dataclass
class Log:
    """Where the stages leave their remarks, and the names of the options that they acted on."""

    remarks: list[Remark] = field(default_factory=list)
    applied: set[str] = field(default_factory=set)

    def note(self, text: str) -> None:
        """Record a choice that the reader made."""
        self.remarks.append(Remark(text))

    def warn(self, cause: Cause, text: str, *remedies: Remedy) -> None:
        """Record something that may be wrong."""
        self.remarks.append(Remark(text, cause, remedies))


def row_list(rows: list[int]) -> str:
    """Name the first few rows.

    Examples
    --------
    >>> row_list([4]), row_list([1, 2, 3, 4, 5, 6])
    ('row 4', 'rows 1, 2, 3, 4, 5, ...')
    """
    shown = ", ".join(map(str, rows[:5])) + (", ..." if len(rows) > 5 else "")
    return f"row {shown}" if len(rows) == 1 else f"rows {shown}"
