"""An argument that holds tensors, and how an array becomes one."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from ._numbers import Array, Numbers
from ._stack import Stack
from ._units import Unit

FIRST, SECOND = np.array([0, 1, 2, 1, 0, 0]), np.array([0, 1, 2, 2, 2, 1])
"""The pair of axes of each Voigt index."""

MULTIPLICITY = np.outer([1, 1, 1, 2, 2, 2], [1, 1, 1, 2, 2, 2])
"""How many components of the full tensor each entry stands for, by the minor symmetries."""

ROUNDING = 1e-6
"""Components that the minor symmetries equate may differ by this share of the largest."""


@dataclass(frozen=True, eq=False)
class Tensors:
    """The tensors of one argument, with what it says of them.

    Attributes:
        numbers: N×6×6.
        unit: The unit that a table's heads name.
        kind: "stiffness" or "compliance", where the type or the labels say which.
        is_full: Whether they were 3×3×3×3, so that `numbers` holds plain components.
        names_axes: Whether the argument itself says which row is which pair of axes.
        is_reordered: Whether labels have moved its rows or columns.
        known: 6×6. Which entries a table gives, if it lacks some constants.
        refusals: Why the tensor at a position cannot be read. Its numbers are then NaN.
    """

    numbers: Numbers
    stack: Stack
    unit: Unit | None = None
    kind: str | None = None
    is_full: bool = False
    names_axes: bool = False
    is_reordered: bool = False
    known: NDArray[np.bool_] | None = None
    refusals: dict[int, str] = field(default_factory=dict)

    @property
    def has_unit(self) -> bool:
        return self.unit is not None or self.numbers.unit is not None


def of_array(given: Numbers, letter: str, is_sigma: bool = False) -> Tensors:
    """Voigt matrices or full tensors, with any leading shape. `letter` names a component in a message."""
    shape, kind = given.array.shape, "compliance" if given.is_compliance else None
    if shape[-2:] == (6, 6) and not given.is_compliance:
        return Tensors(replace(given, array=given.array.reshape(-1, 6, 6)), Stack(shape[:-2]))
    if shape[-4:] != (3, 3, 3, 3):
        raise ValueError(
            f"{given.name} has the shape {shape}. It must be a 6×6 Voigt matrix, a 3×3×3×3 tensor, or a stack."
        )
    full = given.array.reshape(-1, 3, 3, 3, 3)
    matrices, refusals = _components(full, given.name, "σ" if is_sigma else "S" if kind else letter)
    return Tensors(
        replace(given, array=matrices), Stack(shape[:-4]), kind=kind, is_full=True, names_axes=True, refusals=refusals
    )


def _components(full: Array, name: str, letter: str) -> tuple[Array, dict[int, str]]:
    """The 6×6 components of each tensor, and the refusals of those that lack the minor symmetries."""
    i, j, k, m = FIRST[:, None], SECOND[:, None], FIRST, SECOND
    a, b, c, d = alike = np.stack([full[:, i, j, k, m], full[:, j, i, k, m], full[:, i, j, m, k], full[:, j, i, m, k]])
    with np.errstate(invalid="ignore", over="ignore"):
        # In this order, the mean of four equal floats is that float.
        matrices = ((a + b) + (c + d)) / 4
        is_faulty = np.ptp(alike, axis=0).max(axis=(1, 2)) > ROUNDING * np.abs(alike).max(axis=(0, 2, 3))
    matrices[is_faulty] = np.nan
    return matrices, {int(n): _minor_fault(full[n], name, letter) for n in np.flatnonzero(is_faulty)}


def _minor_fault(tensor: Array, name: str, letter: str) -> str:
    swaps = [(1, 0, 2, 3), (0, 1, 3, 2)]
    differences = np.abs([tensor - tensor.transpose(swap) for swap in swaps])
    which, *place = map(int, np.unravel_index(differences.argmax(), differences.shape))

    def entry(index: list[int]) -> str:
        return f"{letter}{''.join(str(axis + 1) for axis in index)} = {tensor[tuple(index)]:.15g}"

    return (
        f"{name}: {entry(place)} but {entry([place[axis] for axis in swaps[which]])}. The minor symmetries make these "
        "equal: fill in all 81 components, with the axes of each strain side by side."
    )
