"""The nearest tensor of any symmetry class to a measured elasticity tensor, found exactly.

A tensor is a 6×6 Voigt matrix in the order 11 22 33 23 13 12, a stack N×6×6 of those, or text in any layout that the
command reads. A float is taken as the shortest decimal that gives it. A stack runs on all cores without the
interpreter's lock, and Ctrl-C stops it.
"""

from __future__ import annotations

from fractions import Fraction

from numpy.typing import ArrayLike

from . import _native
from ._inputs import checked, with_properties
from ._native import __version__
from ._properties import Properties, properties_of
from ._results import Answer, Fit, Survey, Symmetry, Uncertainty, fields, selected, symmetry_of

__all__ = [
    "CLASSES",
    "Answer",
    "Fit",
    "Properties",
    "Survey",
    "Symmetry",
    "Uncertainty",
    "__version__",
    "nearest",
    "survey",
]

CLASSES: tuple[str, ...] = tuple(_native.CLASSES)


def nearest(
    c: ArrayLike,
    symmetry_class: str = "cubic",
    *,
    hill: ArrayLike | None = None,
    weight: float | Fraction | str = 1,
    sigma: ArrayLike | None = None,
    hill_sigma: ArrayLike | None = None,
    digits: int = 6,
    tolerance: float | Fraction | str | None = None,
    properties: bool = False,
    density: float | str | None = None,
    along: ArrayLike | None = None,
) -> Answer:
    """The nearest tensor of one class, by the exact route.

    Args:
        c: The stiffness: a matrix, a stack, or text.
        symmetry_class: One of `CLASSES`, or "orthorhombic", "transversely-isotropic", "ti" or "triclinic", in any
            letter case. "auto" fits the class that the input has within the tolerance: see `Symmetry`.
        hill: A Hill tensor F, to be fitted with the same axes, in the norm √(‖c‖² + weight·‖F‖²).
            A stack takes one for all, or one for each.
        weight: A positive number.
        sigma: The standard deviations of `c`: a number, a percentage such as "2%", a matrix, or a stack.
            It replaces those of a text.
        hill_sigma: The same for `hill`.
        digits: The correct significant digits of `report` and `json`, up to 100.
        tolerance: For "auto": the relative distance in percent. With none, the error bars decide where they are
            known, and else it is 1.
        properties: Whether to find the `Properties` of the input and of the fit.
        density: In kg/m³, or with its unit, as "3.3g/cm3". It replaces a text's own. Speeds also need the unit of the
            constants, which only a text can give.
        along: A direction, for the properties along it. It asks for the others too. A zero direction, like a density
            that is not positive, costs only the figures that need it, and `notices` says so.

    Raises:
        ValueError: If an input is refused. The message names the place and the cause.
    """
    is_auto, name = str(symmetry_class).lower() == "auto", _native.class_named(str(symmetry_class))
    if name is None and not is_auto:
        raise ValueError(f"{symmetry_class!r} is not a class. The classes are {', '.join(CLASSES)}, or 'auto'.")
    if tolerance is not None and not is_auto:
        raise ValueError("A tolerance needs symmetry_class='auto', or a survey.")
    inputs = checked(c, hill, weight, sigma, hill_sigma, tolerance, name, digits)
    inputs = with_properties(inputs, properties, density, along)
    found, row = _native.nearest(inputs), None if inputs.is_stack else 0
    ties = range(0) if inputs.is_stack else range(1, len(found["fit"]["distance"]))
    symmetry = symmetry_of(found["symmetry"], row) if is_auto else None
    fitted = name if symmetry is None else symmetry.symmetry_class
    return Answer(
        **fields(fitted, found["fit"], row),
        kind=selected(found["kind"], row),
        proved=selected(found["proved"], row),
        others=tuple(Fit(**fields(fitted, found["fit"], other)) for other in ties),
        notices=tuple(found.get("notices", ())),
        report=found.get("report", ""),
        json=found.get("json", ""),
        certificate=found.get("certificate", ""),
        density=found.get("density"),
        symmetry=symmetry,
        properties=properties_of(found["properties"], "properties", row) if inputs.properties else None,
        input_properties=properties_of(found["properties"], "input_properties", row) if inputs.properties else None,
    )


def survey(
    c: ArrayLike,
    *,
    hill: ArrayLike | None = None,
    weight: float | Fraction | str = 1,
    sigma: ArrayLike | None = None,
    hill_sigma: ArrayLike | None = None,
    tolerance: float | Fraction | str | None = None,
) -> Survey:
    """Every class at once, with certified bounds and no Gröbner stage. The arguments are those of `nearest`.

    Raises:
        ValueError: If an input is refused. The message names the place and the cause.
    """
    inputs = checked(c, hill, weight, sigma, hill_sigma, tolerance)
    found, row = _native.survey(inputs), None if inputs.is_stack else 0
    fits = {name: Fit(**fields(name, columns, row)) for name, columns in found["fits"].items()}
    symmetry = symmetry_of(found["symmetry"], row)
    return Survey(fits, selected(found["input_class"], row), tuple(found["notices"]), found["density"], symmetry)
