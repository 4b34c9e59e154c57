"""The installed package, as a user calls it."""

import json
import signal
import subprocess
import sys
import threading
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import nearcube

ROOT = Path(__file__).parents[2]
CASES = {case["name"]: case for case in json.loads((ROOT / "tests/data/cases.json").read_text())}
DISTANCES = json.loads((ROOT / "tests/data/classes.json").read_text())


def array(name, key="hooke"):
    return np.array([[float(Fraction(cell)) for cell in row.split()] for row in CASES[name][key]])


ALLOY, HILL = array("paper-single"), array("paper-pair", "hill")


def norm(matrix):
    counts = np.array([1, 1, 1, 2, 2, 2])
    return np.sqrt(np.sum(np.outer(counts, counts) * matrix**2))


def test_the_package_is_installed_outside_the_checkout_with_its_types():
    folder = Path(nearcube.__file__).parent
    assert folder != ROOT / "python/nearcube"
    assert (folder / "py.typed").exists() and (folder / "_native.pyi").exists()
    assert list(folder.glob("_native.abi3.*"))


@pytest.mark.parametrize("name", nearcube.CLASSES)
def test_each_class_has_the_reference_distance_and_a_tensor_at_it(name):
    for fit in (nearcube.nearest(ALLOY, name), nearcube.survey(ALLOY)[name]):
        assert type(fit.distance) is float
        assert fit.distance == pytest.approx(DISTANCES["paper-single"][name], abs=1e-8)
        assert fit.distance_at_least <= fit.distance <= fit.distance_at_most
        assert norm(fit.nearest - ALLOY) == pytest.approx(fit.distance)
        assert norm(fit.normal_form) == pytest.approx(norm(fit.nearest))
        assert np.allclose(fit.rotation @ fit.rotation.T, np.eye(3))


def test_a_pair_takes_arrays_or_text_and_an_exact_weight():
    case = CASES["paper-pair-light"]
    by_text = nearcube.nearest("\n".join(case["hooke"]), hill="\n".join(case["hill"]), weight=Fraction(case["weight"]))
    by_array = nearcube.nearest(ALLOY, hill=HILL, weight=float(Fraction(case["weight"])))
    assert by_text.distance == by_array.distance == float(case["expected"]["distance"])
    assert by_text.hill_nearest.shape == (6, 6) and "trigonal" not in nearcube.survey(ALLOY, hill=HILL)


def test_a_float_is_the_shortest_decimal_that_gives_it():
    # 0.3 − 0.1 = 2·0.1 in decimals, but not in binary floats.
    isotropic = np.diag([0.2] * 3 + [0.1] * 3)
    isotropic[:3, :3] = [[0.3, 0.1, 0.1], [0.1, 0.3, 0.1], [0.1, 0.1, 0.3]]
    for c in (isotropic, isotropic.astype(np.float32), isotropic.tolist()):
        assert nearcube.survey(c).input_class == "isotropic"


def test_a_tie_has_its_other_tensors_and_a_text_its_notices():
    twin = nearcube.nearest(array("twin"))
    assert (twin.kind, len(twin.others), twin.others[0].distance) == ("tie", 1, twin.distance)
    copper = nearcube.nearest("C11 = 1680 kbar, C12 = 1210 kbar, C44 = 750 kbar", digits=30)
    assert copper.normal_form[3, 3] == 75 and "GPa" in copper.notices[0]
    assert json.loads(copper.json)["kind"] == "already_cubic" and json.loads(copper.certificate)["version"] == 2


