"""Sorting tables into those of lengths and those that describe their hauls, and joining them."""

from collections.abc import Sequence

from krillmods.core.messages import listed, option
from krillmods.data.reader.parse.headings import role_name
from krillmods.data.reader.parse.labels import joined, matching_rows
from krillmods.data.reader.parse.vocabulary import words
from krillmods.data.reader.remarks import Remark
from krillmods.data.reader.table import Table

# With the survey, year and haul, these make up the key of a DATRAS haul.
_KEY_WORDS = {"id", "key", "country", "ship", "platform", "vessel", "gear", "stno"}


def length_tables(files: Sequence[Sequence[Table]]) -> list[Table]:
    """Keep the tables of lengths, each with the columns that the others can lend it."""
    tables = [table for file in files for table in file]
    measured = [table for table in tables if table.header.names_lengths]
    if not measured:
        return [table for table in tables if table.asked_for] or tables[:1]
    others = [table for table in tables if not table.header.names_lengths]
    kept = _without_ages([table for file in files for table in _chosen(file)])
    result, used = [], list(kept)
    for table in kept:
        lenders: list[Table] = []
        # A second round lets an occurrence lead to its event.
        for other in [*others, *others]:
            if other not in lenders and (wider := _lend(other, table)):
                table, lenders = wider, [*lenders, other]
        result.append(table)
        used += lenders
    for table in (table for table in tables if table not in used):
        if table.asked_for and table in others:
            # Reading it gives the reason, which is better than passing over a file.
            result.append(table)
        else:
            headings = listed([heading for heading in table.headings if heading], 4)
            result[0] = result[0].remarked(Remark(f"Not read: {table.label}, headed {headings}."))
    return result


def _chosen(file: Sequence[Table]) -> list[Table]:
    """Keep one of the tables of lengths that follow each other in a text file."""
    measured = [table for table in file if table.header.names_lengths]
    measured = [table for table in measured if table.asked_for] or measured
    if len(stacked := _without_ages([table for table in measured if table.line])) > 1:
        raise ValueError(
            f"row {stacked[1].line} starts another table of lengths with different headings: "
            f"choose one with {' or '.join(option('header_row', t.line) for t in stacked[:4])}, or "
            "give them a file each"
        )
    return stacked or measured


def _without_ages(tables: list[Table]) -> list[Table]:
    """Leave out records of age, whose animals are among those of the lengths already."""

    def aged(table: Table) -> bool:
        is_record = table.line or table.headed("record ?(type|header)")
        return bool(is_record and table.headed("age( .*)?"))

    return [table for table in tables if not aged(table)] or tables


def _lend(lender: Table, table: Table) -> Table | None:
    """Add the columns of a table that has one row for each key."""
    ours, theirs = (
        {"".join(words(heading)): i for i, heading in enumerate(each.headings) if heading}
        for each in (table, lender)
    )
    pairs = [
        (table.column(ours[name]), lender.column(i))
        for name, i in theirs.items()
        if name in ours and _is_key(name, lender.headings[i])
    ]
    keys = [(a, b) for a, b in pairs if not (a.blank.all() or b.blank.all())]
    if not keys or (rows := matching_rows(keys)) is None or not (rows >= 0).any():
        return None
    own_counts = lender.headed(lender.convention.lent_count)
    names = listed([key.name for key, _ in keys])
    for name, i in theirs.items():
        heading = lender.headings[i]
        # A haul's count is its total, but an occurrence's is the number of that length.
        if name not in ours and (role_name(heading) != "count" or i in own_counts):
            table = table.with_column(heading, lender.column(i), rows)
    remarks = [Remark(f"Columns were added from {lender.label}, matched by {names}.")]
    labels = joined(key for key, _ in keys)
    if lacking := labels[rows < 0].dropna().unique().tolist():
        text = f"{lender.label} has no row for {names} {listed(lacking)}"
        remarks.append(Remark(f"{text}, so those lengths lack its columns.", "unplaced"))
    return table.remarked(*remarks)


def _is_key(name: str, heading: str) -> bool:
    labelled = role_name(heading) in ("sample", "tow", "year", "quarter", "date")
    return labelled or bool(_KEY_WORDS & {name, name[-2:], *words(heading)[-1:]})
