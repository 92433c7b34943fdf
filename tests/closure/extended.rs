//! The extended closure past the boundary: its identities, its continuity and its limit.

use bingham_moments::internal::c_api::*;
use proptest::prelude::*;

use crate::common::calls::assert_refused;
use crate::common::entries::*;
use crate::common::random::Random;
use crate::common::tensor::*;
use crate::common::{all_nan, assert_close, assert_same, seeded};

/// S and S : E.
#[track_caller]
fn extended(d: &[f64], e: &[f64]) -> (Vec<f64>, Vec<f64>) {
    let mut s = if d.len() == 9 { EXTENDED } else { EXTENDED_2D }.one(&[d, e].concat());
    let se = s.split_off(s.len() - d.len());
    (s, se)
}

#[track_caller]
fn fourth(d: &[f64]) -> Vec<f64> {
    if d.len() == 9 { EXTENDED_S } else { EXTENDED_2D_S }.one(d)
}

fn identity(side: usize) -> Vec<f64> {
    (0..side * side).map(|i| f64::from(i % (side + 1) == 0)).collect()
}

/// Eigenvalues that add up to one and have this norm. Two of three are often equal.
fn with_norm(norm: f64, side: usize, random: &mut Random) -> Vec<f64> {
    let (mut q, mean) = (random.numbers(side), 1.0 / side as f64);
    if side == 3 && random.below(4) == 0 {
        q[1] = q[0];
    }
    // The second pass takes out the rounding of the first.
    for _ in 0..2 {
        q = moved(&q, -mean * q.iter().sum::<f64>(), &[1.0; 3]);
    }
    let length = q.iter().map(|q| q * q).sum::<f64>().sqrt();
    moved(&vec![mean; side], (norm * norm - mean).sqrt() / length, &q)
}

/// Eigenvalues of which one or two are negative, from just past the boundary to the limit.
fn past_the_boundary(side: usize, random: &mut Random) -> Vec<f64> {
    match random.below(3) {
        0 => with_norm(3.0, side, random),
        1 => with_norm(random.between(1.0, 3.0), side, random),
        _ => {
            let low = -random.power_of_ten(-17.0, -0.31);
            let middle = [random.share(1e-20), low * random.between(-2.0, 1.0)][random.below(2)];
            if side == 3 { vec![low, middle, 1.0 - low - middle] } else { vec![low, 1.0 - low] }
        }
    }
}

/// A D of trace one past the boundary, on the sphere or the circle, and a source of more numbers.
fn cases() -> impl Strategy<Value = (Vec<f64>, u64)> {
    (2..=3_usize, any::<u64>(), any::<u64>()).prop_map(|(side, seed, other)| {
        let mut random = Random(seed);
        let q = past_the_boundary(side, &mut random);
        (random.with_eigenvalues(&q), other)
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, ..seeded() })]

    /// S : E for each unit E gives all of S_ijkl, which must be the sorted components.
    #[test]
    fn s_is_fully_symmetric((d, _) in cases()) {
        for kl in 0..d.len() {
            let e: Vec<f64> = (0..d.len()).map(|i| f64::from(i == kl)).collect();
            let (s, se) = extended(&d, &e);
            assert_close(&se, &contract(&s, &e), 1e-13, (&d, kl));
        }
    }

    #[test]
    fn s_turns_with_d((d, seed) in cases()) {
        let mut random = Random(seed);
        let (side, angle) = (d.len().isqrt(), random.between(-2.0, 2.0));
        let r = if side == 3 { random.rotation() } else { rotation([angle.cos(), 0.0, 0.0, angle.sin()]) };
        let turn = |a: &[f64]| -> Vec<f64> {
            let full = if side == 3 { sized(a) } else { crate::common::exact::embedded(a, 0.0) };
            let full = turned(&full, &r);
            (0..a.len()).map(|i| full[i / side * 3 + i % side]).collect()
        };
        let e = random.numbers(side);
        let e = random.with_eigenvalues(&e);
        let ((s, se), (turned_s, turned_se)) = (extended(&d, &e), extended(&turn(&d), &turn(&e)));
        // S is a quartic in D, and so magnifies the rounding of the turn as it grows.
        let tolerance = 1e-13 * largest(&s).max(1.0);
        assert_close(&turned_se, &turn(&se), tolerance, &d);
        assert_close(&contract(&turned_s, &turn(&e)), &turn(&contract(&s, &e)), tolerance, &d);
    }

    #[test]
    fn s_scales_with_d((d, seed) in cases(), power in -280.0..149.0) {
        let (e, scale) = (Random(seed).numbers(d.len()), 10_f64.powf(power));
        let ((s, se), (scaled_s, scaled_se)) = (extended(&d, &e), extended(&times(&d, scale), &e));
        let tolerance = 1e-13 * largest(&s).max(1.0);
        assert_close(&times(&scaled_s, 1.0 / scale), &s, tolerance, (&d, scale));
        assert_close(&times(&scaled_se, 1.0 / scale), &se, tolerance, (&d, scale));
    }

    #[test]
    fn the_trace_of_the_contraction_is_d_times_e((d, seed) in cases()) {
        let e = Random(seed).numbers(d.len());
        let expected: f64 = d.iter().zip(&e).map(|(d, e)| d * e).sum();
        assert_close(&[trace(&extended(&d, &e).1)], &[expected], 1e-13, &d);
    }
}

