//! The distribution on the circle. It is the limit of that on the sphere as k1 → ∞, or q1 → 0,
//! so it lies along one edge of each table.

use std::f64::consts::PI;

use fearless_simd::prelude::*;

use crate::engine::Operation;
use crate::error::Fault;
use crate::inverse::{self, InverseTable, NEGATIVE_ROUNDING, NOISE, SMALLEST_EIGENVALUE};
use crate::moments::{Method, log_z, matrix_fault};
use crate::simd::{Real, each};
use crate::tensor::{self, Matrix, Principal, is_within_limit};

/// The direction of the upper eigenvector, as the cosine and sine of twice its angle.
#[derive(Clone, Copy)]
pub(crate) struct Director<V> {
    cosine: V,
    sine: V,
}

/// A symmetric 2×2 tensor, taken apart. Its eigenvalues lie `spread` outside its diagonal entries.
struct Split<V> {
    lower_entry: V,
    upper_entry: V,
    spread: V,
    director: Director<V>,
}

impl<V: Real> Split<V> {
    #[inline(always)]
    fn of([xx, xy, yx, yy]: [V; 4]) -> Self {
        /// Gives an isotropic tensor some director.
        const NUDGE: f64 = 1e-100;
        let (h, g) = (((xx - yy) * 0.5).abs() + NUDGE, (xy + yx) * 0.5);
        let radius = h.mul_add(h, g * g).sqrt();
        let per_radius = radius.recip();
        Self {
            lower_entry: xx.min(yy),
            upper_entry: xx.max(yy),
            spread: g * g / (radius + h),
            director: Director { cosine: h.copysign(xx - yy) * per_radius, sine: g * per_radius },
        }
    }
}

impl<V: Real> Director<V> {
    /// xx, xy and yy of the tensor whose eigenvalues are `mean ± half_gap`.
    #[inline(always)]
    fn compose(&self, mean: V, half_gap: V) -> [V; 3] {
        let along = half_gap * self.cosine;
        [mean + along, half_gap * self.sine, mean - along]
    }

    /// The moments of order 2 and 4, from those along axes 2 and 3 of the sphere.
    #[inline(always)]
    fn moments(&self, principal: &Principal<V>) -> ([V; 3], [V; 5]) {
        let (&Self { cosine, sine }, half) = (self, self.sine.constant(0.5));
        let [xx, xy, yy] = self.compose(half, half - principal.q[1]);
        // ⟨cos 4θ⟩/8 about the director, turned by four times its angle.
        let harmonic = half.constant(0.125) - principal.mixed[0];
        let xxyy = half.constant(0.125) - harmonic * cosine.mul_sub(cosine, sine * sine);
        let xxxy = (harmonic * cosine).mul_add(sine + sine, xy * 0.5);
        ([xx, xy, yy], [xx - xxyy, xxxy, xxyy, xy - xxxy, yy - xxyy])
    }
}

/// Four entries of B to log Z, xx xy yy, xxxx xxxy xxyy xyyy yyyy.
#[derive(Clone, Copy)]
pub(crate) struct Moments<M>(pub M);

impl<M: Method> Operation<4, 9> for Moments<M> {
    type Prepared<V: Real> = (M::Located<V>, V, V, Director<V>);
    const VECTORISES: bool = M::VECTORISES;

    #[inline(always)]
    fn prepare<V: Real>(&self, b: &[V; 4]) -> (Self::Prepared<V>, V::Mask) {
        /// From here on, the first axis is a Gaussian factor √(π/k1) to rounding.
        const FLAT: f64 = 1e30;
        let Split { lower_entry, upper_entry, spread, director } = Split::of(*b);
        let k2 = spread.mul_add(2.0, upper_entry - lower_entry);
        let k1 = k2.max(FLAT);
        let prepared = (self.0.locate([k1, k2]), k1, upper_entry + spread, director);
        (prepared, Matrix(*b).is_valid(k1.constant(1.0)))
    }

    #[inline(always)]
    fn finish<V: Real>(&self, (located, k1, top, director): &Self::Prepared<V>, out: &mut [V; 9]) {
        let (z_squared, principal) = self.0.evaluate(located);
        let (second, fourth) = director.moments(&principal);
        out[0] = log_z(z_squared * (*k1 * (1.0 / PI)), *top);
        out[1..4].copy_from_slice(&second);
        out[4..].copy_from_slice(&fourth);
    }

    fn fault(&self, b: &[f64; 4]) -> Option<Fault> {
        matrix_fault(b)
    }
}

