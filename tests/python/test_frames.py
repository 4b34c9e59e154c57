"""Which way each convention turns, against SciPy's rotations; and the other frames."""

import json

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import nearcube

VOIGT = np.array([[0, 5, 4], [5, 1, 3], [4, 3, 2]])
FIRST, SECOND = [0, 1, 2, 1, 0, 0], [0, 1, 2, 2, 2, 1]
HALF = np.random.default_rng(1).integers(-20, 20, (6, 6))
C = HALF + HALF.T + 200 * np.eye(6)


def turned(q):
    full = np.einsum("ip,jq,kr,ls,pqrs", q, q, q, q, C[VOIGT][:, :, VOIGT])
    return full[FIRST, SECOND][:, FIRST, SECOND]


@pytest.mark.parametrize(
    ("turn", "q"),
    [
        # Bunge's angles turn the axes, and SciPy's the solid.
        ((30, 45, 200), Rotation.from_euler("ZXZ", [30, 45, 200], degrees=True).inv()),
        ("70 about 1,2,2", Rotation.from_rotvec(np.array([1, 2, 2]) * 70 / 3, degrees=True)),
        ("1,2,3 to 0,-1,1", Rotation.align_vectors([0, -1, 1], [1, 2, 3])[0]),
        ("z=1,2,3 x=1,0,0", Rotation.align_vectors([[0, 0, 1], [1, 0, 0]], [[1, 2, 3], [1, 0, 0]], [np.inf, 1])[0]),
    ],
)
def test_each_turn_is_that_of_scipy(turn, q):
    assert np.allclose(nearcube.nearest(C, "triclinic", rotate=turn).nearest, turned(q.as_matrix()), atol=1e-10)


def test_the_quaternion_of_a_fit_is_that_of_scipy_for_its_matrix():
    fit = nearcube.nearest(C)
    w, *vector = json.loads(fit.json)["quaternion"]
    assert np.allclose(Rotation.from_quat([*vector, w]).as_matrix(), fit.rotation)


def test_a_comparison_finds_each_turn_of_a_stack():
    turns = Rotation.random(2, random_state=2).as_matrix()
    found = nearcube.nearest(np.stack([C, C]), "isotropic", compare=[turned(q) for q in turns]).comparison
    assert np.allclose(found.rotation, turns)
    assert np.all(found.aligned_distance < 1e-9) and np.all(found.distance > 10)


def test_axes_are_held_and_relabelled():
    assert np.allclose(nearcube.nearest(C, "ti", axis=[0, 3, 4], relabel=(3, 1, 2)).rotation[0], [0, 0.6, 0.8])
    assert set(nearcube.CLASSES) - set(nearcube.survey(C, axis=[0, 0, 1])) == {"cubic", "orthotropic"}
    assert np.array_equal(nearcube.survey(C, keep_axes=True)["orthotropic"].normal_form[:3, :3], C[:3, :3])


def test_an_array_with_a_unit_has_speeds_pictures_and_exports():
    fit = nearcube.nearest(1000 * C, unit="MPa", density=8000, along=[1, 0, 0], pictures="vp")
    assert np.isclose(fit.input_properties.along.speeds[2] ** 2, fit.input_properties.along.wave_moduli[2] / 8)
    assert fit.pictures["vp"].startswith("<svg")
    text = nearcube.export(C, kind="compliance", notation="kelvin", order="abaqus", digits=14)
    assert np.allclose(nearcube.nearest(text, "triclinic").nearest, C)
