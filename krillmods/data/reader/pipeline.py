"""From files to one tidy table of lengths, through the five stages."""

import os
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np

from krillmods.core.messages import quoted
from krillmods.data.reader.account import Account, LengthTable, ReadWarning
from krillmods.data.reader.advice import Adviser
from krillmods.data.reader.build.combining import by_name, combine
from krillmods.data.reader.build.dates import with_dates_from_names
from krillmods.data.reader.build.stacking import stack
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.files.linking import length_tables
from krillmods.data.reader.files.sources import Source, open_tables
from krillmods.data.reader.guess.counts import with_counts
from krillmods.data.reader.guess.labels import with_labels, with_species
from krillmods.data.reader.guess.measurements import with_other_measurements
from krillmods.data.reader.guess.shapes import guess_layout
from krillmods.data.reader.guess.values import with_spellings
from krillmods.data.reader.limits import check_size
from krillmods.data.reader.options import COLUMNS, Options
from krillmods.data.reader.recipe import Recipe, recipe_of
from krillmods.data.reader.remarks import Log, QuestionError
from krillmods.data.reader.review.plausibility import review_counts, review_lengths, review_scales
from krillmods.data.reader.review.samples import review_labels, review_repeats, review_rows
from krillmods.data.reader.review.unused import review_unused
from krillmods.data.reader.select.rows import drop_furniture, drop_incomplete, with_blanks_filled
from krillmods.data.reader.select.where import (
    NothingKeptError,
    keep_entries,
    keep_lengths,
    keep_rows,
)
from krillmods.data.reader.table import Table


def read_lengths(source: Source | Sequence[Source], **options: Any) -> LengthTable:
    """Read lengths from text files, workbooks, R data or DataFrames into one tidy table.

    The reader works out how the file was saved and laid out, and every option overrides a guess.

    Parameters
    ----------
    source
        A path, an open file or a DataFrame, or a list of them to read together.
    recipe : str, path or Recipe, optional
        A reading to follow: an earlier ``account.recipe``, or the file that it was saved in.
        The other options override it. Its further entries, such as ``year_column`` and ``ignore``,
        are options too, and the manual lists them.
    length, count, sex : str, optional
        The column's heading, its number as ``"#3"``, or ``"none"`` to use no column.
    sample, tow, group : str or list of str, optional
        The same. Several columns are joined into one label.
    date : str or list of str, optional
        The same. Two or three columns are the year, the month and the day.
    raise_by : str, optional
        A column of factors by which to multiply the counts.
    where : str, list of str or dict, optional
        The rows to keep, as in ``["species=KRI", "depth<200"]`` or ``{"leg": ["A", "D"]}``.
    shape : str, optional
        ``"animals"``, ``"counts"``, ``"length-columns"``, ``"date-columns"``,
        ``"sample-columns"``, ``"sex-columns"`` or ``"side-by-side"``.
    class_label : {"lower", "middle", "upper"}, optional
        Which point of its class a single length gives. Edges are moved to the midpoint.
    class_width_mm : float, optional
        The width of those classes, where the steps between them do not show it.
    unit : {"mm", "cm", "m", "um", "in"}, optional
        The unit of the file's lengths.
    decimal : {".", ","}, optional
        The decimal mark.
    date_order : {"dmy", "mdy", "ymd"}, optional
        The order of a date such as 03/04/19.
    date_format : str, optional
        Any other spelling of dates, in the codes of :meth:`datetime.datetime.strptime`.
    year : int, optional
        The year of the first date, where dates have none.
    missing : str or list of str, optional
        More marks for a missing value.
    sex_codes, unit_codes : dict, optional
        What other codes mean, such as ``{"1": "male", "2": "female"}`` or ``{"C": "cm"}``.
    open_bins : {"drop", "extend"}, optional
        What to do with the animals in a class such as ``60+``.
    fill_down : bool, optional
        Whether a blank date, sample, tow or group means the same as the one above.
    sheet : str, int or list, optional
        A workbook's sheets or an R file's objects, by name or counted from 1, or ``"all"``.
    header_row : int, optional
        The row of the headings, counted from 1, or 0 if there are none.
    delimiter, encoding : str, optional
        How a text file was saved.

    Returns
    -------
    LengthTable
        A DataFrame with ``length_mm`` and ``count``, then whichever of ``date``, ``sample``,
        ``tow``, ``sex`` and ``group`` the file gives. Its ``account`` says how it was read.

    Raises
    ------
    ValueError
        If the file is ambiguous, too large or holds a bad value. The message gives the cause,
        the row and column, and the option that settles it.

    Warns
    -----
    ReadWarning
        Once for each of the account's warnings.

    Examples
    --------
    >>> import pandas as pd
    >>> sheet = pd.DataFrame({"Fecha": ["15 ene 2019"], "16-20mm": [3], "21-25mm": [9]})
    >>> lengths = read_lengths(sheet)
    >>> lengths
       length_mm  count       date
    0       18.0    3.0 2019-01-15
    1       23.0    9.0 2019-01-15
    >>> lengths.account.shape
    'length-columns'
    """
    lengths = read_quietly(source, **options)
    for message in lengths.account.warnings:
        warnings.warn(message, ReadWarning, stacklevel=2)
    return lengths


