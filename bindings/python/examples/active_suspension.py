"""Extensile rods in a periodic Stokes flow in the plane, by FFT on fields of shape (2, 2, nx, ny).

python active_suspension.py [PICTURE]
"""

import sys

import matplotlib.pyplot as plt
import numpy as np
from numpy.fft import fftfreq, irfft2, rfft2, rfftfreq
from numpy.typing import NDArray

from bingham_moments import closure_contract

Array = NDArray[np.float64]
LENGTH, STEP = 20.0, 0.02
ACTIVITY, ALIGNMENT, DR, DT = -1.0, 0.5, 0.05, 0.05
I = np.eye(2)[..., None, None]


def rate(D: Array) -> Array:
    n = D.shape[-1]
    k = 2 * np.pi * np.array(np.meshgrid(fftfreq(n, LENGTH / n), rfftfreq(n, LENGTH / n), indexing="ij"))
    k2 = (k * k).sum(0)
    inverse_k2 = np.divide(1, k2, out=np.zeros_like(k2), where=k2 > 0)

    # The flow that the active stress drives.
    D_hat = rfft2(D)
    force = ACTIVITY * 1j * (D_hat * k).sum(1)
    u_hat = (force - k * (k * force).sum(0) * inverse_k2) * inverse_k2
    advection = (irfft2(u_hat) * irfft2(1j * k * D_hat[:, :, None])).sum(2)

    # The flow's gradient and the neighbours both turn the rods.
    T = irfft2(1j * k * u_hat[:, None]) + 2 * ALIGNMENT * D
    TD = np.einsum("ik...,kj...->ij...", T, D)
    ST = closure_contract(D, T, extended=True, axes=(0, 1))
    diffusion = irfft2(-DT * k2 * D_hat) - 4 * DR * (D - np.trace(D) * I / 2)
    return np.asarray(TD + TD.swapaxes(0, 1) - 2 * ST - advection + diffusion)


def run(D: Array, steps: int) -> Array:
    for _ in range(steps):
        D = D + STEP * rate(D + STEP / 2 * rate(D))
    return D


if __name__ == "__main__":
    a, b = np.random.default_rng(1).normal(0, 0.01, (2, 96, 96))
    D = run(np.array([[0.5 + a, b], [b, 0.5 - a]]), steps=2500)
    director = D[0, 0] - D[1, 1] + 2j * D[0, 1]
    x, angle = np.arange(96) * LENGTH / 96, np.angle(director[::4, ::4].T) / 2
    plt.figure(figsize=(5, 4), layout="constrained")
    plt.colorbar(plt.pcolormesh(x, x, np.abs(director).T, vmin=0, vmax=1), label="order")
    bars = {"pivot": "mid", "headaxislength": 0, "headlength": 0, "headwidth": 1}
    plt.quiver(x[::4], x[::4], np.cos(angle), np.sin(angle), **bars)
    plt.gca().set_aspect("equal")
    plt.savefig(sys.argv[1] if len(sys.argv) > 1 else "active-suspension.png")
