"""Tensors from pandas: a row for each, or one labelled 6×6. A label is heeded, or else refused."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from . import _units
from ._numbers import Numbers, joined, numbers
from ._stack import Stack
from ._tensors import Tensors, of_array

_PAIRS = {"11": 0, "22": 1, "33": 2, "23": 3, "32": 3, "13": 4, "31": 4, "12": 5, "21": 5}
_AXIS_LABEL = re.compile(r"(?:(?:e|eps|epsilon|sig|sigma|ε|σ)_?)?([123]{2}|[xyz]{2}|[0-6])", re.IGNORECASE)
_HEAD = re.compile(r"([a-z])_?(\d{2,})(.*)", re.IGNORECASE)


def of_pandas(table: Any, name: str, letters: str, is_sigma: bool = False) -> Tensors:
    """`letters` may begin the name of a constant. Those of the first that the table has are read."""
    if table.ndim == 1:
        if not _constants(list(table.index), name, letters):
            found = of_array(numbers(table, name), letters[0], is_sigma)
            if found.stack.shape != (len(table),):
                raise ValueError(
                    f"{name} is a Series. It must hold a tensor in each cell, or be a row with C11 and so on."
                )
            return replace(found, stack=Stack(found.stack.shape, table.to_frame().iloc[:, :0]))
        return replace(_of_rows(table.to_frame().T, name, letters), stack=Stack())
    if _constants(list(table.columns), name, letters):
        return _of_rows(table, name, letters)
    if table.shape != (6, 6):
        raise ValueError(
            f"{name} is a DataFrame of the shape {table.shape}. It must have columns such as {letters[0]}11 and "
            f"{letters[0]}12, with a row for each tensor, or be one 6×6 matrix, with any labels of rows as its index."
        )
    return _of_matrix(table, name)


def cells(table: Any, name: str) -> Numbers:
    """All the numbers of a DataFrame."""
    columns = joined([numbers(table.iloc[:, n], name) for n in range(table.shape[1])], name)
    return replace(columns, array=columns.array.T)


@dataclass(frozen=True)
class _Constant:
    """The column of one entry."""

    column: int
    letter: str
    place: tuple[int, int]
    unit: _units.Unit | None


def _constants(heads: list[Any], name: str, letters: str) -> list[_Constant]:
    """Another column about a constant, such as C11_err, is a label only beside that constant's own."""
    matches = [(n, match) for n, head in enumerate(heads) if (match := _HEAD.fullmatch(str(head).strip()))]
    letter = next((own for own in letters if any(match[1].upper() == own for _, match in matches)), None)
    constants: dict[str, _Constant] = {}
    others: list[re.Match[str]] = []
    for column, match in matches:
        digits, rest = match[2], match[3].strip(" _()[]")
        if match[1].upper() != letter:
            continue
        if not re.fullmatch("[1-6][1-6]", digits):
            raise ValueError(f"{name} has the column {match[0]!r}. A constant has two indices, each from 1 to 6.")
        unit = _units.named(rest)
        if rest and unit is None:
            others.append(match)
        elif digits in constants:
            raise ValueError(f"{name} has two columns for {letter}{digits}. Drop one.")
        else:
            constants[digits] = _Constant(column, match[1].upper(), (int(digits[0]) - 1, int(digits[1]) - 1), unit)
    for match in others:
        if match[2] not in constants and match[2][::-1] not in constants:
            raise ValueError(
                f"{name} has the column {match[0]!r}, in which {match[3].strip()!r} is no known unit. "
                f"Name it {letter}{match[2]} if it is that constant, and else drop it."
            )
    return list(constants.values())


def _of_rows(table: Any, name: str, letters: str) -> Tensors:
    constants = _constants(list(table.columns), name, letters)
    units = {constant.unit for constant in constants}
    if len(units) > 1:
        raise ValueError(f"The columns of {name} do not all name the same unit. Put them in one.")
    parts = [table.iloc[:, constant.column] for constant in constants]
    columns = joined([numbers(part, f"The column {part.name!r} of {name}") for part in parts], name)
    if columns.array.ndim != 2:
        raise ValueError(f"Each cell of a constant of {name} must hold one number.")
    matrices, known = np.zeros((len(table), 6, 6)), np.zeros((6, 6), dtype=bool)
    for constant, values in zip(constants, columns.array):
        i, j = constant.place
        matrices[:, i, j], known[i, j] = values, True
        if not known[j, i]:
            matrices[:, j, i] = values
    used = {constant.column for constant in constants}
    labels = table.iloc[:, [n for n in range(table.shape[1]) if n not in used]].copy()
    return Tensors(
        replace(columns, array=matrices),
        Stack((len(table),), labels),
        unit=units.pop(),
        kind={"C": "stiffness", "S": "compliance"}.get(constants[0].letter),
        known=None if (known | known.T).all() else known,
    )


def _indices(labels: list[Any], name: str, side: str) -> tuple[list[int], bool]:
    """The Voigt index of each label, and whether they name pairs of axes."""
    matches = [_AXIS_LABEL.fullmatch(str(label).strip()) for label in labels]
    words = [match[1].lower().translate(str.maketrans("xyz", "123")) for match in matches if match]
    # pandas' own labels count only in order. Out of it, they may be left over from a move into Voigt's order.
    if words == list("012345"):
        return list(range(6)), False
    for meanings in (_PAIRS, {str(n + 1): n for n in range(6)}):
        indices = [meanings.get(word, -1) for word in words]
        if sorted(indices) == list(range(6)):
            return indices, meanings is _PAIRS
    raise ValueError(
        f"The {side} of {name} have the labels {labels}, which do not say their order. Label them by pairs of axes, "
        "as xx or 23, or from 1 to 6; or give its .to_numpy(), with order= if that is not Voigt's."
    )


def _of_matrix(table: Any, name: str) -> Tensors:
    rows, rows_name_axes = _indices(list(table.index), name, "rows")
    columns, columns_name_axes = _indices(list(table.columns), name, "columns")
    in_order = list(range(6))
    are_alike = (rows_name_axes and columns_name_axes) or set(map(str, table.index)) == set(map(str, table.columns))
    # A side that only counts, as pandas does by default, follows one that names axes.
    if rows_name_axes and not columns_name_axes and columns == in_order:
        columns = rows
    elif columns_name_axes and not rows_name_axes and rows == in_order:
        rows = columns
    elif rows != columns and not are_alike:
        raise ValueError(f"The rows and the columns of {name} have different labels and orders. Label both alike.")
    given, matrix = cells(table, name), np.empty((1, 6, 6))
    matrix[0][np.ix_(rows, columns)] = given.array
    return Tensors(
        replace(given, array=matrix),
        Stack(),
        names_axes=rows_name_axes or columns_name_axes,
        is_reordered=rows != in_order or columns != in_order,
    )
