//! Errors, measured against the bounds that `docs/accuracy.md` guarantees.

use std::fmt::Debug;

use bingham_moments::internal::reference::{DiagonalMoments, Quad};

use super::tensor::{Matrix, largest, trace};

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

pub fn full_moment_bound(b: &[f64]) -> f64 {
    1e-14 + 2e-15 * largest(b)
}

/// The Z fields and the Q fields of `bingham`, against the reference.
pub fn legacy(b: &[f64; 3], got: &[f64; 8]) -> [Miss; 2] {
    legacy_against(got, &exact_legacy(b))
}

pub fn legacy_against(got: &[f64], exact: &[f64]) -> [Miss; 2] {
    [Miss::relative(&got[..3], &exact[..3], 1e-14), Miss::relative(&got[3..], &exact[3..], 1e-14)]
}

pub fn exact_legacy(b: &[f64; 3]) -> Vec<f64> {
    let exact = DiagonalMoments::new(b.map(Quad::from), 4);
    legacy_fields(b, exact.shifted_z().0, |powers| exact.moment(powers).0)
}

/// The fields of `bingham`, from Z without its factor e^(max b) and from the moments.
pub fn legacy_fields(b: &[f64; 3], shifted_z: f64, moment: impl Fn([usize; 3]) -> f64) -> Vec<f64> {
    // In two halves, e^(max b) overflows or underflows only where the product does.
    let half = (b[0].max(b[1]).max(b[2]) / 2.0).exp();
    let q = [[2, 0, 0], [0, 2, 0], [2, 2, 0], [4, 0, 0], [0, 4, 0]].map(moment);
    [&[1.0, q[0], q[1]].map(|q| shifted_z * q * half * half)[..], &q].concat()
}

/// log Z and the moments of `bingham_moments_2d`.
pub fn planar_moments(b: &[f64], got: &[f64], exact: &[f64]) -> Vec<Miss> {
    vec![
        Miss::scaled(&got[..1], &exact[..1], 1e-14, |_| largest(b).max(1.0)),
        Miss::absolute(&got[1..], &exact[1..], full_moment_bound(b)),
    ]
}

/// S, over tr D. A trace below the smallest normal double counts as that number.
pub fn closure(d: &[f64], got: &[f64], exact: &[f64]) -> Vec<Miss> {
    vec![Miss::scaled(got, exact, 1e-13, |_| trace(d).max(f64::MIN_POSITIVE))]
}

/// S : E, over tr D max |Eij|.
pub fn contraction(input: &[f64], got: &[f64], exact: &[f64]) -> Vec<Miss> {
    let (d, e) = input.split_at(input.len() / 2);
    let scale = (trace(d).max(f64::MIN_POSITIVE) * largest(e)).max(f64::MIN_POSITIVE);
    vec![Miss::scaled(got, exact, 1e-13, |_| scale)]
}

/// S and then S : E.
pub fn extended(input: &[f64], got: &[f64], exact: &[f64]) -> Vec<Miss> {
    let d = &input[..input.len() / 2];
    let at = got.len() - d.len();
    [closure(d, &got[..at], &exact[..at]), contraction(input, &got[at..], &exact[at..])].concat()
}

/// B, over max(1, max |Bij|). Rounding a full D moves its lowest eigenvalue, and B with it.
pub fn inverse(d: &[f64], got: &[f64], exact: &[f64]) -> Vec<Miss> {
    let is_diagonal = (0..d.len()).all(|i| i % (d.len().isqrt() + 1) == 0 || d[i] == 0.0);
    let size = largest(exact).max(1.0);
    vec![Miss::scaled(got, exact, 1e-12 + if is_diagonal { 0.0 } else { 1e-14 * size }, |_| size)]
}

/// ψ and B over max(1, max |Bij|), and H over its largest entry.
pub fn potential(q: &[f64], got: &[f64], exact: &[f64]) -> Vec<Miss> {
    let h = 1 + q.len();
    let (size, stiffness) = (largest(&exact[1..h]).max(1.0), largest(&exact[h..]));
    vec![
        Miss::scaled(&got[..1], &exact[..1], 1e-13, |_| size),
        Miss::scaled(&got[1..h], &exact[1..h], 1e-12 + 1e-14 * size, |_| size),
        Miss::scaled(&got[h..], &exact[h..], 1e-12 + 2e-14 * size, |_| stiffness),
    ]
}

/// The bound on each output of a planar call for a diagonal matrix, relative to that output.
const PLANAR_DIAGONAL: f64 = 1e-14;

/// log Z as for any B, and each moment relative to itself.
pub fn planar_diagonal_moments(b: &[f64], got: &[f64], exact: &[f64]) -> Vec<Miss> {
    vec![planar_moments(b, got, exact)[0], Miss::relative(&got[1..], &exact[1..], PLANAR_DIAGONAL)]
}

/// Each entry of S relative to itself.
pub fn planar_diagonal_closure(_: &[f64], got: &[f64], exact: &[f64]) -> Vec<Miss> {
    vec![Miss::relative(got, exact, PLANAR_DIAGONAL)]
}

/// Each entry of S relative to itself, and then S : E as for any D.
pub fn planar_diagonal_extended(input: &[f64], got: &[f64], exact: &[f64]) -> Vec<Miss> {
    let s = planar_diagonal_closure(&input[..4], &got[..5], &exact[..5]);
    [s, contraction(input, &got[5..], &exact[5..])].concat()
}

/// Each entry of B relative to itself.
pub fn planar_diagonal_inverse(_: &[f64], got: &[f64], exact: &[f64]) -> Vec<Miss> {
    vec![Miss::relative(got, exact, PLANAR_DIAGONAL)]
}
