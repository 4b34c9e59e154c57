"""Stacks of any shape, refused tensors among them, pickles and notebooks."""

import base64
import pickle
import re
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest

import nearcube

SCALES = np.arange(1, 7).reshape(2, 3)


def test_results_keep_the_leading_shape_and_the_other_arguments_follow_it(c):
    stack, one = SCALES[..., None, None] * c, nearcube.nearest(c, "isotropic", sigma=abs(c) + 1)
    found = nearcube.nearest(
        stack, "isotropic", sigma=abs(stack) + SCALES[..., None, None], compare=2 * stack, properties=True
    )
    assert np.allclose(found.distance, SCALES * one.distance) and found.rotation.shape == (2, 3, 3, 3)
    assert np.allclose(found.uncertainty.chi_squared, one.uncertainty.chi_squared)
    assert np.allclose(found.comparison.distance / found.comparison.distance[0, 0], SCALES)
    assert found.properties[1][2].young.max.value == pytest.approx(6 * found.properties[0][0].young.max.value)
    pair = nearcube.survey(stack, hill=stack)
    assert np.allclose(pair["cubic"].hill_nearest, pair["cubic"].nearest) and pair.symmetry.sentence.shape == (2, 3)
    with pytest.raises(ValueError, match=r"sigma has the shape of a stack \(3, 2\)"):
        nearcube.survey(stack, sigma=abs(stack).swapaxes(0, 1))
    assert nearcube.nearest(stack[:, :0], "auto", hill=c).sheet.lankford.shape == (2, 0, 3)


def test_a_bad_tensor_costs_only_its_own_figures(c):
    stack, sigma = np.array([0 * c, c, c, c, 2 * c]), np.ones((5, 6, 6))
    stack[2, 3, 3], sigma[3, 0, 0] = np.nan, -1
    found = nearcube.nearest(stack, "auto", sigma=sigma, tolerance=30, compare=c, properties=True, keep_going=True)
    good = nearcube.nearest(stack[[1, 4]], "auto", sigma=1, tolerance=30)
    for error, cause in zip(found.error, ["Every constant is 0", "^$", "C44 = NaN", "negative", "^$"]):
        assert re.search(cause, error)
    assert np.array_equal(found.nearest[[1, 4]], good.nearest) and np.isnan(found.nearest[[0, 2, 3]]).all()
    assert np.array_equal(found.uncertainty.chi_squared[[1, 4]], good.uncertainty.chi_squared)
    assert list(found.proved) == [False, True, False, False, True] and found.symmetry_class[0] == ""
    assert found.comparison.distance[1] == 0 and found.properties[0] is None and found.properties[4].stable
    assert "3 refused" in repr(found)


def test_a_call_with_nothing_but_refusals_has_every_figure():
    found = nearcube.survey(np.zeros((2, 6, 6)), sigma=1, keep_going=True)["cubic"]
    assert np.isnan(found.uncertainty.p_value).all() and found.normal_form.shape == (2, 6, 6)
    alone = nearcube.nearest("no constants", keep_going=True)
    assert np.isnan(alone.distance) and "Hooke tensor" in alone.error and repr(alone) == "<Answer: refused>"


def test_a_stack_gives_each_notice_once_with_its_count(c):
    stack = np.array([c] * 4)
    stack[1:, 0, 1] += [0.1, 0.2, 0.3]
    (notice,) = nearcube.survey(stack).notices
    assert notice.startswith("At index 1 of the stack, and 2 more like it: The matrix is not symmetric")


def results(c):
    one = nearcube.nearest(c, sigma=1, compare=c, along=[1, 0, 0], pictures="young-sections")
    stack = np.array([[c, 0 * c]] * 6)
    surveys = [nearcube.survey(own, sigma=1, keep_going=True) for own in (c, 0 * c, stack, stack[:0])]
    answers = [nearcube.nearest(own, "isotropic", keep_going=True) for own in (c, -c, 0 * c, stack, stack[:0])]
    return [one, *surveys, *answers, *(survey["cubic"] for survey in surveys)]


def test_results_pickle(c):
    before = results(c)
    after = pickle.loads(pickle.dumps(before))
    assert [(repr(own), own._repr_html_()) for own in after] == [(repr(own), own._repr_html_()) for own in before]
    assert after[0].properties.along.young == before[0].properties.along.young


def test_a_notebook_gets_a_table_and_a_picture(c):
    for result in (nearcube.nearest(c), nearcube.survey(c), nearcube.survey([c, c]), nearcube.nearest([c, c])):
        page = ElementTree.fromstring(re.sub("(<img[^>]*)>", r"\1/>", result._repr_html_()))
        assert page.find("table/tbody/tr/td") is not None
        picture = ElementTree.fromstring(base64.b64decode(page.find("p/img").get("src").partition(",")[2]))
        assert picture.tag.endswith("svg")


def test_the_sketch_has_the_young_s_modulus_of_the_solver(c):
    moduli = nearcube._sketches._young(c, np.array([1, 2, 2]) / 3)
    assert moduli == pytest.approx(nearcube.nearest(c, along=[1, 2, 2]).input_properties.along.young)


def test_a_notebook_shows_a_quoted_text_as_text():
    refused = nearcube.nearest("C11 = 168, C12 = 121, C44 = 75", hill="F11 = <b>", keep_going=True)
    page = nearcube.Answer(**{**vars(refused), "error": "<b>"})._repr_html_()
    assert "<b>" not in page and "&lt;b&gt;" in page


def test_no_optional_library_is_imported():
    program = (
        "import nearcube, numpy, sys\n"
        "nearcube.survey([numpy.eye(6)])._repr_html_()\n"
        "assert not {'pandas', 'pint', 'pymatgen', 'dask', 'typing_extensions'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