/// A 2×2 second moment, located in the inverse's table.
#[derive(Clone, Copy)]
pub(crate) struct SecondMoment<V: Real> {
    located: inverse::Located<V>,
    director: Director<V>,
    trace: V,
    /// D is valid, and is zero or has no eigenvalue below zero by more than rounding.
    is_physical: V::Mask,
    /// D is valid, and its eigenvalues are positive beyond doubt.
    is_inside: V::Mask,
}

impl<V: Real> SecondMoment<V> {
    #[inline(always)]
    fn of(table: InverseTable, d: &[V; 4]) -> Self {
        let matrix = Matrix(*d);
        let (largest, trace) = (matrix.largest(), matrix.trace());
        let (scale, is_zero) = (inverse::unit_scale(largest), largest.simd_eq(0.0));
        let Split { lower_entry, spread, director, .. } = Split::of(each!(i < 4 => d[i] * scale));
        let (lowest, sum) = (lower_entry - spread, is_zero.select(scale, trace * scale));
        let (q, is_valid) = ((lowest / sum).max(0.0), matrix.is_valid(trace));
        Self {
            located: table.locate([q.constant(0.0), q, q.constant(1.0) - q]),
            director,
            trace,
            is_physical: is_valid & lowest.simd_ge(sum * -NEGATIVE_ROUNDING),
            is_inside: is_valid & lowest.simd_gt((sum * SMALLEST_EIGENVALUE).max(spread * NOISE)),
        }
    }
}

/// D to tr D times the fourth moment.
#[derive(Clone, Copy)]
pub(crate) struct Closure<'a>(pub InverseTable<'a>);

impl Operation<4, 5> for Closure<'_> {
    type Prepared<V: Real> = SecondMoment<V>;

    #[inline(always)]
    fn prepare<V: Real>(&self, d: &[V; 4]) -> (SecondMoment<V>, V::Mask) {
        let moment = SecondMoment::of(self.0, d);
        (moment, moment.is_physical)
    }

    #[inline(always)]
    fn finish<V: Real>(&self, d: &SecondMoment<V>, out: &mut [V; 5]) {
        let (_, fourth) = d.director.moments(&self.0.evaluate(&d.located).moments);
        *out = each!(i in [0, 1, 2, 3, 4] => fourth[i] * d.trace);
    }

    fn fault(&self, d: &[f64; 4]) -> Option<Fault> {
        inverse::second_moment_fault(d)
    }
}

/// D and E to S : E.
#[derive(Clone, Copy)]
pub(crate) struct Contraction<'a>(pub InverseTable<'a>);

impl Operation<8, 4> for Contraction<'_> {
    type Prepared<V: Real> = (SecondMoment<V>, [V; 3]);
    const TENSORS: usize = 2;

    #[inline(always)]
    fn prepare<V: Real>(&self, input: &[V; 8]) -> (Self::Prepared<V>, V::Mask) {
        let (moment, is_valid) = Closure(self.0).prepare(&each!(i < 4 => input[i]));
        let e = each!(i < 4 => input[4 + i]);
        ((moment, [e[0], e[1] + e[2], e[3]]), is_valid & is_within_limit(&e))
    }

    #[inline(always)]
    fn finish<V: Real>(&self, (d, e): &Self::Prepared<V>, out: &mut [V; 4]) {
        let mut s = [out[0]; 5];
        Closure(self.0).finish(d, &mut s);
        let [xx, xy, yy] = each!(i < 3 => tensor::dot(&[s[i], s[i + 1], s[i + 2]], e));
        *out = [xx, xy, xy, yy];
    }

    fn fault(&self, input: &[f64; 8]) -> Option<Fault> {
        let (d, e) = input.split_at(4);
        tensor::size_fault('E', e).or_else(|| inverse::second_moment_fault(d))
    }
}

/// D to the traceless B.
#[derive(Clone, Copy)]
pub(crate) struct Inverse<'a>(pub InverseTable<'a>);

impl Operation<4, 4> for Inverse<'_> {
    type Prepared<V: Real> = SecondMoment<V>;

    #[inline(always)]
    fn prepare<V: Real>(&self, d: &[V; 4]) -> (SecondMoment<V>, V::Mask) {
        let moment = SecondMoment::of(self.0, d);
        (moment, moment.is_inside)
    }

    #[inline(always)]
    fn finish<V: Real>(&self, d: &SecondMoment<V>, out: &mut [V; 4]) {
        let k = self.0.evaluate(&d.located).gap(1);
        let [xx, xy, yy] = d.director.compose(k.constant(0.0), k * 0.5);
        *out = [xx, xy, xy, yy];
    }

    fn fault(&self, d: &[f64; 4]) -> Option<Fault> {
        inverse::second_moment_fault(d)
    }
}
