"""Full tensors, the limit on asymmetry, and the keywords that say how to read."""

import re
from pathlib import Path

import numpy as np
import pytest

import nearcube
from nearcube._reading import Reading

VASP = np.ix_(*[[0, 1, 2, 5, 3, 4]] * 2)
KELVIN = np.sqrt(np.outer([1, 1, 1, 2, 2, 2], [1, 1, 1, 2, 2, 2]))


def text(matrix):
    return "\n".join(" ".join(map(str, row)) for row in matrix)


def test_each_reading_flag_of_the_command_is_a_keyword():
    source = (Path(__file__).parents[2] / "src/command/arguments.rs").read_text(encoding="utf-8")
    fields = re.findall(r"^    (\w+):", source.partition("struct ReadingFlags {")[2].partition("\n}")[0], re.MULTILINE)
    assert set(fields) == {*Reading.__annotations__, "unit"}


def test_a_full_tensor_is_its_voigt_matrix(c, full, read):
    assert np.array_equal(read(full), c) and np.array_equal(read(full.tolist()), c)
    assert np.allclose(read(full + np.random.default_rng(0).normal(size=full.shape) * 1e-12), c)
    assert read(np.broadcast_to(full, (3, 3, 3, 3, 3, 3))).shape == (3, 3, 6, 6)


def test_an_array_need_not_be_aligned(c, read):
    assert np.array_equal(read(np.frombuffer(b"?" + c.tobytes(), offset=1).reshape(6, 6)), c)


def test_a_broken_minor_symmetry_is_refused_with_its_place(full):
    stack = np.array([[full, full]] * 2)
    stack[1, 0, 0, 1, 1, 0] = 0
    with pytest.raises(ValueError, match=r"index \(1, 0\).*C1221 = 0 but C2121 = 130.*minor symmetries"):
        nearcube.survey(stack, symmetrise=True)
    assert "minor symmetries" in nearcube.survey(stack, keep_going=True).error[1, 0]


@pytest.mark.parametrize("form", [np.array, text])
def test_an_array_is_as_symmetric_as_a_text_must_be(c, read, form):
    c[4, 2] += 2  # 1% of the largest entry is 2.43.
    assert read(form(c))[2, 4] == -48 and "averaged" in nearcube.survey(form(c)).notices[0]
    c[4, 2] += 1
    with pytest.raises(ValueError, match=r"C35 = -49 but C53 = -46.*Use symmetrise=True"):
        read(form(c))
    assert read(form(c), symmetrise=True)[2, 4] == -47.5
    assert nearcube.nearest(form(c), "isotropic", compare=form(c), symmetrise=True).comparison.distance == 0


def test_an_array_is_read_by_its_keywords(c, read):
    assert np.array_equal(read(c[VASP], order="vasp"), c)
    assert np.array_equal(read(c[VASP], order=[11, 22, 33, 12, 23, 13]), c)
    assert np.array_equal(read(c * 10, factor=100, unit="MPa"), c)
    assert np.allclose(read(c * KELVIN, notation="kelvin"), c)
    assert np.allclose(read(np.linalg.inv(c) * 1000, kind="compliance", unit="TPa"), c)
    with pytest.raises(ValueError, match="twice the shear rows.*Use notation="):
        read(c * [1, 1, 1, 2, 2, 2])
    assert np.array_equal(read(c * [1, 1, 1, 2, 2, 2], notation="tensor"), c)
    assert np.array_equal(nearcube.nearest(c, "triclinic", hill=c[VASP], hill_order="vasp").hill_nearest, c)


def test_sigma_is_laid_out_as_its_tensor(c, full):
    def chi_squared(*given, **keywords):
        return nearcube.survey(*given, **keywords)["cubic"].uncertainty.chi_squared

    expected = pytest.approx(chi_squared(c, sigma=1 + abs(c) / 50))
    assert chi_squared(c[VASP], sigma=1 + abs(c[VASP]) / 50, order="vasp") == expected
    assert chi_squared(full, sigma=1 + abs(full) / 50) == expected
    with pytest.raises(ValueError, match="another order"):
        chi_squared(c[VASP], sigma=abs(full), order="vasp")


def test_a_question_on_a_text_names_the_keyword_that_answers_it(c, read):
    upper = " ".join(map(str, c[np.triu_indices(6)]))
    with pytest.raises(ValueError, match=r'Use triangle="upper" \| "lower"'):
        read(upper)
    assert np.array_equal(read(upper, triangle="upper"), c)
    both = f"{text(c)}\n\n{text(2 * c)}"
    assert read(both, block=2)[0, 0] == read(both, lines=(8, 13))[0, 0] == 486
    with pytest.raises(ValueError, match="Use hill_form="):
        read(c, hill="1 1 1 3 3 3")
    assert nearcube.nearest(c, hill="1 1 1 3 3 3", hill_form="coefficients").hill_nearest is not None
    assert nearcube.export(upper, triangle="upper") == nearcube.export(c)
    with pytest.raises(ValueError, match="is of the input alone"):
        read(c, compare=upper)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"lines": "1-6"}, "no meaning"),
        ({"columns": (1, 6)}, "no meaning"),
        ({"block": 1}, "no meaning"),
        ({"triangle": "upper"}, "no meaning"),
        ({"symmetry": "cubic"}, "no meaning"),
        ({"comma": "decimal"}, "no meaning"),
        ({"skip_unread": True}, "no meaning"),
        ({"hill_order": "vasp"}, "no Hill tensor"),
        ({"hill": np.eye(6), "hill_form": "ratios"}, "no meaning"),
        ({"kind": "soft"}, "kind: .* not known"),
        ({"factor": 0}, "no factor"),
        ({"order": "vasp", "compare": np.eye(6)}, "not misread"),
        ({"factor": 2, "compare": np.eye(6)}, "unit of compare"),
        ({"order": "vasp", "covariance": np.eye(21)}, "does not follow"),
        ({"weight": 2}, "no Hill tensor"),
    ],
)
def test_a_keyword_that_cannot_be_honoured_stops_even_a_stack_that_keeps_going(c, keywords, message):
    with pytest.raises(ValueError, match=message):
        nearcube.nearest([c, c], keep_going=True, **keywords)


def test_a_full_tensor_has_no_order_and_a_misspelt_keyword_is_refused(full):
    for keywords in ({"order": "vasp"}, {"notation": "kelvin"}):
        with pytest.raises(ValueError, match="names its own axes"):
            nearcube.survey(full, **keywords)
    with pytest.raises(TypeError, match="unexpected keyword argument 'oder'"):
        nearcube.survey(full, oder="vasp")
