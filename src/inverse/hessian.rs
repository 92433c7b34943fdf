//! The Hessian of the Ball-Majumdar potential: the inverse of the covariance of x xᵀ.

use fearless_simd::prelude::*;

use super::Solution;
use crate::simd::{Real, each};
use crate::tensor::{Frame, ORDER_2, Symmetric, is_on_diagonal};

/// Sets `out[6a + b]` to H_ijkl, with a = ij and b = kl in the order of [`ORDER_2`].
///
/// In the eigenframe the covariance splits into a stretch of the axes and three shears, so
/// H = Σ K_ij U_i ⊗ U_j + Σ (P_i ⊠ P_j + P_j ⊠ P_i)/(4 m_ij). Here K is the inverse of
/// m_ij − q_i q_j over the first two axes, U_i = P_i − I/3, and X ⊠ Y is X_ik Y_jl + X_il Y_jk.
///
/// It is summed on I, the isolated U and M. Then M only ever stands beside a factor that vanishes
/// with its gap.
#[inline(always)]
pub(super) fn hessian<V: Real>(solution: &Solution<V>, frame: &Frame<V>, out: &mut [V]) {
    let [q1, q2, _] = solution.moments.q;
    let [c11, c12, c22] = each!(i < 3 => solution.ratios[i] - 1.0);
    let per_det = (c11.mul_sub(c22, c12 * c12) * (q1 * q2) * (q1 * q2)).recip();
    let [k11, k12, k22] =
        [c22 * (q2 * q2) * per_det, -c12 * (q1 * q2) * per_det, c11 * (q1 * q1) * per_det];
    // U_2 is (M − U)/2. U_1 is −(M + U)/2 where the frame is prolate, and otherwise U.
    let (by_frame, last) = (frame.is_prolate, k22 * 0.25);
    let uu = by_frame.select(k11.mul_add(0.25, k12 * 0.5), k11 - k12) + last;
    let um = by_frame.select(k11 * 0.25, k12 * 0.5) - last;
    let mm = by_frame.select(k11.mul_sub(0.25, k12 * 0.5), q1.constant(0.0)) + last;

    // The shear within the plane, and those of the isolated axis with the far and the middle one.
    let [plane, far, middle] =
        frame.ordered(each!(i < 3 => q1.constant(0.25) / solution.moments.mixed[i]));
    let (mean, half_difference) = ((middle + far) * 0.5, (middle - far) * 0.5);
    let pp = mean.mul_add(-4.0, plane + plane);
    let (uu, mm) = (uu - plane + pp, mm - plane);
    let (iu, ii) = (plane.mul_add(2.0, pp) * (1.0 / 3.0), plane.mul_add(-4.0, pp) * (1.0 / 9.0));

    let (p, m) = (&frame.isolated, &frame.split);
    let u = Symmetric(each!(c < 6 => if is_on_diagonal(c) { p.0[c] - 1.0 / 3.0 } else { p.0[c] }));
    let with_u = Symmetric::combined([iu, uu, um], [&u, m]);
    let with_m = each!(c < 6 => um.mul_add(u.0[c], mm * m.0[c]));
    let [with_i, l] = each!(parts in [(ii, iu, &u), (mean - plane, half_difference, m)] => {
        let (on_i, factor, tensor) = parts;
        Symmetric(each!(c < 6 => if is_on_diagonal(c) { factor.mul_add(tensor.0[c], on_i) } else { factor * tensor.0[c] }))
    });
    each!(row < 6 => each!(column < 6 => if row <= column {
        let ([a, b], [c, d]) = (ORDER_2[row], ORDER_2[column]);
        let mut sum = u.0[row].mul_add(with_u.0[column], m.0[row] * with_m[column]);
        if is_on_diagonal(row) {
            sum += with_i.0[column];
        }
        if row == column {
            sum = plane.mul_add(if is_on_diagonal(row) { 2.0 } else { 1.0 }, sum);
        }
        for (x, y) in [(p, &l), (&l, p)] {
            sum = x.at(a, c).mul_add(y.at(b, d), x.at(a, d).mul_add(y.at(b, c), sum));
        }
        (out[6 * row + column], out[6 * column + row]) = (sum, sum);
    }));
}
