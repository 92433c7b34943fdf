//! The Hessian of the Ball-Majumdar potential: the inverse of the covariance of x xᵀ.

use super::Solution;
use crate::simd::{Real, each};
use crate::tensor::{Frame, ORDER_2, Symmetric};

/// Sets `out[6a + b]` to H_ijkl, with a = ij and b = kl in the order of [`ORDER_2`].
///
/// In the eigenframe the covariance splits into a stretch of the axes and three shears, so
/// H = Σ K_ij U_i ⊗ U_j + Σ W_ij ⊗ W_ij / (4 m_ij). Here K is the inverse of m_ij − q_i q_j over
/// the first two axes, U_i = P_i − I/3, and W_ij = v_i v_jᵀ + v_j v_iᵀ.
#[inline(always)]
pub(super) fn hessian<V: Real>(solution: &Solution<V>, frame: &Frame<V>, out: &mut [V]) {
    let (p, [q1, q2, _]) = (&frame.0, solution.moments.q);
    let [c11, c12, c22] = each!(i < 3 => solution.ratios[i] - 1.0);
    let per_det = (c11.mul_sub(c22, c12 * c12) * (q1 * q2) * (q1 * q2)).recip();
    let k = [c22 * (q2 * q2) * per_det, -c12 * (q1 * q2) * per_det, c11 * (q1 * q1) * per_det];
    let u = each!(i < 2 => each!(c < 6 => {
        if ORDER_2[c][0] == ORDER_2[c][1] { p[i].0[c] - 1.0 / 3.0 } else { p[i].0[c] }
    }));
    let ku = each!(i < 2 => each!(c < 6 => k[i].mul_add(u[0][c], k[i + 1] * u[1][c])));

    // The shears add up to Σ (P_i,ac L_i,bd + P_i,ad L_i,bc), with L_i = Σ_j P_j / (4 m_ij).
    let stiffness = each!(i < 3 => q1.constant(0.25) / solution.moments.mixed[i]);
    let l = each!(i < 3 => {
        let (j, k) = ((i + 1) % 3, (i + 2) % 3);
        Symmetric(each!(c < 6 => stiffness[k].mul_add(p[j].0[c], stiffness[j] * p[k].0[c])))
    });
    each!(row < 6 => each!(column < 6 => if row <= column {
        let ([a, b], [c, d]) = (ORDER_2[row], ORDER_2[column]);
        let mut sum = u[0][row].mul_add(ku[0][column], u[1][row] * ku[1][column]);
        for (p, l) in p.iter().zip(&l) {
            sum = p.at(a, c).mul_add(l.at(b, d), p.at(a, d).mul_add(l.at(b, c), sum));
        }
        (out[6 * row + column], out[6 * column + row]) = (sum, sum);
    }));
}
