//! `bingham_moment`.

use std::ffi::c_int;
use std::ptr;

use bingham_moments::internal::c_api::*;

use crate::common::bounds::{Miss, assert_within, full_moment_bound};
use crate::common::calls::{assert_refused, moment, try_moment};
use crate::common::random::Random;
use crate::common::tensor::{Matrix, NAMES, axes, diagonal, powers, rotated, rotation};
use crate::common::{assert_close, data};
use crate::reference::{ProductRule, even_powers, uniform_moment};

const B: Matrix = [1.0, -2.0, 0.5, -2.0, -6.0, 3.0, 0.5, 3.0, 4.0];

#[test]
fn orders_2_and_4_match_the_independent_values() {
    for case in data::reference_cases() {
        let got = NAMES.map(|name| moment(&case.b, powers(&axes(name))));
        assert_close(&got, &case.moments[1..], full_moment_bound(&case.b), &case.name);
    }
}

#[test]
fn every_order_up_to_the_limit_matches_a_product_rule() {
    let mut random = Random(5);
    for b in [B, diagonal([3.0, -9.0, 0.5])] {
        let rule = ProductRule::new(&b);
        for order in 0..=BINGHAM_MAX_ORDER as usize {
            let powers = powers(&(0..order).map(|_| random.below(3)).collect::<Vec<_>>());
            let (value, size) = rule.moment(powers);
            assert_close(&[moment(&b, powers)], &[value], 1e-12 * size, (b, powers));
        }
    }
}

#[test]
fn the_uniform_distribution_has_its_closed_form() {
    for powers in even_powers().step_by(3) {
        let (got, exact) = (moment(&[0.0; 9], powers), uniform_moment(powers).0);
        assert_within(&[Miss::relative(&[got], &[exact], 1e-14)], powers);
    }
}

#[test]
fn a_moment_that_vanishes_by_symmetry_is_exactly_zero() {
    for powers in [[1, 0, 0], [1, 1, 1], [2, 3, 0], [21, 21, 21]] {
        assert_eq!(moment(&B, powers), 0.0);
    }
    for powers in [[1, 1, 0], [1, 2, 1], [3, 3, 2]] {
        assert_eq!(moment(&diagonal([1.0, 2.0, 3.0]), powers), 0.0);
    }
}

#[test]
fn a_tiny_moment_of_a_diagonal_matrix_is_accurate_relative_to_itself() {
    let b = diagonal([-0.5e30, 0.0, -0.5e20]);
    let got = [[2, 0, 0], [2, 0, 2], [6, 2, 0], [4, 40, 4]].map(|powers| moment(&b, powers));
    assert_within(&[Miss::relative(&got, &[1e-30, 1e-50, 15e-90, 9e-100], 1e-14)], got);
    assert_eq!(moment(&b, [64, 0, 0]), 0.0);
}

#[test]
fn high_orders_hold_from_denormal_sizes_to_the_limit() {
    let r = rotation([0.3, -0.5, 0.7, 0.2]);
    for size in [1e20, 1e100, 1e150] {
        let b = rotated([-size, -0.5 * size, size], &r);
        let aligned = r[2].powi(3) * r[5].powi(2) * r[8].powi(3);
        assert_close(&[moment(&b, [3, 2, 3])], &[aligned], 1e-15, size);
    }
    for size in [5e-324, 1e-200, 1e-139, 1e-30] {
        let got = moment(&B.map(|entry| entry * size), [4, 2, 2]);
        assert_close(&[got], &[uniform_moment([4, 2, 2]).0], 1e-17, size);
    }
}

#[test]
fn an_order_past_the_limit_or_a_negative_power_is_refused() {
    let cases = [
        ([65, 0, 0], "limit of 64"),
        ([22, 22, 22], "is 66"),
        ([c_int::MAX; 3], "limit of 64"),
        ([2, -2, 2], "negative"),
        ([c_int::MIN, 0, 0], "negative"),
    ];
    for (powers, words) in cases {
        let (status, value) = try_moment(&B, powers);
        assert_refused(status, BINGHAM_ERROR_BAD_ARGUMENT, &[words]);
        assert!(value.is_nan());
    }
}

#[test]
fn a_bad_matrix_is_refused_at_every_order() {
    for powers in [[0, 0, 0], [1, 0, 0], [2, 0, 0], [2, 2, 2]] {
        for (entry, expected, word) in crate::refusals::BAD_ENTRIES {
            let mut b = B;
            b[1] = entry;
            let (status, value) = try_moment(&b, powers);
            assert_refused(status, expected, &["B_xy", word]);
            assert!(value.is_nan());
        }
    }
}

#[test]
fn null_pointers_are_named() {
    let mut out = 0.0;
    // SAFETY: each pointer is NULL or valid.
    unsafe {
        let status = bingham_moment(ptr::null(), 2, 0, 0, &mut out);
        assert_refused(status, BINGHAM_ERROR_NULL_POINTER, &["B is NULL"]);
        let status = bingham_moment(B.as_ptr(), 2, 0, 0, ptr::null_mut());
        assert_refused(status, BINGHAM_ERROR_NULL_POINTER, &["out is NULL"]);
    }
    assert!(out.is_nan());
}
