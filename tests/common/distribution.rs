//! What the moments of any distribution on the sphere satisfy.

use nalgebra::SMatrix;

use super::assert_close;
use super::tensor::{self, Matrix, diagonal, position};

/// The traces hold, and no quadratic form has a negative variance.
#[track_caller]
pub fn assert_is_a_distribution(moments: &[f64; 22], b: &Matrix) {
    let (d, identity) = (tensor::second_moment(moments), diagonal([1.0; 3]));
    assert_close(&[tensor::inner(&d, &identity)], &[1.0], 1e-14, b);
    assert_close(&tensor::contracted(moments, &identity), &d, 1e-14, b);
    let covariance = SMatrix::<f64, 9, 9>::from_fn(|ij, kl| {
        let slack = if ij == kl { 3e-14 } else { 0.0 };
        moments[position(&[ij / 3, ij % 3, kl / 3, kl % 3])] - d[ij] * d[kl] + slack
    });
    assert!(covariance.cholesky().is_some(), "{b:?}: {moments:?}");
}
