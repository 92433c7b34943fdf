//! The distribution on the circle, against a trapezoid rule.

use std::f64::consts::{FRAC_PI_4, TAU};

use bingham_moments::internal::reference::Quad;

use crate::common::assert_close;
use crate::common::bounds::assert_within;
use crate::common::entries::*;
use crate::common::random::Random;
use crate::common::tensor::*;

/// The outputs of `bingham_moments_2d`. The rule converges to rounding for gaps up to 1000.
fn trapezoid(b: &[f64; 4]) -> Vec<f64> {
    const NODES: i32 = 512;
    const POWERS: [(i32, i32); 9] =
        [(0, 0), (2, 0), (1, 1), (0, 2), (4, 0), (3, 1), (2, 2), (1, 3), (0, 4)];
    let mut sums = [Quad::ZERO; 9];
    for node in -NODES / 2..NODES / 2 {
        let (y, x) = (TAU * f64::from(node) / f64::from(NODES)).sin_cos();
        let density = (b[0] * x * x + 2.0 * b[1] * x * y + b[3] * y * y).exp();
        for (sum, (i, j)) in sums.iter_mut().zip(POWERS) {
            *sum += Quad::from(density * x.powi(i) * y.powi(j));
        }
    }
    let mut out: Vec<f64> = sums.iter().map(|&sum| (sum / sums[0]).0).collect();
    out[0] = (sums[0].0 * TAU / f64::from(NODES)).ln();
    out
}

#[test]
fn every_planar_call_and_its_reference_agree_with_the_trapezoid_rule() {
    let mut random = Random(1);
    for case in 0..200 {
        let k = if case < 4 { 0.0 } else { random.power_of_ten(-3.0, 2.7) };
        let angle = if case % 4 == 0 { FRAC_PI_4 * f64::from(case / 4) } else { f64::from(case) };
        let b = planar([k / 2.0, -k / 2.0], angle);
        let (rule, e) = (trapezoid(&b), random.numbers(4));
        let d = [rule[1], rule[2], rule[2], rule[3]];
        let q = [rule[1] - 0.5, rule[2], rule[2], 0.5 - rule[1]];
        let psi = (0..4).map(|i| b[i] * d[i]).sum::<f64>() - rule[0];
        for got in [POTENTIAL_2D.one(&q), (POTENTIAL_2D.exact)(&q)] {
            // Rounding Q moves B by k² roundings.
            let tolerance = 1e-14 * (1.0 + k).powi(2);
            assert_close(&got[..5], &[&[psi][..], &b].concat(), tolerance, b);
        }
        let cases = [
            (MOMENTS_2D, b.to_vec(), rule.clone()),
            (INVERSE_2D, d.to_vec(), b.to_vec()),
            (CLOSURE_2D, times(&d, 7.0), times(&rule[4..], 7.0)),
            (CONTRACT_2D, [&d[..], &e].concat(), contract(&rule[4..], &e)),
        ];
        for (call, input, expected) in cases {
            for got in [call.one(&input), (call.exact)(&input)] {
                assert_within(&(call.misses)(&input, &got, &expected), (call.name, b));
            }
        }
    }
}

#[test]
fn the_largest_b_gives_the_gaussian_limit() {
    for k in [1e20, 1e30, 1e31, 1e150] {
        let got = MOMENTS_2D.one(&[0.0, 0.0, 0.0, -k]);
        assert_close(&got[..1], &[(2.0 * TAU / k).sqrt().ln()], 1e-13, k);
        assert_close(&got[1..], &[1.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0], 1e-15, k);
    }
    let got = MOMENTS_2D.one(&[1e150; 4]);
    assert_close(&got[..1], &[2e150], 1e136, "log Z");
    assert_close(&got[1..], &[0.5, 0.5, 0.5, 0.25, 0.25, 0.25, 0.25, 0.25], 1e-15, "moments");
}

#[test]
fn isotropic_and_aligned_states_have_their_closed_forms() {
    assert_close(&CLOSURE_2D.one(&[4.0, 0.0, 0.0, 4.0]), &[3.0, 0.0, 1.0, 0.0, 3.0], 1e-14, "I");
    assert_close(&INVERSE_2D.one(&[4.0, 0.0, 0.0, 4.0]), &[0.0; 4], 1e-14, "I");
    for angle in (0..100).map(|step| f64::from(step) * TAU / 96.0) {
        let expected = [0, 1, 2, 3, 4].map(|n| angle.cos().powi(4 - n) * angle.sin().powi(n));
        assert_close(&CLOSURE_2D.one(&planar([1.0, 0.0], angle)), &expected, 1e-14, angle);
    }
}

#[test]
fn the_potential_keeps_to_its_bounds_from_isotropy_to_the_boundary() {
    let at_rest = [-TAU.ln(), 0.0, 0.0, 0.0, 0.0, 2.0, 0.0, -2.0, 0.0, 2.0, 0.0, -2.0, 0.0, 2.0];
    for size in [0.0, -0.0, 5e-324, 1e-300, 1e-160, 1e-17] {
        for q in [[size, 0.0, 0.0, -size], [0.0, size, size, 0.0], [-size, size, size, size]] {
            assert_close(&POTENTIAL_2D.one(&q), &at_rest, 1e-13, q);
        }
    }
    let mut random = Random(2);
    (0..3000).for_each(|_| POTENTIAL_2D.check(&random.planar_q(1e-14)));
}

#[test]
fn the_potential_takes_a_small_trace_and_a_small_asymmetry_out() {
    let (q, small) = ([0.25, -0.125, -0.125, -0.25], 2_f64.powi(-22));
    let expected = (POTENTIAL_2D.exact)(&q);
    for noise in [[16.0, 0.0, 0.0, 16.0], [-16.0, 0.0, 0.0, -16.0], [0.0, 1.0, -1.0, 0.0]] {
        let got = POTENTIAL_2D.one(&moved(&q, small, &noise));
        assert_within(&(POTENTIAL_2D.misses)(&q, &got, &expected), noise);
    }
}
