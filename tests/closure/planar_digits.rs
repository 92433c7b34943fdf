//! For a diagonal matrix, each output of the planar calls is accurate relative to itself.

use crate::common::bounds::{Miss, assert_within};
use crate::common::entries::{EXTENDED_2D_S, Entry};
use crate::common::planar_diagonal::*;
use crate::common::random::{Random, SIDE, gap_at, share_at};
use crate::common::{circle, exact};

const SCALES: [f64; 11] =
    [1e-290, 1e-200, 1e-141, 1e-139, 1e-50, 0.3, 1.0, 7.0, 1e50, 0.9e149, 1e150];

fn powers_of_ten(exponents: impl Iterator<Item = i32>) -> impl Iterator<Item = f64> {
    exponents.map(|exponent| format!("1e{exponent}").parse().unwrap())
}

/// Shares of the lower entry: by decades, at the edges of cells, and up to isotropy.
fn shares() -> impl Iterator<Item = f64> {
    let edges = (0..SIDE).map(|cell| share_at(cell as f64 + 0.5));
    let almost_half = powers_of_ten(-16..=-3).map(|distance| 0.5 - distance);
    powers_of_ten(-100..0).chain(edges).chain(almost_half).chain([0.5])
}

/// The call keeps to its bounds, and the outputs at `odd` are exactly zero.
#[track_caller]
fn check(call: &Entry, input: &[f64], odd: &[usize]) {
    call.check(input);
    let got = call.one(input);
    assert!(odd.iter().all(|&at| got[at] == 0.0), "{} of {input:?}: {got:?}", call.name);
}

fn check_moments(b: &[f64]) {
    check(&MOMENTS, b, &[2, 5, 7]);
}

fn check_closures(d: &[f64]) {
    let only_s = Entry { exact: CLOSURE.exact, misses: CLOSURE.misses, ..EXTENDED_2D_S };
    check(&CLOSURE, d, &[1, 3]);
    check(&only_s, d, &[1, 3]);
    check(&EXTENDED, &[d, &[0.3, -0.7, 0.2, 0.9]].concat(), &[1, 3]);
}

fn check_inverse(d: &[f64]) {
    check(&INVERSE, d, &[1, 2]);
}

#[test]
fn the_series_agree_with_the_quadrature() {
    let gaps = powers_of_ten(-3..40).chain([3.0, 30.0, 79.9, 80.0, 80.1]);
    for b in gaps.flat_map(|k| in_either_order(0.0, -k)) {
        let rule = exact::planar_moments(&b);
        let d = [rule[1], 0.0, 0.0, rule[3]];
        let misses = [
            Miss::relative(&circle::moments(&b), &rule, 1e-15),
            Miss::relative(&circle::closure(&d), &exact::closure(&d), 1e-15),
            Miss::relative(&circle::inverse(&d), &exact::planar_inverse(&d), 1e-14),
        ];
        assert_within(&misses, b);
    }
}

#[test]
fn a_gap_of_1e9_has_a_small_positive_fourth_moment() {
    let [along_x, along_y] = in_either_order(0.0, -1e9).map(|b| MOMENTS.one(&b));
    let got = [along_x[8], along_y[4]];
    assert_within(&[Miss::relative(&got, &[7.5000000075e-19; 2], 1e-14)], got);
}

#[test]
fn moments_keep_their_digits_at_any_gap_and_shift() {
    let edges = (0..SIDE).map(|cell| gap_at(cell as f64 + 0.5));
    for gap in powers_of_ten(-20..=150).chain(edges).chain([0.0, 2e150]) {
        for top in [0.0, gap / 2.0, gap, 0.7, -800.0, 1e12, 1e150] {
            if top.abs().max((top - gap).abs()) <= 1e150 {
                in_either_order(top, top - gap).iter().for_each(|b| check_moments(b));
            }
        }
    }
    let mut random = Random(1);
    (0..3000).for_each(|_| check_moments(&random.planar_diagonal_b()));
}

#[test]
fn closures_keep_their_digits_at_any_share_and_scale() {
    for (q, scale) in shares().flat_map(|q| SCALES.map(|scale| (q, scale))) {
        in_either_order(q * scale, (1.0 - q) * scale).iter().for_each(|d| check_closures(d));
    }
    let mut random = Random(2);
    (0..2000).for_each(|_| check_closures(&random.planar_diagonal_d()));
}

#[test]
fn the_inverse_keeps_its_digits_at_any_share_and_scale() {
    for (q, scale) in shares().flat_map(|q| SCALES.map(|scale| (q, scale))) {
        if q * scale > 0.0 {
            in_either_order(q * scale, (1.0 - q) * scale).iter().for_each(|d| check_inverse(d));
        }
    }
    let mut random = Random(3);
    (0..2000).for_each(|_| check_inverse(&random.planar_diagonal_d()));
}

/// The next term of B = ±2 (xx − yy)/tr D is smaller by the square of that ratio.
#[test]
fn the_inverse_is_linear_within_a_few_roundings_of_isotropy() {
    for (lower, steps) in SCALES[..10].iter().flat_map(|&s| [1, 2, 3, 1000].map(|n| (s, n))) {
        for d in in_either_order(lower, f64::from_bits(lower.to_bits() + steps)) {
            let xx = 2.0 * (d[0] - d[3]) / (d[0] + d[3]);
            assert_within(&(INVERSE.misses)(&d, &INVERSE.one(&d), &[xx, 0.0, 0.0, -xx]), d);
        }
    }
}
