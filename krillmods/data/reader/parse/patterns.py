"""Patterns in a column's numbers that show what it holds, whatever its heading."""

import numpy as np
import pandas as pd

from krillmods.core.types import FloatArray
from krillmods.data.reader.parse.cells import Column
from krillmods.data.reader.parse.vocabulary import says


def in_even_steps(numbers: FloatArray) -> bool:
    """Say whether at least eight numbers mostly climb, or fall, by one step."""
    steps = np.diff(numbers[np.isfinite(numbers)]).round(6)
    return bool(len(steps) >= 7 and (step := np.median(steps)) and np.mean(steps == step) >= 0.7)


def passes(lengths: FloatArray) -> np.ndarray:
    """Number the runs of lengths that climb in even steps, or give all 0 if they do not.

    Examples
    --------
    >>> passes(np.array([30.0, 31, 32, 33] * 3)).tolist()
    [0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2]
    """
    steps = np.diff(lengths, prepend=np.nan)
    climbing = in_even_steps(lengths[:200]) and np.mean(steps > 0) > 0.5
    return np.cumsum(steps < 0) if climbing else np.zeros(len(steps), dtype=int)


def numbers_the_rows(numbers: FloatArray) -> bool:
    """Say whether numbers run 1, 2, 3, perhaps starting again for each tow."""
    numbers = numbers[np.isfinite(numbers)]
    steps = np.diff(numbers)
    running = (steps == 1) | ((steps < 0) & (numbers[1:] == 1))
    return bool(len(numbers) >= 8 and running.mean() >= 0.9)


def is_identifier(column: Column) -> bool:
    """Recognise a column that names records: by its heading, or as large numbers in sequence."""
    numbers = column.amounts
    serial = len(numbers) >= 8 and numbers[0] >= 1_000 and np.isin(np.diff(numbers), (0, 1)).all()
    return says(column.heading, "identifier") or bool(serial and numbers[-1] > numbers[0])


def never_repeat(lengths: FloatArray, samples: np.ndarray) -> bool:
    """Say whether lengths repeat within samples far less than those of single animals would.

    Among n animals spread over m possible lengths, at least n (n - 1) / 2m pairs are expected
    to be alike. A table of classes has none.

    Examples
    --------
    >>> classes, one = np.array([31.0, 35, 30, 33, 32, 34] * 3), np.zeros(18, int)
    >>> never_repeat(classes, np.arange(18) // 6), never_repeat(classes, one)
    (True, False)
    """
    table = pd.DataFrame({"sample": samples, "length": lengths.round(6)}).dropna()
    if len(steps := np.diff(np.unique(table["length"]))) < 4:
        return False
    by = table.groupby("sample")["length"]
    possible = (by.max() - by.min()) / steps.min() + 1
    expected = (by.size() * (by.size() - 1) / (2 * possible)).sum()
    return bool(expected > 7 and table.duplicated().sum() <= expected / 50)
