//! An eigenframe whose projectors are those of an orthogonal basis, however close the eigenvalues.
//! It takes the isolated eigenvector, and one plane rotation in its complement.

use fearless_simd::prelude::*;

use super::frame::Deviator;
use super::{ORDER_2, Spectrum, Symmetric, dot};
use crate::simd::{Real, compiled_for, each};

impl<V: Real> Spectrum<V> {
    /// It is slower than [`of`](Self::of), and one copy serves every operation.
    #[inline(never)]
    pub fn orthogonal(tensor: &Symmetric<V>) -> Self {
        compiled_for!(tensor.0[0].token(), Self::by_rotation(&Deviator::of(tensor)))
    }

    #[inline(always)]
    fn by_rotation(deviator: &Deviator<V>) -> Self {
        /// Far below rounding; it gives two equal eigenvalues some pair of vectors.
        const NUDGE: f64 = 1e-60;
        let (unit, apart) = (&deviator.unit, deviator.apart);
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

        // M is −cos 2φ times the plane's projector, plus u zᵀ + z uᵀ.
        let factor = apart.constant(1.0).copysign(apart) / radius;
        let cosine = h * factor;
        let z = each!(i < 3 => u[i].mul_add(cosine * per_uu, w[i] * (g * per_uu * factor)));
        let isolated = each!(c < 6 => v[ORDER_2[c][0]] * per_vv * v[ORDER_2[c][1]]);
        let split = each!(c < 6 => {
            let [i, j] = ORDER_2[c];
            let outside = if i == j { isolated[c] - 1.0 } else { isolated[c] };
            u[i].mul_add(z[j], u[j].mul_add(z[i], outside * cosine))
        });
        deviator.spectrum(half_gap, Symmetric(isolated), Symmetric(split))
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