#[test]
fn s_contracts_to_d_at_any_scale_as_far_as_the_limit() {
    let mut random = Random(1);
    for side in [3, 2] {
        let mut worst = [0.0_f64; 2];
        for scale in [1.0, 1.0, 1e-300, 3e-50, 3e49, 1e149].repeat(4000) {
            let q = past_the_boundary(side, &mut random);
            let d = times(&random.with_eigenvalues(&q), scale);
            let (s, se) = extended(&d, &identity(side));
            for (worst, got) in worst.iter_mut().zip([contract(&s, &identity(side)), se]) {
                assert_close(&got, &d, 1e-13 * scale, q.as_slice());
                *worst = worst.max(largest(&moved(&got, -1.0, &d)) / scale);
            }
        }
        println!(
            "side {side}: S_ijkk is within {:.1e} and S : I within {:.1e}",
            worst[0], worst[1]
        );
    }
}

/// A step of any size from these eigenvalues, in any direction, moves S by at most `slope` times
/// as much.
#[track_caller]
fn check_continuous(q: &[f64], slope: f64, random: &mut Random) {
    let (d, direction) = (random.with_eigenvalues(q), random.numbers(q.len()));
    let (direction, s) = (random.with_eigenvalues(&direction), fourth(&d));
    for step in (3..=16).flat_map(|n| [1.0, -1.0].map(|sign| sign * 0.1_f64.powi(n))) {
        let tolerance = slope * (step.abs() + 1e-15);
        assert_close(&fourth(&moved(&d, step, &direction)), &s, tolerance, (&d, step));
    }
}

#[test]
fn s_is_continuous_across_the_boundary_and_round_its_corners() {
    let mut random = Random(2);
    for case in 0..600 {
        let q = [0.0, 0.5, random.share(1e-20), random.in_any_segment()][case % 4];
        check_continuous(&[0.0, q, 1.0 - q], 20.0, &mut random);
        check_continuous(&[0.0, 1.0], 20.0, &mut random);
    }
}

#[test]
fn s_is_continuous_past_the_boundary_also_where_an_invariant_changes_sign() {
    let mut random = Random(3);
    for _ in 0..300 {
        let low = -random.power_of_ten(-12.0, -0.48);
        let middle = lower_root(1.0 - low, -low * (1.0 - low));
        let anywhere = with_norm(random.between(1.0, 2.9), 3, &mut random);
        // With u = 0, with det D = 0, and with neither.
        for q in [[low, middle, 1.0 - low - middle], [low, 0.0, 1.0 - low], sized(&anywhere)] {
            check_continuous(&q, 100.0 * largest(&q).powi(4).max(1.0), &mut random);
        }
    }
}

