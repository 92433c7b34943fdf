//! The calls that start from a 3×3 second moment.

use fearless_simd::prelude::*;

use super::hessian::hessian;
use super::second_moment::{ExactFrame, SecondMoment, eigenvalue_fault};
use super::{InverseTable, Located, NOISE, SMALLEST_EIGENVALUE, second_moment_fault};
use crate::engine::Operation;
use crate::error::Fault;
use crate::simd::Real;
use crate::tensor::{self, Frame, Matrix, Spectrum};

/// D to tr D times the fourth moment, through the eigenframe. It is the closure's rare exit.
#[derive(Clone, Copy)]
pub(crate) struct Closure<'a>(pub InverseTable<'a>);

impl Operation<9, 15> for Closure<'_> {
    type Prepared<V: Real> = (Located<V>, Frame<V>, V);

    #[inline(always)]
    fn prepare<V: Real>(&self, d: &[V; 9]) -> (Self::Prepared<V>, V::Mask) {
        let d = Matrix(*d);
        let moment = SecondMoment::of(&d);
        ((self.0.locate(moment.shares()), moment.frame, d.trace()), moment.is_physical())
    }

    #[inline(always)]
    fn look_up<V: Real>(&self, (located, ..): &Self::Prepared<V>) -> [V; 4] {
        self.0.look_up(located)
    }

    #[inline(always)]
    fn finish<V: Real>(
        &self,
        (located, frame, trace): &Self::Prepared<V>,
        values: &[V; 4],
        out: &mut [V; 15],
    ) {
        *out = frame.fourth_moment(&self.0.evaluate(located, values).moments.scaled(*trace));
    }

    fn fault(&self, d: &[f64; 9]) -> Option<Fault> {
        second_moment_fault(d)
    }
}

/// D to the traceless B.
#[derive(Clone, Copy)]
pub(crate) struct Inverse<'a>(pub InverseTable<'a>);

impl Operation<9, 9> for Inverse<'_> {
    type Prepared<V: Real> = (Located<V>, ExactFrame<V>);

    #[inline(always)]
    fn prepare<V: Real>(&self, d: &[V; 9]) -> (Self::Prepared<V>, V::Mask) {
        let mut moment = SecondMoment::of(&Matrix(*d));
        let frame = moment.keep_diagonal_exact();
        let trace = moment.trace;
        let least = frame.is_diagonal.select(trace * SMALLEST_EIGENVALUE, trace * NOISE);
        let is_inside = moment.values[0].simd_gt(least);
        ((self.0.locate(moment.shares()), frame), moment.is_valid & is_inside)
    }

    #[inline(always)]
    fn look_up<V: Real>(&self, (located, ..): &Self::Prepared<V>) -> [V; 4] {
        self.0.look_up(located)
    }

    #[inline(always)]
    fn finish<V: Real>(
        &self,
        (located, frame): &Self::Prepared<V>,
        values: &[V; 4],
        out: &mut [V; 9],
    ) {
        *out = frame.compose(&self.0.evaluate(located, values).b()).entries();
    }

    fn fault(&self, d: &[f64; 9]) -> Option<Fault> {
        second_moment_fault(d)
    }
}

/// A traceless Q to ψ, the nine entries of B, and the 36 of H. Only those wanted are computed.
#[derive(Clone, Copy)]
pub(crate) struct Potential<'a> {
    pub table: InverseTable<'a>,
    pub wanted: [bool; 3],
}

impl Potential<'_> {
    /// Where B and H start among the outputs.
    pub const B: usize = 1;
    pub const H: usize = 10;
    /// A trace up to this size is rounding, and is taken out.
    const TRACE_ROUNDING: f64 = 1e-5;
}

impl Operation<9, 46> for Potential<'_> {
    type Prepared<V: Real> = (Located<V>, Frame<V>);

    #[inline(always)]
    fn prepare<V: Real>(&self, q: &[V; 9]) -> (Self::Prepared<V>, V::Mask) {
        let q = Matrix(*q);
        let trace = q.trace();
        let Spectrum { mut gaps, frame } = Spectrum::of(&q.symmetric_part());
        gaps.b3 = (gaps.k[0] + gaps.k[1] + 1.0) * (1.0 / 3.0);
        let shares = gaps.eigenvalues();
        let is_physical = trace.abs().simd_le(Self::TRACE_ROUNDING) & shares[0].simd_gt(NOISE);
        ((self.table.locate(shares), frame), q.is_valid(trace.constant(1.0)) & is_physical)
    }

    #[inline(always)]
    fn look_up<V: Real>(&self, (located, _): &Self::Prepared<V>) -> [V; 4] {
        self.table.look_up(located)
    }

    #[inline(always)]
    fn finish<V: Real>(
        &self,
        (located, frame): &Self::Prepared<V>,
        values: &[V; 4],
        out: &mut [V; 46],
    ) {
        let solution = self.table.evaluate(located, values);
        let [psi_wanted, b_wanted, h_wanted] = self.wanted;
        if psi_wanted {
            out[0] = solution.psi();
        }
        if b_wanted {
            out[Self::B..Self::H].copy_from_slice(&frame.compose(&solution.b()).entries());
        }
        if h_wanted {
            hessian(&solution, frame, &mut out[Self::H..]);
        }
    }

    fn fault(&self, q: &[f64; 9]) -> Option<Fault> {
        tensor::size_fault('Q', q).or_else(|| tensor::asymmetry('Q', q, 1.0)).or_else(|| {
            let trace = q[0] + q[4] + q[8];
            if trace.abs() > Self::TRACE_ROUNDING {
                return Some(Fault::NotTraceless { trace });
            }
            let d = std::array::from_fn(|i| q[i] + f64::from(i % 4 == 0) * (1.0 - trace) / 3.0);
            Some(eigenvalue_fault("Q + I/3", &d, false))
        })
    }
}
