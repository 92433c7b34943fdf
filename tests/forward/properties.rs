//! Identities that hold for every B.

use std::array;

use proptest::prelude::*;

use crate::common::bounds::{self, Miss, assert_within, full_moment_bound};
use crate::common::calls::{DIAGONAL, FULL};
use crate::common::random::Random;
use crate::common::tensor::*;
use crate::common::{assert_close, seeded};

/// Symmetric matrices with entries from 0.01 to 1000 in size.
fn matrices() -> impl Strategy<Value = Matrix> {
    (prop::array::uniform6(-1.0..1.0), -2.0..3.0).prop_map(
        |(entries, exponent): ([f64; 6], f64)| {
            [0, 1, 2, 1, 3, 4, 2, 4, 5].map(|i| entries[i] * 10_f64.powf(exponent))
        },
    )
}

fn plus(b: &Matrix, factor: f64, direction: &Matrix) -> Matrix {
    array::from_fn(|i| b[i] + factor * direction[i])
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn rotating_b_rotates_the_moments(b in matrices(), seed: u64) {
        let r = Random(seed).rotation();
        let expected = turned_moments(&FULL.one(&b), &r);
        assert_close(&FULL.one(&turned(&b, &r)), &expected, 3.0 * full_moment_bound(&b), b);
    }

    #[test]
    fn a_shift_of_b_changes_only_log_z(b in matrices(), shift in -1e3..1e3) {
        let shifted = plus(&b, shift, &diagonal([1.0; 3]));
        let mut expected = FULL.one(&b);
        expected[0] += shift;
        let tolerance = full_moment_bound(&b) + full_moment_bound(&shifted);
        assert_close(&FULL.one(&shifted), &expected, tolerance, b);
    }

    #[test]
    fn an_exact_shift_of_a_diagonal_changes_no_moment(b: [i16; 3], shift: i32) {
        let b = b.map(|b| f64::from(b) / 512.0);
        let shifted = DIAGONAL.one(&b.map(|b| b + f64::from(shift)));
        prop_assert_eq!(&shifted[1..], &DIAGONAL.one(&b)[1..]);
    }

    #[test]
    fn the_second_moment_has_trace_one_and_is_the_trace_of_the_fourth(seed: u64) {
        let b = Random(seed).matrix();
        let (moments, identity) = (FULL.one(&b), diagonal([1.0; 3]));
        let d = second_moment(&moments);
        assert_close(&[inner(&d, &identity)], &[1.0], 3e-15, b);
        assert_close(&contracted(&moments, &identity), &d, 5e-15, b);
    }

    #[test]
    fn small_diagonal_moments_contract_relative_to_themselves(seed: u64) {
        let b = Random(seed).eigenvalues();
        let [_, xx, yy, zz, xxxx, xxyy, xxzz, yyyy, yyzz, zzzz] = DIAGONAL.one(&b);
        let sums = [xx + yy + zz, xxxx + xxyy + xxzz, xxyy + yyyy + yyzz, xxzz + yyzz + zzzz];
        assert_within(&[Miss::relative(&sums, &[1.0, xx, yy, zz], 3e-15)], b);
    }

    /// Integration by parts: B D − S:B = (3 D − I)/2.
    #[test]
    fn the_contraction_with_b_follows_from_the_second_moment(b in matrices()) {
        let moments = FULL.one(&b);
        let (d, sb) = (second_moment(&moments), contracted(&moments, &b));
        let left: Matrix = array::from_fn(|ij| {
            (0..3).map(|k| b[ij / 3 * 3 + k] * d[3 * k + ij % 3]).sum::<f64>() - sb[ij]
        });
        let right = plus(&diagonal([-0.5; 3]), 1.5, &d);
        assert_close(&left, &right, 1e-14 * largest(&b).max(1.0), b);
    }

    #[test]
    fn the_moments_are_the_derivatives_of_log_z(b in matrices(), e in matrices()) {
        const STEP: f64 = 1e-2;
        let e = e.map(|entry| entry / largest(&e));
        let [far_down, down, moments, up, far_up] =
            [-2.0, -1.0, 0.0, 1.0, 2.0].map(|steps| FULL.one(&plus(&b, steps * STEP, &e)));
        let slope: [f64; 22] =
            array::from_fn(|i| (8.0 * (up[i] - down[i]) - (far_up[i] - far_down[i])) / (12.0 * STEP));
        let d = second_moment(&moments);
        assert_close(&slope[..1], &[inner(&d, &e)], 1e-8, b);
        let covariance = plus(&contracted(&moments, &e), -inner(&d, &e), &d);
        assert_close(&second_moment(&slope), &covariance, 1e-8, b);
    }

    #[test]
    fn the_full_call_agrees_with_the_diagonal_one(seed: u64) {
        let b = Random(seed).eigenvalues();
        let mut expected = [0.0; 22];
        let [log_z, moments @ ..] = DIAGONAL.one(&b);
        expected[0] = log_z;
        for (name, value) in DIAGONAL_NAMES.into_iter().zip(moments) {
            expected[position(&axes(name))] = value;
        }
        assert_within(&bounds::full(&diagonal(b), &FULL.one(&diagonal(b)), &expected), b);
    }
}
