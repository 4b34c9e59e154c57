"""The other metrics, and the least χ² against a search that shares no code with it."""

import numpy as np
import pytest
from scipy.optimize import least_squares
from scipy.spatial.transform import Rotation

import nearcube

VOIGT = np.array([[0, 5, 4], [5, 1, 3], [4, 3, 2]])
FIRST, SECOND = [0, 1, 2, 1, 0, 0], [0, 1, 2, 2, 2, 1]
UPPER = np.triu_indices(6)
RANDOM = np.random.default_rng(5)
HALF = RANDOM.integers(-15, 15, (6, 6))
C = HALF + HALF.T + 200 * np.eye(6)


def cubic(parameters):
    c11, c12, c44, *turn = parameters
    form = np.diag([c11 - c12] * 3 + [c44] * 3) + np.pad(np.full((3, 3), c12), (0, 3))
    q = Rotation.from_rotvec(turn).as_matrix()
    full = np.einsum("ip,jq,kr,ls,pqrs", q, q, q, q, form[VOIGT][:, :, VOIGT], optimize=True)
    return full[FIRST, SECOND][:, FIRST, SECOND]


def test_the_least_chi_squared_under_a_full_covariance_is_that_of_scipy():
    factor = np.tril(RANDOM.normal(size=(21, 21)), -1) + np.diag(30 ** RANDOM.random(21))
    whitening = np.linalg.inv(factor)
    starts = Rotation.random(12, random_state=1).as_rotvec()
    best = min(
        (least_squares(lambda p: whitening @ (cubic(p) - C)[UPPER], [200, 0, 200, *turn]) for turn in starts),
        key=lambda found: found.cost,
    )
    fit = nearcube.nearest(C, covariance=factor @ factor.T, metric="errors")
    assert fit.uncertainty.chi_squared == pytest.approx(2 * best.cost, rel=1e-6)
    deviations = np.sqrt(np.diag(np.linalg.inv(best.jac.T @ best.jac)))[:3]
    assert fit.uncertainty.normal_form[[0, 0, 3], [0, 1, 3]] == pytest.approx(deviations, rel=1e-3)


def test_a_survey_follows_the_metric():
    fit, surveyed = nearcube.nearest(C, metric="compliance"), nearcube.survey(C, metric="compliance")["cubic"]
    assert (surveyed.metric, surveyed.distance) == ("compliance", pytest.approx(fit.distance))
    assert np.allclose(surveyed.nearest, fit.nearest) and np.allclose(surveyed.energy_ratios, fit.energy_ratios)
    with pytest.raises(ValueError, match="not a metric"):
        nearcube.nearest(C, metric="frobenius")


def test_a_percentage_may_be_of_the_largest_constant():
    tests = [nearcube.nearest(C, sigma=sigma).uncertainty for sigma in ("2% of max", 0.02 * C.max())]
    assert tests[0].chi_squared == pytest.approx(tests[1].chi_squared)


def test_a_sheet_has_its_r_values():
    sheet = nearcube.nearest(C, "isotropic", hill="r0 = 2, r45 = 1.5, r90 = 2.5", weight="balanced").sheet
    assert np.allclose([sheet.input_lankford, sheet.lankford], [[2, 1.5, 2.5], [1, 1, 1]])
