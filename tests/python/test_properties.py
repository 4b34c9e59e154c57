"""What a tensor does, against the closed forms for a cubic crystal."""

import json

import numpy as np
import pytest

import nearcube

CUBIC = "C11 = 200 GPa, C12 = 100 GPa, C44 = 80 GPa"


def test_the_extremes_enclose_the_closed_forms():
    fit = nearcube.nearest(CUBIC, density="8g/cm3", along=[2, 0, 0])
    for properties in (fit.properties, fit.input_properties):
        assert properties.young.min.at_least <= 400 / 3 <= properties.young.min.at_most
        assert np.allclose(properties.kelvin_moduli, [100, 100, 160, 160, 160, 400])
        assert np.allclose(properties.along.speeds, [10**0.5, 10**0.5, 5])
    assert (fit.density, json.loads(fit.certificate)["version"]) == (8000, 3)
    assert nearcube.nearest(CUBIC).properties is None


def test_a_stack_has_the_properties_of_each_tensor():
    c = nearcube.nearest(CUBIC).nearest
    stable, unstable = nearcube.nearest(np.stack([c, -c]), properties=True).input_properties
    assert stable.shear.max.value == pytest.approx(80)
    assert (unstable.stable, unstable.young) == (False, None)
    assert "C44 > 0" in unstable.instability.failed_conditions


def test_a_bad_direction_or_density_costs_only_its_figures():
    fit = nearcube.nearest(CUBIC, density=-1, along=(0, 0, 0))
    assert (fit.properties.stable, fit.properties.along, fit.properties.speed) == (True, None, None)
    assert "must be greater than 0" in " ".join(fit.notices)
    assert "is zero" in " ".join(fit.notices)
    with pytest.raises(ValueError, match="three numbers"):
        nearcube.nearest(CUBIC, along=[1, 1])
