//! The interface of the published routine.

use std::ptr;

use bingham_moments::internal::c_api::*;

use crate::common::bounds::{self, assert_within};
use crate::common::calls::{DIAGONAL, legacy};
use crate::common::random::Random;
use crate::common::tensor::ORDERS;
use crate::common::{all_nan, assert_close, assert_same};

#[test]
fn the_published_sample_program_gets_the_true_values() {
    let samples = [
        ([-50.0, -60.0, 0.0], 0.115796770328997),
        ([-50.0, -10.0, 0.0], 0.290649907692876),
        ([-10.0, -20.0, 0.0], 0.463572490309977),
    ];
    let space = initiateBingham();
    assert!(!space.is_null());
    for (b, z) in samples {
        // SAFETY: three doubles.
        assert_close(&[unsafe { bingham(b.as_ptr(), space) }.Z], &[z], 1e-15, b);
    }
    binghamDataFree(space);
    binghamDataFree(ptr::null_mut());
}

#[test]
fn the_fields_lie_in_the_published_order_and_follow_the_callers_axes() {
    for b in ORDERS.map(|order| order.map(|i| [-7.0, 1.5, 4.0][i])) {
        // SAFETY: three doubles in, and a C struct of eight out.
        let fields: [f64; 8] = unsafe { std::mem::transmute(bingham(b.as_ptr(), ptr::null())) };
        assert_within(&bounds::legacy(&b, &fields), b);
    }
}

#[test]
fn random_points_are_right_and_have_the_bits_of_the_diagonal_call() {
    for b in Random(23).diagonals(1500) {
        let (fields, [_, xx, yy, _, xxxx, xxyy, _, yyyy, ..]) = (legacy(&b), DIAGONAL.one(&b));
        assert_within(&bounds::legacy(&b, &fields), b);
        assert_same(&fields[3..], &[xx, yy, xxyy, xxxx, yyyy], b);
    }
}

#[test]
fn the_q_fields_stay_right_where_z_overflows_or_underflows() {
    let unshifted = legacy(&[-10.0, -20.0, 0.0]);
    for size in [800.0, 1416.0, 1500.0, 1e6, 1e15] {
        for (top, z) in [(size, f64::INFINITY), (-size, 0.0)] {
            let fields = legacy(&[top - 10.0, top - 20.0, top]);
            assert_same(&fields, &[&[z; 3], &unshifted[3..]].concat(), top);
        }
    }
    for b in [[1e150, -1e150, 0.0], [-1e150; 3], [1e150; 3]] {
        assert_within(&bounds::legacy(&b, &legacy(&b)), b);
    }
}

#[test]
fn each_z_field_is_right_up_to_its_own_overflow_and_underflow() {
    let edges = (0..120).flat_map(|step| [700.0, -750.0].map(|from| from + 0.47 * f64::from(step)));
    for top in edges {
        for [k1, k2] in [[0.0, 0.0], [30.0, 2.0], [1e6, 1e9]] {
            let b = [top - k1, top - k2, top];
            assert_within(&bounds::legacy(&b, &legacy(&b)), b);
        }
    }
    // A narrow peak keeps a field finite long after exp(max b) has overflowed.
    for (top, field) in [(1050.0, 0), (1395.0, 1)] {
        let b = [-1e150, -1e150, top];
        assert!(legacy(&b)[field].is_finite());
        assert_within(&bounds::legacy(&b, &legacy(&b)), b);
    }
}

#[test]
fn bad_input_makes_every_field_nan() {
    for value in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 2e150] {
        for order in ORDERS {
            assert!(all_nan(&legacy(&order.map(|i| [value, -1.0, 0.0][i]))));
        }
    }
    // SAFETY: NULL is refused.
    assert!(unsafe { bingham(ptr::null(), ptr::null()) }.Q_x24.is_nan());
}

/// The interpolant on [−1, −0.5] × [2, 2.5] of a function that returns f, ∂x f and ∂y f.
#[rustfmt::skip]
fn hermite(f: impl Fn(f64, f64) -> [f64; 3], x: f64, y: f64) -> f64 {
    let (x1, x2, y1, y2) = (-1.0, -0.5, 2.0, 2.5);
    let [a, b, c, d] = [f(x1, y1), f(x1, y2), f(x2, y1), f(x2, y2)];
    bingham_legacy_hermite(
        0.5, x1, x2, y1, y2,
        a[0], b[0], c[0], d[0], a[1], b[1], c[1], d[1], a[2], b[2], c[2], d[2],
        x, y,
    )
}

#[test]
fn hermite_interpolation_is_exact_for_a_cubic_along_each_axis() {
    let cubic = |x: f64, y: f64| {
        let value = x.powi(3) - 2.0 * y.powi(3) + 3.0 * x * y + x * x + 1.0;
        [value, 3.0 * x * x + 3.0 * y + 2.0 * x, 3.0 * x - 6.0 * y * y]
    };
    for (x, y) in [(-1.0, 2.0), (-1.0, 2.5), (-0.5, 2.0), (-0.5, 2.5), (-0.9, 2.3), (-0.6, 2.0)] {
        assert_close(&[hermite(cubic, x, y)], &cubic(x, y)[..1], 1e-13, (x, y));
    }
}

#[test]
fn the_derivative_helper_interpolates_the_row_of_its_order() {
    let rows = [1.0, 2.0, 3.0]
        .map(|scale| (0..=30_000).map(|node| scale * f64::from(node * node)).collect::<Vec<f64>>());
    let table = [rows[0].as_ptr(), rows[1].as_ptr(), rows[2].as_ptr(), ptr::null()];
    // SAFETY: the table has a row, or NULL, for each order below.
    let at = |x: f64, order| unsafe { bingham_legacy_derivative(x, order, table.as_ptr()) };
    assert_close(
        &[at(0.0, 0), at(-0.0025, 0), at(-0.01025, 4)],
        &[0.0, 6.5, 315.75],
        1e-10,
        "inside",
    );
    assert_close(&[at(-30.0, 2)], &[1.8e9], 1e-5, "the last node");
    assert!(all_nan(&[at(0.001, 0), at(-30.001, 0), at(f64::NAN, 0), at(-1.0, -2), at(-1.0, 6)]));
    // SAFETY: NULL is refused.
    assert!(unsafe { bingham_legacy_derivative(-1.0, 0, ptr::null()) }.is_nan());
}

#[test]
fn the_sort_helper_moves_whole_columns() {
    let sorted = [[-2.0, 0.5, 3.0], [9.0, 8.0, 7.0], [4.0, 6.0, 5.0]];
    for order in ORDERS {
        let mut rows = sorted.map(|row| order.map(|i| row[i]));
        let beyond = rows[2];
        // SAFETY: the array has two rows and more; NULL and no rows are refused.
        unsafe {
            bingham_legacy_sort(rows.as_mut_ptr(), 2);
            bingham_legacy_sort(rows[2..].as_mut_ptr(), 0);
            bingham_legacy_sort(ptr::null_mut(), 2);
        }
        assert_eq!(rows, [sorted[0], sorted[1], beyond]);
    }
}
