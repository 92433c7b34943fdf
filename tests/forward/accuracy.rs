//! The guaranteed bounds, against the reference and against independent values.

use bingham_moments::internal::reference;

use crate::common::bounds::{self, assert_within};
use crate::common::calls::{DIAGONAL, FULL};
use crate::common::distribution::assert_is_a_distribution;
use crate::common::random::{Random, SIDE, gap_at};
use crate::common::tensor::{self, Matrix, ORDERS, diagonal, rotated};
use crate::common::{assert_close, assert_same, data};

fn check_diagonal(points: &[[f64; 3]]) {
    for (b, batched) in points.iter().zip(DIAGONAL.many(points)) {
        assert_within(&bounds::diagonal(b, &batched, &reference::moments_diag(b)), b);
        assert_same(&DIAGONAL.one(b), &batched, b);
    }
}

pub fn check_full(points: &[Matrix]) {
    for (b, batched) in points.iter().zip(FULL.many(points)) {
        assert_within(&bounds::full(b, &batched, &reference::moments(b)), b);
        assert_same(&FULL.one(b), &batched, b);
    }
}

/// Each set of eigenvalues as a diagonal, as a diagonal matrix, and under `turns` rotations.
fn check_spectra(spectra: &[[f64; 3]], turns: usize) {
    let mut random = Random(1);
    check_diagonal(spectra);
    for &b in spectra {
        let mut matrices = vec![diagonal(b)];
        matrices.extend((0..turns).map(|_| rotated(b, &random.rotation())));
        check_full(&matrices);
    }
}

#[test]
fn the_full_call_matches_the_independent_values() {
    for case in data::reference_cases() {
        assert_within(&bounds::full(&case.b, &FULL.one(&case.b), &case.moments), &case.name);
    }
}

#[test]
fn the_diagonal_call_matches_the_independent_values() {
    let mut checked = 0;
    for case in data::reference_cases() {
        let b = [case.b[0], case.b[4], case.b[8]];
        if case.b == diagonal(b) {
            let exact = tensor::diagonal_outputs(&case.moments);
            assert_within(&bounds::diagonal(&b, &DIAGONAL.one(&b), &exact), &case.name);
            checked += 1;
        }
    }
    assert!(checked >= 15);
}

#[test]
fn random_points_keep_to_the_bounds() {
    check_diagonal(&Random(2).diagonals(3000));
    check_full(&Random(3).matrices(1500));
}

#[test]
fn eigenvalues_may_come_in_any_order() {
    let spectra = [
        [-20.0, -10.0, 0.0],
        [-3.0, -3.0, 6.0],
        [-6.0, 3.0, 3.0],
        [-1e9, -0.5, 0.25],
        [-0.0, 0.0, -1.0],
        [700.0, 750.0, 800.0],
    ];
    for b in spectra {
        check_spectra(&ORDERS.map(|order| order.map(|i| b[i])), 1);
    }
}

#[test]
fn repeated_and_almost_repeated_eigenvalues_lose_no_digits_under_rotation() {
    let mut spectra = Vec::new();
    for size in [1e-3, 0.7, 5.0, 40.0, 1e4] {
        for split in (1..=17).map(|digits| size * 0.1_f64.powi(digits)).chain([0.0]) {
            spectra.extend([
                [-size, -size + split, 0.0],
                [-size, -split, 0.0],
                [size - split, size, size + split],
                // The determinant of the deviator changes sign here.
                [-size, split, size],
            ]);
        }
    }
    check_spectra(&spectra, 4);
}

#[test]
fn all_four_cells_are_right_at_each_corner() {
    let edges = (0..SIDE).map(|cell| cell as f64 + 0.5);
    let sides = edges.flat_map(|t| [t * (1.0 - 1e-15), t * (1.0 + 1e-15)]);
    let gaps: Vec<f64> = sides.chain([1e-30, SIDE as f64]).map(gap_at).collect();
    let mut corners = Vec::new();
    for (index, k1) in gaps.iter().enumerate() {
        corners.extend(gaps[index..].iter().map(|k2| [-k1, -k2, 0.0]));
    }
    check_diagonal(&corners);
}

#[test]
fn a_point_exactly_on_a_cell_edge_is_right() {
    let on_edge = |cell: usize| {
        let k = gap_at(cell as f64 + 0.5);
        [[-k, -k, 0.0], [-k, 0.0, 0.0], [-k, -k.next_up(), 0.0], [-1e6, -k, 0.0]]
    };
    check_spectra(&(0..SIDE).flat_map(on_edge).collect::<Vec<_>>(), 2);
}

#[test]
fn sizes_from_denormal_to_the_limit_keep_to_the_bounds() {
    let decades = (-320..150).step_by(10).map(|exponent| format!("1e{exponent}").parse().unwrap());
    for size in decades.chain([0.0, 5e-324, f64::MIN_POSITIVE, 3e-101, 3e-100, 0.99e150]) {
        let spectra = [
            [-size, 0.0, 0.0],
            [size, 0.0, 0.0],
            [-size, size, 0.3 * size],
            [-2.0, -size, 0.0],
            [size, size, size],
            [-size, -size, -size],
        ];
        check_spectra(&spectra, 1);
    }
}

#[test]
fn every_entry_may_stand_at_the_limit() {
    let signs = |bits: usize, i: usize| if bits >> i & 1 == 0 { 1e150 } else { -1e150 };
    check_diagonal(&(0..8).map(|bits| [0, 1, 2].map(|i| signs(bits, i))).collect::<Vec<_>>());
    for bits in 0..64 {
        let b = [0, 1, 2, 1, 3, 4, 2, 4, 5].map(|i| signs(bits, i));
        check_full(&[b]);
        assert_is_a_distribution(&FULL.one(&b), &b);
    }
}

#[test]
fn a_huge_matrix_gets_the_moments_of_one_within_rounding_of_it() {
    let mut random = Random(4);
    for _ in 0..100 {
        let (size, r) = (random.power_of_ten(12.0, 149.0), random.rotation());
        let close = random.power_of_ten(-20.0, -10.0);
        for [low, middle] in [[1.0, 1.0], [1.0, 0.4], [1.0, 0.0], [1.0, close], [close, 0.0]] {
            let b = rotated([size * (1.0 - low), size * (1.0 - middle), size], &r);
            let moments = FULL.one(&b);
            assert_is_a_distribution(&moments, &b);
            // The mass lies where xᵀBx is within rounding, or about 1, of its maximum.
            let d = tensor::second_moment(&moments);
            assert_close(&[tensor::inner(&b, &d), moments[0]], &[size; 2], 1e-14 * size + 350.0, b);
            if middle > 0.1 {
                assert_close(&d, &rotated([0.0, 0.0, 1.0], &r), 1e-14 + 3.0 / size, b);
            }
        }
    }
}

#[test]
fn the_eigenvalues_of_a_real_droplet_keep_to_the_bounds() {
    let Some(text) = data::shared("droplet/B.txt") else { return };
    let numbers: Vec<f64> = text.split_whitespace().map(|n| n.parse().unwrap()).collect();
    let (b1, b2) = (&numbers[..32_768], &numbers[32_768..]);
    let spectra: Vec<_> = b1.iter().zip(b2).step_by(101).map(|(&x, &y)| [x, y, -x - y]).collect();
    check_spectra(&spectra, 1);
}
