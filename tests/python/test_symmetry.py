"""Which symmetry it is, the other names of classes, and the density."""

import json

import numpy as np
import pytest

import nearcube

COPPER = "C11 = 168, C12 = 121, C44 = 75"
TITANIUM = "C11=162 C22=162 C33=181 C12=92 C13=69 C23=69 C44=47 C55=47 C66=35.2"


def test_auto_fits_the_class_within_the_tolerance():
    fit = nearcube.nearest(TITANIUM, "auto")
    assert (fit.symmetry_class, fit.symmetry.tolerance) == ("hexagonal", 0.01)
    assert fit.symmetry.relative_distance == fit.relative_distance > 0
    assert fit.report.startswith(fit.symmetry.sentence[:20])
    assert json.loads(fit.json)["symmetry"]["class"] == "hexagonal"
    assert nearcube.nearest(TITANIUM, "Auto", tolerance="0.01%").symmetry_class == "tetragonal"
    assert nearcube.survey(TITANIUM, tolerance=50).symmetry.symmetry_class == "isotropic"
    assert np.isnan(nearcube.survey(TITANIUM, sigma=0.5).symmetry.tolerance)
    assert nearcube.nearest(TITANIUM).symmetry is None


def test_each_tensor_of_a_stack_has_its_own_class():
    stack = np.stack([nearcube.nearest(text, "tetragonal").nearest for text in (COPPER, TITANIUM)])
    fits = nearcube.nearest(stack, "auto")
    assert list(fits.symmetry_class) == list(nearcube.survey(stack).symmetry.symmetry_class) == ["cubic", "hexagonal"]
    assert repr(fits) == "<Answer: cubic, hexagonal, 2 tensors, 2 proved>"


@pytest.mark.parametrize(("other", "name"), [("TI", "hexagonal"), ("Orthorhombic", "orthotropic")])
def test_a_class_has_other_names(other, name):
    assert nearcube.nearest(COPPER, other).symmetry_class == name


@pytest.mark.parametrize(
    ("name", "tolerance", "message"),
    [("cubic", 1, "needs"), ("auto", -1, "negative"), ("auto", float("nan"), "tolerance"), ("auto", "", "empty")],
)
def test_a_bad_tolerance_is_a_value_error(name, tolerance, message):
    with pytest.raises(ValueError, match=message):
        nearcube.nearest(COPPER, name, tolerance=tolerance)


@pytest.mark.parametrize("call", [nearcube.nearest, nearcube.survey])
def test_the_density_of_a_text_is_kept(call):
    assert call(COPPER + "\ndensity = 8.96 g/cm3").density == 8960
    assert call(COPPER).density is None
