"""Reading length data from files as people save them.

A file passes through five stages, a folder each: open (``files``), ``guess``, ``select``,
``build`` and ``review``. None imports another. They hand on a frozen ``draft``, and make remarks
that only ``pipeline`` reads. A new layout earns a word in ``parse/vocabulary.toml`` or a record in
``conventions``; otherwise its owner describes it once, in a ``recipe``.
"""

from krillmods.data.reader.account import Account, LengthTable, ReadWarning
from krillmods.data.reader.pipeline import read_lengths
from krillmods.data.reader.recipe import Recipe

__all__ = ["Account", "LengthTable", "ReadWarning", "Recipe", "read_lengths"]
