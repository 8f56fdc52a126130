"""Tables in which no heading names the lengths: finding them, or saying how to."""

import re

import numpy as np

from krillmods.core.messages import listed, option, option_name, quoted
from krillmods.data.reader.draft import Draft
from krillmods.data.reader.parse.dates import names_a_sample
from krillmods.data.reader.parse.headings import edge_in, role_of
from krillmods.data.reader.parse.patterns import in_even_steps, is_identifier, numbers_the_rows
from krillmods.data.reader.parse.vocabulary import says
from krillmods.data.reader.remarks import QuestionError, Remedy
from krillmods.data.reader.table import Table


def are_lists(table: Table, samples: list[int]) -> bool:
    """Say whether columns named for samples list lengths, and could be nothing else."""
    others = (i for i in range(len(table.cells)) if i not in samples and table.top(i).held)
    alone = all(is_index(table, i) for i in others)
    return len(samples) >= 2 and alone and like_lengths(table, samples)


def like_lengths(table: Table, positions: list[int]) -> bool:
    """Tell lengths from counts, which are small or 0 in the tails of a distribution."""
    numbers = np.concatenate([[], *(table.top(i).amounts for i in positions)])
    numbers = numbers[np.isfinite(numbers)]
    return bool(len(numbers) and np.quantile(numbers, 0.1) > np.quantile(numbers, 0.9) / 8)


def is_index(table: Table, position: int) -> bool:
    """Say whether a column numbers the rows from 0 or 1."""
    numbers = table.top(position).amounts
    return numbers_the_rows(numbers) and bool(numbers[0] <= 1)


def unheaded_lengths(draft: Draft) -> list[int]:
    """Take the first column as the lengths, if it runs through classes or is all that there is."""
    table, options = draft.table, draft.options
    left = [i for i in range(len(table.cells)) if i not in draft.positions("date")]
    if len(left) == 1 and options.header_row == 0:
        return left
    if _ladders(table) != [0] or draft.roles or len(left) < 2:
        raise QuestionError(
            "the first row holds data, so no column of lengths was found. The file needs a header, "
            f"or its columns named by number, as in {option('length', '#N')}",
            *_lists(table, left),
        )
    if options.header_row != 0:
        draft.log.warn(
            "lengths",
            "There is no header. The first column runs in even steps, so it was taken as the "
            f"lengths and the others as counts. If not, give {option('length')}.",
        )
    return [0]


def loosely_named_lengths(draft: Draft) -> list[int]:
    """Take a column such as ``MeanLength`` as the lengths, if it runs through classes."""
    table = draft.table
    named = [i for i, h in enumerate(table.headings) if re.search(r"(?i)len|lng|\([mc]m\)", h)]
    found = [i for i in _ladders(table) if i in named] if named else []
    if len(found) != 1 or edge_in(name := table.name(found[0])) or says(name, "other_size"):
        return []
    draft.log.note(f"{quoted(name)} runs in even steps, so it was taken as the lengths.")
    return found


def _ladders(table: Table) -> list[int]:
    """Find the columns that climb as classes do, and are neither row numbers nor years."""
    found = []
    for i in range(min(len(table.cells), 20)):
        numbers = (top := table.top(i)).amounts
        climbs = len(set(numbers)) >= 8 and in_even_steps(numbers)
        if climbs and not (is_index(table, i) or is_identifier(top) or 1900 <= numbers[0] <= 2100):
            found.append(i)
    return found


def no_lengths(table: Table) -> QuestionError:
    """Make the error for a table with no lengths, with the likeliest remedies."""
    headings = table.headings
    text = (
        f"no column of lengths was found among {listed(headings, 20)}. Name it with "
        f"{option('length')}, or the row of headings with {option_name('header_row')}"
    )
    names = [table.name(i) for i in _ladders(table) if not role_of(headings[i])][:1]
    remedies = [Remedy(f"If {quoted(name)} holds them, give {{}}.", length=name) for name in names]
    if not names and (sum(map(names_a_sample, headings)) > 1 or not table.header.score):
        remedies = _lists(table, [*range(len(headings))])
    return QuestionError(text, *remedies, cause="lengths")


def _lists(table: Table, found: list[int]) -> list[Remedy]:
    remedy = Remedy("If each column lists one sample's lengths, give {}.", shape="side-by-side")
    return [remedy] if like_lengths(table, found) and not is_index(table, 0) else []
