"""Finding a table's header, which may take several rows."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate, islice, pairwise, zip_longest
from typing import Any

from ballscrew.errors import InputError
from ballscrew.io.screws.body import Body, has_figures
from ballscrew.io.screws.columns import Column, Vocabulary, symbol_in
from ballscrew.io.screws.designation import is_designation
from ballscrew.io.screws.keys import FIELDS
from ballscrew.io.screws.symbols import settled
from ballscrew.io.screws.unused_columns import unused_notes
from ballscrew.io.tables.dimension import unit_key
from ballscrew.io.tables.sheet import HEADER_SEARCH, Row, Sheet, is_remark
from ballscrew.io.tables.titles import bracketed_unit, unit_in, word_key

_OTHER_UNIT = re.compile(
    r"\b(inch(es)?|zoll|cm|centimet\w+)\b|(?<=[(\[])(in|m|ft)(?=\.?[)\]])|"
    r"(?:(?<=\bin )|(?<=unit: )|(?<=units: ))(in|m|ft|met(er|re)s|feet)\b(?=\W*$)",
    re.IGNORECASE,
)
_OTHER_PART = re.compile(
    r"\b(nut|flange|bearing|housing|support|journal|motor|coupling|mutter|flansch|lager|matice)",
    re.IGNORECASE,
)
_SAMPLE = 30  # rows that settle what a symbol means


@dataclass(frozen=True)
class Header:
    columns: list[Column]
    width: int
    body: Body
    notes: list[str]
    other_unit: str | None  # that a title above names for the whole table
    mapped: set[str]  # the user's titles that were found


def find_header(sheet: Sheet, vocabulary: Vocabulary) -> Header | None:
    """The first row that names two of a screw's keys, or designations; None if there is none."""
    rows = sheet.rows
    if rows and all(len(cells) == 1 and is_designation(str(cells[0])) for _, cells in rows[:3]):
        rows = [(0, ["designation"]), *rows]
    for first, (number, cells) in enumerate(rows[:HEADER_SEARCH]):
        below = rows[first + 1][1] if first + 1 < len(rows) else []
        if _is_header(cells, below, vocabulary):
            try:
                return _header(sheet, rows, first, vocabulary)
            except InputError as error:
                raise InputError(f"{sheet.source}, row {number}: {error}") from None
    return None


def _is_header(cells: list[Any], below: list[Any], vocabulary: Vocabulary) -> bool:
    titles = {cell: index for index, cell in enumerate(cells) if isinstance(cell, str) and cell}
    named = [column for title, i in titles.items() if (column := vocabulary.column(i, title))]
    own = [t for t in titles if symbol_in(t) or _mapping_of([t], vocabulary, list(titles))]
    if len({column.title for column in named} | set(own)) >= 2:
        return not (_is_group_row(cells) and _repeats(cells) and _names_sizes(below, vocabulary))
    return any(
        column.field.name == "designation"
        or (column.field.name == "name" and is_designation(str([*below, *cells][column.index])))
        for column in named
    ) or any(_mapping_of([title], vocabulary, list(titles)) for title in own)


def _header(sheet: Sheet, rows: list[Row], first: int, vocabulary: Vocabulary) -> Header:
    source, added = sheet.source, len(rows) - len(sheet.rows)
    last = first
    while last + 1 < min(len(rows), first + 4) and _continues_header(rows[last + 1][1], vocabulary):
        last += 1
    above = _groups(rows[first - 1][1], len(rows[first][1])) if first else []
    stacked = list(
        zip_longest(above, *(cells for _, cells in rows[first : last + 1]), fillvalue="")
    )
    untitled = [index for index, parts in enumerate(stacked) if not any(parts[1:])]
    body = Body(
        sheet,
        last + 1 - added,
        [cells for _, cells in rows[first : last + 1]],
        untitled,
        vocabulary,
    )
    notes: list[str] = []

    columns, left_over, mapped = [], {}, set()
    ends_in_units = last > first and any(_is_unit(cell, vocabulary) for cell in rows[last][1])
    every_part = [str(part) for parts in stacked for part in parts]
    for index, (group, *parts) in enumerate(stacked):
        titles = _titles(str(group), [str(part) for part in parts], vocabulary, ends_in_units)
        if not titles:
            continue
        if own := _mapping_of([*titles, *map(str, parts)], vocabulary, every_part):
            mapped.add(own[0])
            columns += [vocabulary.mapped_column(index, titles[-1], own[1])] if own[1] else []
        elif named := next(filter(None, (vocabulary.column(index, each) for each in titles)), None):
            columns.append(named)
        else:
            left_over[index] = next(filter(symbol_in, titles), titles[0])

    by_title = {column.index: column.title for column in columns}
    columns = settled(
        left_over, columns, [cells for _, cells in islice(body.rows([]), _SAMPLE)], notes
    )
    if guessed := [c for c in columns if left_over.pop(c.index, None) and c.field.dimension]:
        meanings = (
            f"{column.title!r} as {column.field.name.replace('_', ' ')}" for column in guessed
        )
        notes.append(f"judged by their values: {', '.join(meanings)}; `column` overrules that")
    left_over |= {i: title for i, title in by_title.items() if all(c.index != i for c in columns)}
    columns = _one_each(columns, left_over)
    notes += unused_notes(left_over, columns, vocabulary)
    # A title, a group, a heading or a footer may name the unit of every size.
    remarks = [*rows[:first], *(row for row in rows[last + 1 :] if body.is_remark(row[1]))]
    texts = [str(cell) for _, cells in remarks for cell in cells]
    texts += [a for a, b in pairwise(rows[first][1]) if a == b]
    other_unit = next(filter(None, map(_OTHER_UNIT.search, map(str, texts))), None)
    return Header(
        columns,
        len(stacked),
        body,
        [f"{source}: {note}" for note in notes],
        other_unit and other_unit[0],
        mapped,
    )


