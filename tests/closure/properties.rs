//! Identities that hold for every D.

use proptest::prelude::*;

use crate::common::entries::*;
use crate::common::random::Random;
use crate::common::tensor::*;
use crate::common::{assert_close, seeded};

/// Second moments of trace one, with eigenvalues from `least`.
fn second_moments(least: f64) -> impl Strategy<Value = Matrix> {
    any::<u64>().prop_map(Random).prop_map(move |mut r| rotated(r.shares(least), &r.rotation()))
}

fn deviator(a: &[f64]) -> Vec<f64> {
    moved(a, -trace(a) / 3.0, &IDENTITY)
}

/// H_ijkl dQ_kl, summed over all nine kl.
fn applied(h: &[f64], dq: &[f64]) -> Vec<f64> {
    let pair = |ij: usize| position(&[ij / 3, ij % 3]) - 1;
    (0..9).map(|ij| (0..9).map(|kl| h[6 * pair(ij) + pair(kl)] * dq[kl]).sum()).collect()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_moments_of_the_inverse_are_d_and_the_closure(d in second_moments(1e-9)) {
        let b = INVERSE.one(&d);
        let (moments, tolerance) = (MOMENTS.one(&b), 1e-13 + 4e-15 * largest(&b));
        assert_close(&second_moment(&sized(&moments)), &d, tolerance, d);
        assert_close(&moments[7..], &CLOSURE.one(&d), tolerance, d);
        assert_close(&[trace(&b)], &[0.0], 2e-15 * largest(&b), d);
    }

    #[test]
    fn s_contracts_to_d(d in second_moments(1e-30)) {
        assert_close(&contract(&CLOSURE.one(&d), &IDENTITY), &d, 1e-14, d);
        assert_close(&CONTRACT.one(&[d, IDENTITY].concat()), &d, 1e-14, d);
    }

    #[test]
    fn the_contraction_sees_only_the_symmetric_part_of_e(d in second_moments(1e-30), seed: u64) {
        let e = Random(seed).numbers(9);
        let transposed: Matrix = std::array::from_fn(|i| e[i % 3 * 3 + i / 3]);
        let got = CONTRACT.one(&[&d[..], &e].concat());
        assert_close(&got, &contract(&CLOSURE.one(&d), &e), 1e-15, d);
        assert_eq!(got, CONTRACT.one(&[d, transposed].concat()));
    }

    #[test]
    fn psi_is_b_times_d_less_log_z(d in second_moments(1e-9)) {
        let out = POTENTIAL.one(&deviator(&d));
        let b = sized(&out[1..10]);
        let expected = inner(&b, &d) - MOMENTS.one(&b)[0];
        assert_close(&out[..1], &[expected], 1e-13 * largest(&b).max(1.0), d);
    }

    #[test]
    fn b_and_h_are_the_derivatives_of_psi_and_b(d in second_moments(1e-3), seed: u64) {
        let mut random = Random(seed);
        let (q, dq) = (deviator(&d), deviator(&rotated(random.shares(0.01), &random.rotation())));
        let out = POTENTIAL.one(&q);
        let size = largest(&out[1..10]).max(1.0);
        let step = 1e-5 / size;
        let [ahead, behind] = [step, -step].map(|step| POTENTIAL.one(&moved(&q, step, &dq)));
        let slope = times(&moved(&ahead, -1.0, &behind), 0.5 / step);
        assert_close(&slope[..1], &[inner(&sized(&out[1..10]), &sized(&dq))], 1e-7 * size, d);
        assert_close(&slope[1..10], &applied(&out[10..], &dq), 1e-7 * largest(&out[10..]), d);
    }

    #[test]
    fn h_is_symmetric_and_traceless_in_each_pair(d in second_moments(1e-12)) {
        let h = POTENTIAL.one(&deviator(&d)).split_off(10);
        assert!((0..36).all(|i| h[i] == h[i % 6 * 6 + i / 6]));
        assert_close(&applied(&h, &IDENTITY), &[0.0; 9], 1e-14 * largest(&h), d);
    }

    #[test]
    fn a_trace_of_q_within_rounding_is_taken_out(d in second_moments(0.01), t in -3.3e-6..3.3e-6) {
        let expected = POTENTIAL.one(&deviator(&d));
        let got = POTENTIAL.one(&moved(&deviator(&d), t, &IDENTITY));
        assert_close(&got, &expected, 1e-12 * largest(&expected), d);
    }
}
