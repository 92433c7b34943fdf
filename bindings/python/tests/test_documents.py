"""The docstrings, the manual and the examples say what is so."""

import doctest
import re
import runpy
from importlib.metadata import requires, version
from pathlib import Path

import numpy as np
import pytest

import bingham_moments as bm

ROOT = Path(__file__).parents[3]
EXAMPLES = Path(__file__).parents[1] / "examples"


@pytest.mark.parametrize("name", [name for name in bm.__all__ if name.islower()])
def test_each_docstring_has_an_example_that_runs(name):
    (example,) = doctest.DocTestFinder().find(getattr(bm, name), globs={})
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted and not failed


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_pages_examples_run(page):
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text("utf-8"), re.S))
    failed, attempted = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    )
    assert attempted and not failed


def test_the_package_has_the_librarys_version_its_types_and_one_dependency():
    manifest = (ROOT / "Cargo.toml").read_text()
    assert f'\nversion = "{bm.__version__}"' in manifest
    assert version("bingham-moments") == bm.__version__
    assert [re.match(r"\w+", line)[0] for line in requires("bingham-moments")] == ["numpy"]
    assert {"py.typed", "_native.pyi"} <= {path.name for path in Path(bm.__file__).parent.iterdir()}


def test_rods_in_shear_follow_jeffery_without_diffusion():
    solve = runpy.run_path(str(EXAMPLES / "rods_in_shear.py"))["solve"]
    rod = np.array([0.0, 0.6, 0.8])
    time, D = solve(0.0, np.outer(rod, rod), end=5.0)
    stretched = rod + np.outer(time, [rod[1], 0, 0])
    stretched /= np.linalg.norm(stretched, axis=1, keepdims=True)
    np.testing.assert_allclose(D, np.einsum("ni,nj->nij", stretched, stretched), atol=1e-4)


def test_the_active_suspension_grows_at_the_rate_of_linear_theory():
    example = runpy.run_path(str(EXAMPLES / "active_suspension.py"))
    n, size, steps = 16, 1e-6, 40
    bend = size * np.cos(2 * np.pi * np.arange(n) / n)[:, None] * np.ones(n)
    D = example["run"](np.array([[0.5 + 0 * bend, bend], [bend, 0.5 + 0 * bend]]), steps)
    wave = 2 * np.pi / example["LENGTH"]
    rate = -example["ACTIVITY"] / 4 + example["ALIGNMENT"] - 4 * example["DR"] - example["DT"] * wave**2
    assert np.log(D[0, 1, 0, 0] / size) / (steps * example["STEP"]) == pytest.approx(rate, rel=1e-3)
