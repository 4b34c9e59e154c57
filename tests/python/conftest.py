"""A triclinic stiffness in several forms, and the examples of the manual."""

import doctest
import re
from pathlib import Path

import numpy as np
import pytest

import nearcube

ROOT = Path(__file__).parents[2]


@pytest.fixture
def c():
    return np.loadtxt(ROOT / "tests/data/read/plain.txt")


@pytest.fixture
def full(c):
    voigt = np.array([[0, 5, 4], [5, 1, 3], [4, 3, 2]])
    return c[voigt][:, :, voigt]


@pytest.fixture
def read():
    """The stiffness that a call understands."""
    return lambda given, **keywords: nearcube.nearest(given, "triclinic", **keywords).nearest


@pytest.fixture
def run_manual():
    """Runs the first section of the manual and then another, by its heading. Returns the names that they define."""
    text = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    sections = {part.partition("\n")[0]: part for part in re.split("^## ", text, flags=re.MULTILINE)[1:]}

    def run(heading):
        examples = "".join(sections[name] for name in dict.fromkeys([next(iter(sections)), heading]))
        test = doctest.DocTestParser().get_doctest(examples, {"__name__": "__main__"}, heading, "python.md", 0)
        results = doctest.DocTestRunner().run(test, clear_globs=False)
        assert results.attempted > 5 and results.failed == 0
        return test.globs

    return run