def read_quietly(source: Source | Sequence[Source], **keywords: Any) -> LengthTable:
    """Do as :func:`read_lengths`, for a caller that will show the account's warnings itself."""
    recipe = keywords.pop("recipe", None) or Recipe()
    options = (recipe if isinstance(recipe, Recipe) else Recipe.load(recipe)).options(keywords)
    sources: Sequence[Any] = source if isinstance(source, list | tuple) else [source]
    if not sources:
        raise ValueError("the list of files is empty")
    files = []
    for each in sources:
        with _blaming(str(each) if isinstance(each, str | os.PathLike) else "", len(sources) > 1):
            files.append(open_tables(each, options))
    tables = length_tables(files)
    adviser = Adviser(lambda others: _read(tables, others)[0].log.remarks, options)
    try:
        whole, parts = _read(tables, options)
    except QuestionError as question:
        raise ValueError(adviser.refusal(question)) from None
    lengths = LengthTable({n: whole.tidy[n] for n in COLUMNS if n in whole.tidy}, copy=False)
    lengths.account = _account(parts, whole, *adviser.notes_and_warnings(whole.log.remarks))
    return lengths


def _read_table(table: Table, options: Options) -> Draft:
    """Take one opened table through the other stages. Guessing and selecting take turns."""
    draft = Draft(table, options, Log(list(table.remarks)), np.ones(len(table.rows), dtype=bool))
    draft = guess_layout(draft)
    for select in (drop_furniture, with_blanks_filled, keep_rows, keep_lengths):
        draft = select(draft)
    for guess in (with_other_measurements, with_species, with_counts):
        draft = guess(draft)
    draft = drop_incomplete(draft)
    draft = stack(with_spellings(with_labels(draft)))
    for review in (review_lengths, review_counts, review_repeats, review_rows, review_labels):
        review(draft)
    review_unused(draft)
    return replace(draft, tidy=draft.tidy.drop(columns="row"))


def _read(tables: list[Table], options: Options) -> tuple[Draft, dict[str, Draft]]:
    """Read the tables, and give one draft with all their counts and remarks, and each by name."""
    found, emptied, log = [], [], Log()
    for table in tables:
        try:
            with _blaming(table.label, len(tables) > 1):
                found.append(_read_table(table, options))
        except NothingKeptError as error:
            emptied.append(error)
            log.warn("idle", f"Nothing was kept: {error}.")
    if not found:
        raise emptied[0]
    check_size("the files, together,", rows=sum(len(part.keep) for part in found))
    parts = by_name(found)
    shared = set.intersection(*(set(part.log.remarks) for part in found))
    for name, part in parts.items():
        log.applied |= part.log.applied
        for remark in part.log.remarks:
            text = remark.text if remark in shared else f"In {quoted(name)}: {remark.text}"
            log.remarks.append(replace(remark, text=text))
    waiting = tuple(dict.fromkeys(condition for part in found for condition in part.waiting))
    has_species = any(part.has_species for part in found)
    whole = replace(found[0], log=log, waiting=waiting, has_species=has_species)
    if len(tables) > 1:
        whole = replace(whole, tidy=combine({name: p.tidy for name, p in parts.items()}, log))
    whole = keep_entries(with_dates_from_names(whole))
    if "date" not in whole.tidy and "sample" not in whole.tidy:
        log.note("There is no date or sample, so the file is a single sample.")
    review_scales(whole)
    if idle := options.idle(log.applied):
        log.warn("idle", " ".join(idle))
    return whole, parts


@contextmanager
def _blaming(name: str, one_of_several: bool) -> Iterator[None]:
    """Say which file or sheet an error is in."""
    try:
        yield
    except ValueError as error:
        if name and one_of_several:
            error.args = (f"in {quoted(name)}, {error}",)
        raise


def _account(parts: dict[str, Draft], whole: Draft, notes: list[str], warned: list[str]) -> Account:
    def every(texts: Iterable[str], between: str = ", ") -> str:
        return between.join(dict.fromkeys(texts))

    account, forms = Account(notes=notes, warnings=warned), []
    for name, part in parts.items():
        table = part.table
        low = table.rows[0] > 2 and table.source != "a DataFrame"
        forms.append(f"{table.form}, data from row {table.rows[0]}" if low else table.form)
        for role, headings in part.used.items():
            earlier = account.columns.get(role, [])
            account.columns[role] = earlier + [h for h in headings if h not in earlier]
        account.unused += [h for h in map(table.name, part.unused) if h not in account.unused]
        account.rows_read += len(part.keep)
        account.rows_kept += int(part.keep.sum())
        for rows, why in part.dropped:
            reason = f"{why.text}, in {quoted(name)}" if len(parts) > 1 else why.text
            account.dropped.setdefault(reason, []).extend(rows)
    account.source = every(part.table.source for part in parts.values())
    account.shape = every(part.shape for part in parts.values())
    account.unit = every(unit for part in parts.values() for unit in part.units)
    account.form = every(forms, "; ")
    account.recipe = recipe_of(parts.values(), whole, account.source)
    return account
