"""The arguments of a call, checked for their shapes and put in the form that the solver takes."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native

Array = NDArray[np.float64]


def _floats(value: ArrayLike, name: str) -> Array:
    """A narrower float becomes the shortest decimal that gives it."""
    try:
        array = np.asarray(value)
        if array.dtype.kind == "f" and array.dtype.itemsize < 8:
            array = array.astype(str)
        elif array.dtype.kind not in "fiuO":
            raise TypeError(f"it holds {array.dtype}")
        floats = array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} is not an array of real numbers: {error}.") from None
    if isinstance(value, np.ma.MaskedArray):
        floats = np.where(value.mask, np.nan, floats)
    return floats


def _stack(array: Array, name: str, count: int | None) -> Array:
    """One matrix, or `count` of them, as N×6×6."""
    if array.shape != (6, 6) and (count is None or array.shape != (count, 6, 6)):
        stack = "" if count is None else f", or {count}×6×6 for one to each tensor"
        raise ValueError(f"{name} has the shape {array.shape}. It must be 6×6{stack}.")
    return array.reshape(-1, 6, 6)


def _sigma(value: ArrayLike | None, name: str, count: int | None) -> Array | tuple[float, str] | None:
    """Matrices, or a number and what follows it: nothing, "%" or "% of max"."""
    if value is None:
        return None
    if isinstance(value, str):
        figure, sign, words = value.partition("%")
        whole = {"": "", "ofmax": " of max", "max": " of max"}.get("".join(words.lower().split()))
        try:
            return float(figure if whole is not None else ""), sign + (whole or "")
        except ValueError:
            raise ValueError(f"{name} = {value!r} is neither a number nor a percentage, such as '2%'.") from None
    array = _floats(value, name)
    return (float(array), "") if array.ndim == 0 else _stack(array, name, count)


@dataclass(frozen=True)
class Inputs:
    hooke: Array | str
    is_stack: bool
    hill: Array | str | None
    weight: str
    sigma: Array | tuple[float, str] | None
    hill_sigma: Array | tuple[float, str] | None
    symmetry_class: str | None
    tolerance: str | None
    digits: int
    properties: bool = False
    density: str | None = None
    along: str | None = None
    unit: str | None = None
    rotate: str = ""
    axis: str = ""
    keep_axes: bool = False
    relabel: str = ""
    compare: Array | str | None = None
    pictures: tuple[str, ...] = ()
    metric: str = "stiffness"
    covariance: str | None = None


def _three(value: ArrayLike | None, name: str) -> str:
    """Three numbers as the command takes them. A text is passed on, and None is blank."""
    if value is None or isinstance(value, str):
        if value is not None and not value.strip():
            raise ValueError(f"{name} is empty.")
        return value or ""
    numbers = _floats(value, name)
    if numbers.shape != (3,):
        raise ValueError(f"{name} has the shape {numbers.shape}. It must be three numbers.")
    return ",".join(str(number).removesuffix(".0") for number in numbers.tolist())


def with_frames(
    inputs: Inputs,
    unit: str | None,
    rotate: ArrayLike | None,
    axis: ArrayLike | None = None,
    keep_axes: bool = False,
    relabel: ArrayLike | None = None,
) -> Inputs:
    return replace(
        inputs,
        unit=unit,
        rotate=_three(rotate, "rotate"),
        axis=_three(axis, "axis"),
        keep_axes=bool(keep_axes),
        relabel=_three(relabel, "relabel"),
    )


def with_metric(inputs: Inputs, metric: str, covariance: ArrayLike | None) -> Inputs:
    """The covariance becomes the text that the command would read. A DataFrame's columns name its constants."""
    if str(metric).lower() not in _native.METRICS:
        raise ValueError(f"{metric!r} is not a metric. The metrics are {', '.join(_native.METRICS)}.")
    if covariance is not None and not isinstance(covariance, str):
        rows, names = _floats(covariance, "covariance"), getattr(covariance, "columns", ())
        if rows.ndim != 2 or rows.shape[0] != rows.shape[1]:
            raise ValueError(f"covariance has the shape {rows.shape}. It must be a square matrix.")
        row_names = [name for name in getattr(covariance, "index", ()) if isinstance(name, str)] if len(names) else []
        lines = [[name for name in names if isinstance(name, str)] + row_names, *rows.tolist()]
        covariance = "\n".join(" ".join(map(str, line)) for line in lines)
    return replace(inputs, metric=str(metric).lower(), covariance=covariance)


def with_second(inputs: Inputs, compare: ArrayLike | None) -> Inputs:
    if compare is None or isinstance(compare, str):
        return replace(inputs, compare=compare)
    count = len(inputs.hooke) if inputs.is_stack else None
    return replace(inputs, compare=_stack(_floats(compare, "compare"), "compare", count))


def with_properties(
    inputs: Inputs, properties: bool, density: float | str | None, along: ArrayLike | None, pictures: Iterable[str]
) -> Inputs:
    """A direction or a picture asks for the properties too."""
    names = (pictures,) if isinstance(pictures, str) else tuple(pictures)
    if names and inputs.is_stack:
        raise ValueError("Pictures are of one tensor, and not of a stack.")
    return replace(
        inputs,
        properties=bool(properties) or along is not None or bool(names),
        density=None if density is None else str(density),
        along=_three(along, "along"),
        pictures=names,
    )


def checked(
    c: ArrayLike,
    hill: ArrayLike | None,
    weight: float | Fraction | str,
    sigma: ArrayLike | None,
    hill_sigma: ArrayLike | None,
    tolerance: float | Fraction | str | None,
    symmetry_class: str | None = None,
    digits: int = 6,
) -> Inputs:
    hooke, count = c if isinstance(c, str) else _floats(c, "c"), None
    if not isinstance(hooke, str):
        if hooke.ndim not in (2, 3) or hooke.shape[-2:] != (6, 6):
            raise ValueError(f"c has the shape {hooke.shape}. It must be a 6×6 Voigt matrix, or a stack N×6×6.")
        count = len(hooke) if hooke.ndim == 3 else None
        hooke = hooke.reshape(-1, 6, 6)
    if not 1 <= operator.index(digits) <= 100:
        raise ValueError(f"{digits} digits were asked for; 1 to 100 can be given.")
    if isinstance(tolerance, str) and not tolerance.strip():
        raise ValueError("The tolerance is empty. Give it in percent, such as 1 or '0.5%'.")
    return Inputs(
        hooke=hooke,
        is_stack=count is not None,
        hill=hill if hill is None or isinstance(hill, str) else _stack(_floats(hill, "hill"), "hill", count),
        weight=str(weight),
        sigma=_sigma(sigma, "sigma", count),
        hill_sigma=_sigma(hill_sigma, "hill_sigma", count),
        symmetry_class=symmetry_class,
        tolerance=None if tolerance is None else str(tolerance),
        digits=digits,
    )
