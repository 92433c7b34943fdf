//! The calls that start from a 3×3 second moment.

use fearless_simd::prelude::*;

use super::hessian::hessian;
use super::second_moment::{ExactFrame, SecondMoment, eigenvalue_fault};
use super::{InverseTable, Located, NOISE, SMALLEST_EIGENVALUE, second_moment_fault};
use crate::engine::Operation;
use crate::error::{Error, ErrorKind, Fault};
use crate::simd::{Real, StandardMode, each};
use crate::tensor::{self, Frame, Matrix, Spectrum, Symmetric, contract, is_within_limit};

/// D to tr D times the fourth moment.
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
    fn finish<V: Real>(&self, (located, frame, trace): &Self::Prepared<V>, out: &mut [V; 15]) {
        *out = frame.fourth_moment(&self.0.evaluate(located).moments.scaled(*trace));
    }

    fn fault(&self, d: &[f64; 9]) -> Option<Fault> {
        second_moment_fault(d)
    }
}

/// D and E to S : E.
#[derive(Clone, Copy)]
pub(crate) struct Contraction<'a>(pub InverseTable<'a>);

impl<'a> Operation<18, 9> for Contraction<'a> {
    type Prepared<V: Real> = (<Closure<'a> as Operation<9, 15>>::Prepared<V>, Symmetric<V>);
    const TENSORS: usize = 2;

    #[inline(always)]
    fn prepare<V: Real>(&self, input: &[V; 18]) -> (Self::Prepared<V>, V::Mask) {
        let (closure, is_valid) = Closure(self.0).prepare(&each!(i < 9 => input[i]));
        let e = Matrix(each!(i < 9 => input[9 + i]));
        ((closure, e.symmetric_part()), is_valid & is_within_limit(&e.0))
    }

    #[inline(always)]
    fn finish<V: Real>(&self, (closure, e): &Self::Prepared<V>, out: &mut [V; 9]) {
        let mut s = [out[0]; 15];
        Closure(self.0).finish(closure, &mut s);
        *out = contract(&s, e).entries();
    }

    fn fault(&self, input: &[f64; 18]) -> Option<Fault> {
        let (d, e) = input.split_at(9);
        tensor::size_fault('E', e).or_else(|| second_moment_fault(d))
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
    fn finish<V: Real>(&self, (located, frame): &Self::Prepared<V>, out: &mut [V; 9]) {
        *out = frame.compose(&self.0.evaluate(located).b()).entries();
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
    fn finish<V: Real>(&self, (located, frame): &Self::Prepared<V>, out: &mut [V; 46]) {
        let solution = self.table.evaluate(located);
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

/// D to the nearest matrix of its trace whose eigenvalues are at least `margin` times that.
#[derive(Clone, Copy)]
pub(crate) struct Projection {
    margin: f64,
}

impl Projection {
    pub fn new(margin: f64) -> Result<Self, Error> {
        let _mode = StandardMode::enter();
        // Comparing a NaN may trap, and `black_box` keeps the comparison inside the guard.
        let margin = std::hint::black_box(margin);
        if std::hint::black_box((0.0..=1.0 / 3.0).contains(&margin)) {
            return Ok(Self { margin });
        }
        let kind = if margin.is_finite() { ErrorKind::BadArgument } else { ErrorKind::NotFinite };
        Err(Error::new(kind, format_args!("the margin is {margin:?}, not a number from 0 to 1/3")))
    }
}

impl Operation<9, 9> for Projection {
    type Prepared<V: Real> = Symmetric<V>;

    #[inline(always)]
    fn prepare<V: Real>(&self, d: &[V; 9]) -> (Self::Prepared<V>, V::Mask) {
        let d = Matrix(*d);
        let mut moment = SecondMoment::of(&d);
        let frame = moment.keep_diagonal_exact();
        let SecondMoment { values: [lowest, middle, _], trace, .. } = moment;
        // The other two pay for raising the lowest in equal parts, as far as the middle one can.
        let floor = trace * self.margin;
        let middle = (floor - lowest).mul_add(-0.5, middle).max(floor);
        let moved = frame.compose(&[floor, middle, trace - floor - middle]);
        let (kept, is_inside) = (d.symmetric_part(), lowest.simd_ge(floor));
        let nearest = each!(c < 6 => is_inside.select(kept.0[c], moved.0[c] / moment.scale));
        // A Q that was given for D would be projected to zero, and pass for an empty cell.
        let has_trace = trace.simd_gt(d.largest() * moment.scale * NOISE);
        (Symmetric(nearest), moment.is_valid & (moment.is_zero | has_trace))
    }

    #[inline(always)]
    fn finish<V: Real>(&self, nearest: &Symmetric<V>, out: &mut [V; 9]) {
        *out = nearest.entries();
    }

    fn fault(&self, d: &[f64; 9]) -> Option<Fault> {
        second_moment_fault(d)
    }
}
