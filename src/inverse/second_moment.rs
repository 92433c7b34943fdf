//! The eigenvalues of a second moment, and which of them a distribution can have.

use fearless_simd::prelude::*;

use crate::error::Fault;
use crate::simd::{Real, each, portable_single};
use crate::tensor::{self, Axes, Frame, Matrix, Spectrum, Symmetric};

/// An eigenvalue down to −this · tr D is rounding, and counts as zero.
pub(crate) const NEGATIVE_ROUNDING: f64 = 1e-5;

/// A computed eigenvalue below this share of the entries that it came from may as well be zero,
/// so B would be noise.
pub(crate) const NOISE: f64 = 2e-15;

/// An exact eigenvalue below this · tr D would put B past the limit on entries.
pub(crate) const SMALLEST_EIGENVALUE: f64 = 1e-150;

/// The power of two that brings `size` to between 1 and 2, or a denormal one near there.
#[inline(always)]
pub(crate) fn unit_scale<V: Real>(size: V) -> V {
    const EXPONENT: u64 = 0x7ff << 52;
    V::from_bits((!size.to_bits() & EXPONENT) - (1_u64 << 52))
}

/// A matrix D of any size, taken apart.
#[derive(Clone, Copy)]
pub(super) struct SecondMoment<V: Real> {
    /// The power of two by which `tensor`, `trace` and `values` exceed D's own.
    pub scale: V,
    pub tensor: Symmetric<V>,
    pub trace: V,
    /// The eigenvalues, ascending.
    pub values: [V; 3],
    pub frame: Frame<V>,
    /// Whether the entries are finite, within the limit, and symmetric.
    pub is_valid: V::Mask,
    pub is_zero: V::Mask,
}

impl<V: Real> SecondMoment<V> {
    #[inline(always)]
    pub fn of(d: &Matrix<V, 9>) -> Self {
        let (largest, trace) = (d.largest(), d.trace());
        let scale = unit_scale(largest);
        let tensor = Matrix(each!(i < 9 => d.0[i] * scale)).symmetric_part();
        let Spectrum { gaps, frame } = Spectrum::orthogonal(&tensor);
        Self {
            scale,
            tensor,
            trace: trace * scale,
            values: gaps.eigenvalues(),
            frame,
            is_valid: d.is_valid(trace),
            is_zero: largest.simd_eq(0.0),
        }
    }

    /// Whether D is valid, and is zero or has no eigenvalue below zero by more than rounding.
    #[inline(always)]
    pub fn is_physical(&self) -> V::Mask {
        self.is_valid & (self.is_zero | self.values[0].simd_ge(self.trace * -NEGATIVE_ROUNDING))
    }

    /// q1, q2 and q3: the eigenvalues as shares of their sum, a negative one counting as zero.
    #[inline(always)]
    pub fn shares(&self) -> [V; 3] {
        let values = each!(i < 3 => self.values[i].max(0.0));
        let per_sum = (values[0] + values[1] + values[2]).recip();
        each!(i < 3 => values[i] * per_sum)
    }

    /// Where D is diagonal, takes its entries as the eigenvalues, so that the smallest keeps all
    /// its digits.
    #[inline(always)]
    pub fn keep_diagonal_exact(&mut self) -> ExactFrame<V> {
        let ([xx, _, _, yy, _, zz], is_diagonal) = (self.tensor.0, self.tensor.is_diagonal());
        let (axes, sorted) = Axes::sort(&[xx, yy, zz]);
        self.values = each!(i < 3 => is_diagonal.select(sorted[i], self.values[i]));
        ExactFrame { frame: self.frame, axes, is_diagonal }
    }
}

/// An eigenframe that is the coordinate axes exactly where the tensor is diagonal.
#[derive(Clone, Copy)]
pub(crate) struct ExactFrame<V: Real> {
    frame: Frame<V>,
    axes: Axes<V>,
    pub is_diagonal: V::Mask,
}

impl<V: Real> ExactFrame<V> {
    #[inline(always)]
    pub fn compose(&self, values: &[V; 3]) -> Symmetric<V> {
        let rotated = self.frame.compose(values);
        let ([xx, yy, zz], zero) = (self.axes.unsort(*values), values[0].constant(0.0));
        let diagonal = [xx, zero, zero, yy, zero, zz];
        Symmetric(each!(c < 6 => self.is_diagonal.select(diagonal[c], rotated.0[c])))
    }
}

/// Why a 3×3 or 2×2 second moment was refused.
pub(crate) fn second_moment_fault(d: &[f64]) -> Option<Fault> {
    let side = d.len().isqrt();
    let trace: f64 = d.iter().step_by(side + 1).sum();
    tensor::size_fault('D', d).or_else(|| tensor::asymmetry('D', d, trace)).or_else(|| {
        // The trace of a Q that was given for D is rounding of either sign.
        if trace <= NOISE * d.iter().fold(0.0, |size, entry| entry.abs().max(size)) {
            return Some(Fault::TraceNotPositive { trace });
        }
        // A 2×2 matrix gets its trace as a third eigenvalue, which is never the lowest.
        let entry = |i: usize, j: usize| match i.max(j) < side {
            true => d[side * i + j],
            false => f64::from(i == j) * trace,
        };
        Some(eigenvalue_fault("D", &std::array::from_fn(|i| entry(i / 3, i % 3)), side == 2))
    })
}

/// Names the lowest eigenvalue of a matrix that is on or past the boundary.
pub(crate) fn eigenvalue_fault(matrix: &'static str, d: &[f64; 9], is_planar: bool) -> Fault {
    let mut moment = SecondMoment::of(&Matrix(d.map(portable_single)));
    moment.keep_diagonal_exact();
    let eigenvalue = (moment.values[0] / moment.scale)[0];
    match moment.values[0][0] < -NOISE * moment.trace[0] {
        true => Fault::Negative { matrix, eigenvalue, is_planar },
        false => Fault::OnBoundary { matrix, eigenvalue, is_planar },
    }
}
