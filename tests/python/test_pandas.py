"""DataFrames in and out."""

import pickle

import numpy as np
import pytest

import nearcube

pd = pytest.importorskip("pandas")

UPPER = [(i, j) for i in range(6) for j in range(i, 6)]
AXES = ["xx", "yy", "zz", "yz", "xz", "xy"]


def rows(*matrices, head="C{}{}"):
    columns = {head.format(i + 1, j + 1): [own[i, j] for own in matrices] for i, j in reversed(UPPER)}
    return pd.DataFrame(columns, index=pd.Index(list("abcdef")[: len(matrices)], name="sample"))


def test_a_table_keeps_its_index_and_its_other_columns(c):
    table = rows(c, 2 * c).assign(kind=["<i>cast</i>", "forged"], depth=[10, 20], C11_err=[1, 2])
    found = pickle.loads(pickle.dumps(nearcube.nearest(table, "triclinic")))
    frame = found.to_frame()
    assert np.array_equal(found.nearest, [c, 2 * c]) and frame.index.equals(table.index)
    assert list(frame.columns[:4]) == ["kind_2", "depth", "C11_err", "class"] and frame.depth.dtype == np.int64
    assert frame.loc["b", "c35"] == -98 and frame.loc["b", "kind_2"] == "forged"
    assert "<i>" not in found._repr_html_() and "&lt;i&gt;cast" in found._repr_html_()
    survey = nearcube.survey(table, sigma=1)
    assert list(survey.to_frame().cubic) == list(survey["cubic"].to_frame().relative_distance)


def test_any_result_is_a_frame(c):
    assert len(nearcube.nearest(c, hill=c).to_frame()) == len(nearcube.survey(c).to_frame()) == 1
    frame = nearcube.nearest([[c, 2 * c], [3 * c, 0 * c]], "triclinic", keep_going=True).to_frame()
    assert frame.c11[1, 0] == 729 and np.isnan(frame.c11[1, 1]) and "is 0" in frame.error[1, 1]


def test_heads_and_types_are_heeded(c, read):
    assert np.array_equal(read(rows(1000 * c, head="c_{}{} [MPa]")), [c])
    assert np.array_equal(read(rows(c, head="C{1}{0}")), [c])
    assert np.allclose(read(rows(1000 * np.linalg.inv(c), head="S{}{} (1/TPa)")), [c])
    assert np.array_equal(read(rows(c / 10).astype("float32")), [c / 10])
    assert np.array_equal(read(rows(c, 2 * c).assign(note="x").loc["b"]), 2 * c)
    assert list(nearcube.survey(pd.Series([c, c], index=["p", "q"])).to_frame().index) == ["p", "q"]


def test_a_short_list_is_completed_and_an_empty_cell_is_not_guessed(read):
    table = pd.DataFrame({"C11": [168, 169], "C12": [121, 122], "C44": [75, None]}, index=["Cu", "?"]).convert_dtypes()
    assert read(table[:1], symmetry="cubic")[0, 5, 5] == 75
    with pytest.raises(ValueError, match=r"At row '\?' of the table: c: C44 = nan"):
        read(table)
    assert list(nearcube.survey(table, keep_going=True).input_class) == ["cubic", ""]
    by_text = nearcube.survey("C11 = 168 ± 1, C12 = 121 ± 2, C44 = 75 ± 3")["isotropic"].uncertainty.chi_squared
    sigma = pd.DataFrame({"C44": [3], "C11": [1], "C12": [2]}, index=["Cu"])
    assert nearcube.survey(table[:1], sigma=sigma)["isotropic"].uncertainty.chi_squared == pytest.approx([by_text])


def test_the_labels_of_one_matrix_give_its_order(c, read):
    labelled, vasp = pd.DataFrame(c, AXES, AXES), ["xx", "yy", "zz", "xy", "yz", "xz"]
    numbered = pd.DataFrame(c, range(1, 7), range(1, 7))
    for table in (
        pd.DataFrame(c),
        labelled.loc[vasp, vasp],
        labelled.loc[vasp, AXES[::-1]],
        labelled.loc[vasp, vasp].reset_index(drop=True),
        numbered.iloc[::-1],
        pd.DataFrame(c, *[[11, 22, 33, 23, 31, 12]] * 2).sort_index(),
    ):
        assert np.array_equal(read(table), c)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda c: (pd.DataFrame(c, columns=list("abcdef")), {}), "do not say their order"),
        (lambda c: (pd.DataFrame(c).iloc[::-1, ::-1], {}), "do not say their order"),
        (lambda c: (pd.DataFrame(c, AXES, AXES), {"order": "vasp"}), "names its own axes"),
        (lambda c: (pd.DataFrame(c, AXES[::-1], AXES[::-1]), {"sigma": abs(c)}), "another order"),
        (lambda c: (pd.DataFrame(c, columns=["C11", "C22", "C33", "C23", "C13", "C12"]), {}), "."),
        (lambda c: (pd.DataFrame(c, AXES, AXES).reset_index(), {}), "as its index"),
        (lambda c: (rows(c).rename(columns={"C66": "C00"}), {}), "from 1 to 6"),
        (lambda c: (rows(c).rename(columns={"C14": "C14*"}), {}), "no known unit"),
        (lambda c: (rows(c).rename(columns={"C14": "C14 (MPa)"}), {}), "the same unit"),
        (lambda c: (rows(c, head="C{}{} (MPa)"), {"unit": "GPa"}), "unit='MPa'"),
        (lambda c: (rows(c, head="C{}{} (1/TPa)"), {}), "that of a compliance"),
        (lambda c: (rows(c).assign(c11=1), {}), "two columns"),
        (lambda c: (rows(c).assign(C21=0), {}), "C12 = 136 but C21 = 0"),
        (lambda c: (rows(c).assign(C14="n/a"), {}), "'C14' of c is not an array"),
        (lambda c: (rows(c), {"kind": "compliance"}), "kind='stiffness'"),
        (lambda c: (rows(c, c), {"compare": rows(c, 2 * c)[::-1]}), "another index"),
        (lambda c: (rows(c), {"sigma": rows(abs(c)).drop(columns="C14")}), "lacks columns"),
        (lambda c: (rows(c)[["C11", "C12", "C44"]], {"lines": 1}), "no meaning"),
        (lambda c: (rows(c)[["C11", "C12", "C44"]], {"comma": "decimal"}), "no meaning"),
        (lambda c: ([pd.DataFrame(c, AXES[::-1], AXES[::-1])], {}), "labels would be lost"),
    ],
)
def test_labels_that_cannot_be_heeded_are_refused(c, change, message):
    given, keywords = change(c)
    with pytest.raises(ValueError, match=message):
        nearcube.nearest(given, **keywords)


def test_a_covariance_is_read_by_its_labels(c):
    names, variances = [f"C{i + 1}{j + 1}" for i, j in UPPER], np.diag(np.arange(1.0, 22))
    table = pd.DataFrame(variances, names, names).iloc[::-1, ::-1]
    by_names, by_places = (nearcube.survey(c, covariance=own)["cubic"].uncertainty for own in (table, variances))
    assert by_names.chi_squared == pytest.approx(by_places.chi_squared)
