"""How the tensors of a call are arranged. The solver sees them in one row, in C order."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True, eq=False)
class Stack:
    """The shape and the labels of the input, which its results keep.

    Attributes:
        shape: The leading shape, which is empty for one tensor.
        labels: A DataFrame with a row for each tensor: the user's index, and the columns that are not constants.
    """

    shape: tuple[int, ...] = ()
    labels: Any = None

    @property
    def count(self) -> int:
        return math.prod(self.shape)

    def place(self, position: int) -> str:
        """As in "At index (2, 0) of the stack"."""
        if self.labels is not None:
            return f"At row {self.labels.index[position : position + 1].tolist()[0]!r} of the table"
        index = tuple(map(int, np.unravel_index(position, self.shape)))
        return f"At index {index[0] if len(index) == 1 else index} of the stack"

    def located(self, position: int, message: str) -> str:
        return f"{self.place(position)}: {message}" if self.shape else message

    def shaped(self, rows: Any, *item: int, row: int = 0) -> Any:
        """Rows, each of the shape `item`, in the shape of the stack. One tensor gets one row, and a scalar as such."""
        array = np.asarray(rows)
        if self.shape:
            return array.reshape(self.shape + item)
        return array.reshape(-1, *item)[row] if item else array.item(row)

    def nested(self, items: list[Any]) -> Any:
        """Objects in nested tuples of the shape of the stack."""
        if len(self.shape) < 2:
            return tuple(items) if self.shape else items[0]
        inner = Stack(self.shape[1:])
        return tuple(inner.nested(items[n * inner.count : (n + 1) * inner.count]) for n in range(self.shape[0]))
