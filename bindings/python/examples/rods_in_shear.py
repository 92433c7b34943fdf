"""Slender rods in simple shear: the Folgar-Tucker equation, through solve_ivp.

python rods_in_shear.py [PICTURE]
"""

import sys

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray
from scipy.integrate import solve_ivp

from bingham_moments import closure_contract

Array = NDArray[np.float64]
GRADIENT = np.array([[0.0, 1, 0], [0, 0, 0], [0, 0, 0]])  # du_i/dx_j


def solve(diffusion: float, start: Array, end: float) -> tuple[Array, Array]:
    def rate(_: float, state: Array) -> Array:
        D = state.reshape(3, 3)
        # The integrator's trial states leave the physical range, so the closure is the extended one.
        SE = closure_contract(D, GRADIENT, extended=True)
        relaxation = 2 * diffusion * (np.trace(D) * np.eye(3) - 3 * D)
        return np.ravel(GRADIENT @ D + D @ GRADIENT.T - 2 * SE + relaxation)

    times = np.linspace(0, end, 400)
    solution = solve_ivp(rate, (0, end), start.ravel(), t_eval=times, rtol=1e-8, atol=1e-10)
    return times, solution.y.T.reshape(-1, 3, 3)


if __name__ == "__main__":
    plt.figure(figsize=(6, 3.2), layout="constrained")
    for diffusion in (0.1, 0.03, 0.01):
        times, D = solve(diffusion, np.eye(3) / 3, end=40.0)
        (line,) = plt.plot(times, D[:, 0, 0], label=f"$D_r$ = {diffusion}")
        plt.plot(times, D[:, 0, 1], "--", color=line.get_color())
    plt.xlabel("strain")
    plt.ylabel("$D_{xx}$ (solid), $D_{xy}$ (dashed)")
    plt.legend()
    plt.savefig(sys.argv[1] if len(sys.argv) > 1 else "rods-in-shear.png")