def test_a_stack_keeps_its_order_whatever_its_layout():
    names = ["paper-single", "hexagonal", "cubic", "trigonal"]
    stack = np.asfortranarray(np.stack([array(name) for name in names]))[::-1]
    expected = [DISTANCES[name]["cubic"] for name in reversed(names)]
    survey, answers = nearcube.survey(stack), nearcube.nearest(stack)
    assert np.allclose(survey["cubic"].distance, expected) and np.allclose(answers.distance, expected)
    assert list(survey.input_class) == ["trigonal", "cubic", "hexagonal", "triclinic"]
    assert answers.rotation.shape == (4, 3, 3) and answers.proved.all()
    assert list(nearcube.nearest(np.stack([array("orthotropic-circle"), array("cubic")])).proved) == [False, True]
    assert nearcube.survey(stack[:0])["cubic"].nearest.shape == (0, 6, 6)


def test_sigma_is_a_number_a_percentage_a_matrix_or_a_stack():
    def chi_squared(c, sigma):
        return nearcube.survey(c, sigma=sigma)["cubic"].uncertainty.chi_squared

    two = chi_squared(ALLOY, 2)
    assert chi_squared("\n".join(CASES["paper-single"]["hooke"]), np.full((6, 6), 2)) == pytest.approx(two)
    assert chi_squared(ALLOY, "1%") == pytest.approx(chi_squared(ALLOY, np.abs(ALLOY) / 100))
    assert chi_squared([ALLOY, ALLOY], [np.full((6, 6), 2), np.ones((6, 6))]) == pytest.approx([two, 4 * two])


def changed(value, *place):
    c = np.stack([ALLOY] * 3)
    c[place] = value
    return c


@pytest.mark.parametrize(
    ("c", "options", "message"),
    [
        (np.eye(5), {}, r"shape \(5, 5\)"),
        ([[1, 2], [3]], {}, "not an array of real numbers"),
        (ALLOY * 1j, {}, "not an array of real numbers"),
        (np.ma.masked_equal(ALLOY, 52), {}, "C15 = NaN is not a number"),
        (changed(np.nan, 2, 3, 3), {}, "At index 2 of the stack: .*C44 = NaN"),
        (changed(np.inf, 0, 0, 0), {}, "At index 0 .*C11 = inf"),
        (changed(49, 1, 4, 2), {}, "At index 1 .*C35 = -49 but C53 = 49"),
        (np.zeros((6, 6)), {}, "Every constant is 0"),
        ("C11 = 1", {}, "Hooke tensor"),
        (ALLOY, {"symmetry_class": "round"}, "not a class"),
        (ALLOY, {"symmetry_class": "trigonal", "hill": HILL}, "pair cannot be fitted"),
        (ALLOY, {"hill": HILL, "weight": -1}, "greater than 0"),
        (ALLOY, {"weight": 2}, "no Hill tensor"),
        (ALLOY, {"hill": [HILL, HILL]}, "hill has the shape"),
        (ALLOY, {"sigma": -1}, "negative"),
        (ALLOY, {"sigma": "much"}, "neither a number nor a percentage"),
        (ALLOY, {"digits": -1}, "1 to 100"),
    ],
)
def test_bad_input_is_a_value_error_that_names_the_place(c, options, message):
    with pytest.raises(ValueError, match=message):
        nearcube.nearest(c, **options)


def test_another_thread_runs_while_the_solver_does():
    interval, started, finished = sys.getswitchinterval(), threading.Event(), threading.Event()

    def work():
        started.set()
        nearcube.survey([ALLOY] * 50)
        finished.set()

    # With so long an interval, this thread gets the lock back only if the solver gives it up.
    sys.setswitchinterval(1000)
    try:
        worker = threading.Thread(target=work)
        worker.start()
        started.wait()
        assert not finished.is_set()
        worker.join()
    finally:
        sys.setswitchinterval(interval)


def test_ctrl_c_stops_a_stack():
    program = (
        "import nearcube, numpy, os, signal, threading\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        f"stack = numpy.array([{ALLOY.tolist()}] * 20000)\n"
        "threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()\n"
        "nearcube.nearest(stack, 'orthotropic')\n"
    )
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, timeout=120, check=False)
    assert run.returncode == -signal.SIGINT and "_native.nearest" in run.stderr
