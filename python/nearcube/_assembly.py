"""The results, from the solver's flat columns."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from . import _native
from ._inputs import Inputs
from ._properties import properties_of
from ._results import Answer, Comparison, Fit, Sheet, Survey, Symmetry, Uncertainty
from ._stack import Stack
from ._subject import Subject

_NAN = math.nan

# What stands for each attribute of a tensor that was refused.
_NO_SYMMETRY = ("", _NAN, _NAN, "")
_NO_COMPARISON = (_NAN, _NAN, _NAN, [[_NAN] * 3] * 3)
_NO_SHEET = ([_NAN] * 6, [_NAN] * 3) * 2


def _errors(found: dict[str, Any], inputs: Inputs, subject: Subject) -> Any:
    """The message of each tensor. Raises the first, unless the call is to keep going."""
    errors = np.full(subject.stack.count, "", dtype=object)
    for position, message, is_fault in found["failures"]:
        if not inputs.keep_going:
            raise (RuntimeError if is_fault else ValueError)(subject.stack.located(position, message))
        errors[position] = subject.refusals.get(position, message)
    return subject.stack.shaped(errors)


def _unit(inputs: Inputs, subject: Subject) -> str | None:
    if subject.is_text:
        return _native.unit_of(inputs)
    return None if subject.flags.get("unit", "none").lower() == "none" else "GPa"


def _notices(found: dict[str, Any], stack: Stack) -> tuple[str, ...]:
    return tuple(
        stack.located(first, notice) if count == 1 else f"{stack.place(first)}, and {count - 1} more like it: {notice}"
        for first, notice, count in found["notices"]
    )


def _attributes(rows: list[Any], blank: tuple[Any, ...], stack: Stack) -> list[Any]:
    """From the solver's tuple, or None, for each tensor."""
    return [stack.shaped([(row or blank)[column] for row in rows], *np.shape(own)) for column, own in enumerate(blank)]


def _fields(columns: dict[str, Any], inputs: Inputs, stack: Stack, row: int = 0) -> dict[str, Any]:
    """The figures of a `Fit`. `row` picks one tensor of a tie."""

    def figure(key: str, *shape: int) -> Any:
        values = columns[key] if key in columns else np.full((len(columns["verdict"]), *shape), _NAN)
        return stack.shaped(values, *shape, row=row)

    def of_hill(key: str) -> Any:
        return None if inputs.hill is None else figure(key, 6, 6)

    uncertainty = None
    has_errors = any(given is not None for given in (inputs.sigma, inputs.hill_sigma, inputs.covariance))
    # Whether errors were given decides it where no tensor has figures, so that all chunks of a model are alike.
    if "p_value" in columns or (has_errors and "distance" not in columns):
        uncertainty = Uncertainty(
            verdict=stack.shaped(columns["verdict"], row=row),
            certain=figure("certain") == 1,
            normal_form=figure("sigma", 6, 6),
            hill_normal_form=of_hill("hill_sigma"),
            **{key: figure(key) for key in ("chi_squared", "degrees_of_freedom", "p_value", "axes_degrees")},
        )
    return {
        "metric": inputs.metric,
        "energy_ratios": figure("energy_ratios", 2),
        **{key: figure(key) for key in ("distance", "relative_distance", "distance_at_least", "distance_at_most")},
        "rotation": figure("rotation", 3, 3),
        **{key: figure(key, 6, 6) for key in ("nearest", "normal_form")},
        **{key: of_hill(key) for key in ("hill_nearest", "hill_normal_form")},
        "uncertainty": uncertainty,
        "labels": stack.labels,
    }


def answer(found: dict[str, Any], inputs: Inputs, subject: Subject) -> Answer:
    stack, error, unit = subject.stack, _errors(found, inputs, subject), _unit(inputs, subject)
    symmetry = None if inputs.symmetry_class else Symmetry(*_attributes(found["symmetry"], _NO_SYMMETRY, stack))
    fitted = inputs.symmetry_class if symmetry is None else symmetry.symmetry_class
    ties = range(0) if inputs.is_stack else range(1, len(found["fit"]["verdict"]))

    def properties(key: str) -> Any:
        return stack.nested(properties_of(found["properties"], key)) if inputs.properties else None

    has_second, has_hill = inputs.compare is not None, inputs.hill is not None
    return Answer(
        fitted,
        **_fields(found["fit"], inputs, stack),
        error=error,
        unit=unit,
        kind=stack.shaped(found["kind"]),
        proved=stack.shaped(found["proved"]),
        others=tuple(Fit(fitted, **_fields(found["fit"], inputs, stack, row), unit=unit) for row in ties),
        notices=_notices(found, stack),
        report=found.get("report", ""),
        json=found.get("json", ""),
        certificate=found.get("certificate", ""),
        density=found.get("density"),
        symmetry=symmetry,
        properties=properties("properties"),
        input_properties=properties("input_properties"),
        comparison=Comparison(*_attributes(found["comparison"], _NO_COMPARISON, stack)) if has_second else None,
        sheet=Sheet(*_attributes(found["sheet"], _NO_SHEET, stack)) if has_hill else None,
        pictures=dict(found.get("pictures", ())),
    )


def survey(found: dict[str, Any], inputs: Inputs, subject: Subject) -> Survey:
    stack, error, unit = subject.stack, _errors(found, inputs, subject), _unit(inputs, subject)
    return Survey(
        {name: Fit(name, **_fields(own, inputs, stack), error=error, unit=unit) for name, own in found["fits"].items()},
        input_class=stack.shaped(found["input_class"]),
        notices=_notices(found, stack),
        density=found["density"],
        symmetry=Symmetry(*_attributes(found["symmetry"], _NO_SYMMETRY, stack)),
        error=error,
        labels=stack.labels,
    )
