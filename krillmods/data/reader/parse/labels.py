"""Joining and comparing the names of samples, tows and groups, and matching rows by them."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from krillmods.data.reader.parse.cells import Column


def combinations(labels: Iterable[Any], rows: int) -> np.ndarray:
    """Number the distinct combinations of some arrays' values.

    Examples
    --------
    >>> combinations([np.array([7, 7, 8]), np.array([1, 2, 2])], 3).tolist()
    [0, 1, 2]
    """
    key = np.zeros(rows, dtype=np.int64)
    for label in labels:
        codes, distinct = pd.factorize(label, use_na_sentinel=False)
        key = pd.factorize(key * len(distinct) + codes)[0]
    return key


def sample_key(tidy: pd.DataFrame, *names: str) -> np.ndarray:
    """Number the combinations of whichever of the named columns a tidy table has."""
    return combinations((tidy[name] for name in names if name in tidy), len(tidy))


def joined(labels: Iterable[Column | pd.Categorical]) -> pd.Categorical:
    """Join several labels into one, which is missing where any of them is.

    Examples
    --------
    >>> list(joined([pd.Categorical(["1994", "1995"]), pd.Categorical(["A", "A"])]))
    ['1994 A', '1995 A']
    """
    label, *others = (x.labels if isinstance(x, Column) else x for x in labels)
    for part in others:
        size = len(part.categories)
        pair = label.codes.astype(np.int64) * size + part.codes
        codes, pairs = pd.factorize(np.where((label.codes < 0) | (part.codes < 0), np.nan, pair))
        left, right = np.divmod(pairs.astype(np.int64), size)
        merged, names = pd.factorize(label.categories[left] + " " + part.categories[right])
        label = pd.Categorical.from_codes(np.append(merged, -1)[codes], names)
    return label


def splits(label: np.ndarray, other: np.ndarray) -> bool:
    """Say whether some code in ``label`` occurs with two codes in ``other``; -1 is missing.

    Examples
    --------
    >>> splits(np.array([0, 0, 1]), np.array([0, 1, 1])), splits(np.array([0, 1]), np.array([0, 0]))
    (True, False)
    """
    both = (label >= 0) & (other >= 0)
    label, other = label[both], other[both]
    partner = np.zeros(int(label.max(initial=0)) + 1, dtype=np.int64)
    partner[label] = other
    return bool((partner[label] != other).any())


def matching_rows(keys: Sequence[tuple[Column, Column]]) -> np.ndarray | None:
    """For each row of the first columns, find the row of the second that has the same values.

    It is -1 where there is none. The result is ``None`` if a wanted row is there twice.
    """
    ours, theirs = (
        pd.DataFrame({i: pair[side].labels for i, pair in enumerate(keys)}) for side in (0, 1)
    )
    theirs = theirs.dropna(how="all").reset_index(names="row")
    found = ours.drop_duplicates().merge(theirs, on=list(ours))
    if found.duplicated(list(ours)).any():
        return None
    return ours.merge(found, how="left", on=list(ours))["row"].fillna(-1).to_numpy(int)
