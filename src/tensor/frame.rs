//! The eigenproblem of a symmetric 3×3 tensor, without branches or iteration.
//!
//! One eigenvalue of the deviator always stands well apart from the other two, so it and its
//! vector are well conditioned. A plane rotation in the complement then gives the other two, and
//! stays accurate when they coincide, as they do in a uniaxial nematic.

use fearless_simd::prelude::*;

use super::{Gaps, ORDER_2, Symmetric, dot};
use crate::simd::{Real, compiled_for, each, is_wide, polynomial};

/// The projectors P_i = v_i v_iᵀ on the eigenvectors, in ascending order of the eigenvalues.
#[derive(Clone, Copy)]
pub(crate) struct Frame<V>(pub [Symmetric<V>; 3]);

/// A tensor's eigenvalues and eigenframe.
#[derive(Clone, Copy)]
pub(crate) struct Spectrum<V> {
    pub gaps: Gaps<V>,
    pub frame: Frame<V>,
}

impl<V: Real> Spectrum<V> {
    #[inline(always)]
    pub fn of(tensor: &Symmetric<V>) -> Self {
        if const { is_wide::<V::Isa>() } {
            Self::solve(tensor)
        } else {
            Self::solve_out_of_line(tensor)
        }
    }

    #[inline(never)]
    fn solve_out_of_line(tensor: &Symmetric<V>) -> Self {
        compiled_for!(tensor.0[0].token(), Self::solve(tensor))
    }

    #[inline(always)]
    fn solve(tensor: &Symmetric<V>) -> Self {
        let Deviator { mean, scale, unit, det } = Deviator::of(tensor);
        let apart = isolated_eigenvalue(det);
        let Split { half_gap, isolated, middle, far } = Split::of(&unit, apart);

        let on_top = apart.simd_gt(0.0);
        let size = apart.abs();
        let k1 = size.mul_add(1.5, half_gap);
        let k2 = on_top.select(size.mul_sub(1.5, half_gap), half_gap + half_gap);
        let top = on_top.select(size, size.mul_add(0.5, half_gap));
        let first = Symmetric(each!(c < 6 => on_top.select(far.0[c], isolated.0[c])));
        let third = Symmetric(each!(c < 6 => on_top.select(isolated.0[c], far.0[c])));
        Self {
            gaps: Gaps { k: [k1 * scale, k2 * scale], b3: top.mul_add(scale, mean) },
            frame: Frame([first, middle, third]),
        }
    }
}

/// A tensor as `mean I + scale unit`, where `unit` has trace 0 and its square has trace 6.
struct Deviator<V> {
    mean: V,
    scale: V,
    unit: Symmetric<V>,
    /// The determinant of `unit`.
    det: V,
}

impl<V: Real> Deviator<V> {
    #[inline(always)]
    fn of(&Symmetric([xx, xy, xz, yy, yz, zz]): &Symmetric<V>) -> Self {
        /// Gives an isotropic tensor some frame, at an error of 1e-100 in its eigenvalues.
        const LEAST_SQUARE: f64 = 1e-200;
        // Through differences, the deviator is traceless to its own rounding and not the mean's.
        let (x, y) = (xx - zz, yy - zz);
        let shift = (x + y) * (1.0 / 3.0);
        let off_diagonal = dot(&[xy, xz, yz], &[xy, xz, yz]).mul_add(1.0 / 3.0, LEAST_SQUARE);
        let square = x.mul_add(x - y, y * y).mul_add(1.0 / 9.0, off_diagonal);
        let (per_square, scale) = (square.recip(), square.sqrt());
        let per_scale = scale * per_square;
        let (xx, yy, deviator_zz) = (x - shift, y - shift, -shift);
        // Scaled step by step, the determinant cannot overflow and need not wait for the root.
        let cofactors = [
            yy.mul_sub(deviator_zz, yz * yz),
            xz.mul_sub(yz, xy * deviator_zz),
            xy.mul_sub(yz, xz * yy),
        ];
        let det = dot(&[xx, xy, xz], &each!(i < 3 => cofactors[i] * per_square)) * per_scale;
        let unit = Symmetric([xx, xy, xz, yy, yz, deviator_zz]).scaled(per_scale);
        Self { mean: zz + shift, scale, unit, det }
    }
}

