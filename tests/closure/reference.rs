//! The inverse reference, checked through the forward one.

use std::f64::consts::PI;

use bingham_moments::internal::reference::{self, DiagonalMoments, Quad, RotatedMoments};

use crate::common::random::Random;
use crate::common::tensor::*;
use crate::common::{assert_close, exact};

#[test]
fn the_b_of_the_inverse_reference_gives_back_d_s_and_psi() {
    let mut random = Random(1);
    for _ in 0..100 {
        let d = rotated(random.shares(1e-6), &random.rotation());
        let inverse = RotatedMoments::with_second_moment(&d);
        let b = inverse.b();
        let (forward, rounding) = (reference::moments(&b), 1e-15 * largest(&b).max(1.0));
        assert_close(&[trace(&b)], &[0.0], rounding, d);
        assert_close(&second_moment(&forward), &d, rounding, d);
        assert_close(&forward[7..], &exact::closure(&d), rounding, d);
        assert_close(&[inverse.potential().0], &[inner(&b, &d) - forward[0]], 3.0 * rounding, d);
    }
}

#[test]
fn the_inverse_reference_recovers_gaps_of_any_size() {
    let sizes = [0.0, 1e-3, 2.0, 17.0, 900.0, 1e9, 1e40, 1e100];
    for (index, k1) in sizes.into_iter().enumerate() {
        for &k2 in &sizes[..=index] {
            let forward = DiagonalMoments::new([-k1, -k2, 0.0].map(Quad::from), 2);
            let q = [[2, 0, 0], [0, 2, 0], [0, 0, 2]].map(|powers| forward.moment(powers));
            for (got, k) in exact::gaps(q).into_iter().zip([k1, k2]) {
                assert_close(&[got], &[k], 3e-16 * k.max(1.0), (k1, k2));
            }
            let b = DiagonalMoments::with_second_moment(q).b();
            assert_close(&[(b[2] - b[0]).0], &[k1], 3e-16 * k1.max(1.0), (k1, k2));
        }
    }
}

#[test]
fn the_isotropic_state_has_the_potential_and_hessian_of_the_closed_form() {
    let got = exact::potential(&[0.0; 9]);
    assert_close(&got[..1], &[-(4.0 * PI).ln()], 1e-15, "psi");
    // dB = 15/2 dQ.
    assert_close(&got[10..16], &[5.0, 0.0, 0.0, -2.5, 0.0, -2.5], 1e-15, "H_xx..");
    assert_close(&got[16..22], &[0.0, 3.75, 0.0, 0.0, 0.0, 0.0], 1e-15, "H_xy..");
}
