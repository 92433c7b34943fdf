"""Each function and notation gives the quadrature's numbers, or the reference file's."""

import csv
import itertools
from pathlib import Path

import numpy as np
import pytest
from oracle import CALLS, as_tuple, assert_close, density, known

import bingham_moments as bm

REFERENCE = Path(__file__).parents[3] / "tests" / "data" / "reference_moments.csv"
VOIGT = {2: [(0, 0), (1, 1), (0, 1)], 3: [(0, 0), (1, 1), (2, 2), (1, 2), (0, 2), (0, 1)]}
sides = pytest.mark.parametrize("side", [2, 3])


def sorted_indices(side, rank):
    return list(itertools.combinations_with_replacement(range(side), rank))


def over_pairs(tensor, pairs):
    return np.moveaxis(np.array([[tensor[(..., *a, *b)] for b in pairs] for a in pairs]), -1, 0)


def index_of(name):
    return (..., *map("xyz".index, name))


@sides
@pytest.mark.parametrize("function, arguments, results", CALLS)
@pytest.mark.parametrize("points", [slice(None), 7])
def test_each_function_matches_the_quadrature(side, function, arguments, results, points):
    values = vars(known(side))
    got = as_tuple(function(*(values[name][points] for name in arguments)))
    assert len(got) == len(results)
    for result, name in zip(got, results):
        assert_close(result, values[name][points])


def test_moments_match_the_reference_file():
    with REFERENCE.open() as file:
        names, *rows = (row[1:] for row in csv.reader(file))
    table = np.array(rows, dtype=float)
    B = table[:, :9].reshape(-1, 3, 3)
    log_z, second, fourth = bm.moments(B)
    size = np.maximum(1, np.abs(B).max((1, 2)))
    assert (np.abs(log_z - table[:, 9]) <= 1e-14 * size).all()
    for name, column in zip(names[10:], table.T[10:]):
        got = (second if len(name) == 2 else fourth)[index_of(name)]
        assert (np.abs(got - column) <= 1e-14 * size).all(), name


def test_results_have_their_names():
    assert bm.moments(np.eye(3))._fields == ("log_z", "second", "fourth")
    assert bm.potential(np.zeros((2, 2)))._fields == ("psi", "B", "H")
    assert bm.potential_reduced([0, 0], "xx xy")._fields == ("psi", "b", "jacobian")
    assert isinstance(bm.moments(np.eye(3)).log_z, float)


def test_diagonal_moments():
    b = np.linalg.eigvalsh(known(3).B)[:, [1, 2, 0]]
    x, share, log_z = density(b[..., None] * np.eye(3))
    got = bm.moments_diag(b)
    assert_close(got.log_z, log_z)
    assert_close(got.second, share @ x**2)
    assert_close(got.fourth, np.einsum("nq,qi,qj->nij", share, x**2, x**2))
    assert_close(bm.moments_diag(b.T, axes=(0, 1)).second, (share @ x**2).T)


@pytest.mark.parametrize("powers", [(0, 0, 0), (1, 1, 0), (1, 0, 0), (0, 1, 3), (2, 3, 1)])
def test_one_moment(powers):
    B = known(3).B[:20]
    x, share, _ = density(B)
    assert_close(bm.moment(B, *powers, threads=2), share @ np.prod(x**powers, -1))


@sides
@pytest.mark.parametrize("extended", [False, True])
def test_the_closure_scales_with_the_concentration(side, extended):
    k = known(side)
    assert_close(bm.closure(7 * k.D, extended=extended), 7 * k.S)
    assert_close(bm.closure_contract(7 * k.D, k.E, extended=extended), 7 * k.SE)


@pytest.mark.parametrize("diagonal", [[1.1, -0.1], [0.8, 0.3, -0.1]])
def test_the_extended_closure_keeps_the_trace_identity(diagonal):
    D = np.diag(diagonal)
    assert_close(np.einsum("ijkk", bm.closure(D, extended=True)), D)
    assert_close(bm.closure_contract(D, np.eye(len(D)), extended=True), D)


def test_projection_lifts_the_lowest_eigenvalue():
    assert_close(bm.project(np.diag([0.8, 0.4, -0.2])), np.diag([0.7, 0.3, 0]))
    assert_close(bm.project(np.diag([0.8, 0.4, -0.2]), margin=0.1), np.diag([0.65, 0.25, 0.1]))


@sides
def test_notations(side):
    k = known(side)
    weight = np.array([1 if i == j else 2**0.5 for i, j in VOIGT[side]])
    packed = np.stack([k.S[(..., *index)] for index in sorted_indices(side, 4)], -1)
    for compute, full, as_in_c in [
        (lambda notation: bm.moments(k.B, notation=notation).fourth, k.S, packed),
        (lambda notation: bm.closure(k.D, notation=notation), k.S, packed),
        (
            lambda notation: bm.potential(k.Q, notation=notation).H,
            k.H,
            over_pairs(k.H, sorted_indices(side, 2)),
        ),
    ]:
        assert_close(compute("packed"), as_in_c)
        assert_close(compute("voigt"), over_pairs(full, VOIGT[side]))
        assert_close(compute("mandel"), over_pairs(full, VOIGT[side]) * np.outer(weight, weight))


@pytest.mark.parametrize("side, order", [(3, "xx xy xz yy yz"), (3, "yz zz xy xx xz"), (2, "xy yy")])
def test_the_reduced_potential(side, order):
    k, names = known(side), order.split()
    dependent = next(axis for axis in "xyz"[:side] if axis * 2 not in names) * 2
    steps = np.zeros((len(names), side, side))
    for step, name in zip(steps, names):
        step[index_of(name)] = step[index_of(name[::-1])] = 1
        step[index_of(dependent)] = -np.trace(step)

    def pick(matrices):
        return np.stack([matrices[index_of(name)] for name in names], -1)

    for given in (order, names):
        psi, b, jacobian = bm.potential_reduced(pick(k.Q), given)
        assert_close(psi, k.psi)
        assert_close(b, pick(k.B))
        assert_close(jacobian, pick(np.einsum("nijkl,ckl->ncij", k.H, steps)).swapaxes(1, 2))
