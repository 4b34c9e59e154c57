"""The arguments of a call, checked and put in the form that the solver takes."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from . import _native
from ._numbers import has_unit, numbers
from ._subject import Sigma, Source, Subject


@dataclass(frozen=True)
class Inputs:
    hooke: Source
    is_stack: bool
    reading: list[tuple[str, str]]
    hill: Source | None
    weight: str
    sigma: Sigma | None
    hill_sigma: Sigma | None
    covariance: str | None
    compare: Source | None
    metric: str
    symmetry_class: str | None
    tolerance: str | None
    digits: int
    keep_going: bool
    properties: bool = False
    density: str | None = None
    along: str | None = None
    pictures: tuple[str, ...] = ()
    rotate: str = ""
    axis: str = ""
    keep_axes: bool = False
    relabel: str = ""


def _written(value: Any, name: str, unit: str) -> str:
    """A number as the command takes it. A quantity is put in `unit`."""
    return str(numbers(value, name).in_unit(unit) if has_unit(value) else value)


def _three(value: Any, name: str, unit: str | None = None) -> str:
    """Three numbers as the command takes them. A text is passed on, and None is blank.

    A direction has no `unit`: it is the same in any.
    """
    if value is None or isinstance(value, str):
        if value is not None and not value.strip():
            raise ValueError(f"{name} is empty.")
        return value or ""
    given = numbers(value, name)
    if given.array.shape != (3,):
        raise ValueError(f"{name} has the shape {given.array.shape}. It must be three numbers.")
    if given.unit is not None:
        # To pint an angle has no dimension, so it would take any pure number as one in radians.
        is_angle = str((1 * given.unit).to_root_units().units) in ("radian", "rad")
        if is_angle != (unit == "degree"):
            raise ValueError(f"{name} is in {given.unit}, but it must {'not ' if is_angle else ''}be three angles.")
    three = given.array if unit is None else given.in_unit(unit)
    return ",".join(str(number).removesuffix(".0") for number in three.tolist())


def with_frames(inputs: Inputs, rotate: Any, axis: Any = None, keep_axes: bool = False, relabel: Any = None) -> Inputs:
    return replace(
        inputs,
        rotate=_three(rotate, "rotate", "degree"),
        axis=_three(axis, "axis"),
        keep_axes=bool(keep_axes),
        relabel=_three(relabel, "relabel", "dimensionless"),
    )


def with_properties(inputs: Inputs, properties: bool, density: Any, along: Any, pictures: Iterable[str]) -> Inputs:
    """A direction or a picture asks for the properties too."""
    names = (pictures,) if isinstance(pictures, str) else tuple(pictures)
    if names and inputs.is_stack:
        raise ValueError("Pictures are of one tensor, and not of a stack.")
    return replace(
        inputs,
        properties=bool(properties) or along is not None or bool(names),
        density=None if density is None else _written(density, "density", "kg / m ** 3"),
        along=_three(along, "along"),
        pictures=names,
    )


def checked(
    subject: Subject,
    *,
    hill: Any = None,
    weight: Any = 1,
    sigma: Any = None,
    hill_sigma: Any = None,
    covariance: Any = None,
    compare: Any = None,
    metric: str = "stiffness",
    tolerance: Any = None,
    symmetry_class: str | None = None,
    digits: int = 6,
    keep_going: bool = False,
) -> Inputs:
    if not 1 <= operator.index(digits) <= 100:
        raise ValueError(f"{digits} digits were asked for; 1 to 100 can be given.")
    if isinstance(tolerance, str) and not tolerance.strip():
        raise ValueError("The tolerance is empty. Give it in percent, such as 1 or '0.5%'.")
    if str(metric).lower() not in _native.METRICS:
        raise ValueError(f"{metric!r} is not a metric. The metrics are {', '.join(_native.METRICS)}.")
    subject.check_flags_of_text(hill, compare)
    inputs = Inputs(
        hooke=subject.source,
        is_stack=bool(subject.stack.shape),
        reading=list(subject.flags.items()),
        hill=subject.hill(hill),
        weight=_written(weight, "weight", "dimensionless"),
        sigma=subject.sigma(sigma, "sigma"),
        hill_sigma=subject.sigma(hill_sigma, "hill_sigma"),
        covariance=subject.covariance(covariance),
        compare=subject.second(compare),
        metric=str(metric).lower(),
        symmetry_class=symmetry_class,
        tolerance=None if tolerance is None else _written(tolerance, "tolerance", "percent"),
        digits=digits,
        keep_going=bool(keep_going),
    )
    if subject.refusals and not keep_going:
        raise ValueError(subject.stack.located(*min(subject.refusals.items())))
    return inputs
