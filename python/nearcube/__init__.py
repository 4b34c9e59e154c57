"""The nearest tensor of any symmetry class to a measured elasticity tensor, found exactly.

A tensor is a 6×6 Voigt matrix in the order 11 22 33 23 13 12, a 3×3×3×3 array, or text in any layout that the command
reads. A stack of arrays may have any leading shape, and a DataFrame has a tensor in each row. A float is taken as the
shortest decimal that gives it. A stack runs on all cores without the interpreter's lock, and Ctrl-C stops it.
"""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from . import _assembly, _native
from ._inputs import checked, with_frames, with_properties
from ._native import __version__
from ._properties import Properties
from ._reading import CommonReading, Reading, flags
from ._results import Answer, Comparison, Fit, Sheet, Survey, Symmetry, Uncertainty
from ._subject import Subject

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = [
    "CLASSES",
    "Answer",
    "Comparison",
    "Fit",
    "Properties",
    "Sheet",
    "Survey",
    "Symmetry",
    "Uncertainty",
    "__version__",
    "export",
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
    covariance: ArrayLike | None = None,
    metric: str = "stiffness",
    digits: int = 6,
    tolerance: float | Fraction | str | None = None,
    properties: bool = False,
    density: float | str | None = None,
    along: ArrayLike | None = None,
    pictures: Iterable[str] = (),
    unit: Any = None,
    rotate: ArrayLike | None = None,
    axis: ArrayLike | None = None,
    keep_axes: bool = False,
    relabel: ArrayLike | None = None,
    compare: ArrayLike | None = None,
    keep_going: bool = False,
    **reading: Unpack[Reading],
) -> Answer:
    """The nearest tensor of one class, by the exact route.

    Args:
        c: The stiffness: a matrix, a full tensor, a stack, a DataFrame, or text. It may have a pint unit, as may any
            argument that has a dimension.
        symmetry_class: One of `CLASSES`, or "orthorhombic", "transversely-isotropic", "ti" or "triclinic", in any
            letter case. "auto" fits the class that the input has within the tolerance: see `Symmetry`.
        hill: A Hill tensor F, to be fitted with the same axes, in the norm √(‖c‖² + weight·‖F‖²).
            A stack takes one for all, or one for each.
        weight: A positive number, or "balanced", at which the two anisotropic parts count alike.
        sigma: The standard deviations of `c`: a number, a percentage such as "2%", one of the largest constant as
            "2% of max", a matrix, or a stack. It replaces those of a text.
        hill_sigma: The same for `hill`.
        covariance: In place of `sigma`: 21×21, for C11, C12, … C66 by the rows of the upper triangle. A DataFrame
            or a text may name its constants, in any order.
        metric: What "near" means: "stiffness", "compliance", "log", or "errors", which weights by σ.
        digits: The correct significant digits of `report` and `json`, up to 100.
        tolerance: For "auto": the relative distance in percent. With none, the error bars decide where they are
            known, and else it is 1.
        properties: Whether to find the `Properties` of the input and of the fit.
        density: In kg/m³, or with its unit, as "3.3g/cm3". It replaces a text's own. Speeds also need the unit of the
            constants, from a text or from `unit`.
        along: A direction, for the properties along it. It asks for the others too. A zero direction, like a density
            that is not positive, costs only the figures that need it, and `notices` says so.
        pictures: Names as for the command's `--picture`, such as "young-sections" and "vp".
        unit: That of `c`, `sigma` and an array to compare with, such as "MPa". The results are then in GPa.
        rotate: Turns the input first, by Bunge's three angles in degrees, or as "45 about 0,0,1",
            "1,1,1 to 0,0,1" or "x=1,1,0 z=0,0,1". A fit's own angles turn it into that fit's axes.
        axis: Holds the axis of a hexagonal, tetragonal, trigonal or monoclinic fit.
        keep_axes: Fits in the frame of the input, with no rotation.
        relabel: For each axis of the normal form, the usual one that it is to be. (3, 1, 2) puts a chief axis first.
        compare: A second stiffness, or one for each of a stack: see `Comparison`.
        keep_going: Whether a tensor that is refused gets NaN figures and an `error`, and does not stop the others.
        reading: The command's reading flags: `kind`, `notation`, `order`, `factor` and `symmetrise`; for a short list
            of constants `symmetry`; for a text `lines`, `columns`, `block`, `triangle`, `comma` and `skip_unread`;
            and `hill_form`, `hill_notation`, `hill_order`, `hill_factor`, `hill_lines`, `hill_columns`, `hill_block`
            and `hill_symmetry`.

    Raises:
        ValueError: If an input is refused. The message names the place and the cause, and any keyword that
            answers it.
    """
    is_auto, name = str(symmetry_class).lower() == "auto", _native.class_named(str(symmetry_class))
    if name is None and not is_auto:
        raise ValueError(f"{symmetry_class!r} is not a class. The classes are {', '.join(CLASSES)}, or 'auto'.")
    if tolerance is not None and not is_auto:
        raise ValueError("A tolerance needs symmetry_class='auto', or a survey.")
    subject = Subject(c, unit, flags(reading, "nearest"))
    inputs = checked(
        subject,
        hill=hill,
        weight=weight,
        sigma=sigma,
        hill_sigma=hill_sigma,
        covariance=covariance,
        compare=compare,
        metric=metric,
        tolerance=tolerance,
        symmetry_class=name,
        digits=digits,
        keep_going=keep_going,
    )
    inputs = with_properties(
        with_frames(inputs, rotate, axis, keep_axes, relabel), properties, density, along, pictures
    )
    return _assembly.answer(_native.nearest(inputs), inputs, subject)


