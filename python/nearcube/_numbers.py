"""Any argument as an array of floats, with what NumPy alone would drop: its unit, and that it is a compliance."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def is_a(value: object, package: str, *classes: str) -> bool:
    """Whether it is of a class of an optional package, which need not be imported to say so."""
    return any(
        own.__module__.partition(".")[0] == package and (not classes or own.__name__ in classes)
        for own in type(value).__mro__
    )


@dataclass(frozen=True)
class Numbers:
    """An argument, whatever its shape.

    Attributes:
        name: That of the argument, for a message.
        unit: A pint unit.
        is_compliance: Whether its type says that it is one.
    """

    array: Array
    name: str
    unit: Any = None
    is_compliance: bool = False

    def in_unit(self, unit: Any) -> Array:
        """Converted, if it has a unit of its own. `unit` is a pint unit or its name."""
        if self.unit is None:
            return self.array
        try:
            factor = float((1 * self.unit).m_as(str(unit)))
        except (TypeError, AttributeError):
            raise ValueError(f"{self.name} is in {self.unit}, which cannot be put in {unit}.") from None
        return self.times(factor)

    def times(self, factor: float) -> Array:
        if math.isclose(factor, 1, rel_tol=1e-14):
            return self.array
        # Rounding away the error of the product keeps 0.3 GPa at exactly 300 MPa.
        return np.char.mod("%.15g", self.array * factor).astype(np.float64)

    def bare(self) -> Array:
        """For an argument that has no dimension."""
        return self.in_unit("dimensionless")


def has_unit(value: object) -> bool:
    """Whether it is a quantity of any package."""
    if is_a(value, "pandas"):
        return False
    return getattr(value, "units", None) is not None or getattr(value, "unit", None) is not None


def numbers(value: Any, name: str) -> Numbers:
    if is_a(value, "pandas", "Series"):
        return numbers(value.array.quantity if is_a(value.array, "pint_pandas") else _of_column(value), name)
    if is_a(value, "xarray", "DataArray") and has_unit(value.data):
        return numbers(value.data, name)
    if is_a(value, "pint") and hasattr(value, "magnitude"):
        return replace(numbers(value.magnitude, name), unit=value.units)
    if has_unit(value):
        raise ValueError(f"{name} has a unit that is not pint's. Give a pint quantity, or the bare numbers.")
    if isinstance(value, np.ndarray) and value.dtype == object and value.size and not hasattr(value, "mask"):
        value = value.tolist()
    if isinstance(value, Sequence) and not isinstance(value, (str, bytes)) and not _is_plain(value):
        return joined([numbers(item, name) for item in value], name)
    if is_a(value, "pandas", "DataFrame"):
        raise ValueError(f"{name} holds a DataFrame, whose labels would be lost there.")
    return Numbers(_floats(value, name), name, is_compliance=is_a(value, "pymatgen", "ComplianceTensor"))


def _of_column(column: Any) -> Any:
    """A missing value of a nullable column is NaN."""
    return column.to_numpy(na_value=np.nan) if column.hasnans else column.to_numpy()


def _is_plain(items: Sequence[Any]) -> bool:
    return all(type(item) in (float, int) or (type(item) in (list, tuple) and _is_plain(item)) for item in items)


def joined(parts: list[Numbers], name: str) -> Numbers:
    """Stacked along a new first axis, in the unit of the first that has one. A 0 needs none."""
    if len({part.array.shape for part in parts}) > 1:
        raise ValueError(f"{name} is not an array of real numbers: its parts differ in shape.")
    if len({part.is_compliance for part in parts}) > 1:
        raise ValueError(f"{name} mixes compliances with other tensors. Give each kind in a call of its own.")
    unit = next((part.unit for part in parts if part.unit is not None), None)
    if unit is not None and any(part.unit is None and np.any(part.array) for part in parts):
        raise ValueError(f"Some of {name} is in {unit}, and some has no unit. Give one to all.")
    arrays = [part.array if part.unit is None else part.in_unit(unit) for part in parts]
    return Numbers(np.stack(arrays), name, unit, parts[0].is_compliance)


def _floats(value: Any, name: str) -> Array:
    """A narrower float becomes the shortest decimal that gives it."""
    try:
        array = np.asarray(value)
        if array.dtype.kind == "f" and array.dtype.itemsize < 8:
            array = array.astype(str)
        elif array.dtype.kind not in "fiuO":
            raise TypeError(f"it holds {array.dtype}")
        # An array that has come over a network, as Dask's do, may not be aligned.
        floats: Array = np.require(array, np.float64, "A")
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} is not an array of real numbers: {error}.") from None
    if isinstance(value, np.ma.MaskedArray):
        floats = np.where(value.mask, np.nan, floats)
    return floats
