"""Units of stress. The solver converts them exactly, so a quantity is handed over in its own unit, by name."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from . import _native
from ._numbers import Array, Numbers

_IN_GPA = dict(_native.UNITS)


@dataclass(frozen=True)
class Unit:
    """One of the solver's units, or for a compliance its reciprocal."""

    name: str
    is_reciprocal: bool = False

    def __str__(self) -> str:
        return f"1/{self.name}" if self.is_reciprocal else self.name

    def convert(self, given: Numbers, power: int = 1) -> Array:
        """The numbers in this unit, or in a power of it. Bare ones are in it already."""
        if given.unit is None:
            return given.array
        power *= -1 if self.is_reciprocal else 1
        if not given.unit.is_compatible_with(f"GPa ** {power}"):
            raise ValueError(f"{given.name} is in {given.unit}, which does not suit constants in {self}.")
        return given.times(float((1 * given.unit).m_as(f"GPa ** {power}")) / _IN_GPA[self.name] ** power)


def named(name: str) -> Unit | None:
    """From "GPa" or "1/TPa", in any letter case."""
    stress = name.removeprefix("1/")
    return next((Unit(own, stress != name) for own in _IN_GPA if own.lower() == stress.lower()), None)


def of_pint(unit: Any, name: str) -> Unit:
    for power in (1, -1):
        if unit.is_compatible_with(f"GPa ** {power}"):
            size = float((1 * unit).m_as(f"GPa ** {power}")) ** power
            # The atomic units differ by a few parts in 10⁹ from one edition of CODATA to another.
            for own, own_size in _IN_GPA.items():
                if math.isclose(size, own_size, rel_tol=1e-8):
                    return Unit(own, power < 0)
            raise ValueError(f"{name} is in {unit}. Convert it to one of {', '.join(_IN_GPA)}, or to its reciprocal.")
    raise ValueError(f"{name} is in {unit}, which is neither a stress nor the reciprocal of one.")