def _is_unit(cell: str, vocabulary: Vocabulary) -> bool:
    unit = unit_in(cell)
    return bool(unit and any(f.dimension and f.dimension.knows(unit) for f in vocabulary.fields))


def _continues_header(cells: list[Any], vocabulary: Vocabulary) -> bool:
    """A row of units, of symbols, or of the titles' second lines."""
    if is_remark(cells) or has_figures(cells):
        return False
    return _names_sizes(cells, vocabulary) or any(
        _is_unit(cell, vocabulary) or symbol_in(cell) for cell in cells
    )


def _names_sizes(cells: list[Any], vocabulary: Vocabulary) -> bool:
    columns = (vocabulary.column(0, cell) for cell in cells if isinstance(cell, str))
    return any(column and column.field.dimension for column in columns)


def _repeats(cells: list[Any]) -> bool:
    """As a group's title does, once its merged cell is spread over its columns."""
    return any(a == b != "" for a, b in pairwise(cells))


def _is_group_row(cells: list[Any]) -> bool:
    return (
        not has_figures(cells)
        and len({cell for cell in cells if cell}) >= 2
        and all(len(cell) < 30 for cell in cells)
    )


def _groups(cells: list[Any], width: int) -> list[str]:
    """Each column's group, if this row has groups. In a CSV file, only its first column has it."""
    names_a_part = any(_OTHER_PART.search(str(cell)) for cell in cells[1:])
    if not (
        _is_group_row(cells) or (names_a_part and len(set(cells)) > 1 and not has_figures(cells))
    ):
        return []
    padded: list[str] = [*cells, *[""] * (width - len(cells))]
    groups: Iterable[str] = accumulate(padded, lambda left, cell: cell or left)
    return list(groups)


def _titles(group: str, parts: list[str], vocabulary: Vocabulary, ends_in_units: bool) -> list[str]:
    """Ways to read a column's lines, each with the column's unit: together, then one by one."""
    names = list(dict.fromkeys(part for part in parts if unit_in(part)))
    unit = None
    if len(names) > 1 and (
        _is_unit(names[-1], vocabulary)
        or names[-1][0] in "[("
        or (ends_in_units and names[-1] == parts[-1] and not symbol_in(names[-1]))
    ):
        unit = unit_in(names.pop())
    if not names:
        return []
    ways = [" ".join(dict.fromkeys([group, *names])).strip(), " ".join(names)]
    alone = vocabulary.column(0, ways[1])
    if _OTHER_PART.search(group) and not (
        alone and (alone.field.name not in FIELDS or not alone.field.dimension)
    ):
        ways = ways[:1]
    elif len(names) > 1 and (symbol_in(names[-1]) or vocabulary.column(0, names[-1])):
        ways += [names[-1]]
    ways = list(dict.fromkeys(ways))
    own = (column.unit for way in ways if (column := vocabulary.column(0, way)))
    if unit and (stated := next(own, None)):
        if unit_key(stated) != unit_key(unit):
            raise InputError(f"column {names[0]!r} has the unit {unit!r} under it; keep one")
        return ways
    return [f"{way} [{unit}]" if unit else way for way in ways]


def _mapping_of(
    titles: list[str], vocabulary: Vocabulary, every_title: list[str]
) -> tuple[str, str] | None:
    """The user's title and key for this column. Letter case counts only where it must."""
    if not vocabulary.mapped:
        return None
    spellings = {each for title in titles if title for each in (title, bracketed_unit(title)[0])}
    exact = {each for title in every_title for each in (title, bracketed_unit(title)[0])}
    for own, key in vocabulary.mapped.items():
        if own in spellings or (own not in exact and word_key(own) in map(word_key, spellings)):
            return own, key
    return None


def _one_each(columns: list[Column], left_over: dict[int, str]) -> list[Column]:
    """Of several labels the first is the name; the others join `left_over`."""
    kept: dict[str, Column] = {}
    for column in sorted(columns, key=lambda each: word_key(each.title) != "name"):
        other = kept.setdefault(column.field.name, column)
        if other is column:
            continue
        units = {unit_key(each.unit) for each in (column, other) if each.unit}
        if column.field.name != "name" and len(units) < 2:  # else it repeats in another unit
            raise InputError(
                f"columns {other.title!r} and {column.title!r} both give {column.field.key}; keep "
                "one, or leave one out with `column`"
            )
        left_over[column.index] = column.title
    return list(kept.values())