/// The root of λ³ − 3λ = det that has the sign of det. Its size lies between √3 and 2, and it is
/// at least √3 away from both other roots.
#[inline(always)]
fn isolated_eigenvalue<V: Real>(det: V) -> V {
    /// 2 cos(acos(d/2)/3) within 4e-9: its interpolant at the nine Chebyshev nodes of [0, 2].
    #[rustfmt::skip]
    const GUESS: [f64; 9] = [
        1.732_050_811_2, 0.166_666_371_14, -0.024_052_220_727, 6.151_074_201_2e-3,
        -1.888_409_401_2e-3, 5.864_581_670_4e-4, -1.540_528_529e-4, 2.757_588_980_8e-5,
        -2.366_048_595_9e-6,
    ];
    let guess = polynomial(det.abs(), GUESS);
    let residual = guess.mul_sub(guess.mul_sub(guess, 3.0), det.abs());
    (guess - residual / guess.mul_sub(guess * 3.0, 3.0)).copysign(det)
}

/// The three projectors of a unit deviator, named from its isolated eigenvalue.
struct Split<V> {
    /// Half the distance between the other two eigenvalues.
    half_gap: V,
    isolated: Symmetric<V>,
    middle: Symmetric<V>,
    far: Symmetric<V>,
}

impl<V: Real> Split<V> {
    #[inline(always)]
    fn of(unit: &Symmetric<V>, apart: V) -> Self {
        /// Far below rounding; it gives two equal eigenvalues some pair of vectors.
        const NUDGE: f64 = 1e-60;
        // An orthogonal basis v, u, w. It is never normalised, which saves two square roots.
        let v = eigenvector(unit, apart);
        let (zero, use_x) = (apart.constant(0.0), v[0].abs().simd_gt(v[1].abs()));
        let u = [use_x.select(v[2], zero), use_x.select(zero, v[2]), -use_x.select(v[0], v[1])];
        let w =
            each!(i < 3 => v[(i + 1) % 3].mul_sub(u[(i + 2) % 3], v[(i + 2) % 3] * u[(i + 1) % 3]));
        let (vv, uu) = (dot(&v, &v), dot(&u, &u));
        let per_ww = (vv * uu).recip();
        let (per_vv, per_uu) = (per_ww * uu, per_ww * vv);

        // In the plane of u and w the tensor is −apart/2 plus a traceless part, whose entries are
        // h/ww on the diagonal and g √vv/ww off it.
        let image = unit.times(&u);
        let h = (apart * 0.5).mul_add(uu, dot(&u, &image)).mul_add(vv, NUDGE);
        let g = dot(&w, &image);
        let radius = h.mul_add(h, g * vv * g).sqrt();
        let half_gap = radius * per_ww;

        // The middle projector is (1 − cos 2φ)/2 of the plane's, plus u zᵀ + z uᵀ.
        let factor = apart.constant(0.5).copysign(apart) / radius;
        let half_cosine = h * factor;
        let z = each!(i < 3 => u[i].mul_add(half_cosine * per_uu, w[i] * (g * per_uu * factor)));
        let share = apart.constant(0.5) - half_cosine;
        let isolated = each!(c < 6 => v[ORDER_2[c][0]] * per_vv * v[ORDER_2[c][1]]);
        let plane = each!(c < 6 => {
            let [i, j] = ORDER_2[c];
            if i == j { apart.constant(1.0) - isolated[c] } else { -isolated[c] }
        });
        let middle = each!(c < 6 => {
            let [i, j] = ORDER_2[c];
            u[i].mul_add(z[j], u[j].mul_add(z[i], plane[c] * share))
        });
        let far = each!(c < 6 => plane[c] - middle[c]);
        Self {
            half_gap,
            isolated: Symmetric(isolated),
            middle: Symmetric(middle),
            far: Symmetric(far),
        }
    }
}

/// The longest column of the adjugate of `unit − apart I`, which has rank one.
#[inline(always)]
fn eigenvector<V: Real>(&Symmetric([xx, xy, xz, yy, yz, zz]): &Symmetric<V>, apart: V) -> [V; 3] {
    let adjugate = Symmetric([xx - apart, xy, xz, yy - apart, yz, zz - apart]).adjugate();
    let [x, y, z] = each!(i < 3 => adjugate.at(i, i));
    let (x_over_y, z_over_both) = (x.simd_gt(y), z.simd_gt(x.max(y)));
    each!(i < 3 => {
        z_over_both.select(adjugate.at(i, 2), x_over_y.select(adjugate.at(i, 0), adjugate.at(i, 1)))
    })
}
