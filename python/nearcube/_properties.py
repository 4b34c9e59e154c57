"""What a tensor does."""

from __future__ import annotations

import json
from types import SimpleNamespace
from typing import Any

import numpy as np


class Properties(SimpleNamespace):
    """The properties of a stiffness, in its unit, with directions in the frame of the input and speeds in km/s.

    Each key of the JSON is an attribute, at every depth, and each list of numbers an array. A figure that the tensor
    does not have is None.

    Attributes:
        stable: Whether every strain raises the energy. It is decided exactly.
        kelvin_moduli: The eigenvalues of the Kelvin matrix, from the least.
        instability: Of a solid that is not stable: `strain`, `failed_conditions`, `marginal` and `sentence`.
        young, compressibility, shear, poisson, speed, wave_modulus: Each has `min` and `max`, and each of those has
            `value`, the certified `at_least` and `at_most`, `gap`, `direction` and `second_direction`.
        along: `young`, `compressibility`, `shear`, `poisson`, `speeds`, `wave_moduli` and `polarisations`.
        thomsen, tsvankin: Of a hexagonal, or an orthotropic, normal form: `vp0`, `vs0`, `epsilon`, `gamma`, `delta`.
        polycrystal: `young` and `poisson` by `voigt`, `reuss` and `hill`, and `speeds`.
        axes: The `trend` and `plunge` of each axis of a fit, with x₁ north, x₂ east and x₃ down.
    """

    def __repr__(self) -> str:
        if not self.stable:
            return "<Properties: not stable>"
        return f"<Properties: stable, Young's modulus from {self.young.min.value:.6g} to {self.young.max.value:.6g}>"


def _converted(value: Any) -> Any:
    if isinstance(value, dict):
        return SimpleNamespace(**{key: _converted(item) for key, item in value.items()})
    if not isinstance(value, list):
        return value
    if all(isinstance(item, (str, dict)) for item in value):
        return tuple(map(_converted, value))
    return np.array(value, dtype=np.float64)


def properties_of(texts: list[str | None], key: str) -> list[Properties | None]:
    """From the solver's JSON for each tensor. One that was refused has none."""
    return [None if text is None else Properties(**vars(_converted(json.loads(text)[key]))) for text in texts]