/// The lower of two numbers with this sum and product.
fn lower_root(sum: f64, product: f64) -> f64 {
    2.0 * product / (sum + (sum * sum - 4.0 * product).sqrt())
}

#[test]
fn a_norm_of_exactly_three_traces_and_eigenvalues_of_minus_a_half_are_served() {
    let cases = [
        &diagonal([2.0, 1.0, -2.0])[..],
        &[1.0, 2.0, 0.0, 2.0, 0.0, 0.0, 0.0, 0.0, 0.0],
        &[1.0, 2.0, 2.0, 0.0],
        &diagonal([-0.5, -0.5, 2.0]),
        &diagonal([0.75, -0.5, 0.75]),
        &[-0.5, 0.0, 0.0, 1.5],
    ];
    for d in cases {
        for scale in [1.0, 3.0, 0.1, 1e-310, 1e-200, 0.5e150] {
            let (d, unit) = (times(d, scale), identity(d.len().isqrt()));
            let tolerance = 1e-13 * scale.max(f64::MIN_POSITIVE);
            assert_close(&contract(&fourth(&d), &unit), &d, tolerance, scale);
        }
    }
}

#[track_caller]
fn check_refused(d: &[f64], cause: &str) {
    for call in ENTRIES.iter().filter(|call| call.is_extended() && call.inputs[0].1 == d.len()) {
        let mut input = d.to_vec();
        input.resize(total(call.inputs), 1.0);
        let words = [cause, "the run has diverged", "Q was passed for D"];
        let (status, out) = call.try_one(&input);
        assert_refused(status, BINGHAM_ERROR_NOT_PHYSICAL, &words);
        let (status, many) = call.try_many(&[input]);
        assert_refused(status, BINGHAM_ERROR_NOT_PHYSICAL, &[&words[..], &["point 0: "]].concat());
        assert!(all_nan(&out) && all_nan(&many), "{} of {d:?}", call.name);
    }
}

#[test]
fn a_larger_norm_or_a_trace_that_is_not_positive_is_refused_as_divergence() {
    let mut random = Random(4);
    for (side, scale) in
        [2, 3].into_iter().flat_map(|n| [1.0, 1e-290, 1e-49, 1e49, 1e135].map(|s| (n, s)))
    {
        for (norm, cause) in
            [(3.0 + 1e-12, "limit of 3"), (3.5, "is 3.5 times"), (1e9, "limit of 3")]
        {
            for _ in 0..20 {
                let q = with_norm(norm, side, &mut random);
                check_refused(&times(&random.with_eigenvalues(&q), scale), cause);
            }
        }
        for q in [[0.3, -0.3, 0.0], [-1.0; 3], [-1.0, 0.0, 0.0]] {
            check_refused(&times(&random.with_eigenvalues(&q[..side]), scale), "tr D is");
        }
    }
    for trace in [5e-324, 1e-49, 1.0, 1e49] {
        check_refused(&diagonal([1e150, -1e150, trace]), "zero to rounding");
        check_refused(&[trace, 1e150, 1e150, 0.0], "zero to rounding");
    }
}

#[test]
fn only_the_symmetric_parts_of_d_and_e_count() {
    let skew = 2_f64.powi(-22);
    let (d, e) = (
        [-0.25, 0.5, 0.0, 0.5, 0.5, 0.0, 0.0, 0.0, 0.75],
        [0.0, 1.0, 0.0, 1.0, 0.0, 2.0, 0.0, 2.0, 0.0],
    );
    let spin = [0.0, 1.0, 0.0, -1.0, 0.0, 0.0, 0.0, 0.0, 0.0];
    let got = EXTENDED.one(&[moved(&d, skew, &spin), moved(&e, 1.0, &spin)].concat());
    assert_same(&got, &EXTENDED.one(&[d, e].concat()), "within rounding");
    let (status, _) = EXTENDED_S.try_one(&moved(&d, 4.0 * skew, &spin));
    assert_refused(status, BINGHAM_ERROR_NOT_SYMMETRIC, &["fill both triangles"]);
}
