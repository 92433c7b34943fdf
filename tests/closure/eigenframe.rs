//! The inverse and the potential where two eigenvalues meet, and where they leave the fast path.

use bingham_moments::internal::c_api::BINGHAM_OK;

use crate::batch::singles;
use crate::common::bounds::{self, assert_within};
use crate::common::entries::{Entry, INVERSE, POTENTIAL};
use crate::common::random::Random;
use crate::common::tensor::{PAIRS, diagonal, rotated, times};
use crate::common::thresholds::{around, splits};
use crate::common::{assert_same, exact};

/// The least share of the trace that the fast path serves, in any frame and for a diagonal D.
const WELL_INSIDE: f64 = 1e-12;
const LEAST_ON_DIAGONAL: f64 = 1e-2;
/// The traces that the fast path of the inverse serves.
const TRACES: [f64; 2] = [1e-70, 1e149];

/// Eigenvalues with this lowest one: prolate, biaxial and oblate.
fn shapes(q: f64) -> [[f64; 3]; 3] {
    [q, 0.3, (1.0 - q) / 2.0].map(|middle| [q, middle, 1.0 - q - middle])
}

fn d_with(shares: [f64; 3], random: &mut Random) -> Vec<f64> {
    random.with_eigenvalues(&shares)
}

fn q_with(shares: [f64; 3], random: &mut Random) -> Vec<f64> {
    exact::representable(&random.with_eigenvalues(&shares.map(|q| q - 1.0 / 3.0)))
}

fn check_both(shares: [f64; 3], random: &mut Random) {
    INVERSE.check(&d_with(shares, random));
    POTENTIAL.check(&q_with(shares, random));
}

#[test]
fn exactly_and_almost_uniaxial_states_keep_to_the_bounds_in_any_frame() {
    let mut random = Random(1);
    for q in [1e-8, 1e-4, 0.01, 0.1, 0.3] {
        for split in splits().chain([0.0; 4]) {
            for middle in [q * (1.0 + split), (1.0 - q) / 2.0 * (1.0 - split)] {
                check_both([q, middle, 1.0 - q - middle], &mut random);
            }
        }
    }
}

#[test]
fn exactly_and_almost_isotropic_states_keep_to_the_bounds_in_any_frame() {
    let mut random = Random(2);
    for size in splits() {
        for shape in [[-1.0, -1.0, 2.0], [-2.0, 1.0, 1.0], [-1.0, 0.0, 1.0]] {
            check_both(shape.map(|q| 1.0 / 3.0 + size * q), &mut random);
        }
    }
    // The eigenproblem has a floor of 1e-100 on the size of the deviator.
    for xy in [0.0, 1e-30, 1e-99, 1e-100, 1e-101, 1e-160] {
        INVERSE.check(&[1.0, xy, 0.0, xy, 1.0, 0.0, 0.0, 0.0, 1.0]);
        POTENTIAL.check(&[0.0, xy, 0.0, xy, 0.0, 0.0, 0.0, 0.0, 0.0]);
    }
}

#[test]
fn the_inverse_keeps_to_its_bound_on_both_sides_of_the_least_share() {
    let mut random = Random(3);
    for shares in around(WELL_INSIDE).flat_map(shapes) {
        (0..4).for_each(|_| INVERSE.check(&d_with(shares, &mut random)));
    }
}

#[test]
fn a_diagonal_d_keeps_to_its_tighter_bound_on_both_sides_of_the_least_share() {
    let mut random = Random(4);
    for shares in around(LEAST_ON_DIAGONAL).chain(around(WELL_INSIDE)).flat_map(shapes) {
        let mut d = diagonal(random.shuffled(shares));
        INVERSE.check(&d);
        (d[1], d[3]) = (1e-30, 1e-30);
        INVERSE.check(&d);
    }
}

#[test]
fn the_inverse_keeps_to_its_bound_on_both_sides_of_the_least_and_the_largest_trace() {
    let mut random = Random(5);
    for trace in TRACES.into_iter().flat_map(around) {
        for shares in shapes(0.1).into_iter().chain([[1.0 / 3.0; 3]]) {
            INVERSE.check(&times(&d_with(shares, &mut random), trace));
            INVERSE.check(&times(&diagonal(random.shuffled(shares)), trace));
        }
    }
}

/// The fast path allows 0.995e-6 of the trace between two mirrored entries, and the rare exit 1e-6.
#[test]
fn the_inverse_takes_the_symmetric_part_on_both_sides_of_the_most_asymmetry() {
    let mut random = Random(6);
    for asymmetry in [0.9e-6, 0.994e-6, 0.99_f64.sqrt() * 1e-6, 0.996e-6, 0.999e-6] {
        for shares in shapes(0.1) {
            let mut d = rotated(shares, &random.rotation());
            d[1] += asymmetry;
            INVERSE.check(&d);
        }
    }
}

/// The quadrature does not resolve H here. With one small eigenvalue q the distribution is Gaussian
/// across its plane, and H is 2 B ⊗ B to a relative O(q).
#[test]
fn the_potential_keeps_to_its_bounds_on_both_sides_of_the_least_share() {
    let mut random = Random(7);
    for shares in around(WELL_INSIDE).flat_map(shapes).flat_map(|shares| [shares; 3]) {
        let q = q_with(shares, &mut random);
        let mut expected = exact::potential(&q);
        let b = PAIRS.map(|[i, j]| expected[1 + 3 * i + j]);
        expected[10..].copy_from_slice(b.map(|ij| b.map(|kl| 2.0 * ij * kl)).as_flattened());
        let misses = bounds::potential(&q, &POTENTIAL.one(&q), &expected);
        let has_one_small = shares[1] > 0.1;
        assert_within(&misses[..if has_one_small { 3 } else { 2 }], q);
    }
}

/// A point that leaves the fast path or lies where it ends.
fn rare_point(call: &Entry, random: &mut Random) -> Vec<f64> {
    let lowest = WELL_INSIDE * [0.03, 0.5, 1.0][random.below(3)];
    let thin = shapes(lowest)[random.below(3)];
    match random.below(4) {
        _ if call.name == POTENTIAL.name => q_with(thin, random),
        0 => d_with(thin, random),
        1 => diagonal(shapes(random.power_of_ten(-100.0, -2.0))[random.below(3)]).into(),
        2 => times(&d_with(shapes(0.1)[0], random), TRACES[0] * random.between(0.1, 1.1)),
        _ => times(&d_with(shapes(0.1)[2], random), TRACES[1] * random.between(0.9, 9.0)),
    }
}

#[test]
fn a_batch_that_mixes_both_ways_has_the_bits_of_single_calls() {
    let mut random = Random(8);
    for call in [INVERSE, POTENTIAL] {
        // From a lone rare point among ordinary ones to the reverse.
        for rare_in_16 in [1, 8, 15] {
            let point = |_| match random.below(16) < rare_in_16 {
                true => rare_point(&call, &mut random),
                false => random.input_of(&call),
            };
            let points: Vec<_> = (0..200).map(point).collect();
            for (start, n) in (0..130).map(|start| (start, 1 + start % 70)) {
                let (points, context) = (&points[start..][..n], (call.name, rare_in_16, start));
                let (status, got) = call.try_many(points);
                assert_eq!(status, BINGHAM_OK, "{context:?}");
                assert_same(&got, &singles(&call, points), context);
            }
        }
    }
}
