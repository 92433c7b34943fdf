//! One real number for each of several points.

use fearless_simd::prelude::*;
use fearless_simd::{f64x2, f64x4, f64x8};

use super::each;

/// Four numbers that belong to one point.
pub(crate) type Quad<S> = f64x4<S>;

/// The value of one point, for the single calls. It fills a vector register, so that a select is
/// a blend and never a branch.
pub(crate) type Single<S> = f64x2<S>;

/// The values of eight points, for batches. Where registers are narrower it takes several, whose
/// independent work hides the latency of square roots and divisions.
pub(crate) type Group<S> = f64x8<S>;

/// What a formula computes with. [`Single`] and [`Group`] round alike, so a point's result is
/// the same in a single call and anywhere in a batch.
pub(crate) trait Real: SimdFloat<<Self as Real>::Isa, Element = f64> {
    type Isa: Simd;
    const POINTS: usize;

    /// Turns four numbers for each point into four `Real`s.
    fn from_quads(quad_of_point: impl Fn(usize) -> Quad<Self::Isa>) -> [Self; 4];

    /// `value` at every point.
    #[inline(always)]
    fn constant(self, value: f64) -> Self {
        Self::splat(self.token(), value)
    }
}

impl<S: Simd> Real for Single<S> {
    type Isa = S;
    const POINTS: usize = 1;

    #[inline(always)]
    fn from_quads(quad_of_point: impl Fn(usize) -> Quad<S>) -> [Self; 4] {
        let quad = quad_of_point(0);
        each!(i < 4 => Self::splat(quad.simd, quad[i]))
    }
}

impl<S: Simd> Real for Group<S> {
    type Isa = S;
    const POINTS: usize = 8;

    #[inline(always)]
    fn from_quads(quad_of_point: impl Fn(usize) -> Quad<S>) -> [Self; 4] {
        let pairs = each!(i < 4 => quad_of_point(2 * i).combine(quad_of_point(2 * i + 1)));
        let (even_low, odd_low) = pairs[0].deinterleave(pairs[1]);
        let (even_high, odd_high) = pairs[2].deinterleave(pairs[3]);
        let (first, third) = even_low.deinterleave(even_high);
        let (second, fourth) = odd_low.deinterleave(odd_high);
        [first, second, third, fourth]
    }
}

/// The reverse of [`Real::from_quads`].
#[inline(always)]
pub(crate) fn to_quads<S: Simd>([first, second, third, fourth]: [Group<S>; 4]) -> [Quad<S>; 8] {
    let (even_low, even_high) = first.interleave(third);
    let (odd_low, odd_high) = second.interleave(fourth);
    let (low, high) = (even_low.interleave(odd_low), even_high.interleave(odd_high));
    let [a, b, c, d] = each!(pair in [low.0, low.1, high.0, high.1] => pair.split());
    [a.0, a.1, b.0, b.1, c.0, c.1, d.0, d.1]
}
