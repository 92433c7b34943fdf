//! Where two eigenvalues of B meet, and where a B that is almost a girdle leaves the fast path.

use crate::accuracy::check_full;
use crate::common::assert_same;
use crate::common::calls::FULL;
use crate::common::distribution::assert_is_a_distribution;
use crate::common::random::Random;
use crate::common::tensor::{Matrix, diagonal, rotated};
use crate::common::thresholds::{around, splits};

/// The fast path serves gaps with k1 ≤ `RATIO` max(k2, `FLOOR`).
const RATIO: f64 = 32.0;
const FLOOR: f64 = 4.0;

/// A B with these gaps in a random frame, either traceless or with zero as its top eigenvalue.
fn with_gaps([k1, k2]: [f64; 2], random: &mut Random) -> Matrix {
    let top = [0.0, (k1 + k2) / 3.0][random.below(2)];
    rotated([top - k1, top - k2, top], &random.rotation())
}

fn gaps_around_the_threshold() -> impl Iterator<Item = [f64; 2]> {
    let small = [0.0, 1e-14, 1e-7, 1e-2, 1.0, 10.0, 1e3, 1e6, 1e10];
    let all = small.into_iter().chain(around(FLOOR));
    all.flat_map(|k2| around(RATIO * k2.max(FLOOR)).map(move |k1| [k1, k2]))
}

#[test]
fn both_sides_of_the_rare_exit_keep_to_the_bounds_and_are_distributions() {
    let mut random = Random(1);
    for k @ [k1, k2] in gaps_around_the_threshold() {
        let mut points = vec![diagonal(random.shuffled([-k1, -k2, 0.0]))];
        points.extend((0..3).map(|_| with_gaps(k, &mut random)));
        check_full(&points);
        points.iter().for_each(|b| assert_is_a_distribution(&FULL.one(b), b));
    }
}

#[test]
fn an_exactly_or_almost_uniaxial_b_keeps_to_the_bounds_in_any_frame() {
    let mut random = Random(2);
    for k in [1e-8, 0.1, FLOOR, 30.0, 127.0, 129.0, 1e3, 1e6] {
        for split in splits() {
            let gaps = [[k, k * split], [k, k * (1.0 - split)]].repeat(3);
            check_full(&gaps.iter().map(|&k| with_gaps(k, &mut random)).collect::<Vec<_>>());
        }
    }
}

#[test]
fn an_exactly_or_almost_isotropic_b_keeps_to_the_bounds_in_any_frame() {
    let mut random = Random(3);
    // The eigenproblem has a floor of 1e-100 on the size of the deviator.
    for size in splits().chain([1e-30, 1e-99, 1e-100, 1e-101, 1e-160]) {
        for mean in [0.0, 1.0, -300.0] {
            let shapes = [[-1.0, -1.0, 2.0], [-2.0, 1.0, 1.0], [-1.0, 0.0, 1.0]];
            check_full(&shapes.map(|b| rotated(b.map(|b| mean + size * b), &random.rotation())));
        }
    }
}

#[test]
fn almost_a_girdle_of_any_size_has_the_moments_of_a_distribution() {
    let mut random = Random(4);
    for k1 in (8..=96).map(|eighths| 10_f64.powf(f64::from(eighths) / 8.0)) {
        let relative = splits().map(|split| k1 * split).chain(around(k1 / RATIO));
        for k2 in relative.chain([0.1, 1.0, FLOOR, 10.0]) {
            for _ in 0..8 {
                let b = with_gaps([k1, k2], &mut random);
                assert_is_a_distribution(&FULL.one(&b), &b);
            }
        }
    }
}

#[test]
fn a_batch_that_mixes_both_ways_has_the_bits_of_single_calls() {
    let (mut random, beside) = (Random(5), gaps_around_the_threshold().collect::<Vec<_>>());
    // From a lone rare point among ordinary ones to the reverse.
    for rare_in_16 in [1, 8, 15] {
        let point = |_| {
            let k = match random.below(16) < rare_in_16 {
                _ if random.below(8) == 0 => beside[random.below(beside.len())],
                true => [random.power_of_ten(2.2, 12.0), random.between(0.0, FLOOR)],
                false => [random.between(20.0, 100.0), random.between(0.0, 20.0)],
            };
            with_gaps(k, &mut random)
        };
        let points: Vec<Matrix> = (0..200).map(point).collect();
        let singles: Vec<_> = points.iter().map(|b| FULL.one(b)).collect();
        for (start, n) in (0..130).map(|start| (start, 1 + start % 70)) {
            let (got, expected) = (FULL.many(&points[start..][..n]), &singles[start..][..n]);
            assert_same(got.as_flattened(), expected.as_flattened(), (rare_in_16, start, n));
        }
    }
}
