"""pymatgen's tensors, against its own conversions."""

import numpy as np
import pytest

import nearcube

elastic = pytest.importorskip("pymatgen.analysis.elasticity.elastic")
core = pytest.importorskip("pymatgen.core")


@pytest.fixture
def tensor(c):
    return elastic.ElasticTensor.from_voigt(c)


def test_an_elastic_tensor_has_the_isotropic_fit_of_voigt_s_averages(c, tensor, read):
    assert np.array_equal(read(tensor), c)
    turned = tensor.transform(core.SymmOp.from_axis_angle_and_translation([1, 2, 3], 40))
    assert nearcube.survey([tensor, turned])["isotropic"].normal_form[:, 3, 3] == pytest.approx(tensor.g_voigt)


def test_a_compliance_tensor_is_inverted_wherever_it_stands(c, tensor, read):
    compliance = tensor.compliance_tensor
    collection = pytest.importorskip("pymatgen.core.tensors").TensorCollection([compliance])
    for given in (compliance, [[compliance]], collection, pytest.importorskip("pandas").Series([compliance])):
        assert np.allclose(read(given), c)
    assert np.allclose(read(np.asarray(compliance), kind="compliance"), c)


def test_a_compliance_is_never_taken_as_a_stiffness(tensor):
    compliance = tensor.compliance_tensor
    for given, keywords, message in [
        ([tensor, compliance], {}, "mixes compliances"),
        (compliance, {"kind": "stiffness"}, "kind='compliance'"),
        (compliance, {"sigma": 1e-4}, "factors of 2 and 4"),
        (tensor, {"compare": compliance}, "whole stiffness"),
        (tensor, {"hill": compliance}, "no compliance"),
        (compliance.voigt, {}, "Use kind="),
    ]:
        with pytest.raises(ValueError, match=message):
            nearcube.nearest(given, **keywords)


def test_a_unit_of_pymatgen_s_own_is_not_dropped(c):
    with pytest.raises(ValueError, match="not pint's"):
        nearcube.nearest(c, sigma=core.FloatWithUnit(1, "eV"))
