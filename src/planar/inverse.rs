//! From D to B, along one edge of the sphere's table.

use fearless_simd::prelude::*;

use super::director::{Director, Split};
use crate::engine::Operation;
use crate::error::Fault;
use crate::inverse::{self, InverseTable, NEGATIVE_ROUNDING, NOISE, SMALLEST_EIGENVALUE};
use crate::simd::{Real, each};
use crate::tensor::Matrix;

/// A 2×2 second moment, located in the inverse's table.
#[derive(Clone, Copy)]
pub(crate) struct SecondMoment<V: Real> {
    located: inverse::Located<V>,
    director: Director<V>,
    trace: V,
    /// The distance between the eigenvalues of D/tr D, with all its digits.
    gap: V,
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
        let Split { lower_entry, upper_entry, spread, director } =
            Split::of(each!(i < 4 => d[i] * scale));
        let (lowest, sum) = (lower_entry - spread, is_zero.select(scale, trace * scale));
        let (q, is_valid) = ((lowest / sum).max(0.0), matrix.is_valid(trace));
        Self {
            located: table.locate([q.constant(0.0), q, q.constant(1.0) - q]),
            director,
            trace,
            gap: spread.mul_add(2.0, upper_entry - lower_entry) / sum,
            is_physical: is_valid & lowest.simd_ge(sum * -NEGATIVE_ROUNDING),
            is_inside: is_valid & lowest.simd_gt((sum * SMALLEST_EIGENVALUE).max(spread * NOISE)),
        }
    }
}

/// D to tr D times the fourth moment, through the eigenframe. It is the closure's rare exit.
#[derive(Clone, Copy)]
pub(crate) struct ByInverse<'a>(pub InverseTable<'a>);

impl Operation<4, 5> for ByInverse<'_> {
    type Prepared<V: Real> = SecondMoment<V>;

    #[inline(always)]
    fn prepare<V: Real>(&self, d: &[V; 4]) -> (SecondMoment<V>, V::Mask) {
        let moment = SecondMoment::of(self.0, d);
        (moment, moment.is_physical)
    }

    #[inline(always)]
    fn look_up<V: Real>(&self, d: &Self::Prepared<V>) -> [V; 4] {
        self.0.look_up_planar(&d.located)
    }

    #[inline(always)]
    fn finish<V: Real>(&self, d: &SecondMoment<V>, values: &[V; 4], out: &mut [V; 5]) {
        let (_, fourth) = d.director.moments(&self.0.evaluate(&d.located, values).moments);
        *out = each!(i in [0, 1, 2, 3, 4] => fourth[i] * d.trace);
    }

    fn fault(&self, d: &[f64; 4]) -> Option<Fault> {
        inverse::second_moment_fault(d)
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
        (moment, moment.is_inside & !Matrix(*d).is_tiny())
    }

    #[inline(always)]
    fn look_up<V: Real>(&self, d: &Self::Prepared<V>) -> [V; 4] {
        self.0.look_up_planar(&d.located)
    }

    #[inline(always)]
    fn finish<V: Real>(&self, d: &SecondMoment<V>, values: &[V; 4], out: &mut [V; 4]) {
        // As on the sphere, the gap of D is 2 k ⟨x²y²⟩.
        let k = d.gap * 0.5 / self.0.evaluate(&d.located, values).moments.mixed[0];
        let [xx, xy, yy] = d.director.compose(k.constant(0.0), k * 0.5);
        *out = [xx, xy, xy, yy];
    }

    #[inline(always)]
    fn rare_exit<V: Real>(&self, d: &[V; 4], _: V::Mask, out: &mut [V; 4]) -> V::Mask {
        let moment = SecondMoment::of(self.0, d);
        self.complete(&moment, out);
        moment.is_inside
    }

    fn fault(&self, d: &[f64; 4]) -> Option<Fault> {
        inverse::second_moment_fault(d)
    }
}