def survey(
    c: ArrayLike,
    *,
    hill: ArrayLike | None = None,
    weight: float | Fraction | str = 1,
    sigma: ArrayLike | None = None,
    hill_sigma: ArrayLike | None = None,
    covariance: ArrayLike | None = None,
    metric: str = "stiffness",
    tolerance: float | Fraction | str | None = None,
    unit: Any = None,
    rotate: ArrayLike | None = None,
    axis: ArrayLike | None = None,
    keep_axes: bool = False,
    keep_going: bool = False,
    **reading: Unpack[Reading],
) -> Survey:
    """Every class at once, with certified bounds and no Gröbner stage. The arguments are those of `nearest`.

    Raises:
        ValueError: If an input is refused. The message names the place and the cause.
    """
    subject = Subject(c, unit, flags(reading, "survey"))
    inputs = checked(
        subject,
        hill=hill,
        weight=weight,
        sigma=sigma,
        hill_sigma=hill_sigma,
        covariance=covariance,
        metric=metric,
        tolerance=tolerance,
        keep_going=keep_going,
    )
    inputs = with_frames(inputs, rotate, axis, keep_axes)
    return _assembly.survey(_native.survey(inputs), inputs, subject)


def export(
    c: ArrayLike,
    format: str = "text",
    *,
    kind: str = "stiffness",
    notation: str = "voigt",
    order: str = "voigt",
    digits: int = 6,
    unit: Any = None,
    rotate: ArrayLike | None = None,
    **reading: Unpack[CommonReading],
) -> str:
    """A stiffness, such as a fit's `nearest`, as text for another program. nearcube reads it back.

    Args:
        format: "text", "csv", "latex", "numpy", "matlab", "ansys" or "nastran".
        kind: "stiffness" or "compliance".
        notation: "voigt" or "kelvin".
        order: "voigt", "vasp", "ansys", "abaqus", or a list such as "11,22,33,12,23,13".
        digits, unit, rotate, reading: As for `nearest`. Here `kind`, `notation` and `order` are of what is written.

    Raises:
        ValueError: If the tensor or a name is refused, or the matrix cannot be written so.
    """
    subject = Subject(c, unit, flags(reading, "export"))
    inputs = with_frames(checked(subject, digits=digits), rotate)
    if inputs.is_stack:
        raise ValueError("An export is of one tensor, and not of a stack.")
    try:
        return _native.export(inputs, (format, kind, notation, order))
    except ValueError as error:
        if not any(f" Use {keyword}=" in str(error) for keyword in ("kind", "notation", "order")):
            raise
        raise ValueError(
            f"{error} In export that keyword is of what is written: give it to nearest(c, 'triclinic'), and export "
            "that answer's .nearest."
        ) from None
