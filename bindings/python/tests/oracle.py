"""Expected values, by a quadrature in NumPy that shares nothing with the library."""

from functools import cache
from types import SimpleNamespace

import numpy as np

import bingham_moments as bm


@cache
def rule(side):
    """Nodes and weights, exact to rounding for entries of B up to about 10."""
    angle = 2 * np.pi * np.arange(96) / 96
    if side == 2:
        return np.stack([np.cos(angle), np.sin(angle)], -1), np.full(96, 2 * np.pi / 96)
    z, weight = np.polynomial.legendre.leggauss(48)
    r = np.sqrt(1 - z * z)[:, None]
    nodes = np.stack(np.broadcast_arrays(r * np.cos(angle), r * np.sin(angle), z[:, None]), -1)
    return nodes.reshape(-1, 3), np.repeat(weight, 96) * 2 * np.pi / 96


def density(B):
    """The nodes, each one's share of the distribution, and log Z."""
    x, weight = rule(B.shape[-1])
    mass = weight * np.exp(np.einsum("...ij,qi,qj->...q", B, x, x))
    return x, mass / mass.sum(-1, keepdims=True), np.log(mass.sum(-1))


@cache
def known(side, count=61):
    """Seeded distributions, with all that the library can say of each."""
    rng = np.random.default_rng(side)
    I = np.eye(side)
    B = rng.uniform(-2, 2, (count, side, side))
    B = B + B.swapaxes(1, 2)
    B -= np.einsum("nii,jk->njk", B, I) / side
    x, share, log_z = density(B)
    xx = np.einsum("qi,qj->qij", x, x)
    D = np.einsum("nq,qij->nij", share, xx)
    S = np.einsum("nq,qij,qkl->nijkl", share, xx, xx, optimize=True)
    covariance = (S - np.einsum("nij,nkl->nijkl", D, D)).reshape(count, side**2, side**2)
    H = np.linalg.pinv(covariance, 1e-10, hermitian=True).reshape(S.shape)
    E = rng.normal(size=B.shape)
    SE, psi = np.einsum("nijkl,nkl->nij", S, E), np.einsum("nij,nij->n", B, D) - log_z
    return SimpleNamespace(B=B, log_z=log_z, D=D, S=S, E=E, SE=SE, Q=D - I / side, psi=psi, H=H)


# Each function, with the names in `known` of its arguments and of its results.
CALLS = [
    (bm.moments, ["B"], ["log_z", "D", "S"]),
    (bm.closure, ["D"], ["S"]),
    (bm.closure_contract, ["D", "E"], ["SE"]),
    (bm.inverse, ["D"], ["B"]),
    (bm.project, ["D"], ["D"]),
    (bm.potential, ["Q"], ["psi", "B", "H"]),
]


def as_tuple(results):
    return results if isinstance(results, tuple) else (results,)


def assert_close(got, expected, tolerance=1e-11):
    assert np.shape(got) == np.shape(expected)
    assert np.asarray(got).dtype == np.float64
    scale = np.abs(expected).max(initial=1)
    np.testing.assert_allclose(got, expected, rtol=0, atol=tolerance * scale, equal_nan=False)
