//! Errors, measured against the bounds that `docs/accuracy.md` guarantees.

use std::fmt::Debug;

use bingham_moments::internal::reference::{DiagonalMoments, Quad};

use super::tensor::{Matrix, largest};

/// An error and the bound that it must keep to.
#[derive(Clone, Copy, Debug, Default)]
pub struct Miss {
    pub error: f64,
    /// The error divided by its bound. A NaN result makes it infinite.
    pub share: f64,
}

impl Miss {
    /// The largest error among the values, each in units of `scale(exact)`.
    pub fn scaled(got: &[f64], exact: &[f64], bound: f64, scale: impl Fn(f64) -> f64) -> Self {
        assert_eq!(got.len(), exact.len());
        let errors = got.iter().zip(exact).filter(|(got, exact)| got != exact);
        let error = errors.map(|(got, &exact)| (got - exact).abs() / scale(exact)).fold(
            0.0,
            |worst, error| if error.is_nan() { f64::INFINITY } else { error.max(worst) },
        );
        Self { error, share: error / bound }
    }

    pub fn absolute(got: &[f64], exact: &[f64], bound: f64) -> Self {
        Self::scaled(got, exact, bound, |_| 1.0)
    }

    /// Below the smallest normal double, errors count relative to that number.
    pub fn relative(got: &[f64], exact: &[f64], bound: f64) -> Self {
        Self::scaled(got, exact, bound, |exact| exact.abs().max(f64::MIN_POSITIVE))
    }
}

#[track_caller]
pub fn assert_within(misses: &[Miss], context: impl Debug) {
    assert!(misses.iter().all(|miss| miss.share <= 1.0), "{context:?}: {misses:?}");
}

/// log Z and the moments of `bingham_moments_diag`.
pub fn diagonal(b: &[f64; 3], got: &[f64; 10], exact: &[f64; 10]) -> [Miss; 2] {
    let top = b[0].max(b[1]).max(b[2]).abs();
    [
        Miss::scaled(&got[..1], &exact[..1], 1e-14, |log_z| log_z.abs().max(top).max(1.0)),
        Miss::relative(&got[1..], &exact[1..], 1e-14),
    ]
}

/// log Z and the moments of `bingham_moments`.
pub fn full(b: &Matrix, got: &[f64; 22], exact: &[f64; 22]) -> [Miss; 2] {
    [
        Miss::scaled(&got[..1], &exact[..1], 1e-14, |_| largest(b).max(1.0)),
        Miss::absolute(&got[1..], &exact[1..], full_moment_bound(b)),
    ]
}

pub fn full_moment_bound(b: &Matrix) -> f64 {
    1e-14 + 2e-15 * largest(b)
}

/// The Z fields and the Q fields of `bingham`, against the reference.
pub fn legacy(b: &[f64; 3], got: &[f64; 8]) -> [Miss; 2] {
    let exact = DiagonalMoments::new(b.map(Quad::from), 4);
    // In two halves, e^(max b) overflows or underflows only where the product does.
    let half = (b[0].max(b[1]).max(b[2]) / 2.0).exp();
    let z = [[0, 0, 0], [2, 0, 0], [0, 2, 0]]
        .map(|powers| (exact.shifted_z() * exact.moment(powers)).0 * half * half);
    let q = [[2, 0, 0], [0, 2, 0], [2, 2, 0], [4, 0, 0], [0, 4, 0]].map(|n| exact.moment(n).0);
    [Miss::relative(&got[..3], &z, 1e-14), Miss::relative(&got[3..], &q, 1e-14)]
}
