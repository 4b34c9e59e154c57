"""A unit is converted or refused, and never dropped."""

import numpy as np
import pytest

import nearcube

pint = pytest.importorskip("pint")
pytestmark = pytest.mark.filterwarnings("error::pint.UnitStrippedWarning")

U = pint.UnitRegistry()


@pytest.mark.parametrize("unit", ["Pa", "N/mm^2", "kbar", "dyn/cm^2", "psi", "eV/angstrom^3", "hartree/bohr^3"])
def test_a_stiffness_comes_out_in_gpa(c, unit):
    found = nearcube.nearest((c * U.GPa).to(unit), "triclinic")
    assert found.unit == "GPa" and np.allclose(found.nearest, c, rtol=1e-8)


def test_the_unit_of_a_result_is_known_only_if_that_of_the_input_is(c):
    assert nearcube.nearest(c).unit is None
    assert nearcube.survey("C11 = 1680 kbar, C12 = 1210 kbar, C44 = 750 kbar")["cubic"].unit == "GPa"


def test_units_are_found_in_lists_and_make_a_compliance(c, full, read):
    assert np.array_equal(read([c * U.GPa, 1000 * c * U.MPa]), [c, c])
    assert np.array_equal(read([[value * U.kbar for value in row] for row in 10 * c]), c)
    assert np.array_equal(read(full * 10, unit=U.kbar), c)
    assert np.allclose(read((np.linalg.inv(c) / U.GPa).to("1/TPa")), c)


def test_a_column_has_its_own_unit(read):
    pd, _ = pytest.importorskip("pandas"), pytest.importorskip("pint_pandas")
    cells = {"C11": (168.0, "GPa"), "C12": (121000.0, "MPa"), "C44": (750.0, "kbar")}
    table = pd.DataFrame({name: pd.Series([value], dtype=f"pint[{unit}]") for name, (value, unit) in cells.items()})
    assert read(table)[0, [0, 0, 3], [0, 1, 3]].tolist() == [168, 121, 75]


def test_every_other_argument_is_converted(c):
    def figures(**keywords):
        found = nearcube.nearest(1000 * c, "hexagonal", unit="MPa", **keywords)
        return found.distance, found.uncertainty.chi_squared, found.density, found.comparison.distance

    plain = {"density": 8200, "rotate": [90, 0, 45], "axis": [0, 3, 4], "compare": 2000 * c}
    quantities = {
        "density": 8.2 * U("g/cm^3"),
        "rotate": np.array([0.25, 0, 0.125]) * U.turn,
        "axis": [0 * U.m, 3 * U.m, 400 * U.cm],
        "compare": 2 * c * U.GPa,
    }
    expected = pytest.approx(figures(sigma=2000, **plain))
    assert figures(sigma=2 * U.GPa, **quantities) == expected
    assert figures(covariance=4 * np.eye(21) * U.GPa**2, **quantities) == expected
    assert figures(sigma=2 * U.percent, **plain) == figures(sigma="2%", **plain)
    assert nearcube.survey(c, tolerance=U.Quantity(0.08)).symmetry.tolerance == 0.08


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda c: (c * U("N/m"), {}), "neither a stress"),
        (lambda c: (c * U.atm, {}), "Convert it"),
        (lambda c: (c * U.GPa, {"unit": "MPa"}), "unit='GPa'"),
        (lambda c: (c * U.GPa, {"kind": "compliance"}), "kind='stiffness'"),
        (lambda c: ([c * U.GPa, c], {}), "some has no unit"),
        (lambda c: (c, {"sigma": 1 * U.GPa}), "unit of c is not known"),
        (lambda c: (c, {"compare": c * U.GPa}), "unit of c is not known"),
        (lambda c: (c * U.MPa, {"compare": c}), "unit of compare"),
        (lambda c: (c * U.GPa, {"sigma": 1 * U.m}), "does not suit"),
        (lambda c: (c * U.GPa, {"covariance": np.eye(21) * U.GPa}), "does not suit"),
        (lambda c: (c, {"hill": c / U.MPa**2}), "hill is in"),
        (lambda c: (c, {"hill": c, "hill_sigma": 1 * U.MPa}), "hill_sigma is in"),
        (lambda c: (c, {"hill": c, "weight": 1 * U.GPa}), "weight is in"),
        (lambda c: (c, {"density": 8 * U.kg}), "density is in"),
        (lambda c: (c, {"rotate": U.Quantity([1, 2, 3])}), "three angles"),
        (lambda c: (c, {"along": [1, 2, 3] * U.degree}), "three angles"),
        (lambda c: (c, {"factor": 2 * U.GPa}), "factor is in"),
    ],
)
def test_a_unit_that_cannot_be_converted_is_refused(c, change, message):
    given, keywords = change(c)
    with pytest.raises(ValueError, match=message):
        nearcube.nearest(given, **keywords)
