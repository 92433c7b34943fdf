//! `bingham_project`.

use std::ptr;

use bingham_moments::internal::c_api::*;

use crate::common::calls::{assert_ok, assert_refused, try_project};
use crate::common::entries::{CLOSURE, INVERSE, sized};
use crate::common::random::Random;
use crate::common::tensor::*;
use crate::common::{all_nan, assert_close, assert_same};

#[track_caller]
fn project(d: &[f64], margin: f64) -> Matrix {
    let (status, out) = try_project(&sized(d), margin);
    assert_ok(status);
    out
}

/// The nearest eigenvalues are max(λ − μ, floor), with the μ that keeps their sum.
fn by_bisection(values: [f64; 3], margin: f64) -> [f64; 3] {
    let sum: f64 = values.iter().sum();
    let lowered = |by: f64| values.map(|value| (value - by).max(margin * sum));
    let (mut low, mut high) = (0.0, 10.0);
    for _ in 0..70 {
        let middle = (low + high) / 2.0;
        *(if lowered(middle).iter().sum::<f64>() > sum { &mut low } else { &mut high }) = middle;
    }
    lowered(high)
}

/// Eigenvalues that add up to one, of which none, one or two are negative.
fn eigenvalues(random: &mut Random) -> [f64; 3] {
    let [x, y] = [(); 2].map(|()| random.between(-0.5, 0.7));
    let y = if random.below(4) == 0 { x } else { y };
    random.shuffled([x, y, 1.0 - x - y])
}

#[test]
fn the_result_is_the_nearest_matrix_of_the_same_trace_at_any_scale() {
    let mut random = Random(1);
    for case in 0..3000 {
        let margin = [0.0, 1e-12, 1e-3, 0.2, 1.0 / 3.0][case % 5];
        let scale = [1.0, 1e-300, 1e-30, 1e149][case % 4];
        let r = if case % 3 == 0 { IDENTITY } else { random.rotation() };
        let values = eigenvalues(&mut random);
        let got = times(&project(&times(&rotated(values, &r), scale), margin), 1.0 / scale);
        assert_close(&got, &rotated(by_bisection(values, margin), &r), 1e-14, (values, margin));
        assert_close(&[trace(&got)], &[1.0], 1e-14, (values, margin));
    }
}

#[test]
fn the_inverse_accepts_the_result_of_any_margin_from_1e_14() {
    let mut random = Random(2);
    for _ in 0..3000 {
        let d = rotated(eigenvalues(&mut random), &random.rotation());
        assert_eq!(CLOSURE.try_one(&project(&d, 0.0)).0, BINGHAM_OK, "{d:?}");
        assert_eq!(INVERSE.try_one(&project(&d, 1e-14)).0, BINGHAM_OK, "{d:?}");
    }
    let b = INVERSE.one(&project(&diagonal([-0.1, 0.5, 0.6]), 1e-100));
    assert_close(&b[..1], &[-1e100 / 3.0], 1e88, "a diagonal D takes any margin");
}

#[test]
fn a_d_in_range_keeps_its_bits() {
    let mut random = Random(3);
    for _ in 0..100 {
        let d = rotated(random.shares(0.011), &random.rotation());
        assert_same(&project(&d, 0.01), &d, d);
    }
    assert_same(&project(&[0.0; 9], 0.1), &[0.0; 9], "an empty cell");
}

#[test]
fn it_may_work_in_place() {
    let mut d = rotated([-0.1, 0.3, 0.8], &Random(4).rotation());
    let (expected, both) = (project(&d, 0.01), d.as_mut_ptr());
    // SAFETY: nine doubles.
    assert_ok(unsafe { bingham_project(both, 0.01, both) });
    assert_same(&d, &expected, "in place");
}

#[test]
fn a_bad_margin_or_d_is_refused_with_its_cause() {
    let check = |d: Matrix, margin, expected, words: &str| {
        let (status, out) = try_project(&d, margin);
        assert_refused(status, expected, &[words]);
        assert!(all_nan(&out));
    };
    for margin in [-5e-324, (1.0_f64 / 3.0).next_up(), 1e308, -1e308] {
        check(IDENTITY, margin, BINGHAM_ERROR_BAD_ARGUMENT, "from 0 to 1/3");
    }
    for value in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        check(IDENTITY, value, BINGHAM_ERROR_NOT_FINITE, "margin");
        check(diagonal([1.0, value, 1.0]), 0.1, BINGHAM_ERROR_NOT_FINITE, "D_yy");
    }
    for value in [1e308, -1e308] {
        check(diagonal([1.0, 1.0, value]), 0.1, BINGHAM_ERROR_BAD_ARGUMENT, "D_zz");
    }
    for last in [0.0, -1.0] {
        check(diagonal([1.0, -1.0, last]), 0.1, BINGHAM_ERROR_NOT_PHYSICAL, "not positive");
    }
    let triangle = [1.0, 0.1, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0];
    check(triangle, 0.1, BINGHAM_ERROR_NOT_SYMMETRIC, "fill both triangles");

    let mut out = [0.0; 9];
    // SAFETY: NULL is refused.
    unsafe {
        let status = bingham_project(ptr::null(), 0.1, out.as_mut_ptr());
        assert_refused(status, BINGHAM_ERROR_NULL_POINTER, &["D is NULL"]);
        let status = bingham_project(IDENTITY.as_ptr(), 0.1, ptr::null_mut());
        assert_refused(status, BINGHAM_ERROR_NULL_POINTER, &["out is NULL"]);
    }
    assert!(all_nan(&out));
}
