"""The examples of docs/python.md, as they are written there."""

import re
from pathlib import Path

import numpy as np
import pytest

import nearcube

MANUAL = (Path(__file__).parents[2] / "docs/python.md").read_text(encoding="utf-8")
NEEDS = {"pandas": "pandas", "Units": "pint", "Dask": "dask.array"}


@pytest.mark.parametrize("heading", re.findall("^## (.*)", MANUAL, flags=re.MULTILINE))
def test_the_examples_run(run_manual, heading):
    pytest.importorskip(NEEDS.get(heading, "numpy"))
    run_manual(heading)


def test_the_dask_recipe_gives_the_same_figures_on_a_cluster(run_manual, c):
    distributed, da = pytest.importorskip("distributed"), pytest.importorskip("dask.array")
    noise = np.random.default_rng(3).integers(-9, 9, (3, 4, 6, 6))
    model = c + noise + noise.swapaxes(-1, -2)
    model[2, 3] = np.nan  # a whole chunk
    found = nearcube.survey(model, keep_going=True)
    expected = np.stack([found[name].relative_distance for name in nearcube.CLASSES], axis=-1)

    recipe = run_manual("Dask")["surveyed"]
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "n_workers": 2, "threads_per_worker": 1}
    with distributed.LocalCluster(**local) as cluster, distributed.Client(cluster) as client:
        figures = client.compute(recipe(da.from_array(model, chunks=(2, 3, 3, 6)))).result(timeout=300)
        sent_back = client.submit(nearcube.survey, model[0]).result(timeout=300)
    assert np.array_equal(figures, expected, equal_nan=True) and np.isnan(figures).sum() == len(nearcube.CLASSES)
    assert np.array_equal(sent_back["cubic"].nearest, found["cubic"].nearest[0])
