//! The theorem, the presets and the parameters, against the reference.

use bingham_moments::internal::paper::{self, PRESETS, Parameters, error_bound};

use crate::common::assert_close;
use crate::{coarse, exact, mix, tables_of, values};

/// Z, xx, yy, xxxx, xxyy and yyyy: what the paper computes, and so what its figures cover.
const OF_THE_PAPER: [usize; 6] = [0, 1, 2, 4, 5, 7];

fn error_in_z(parameters: Parameters, b: [f64; 3]) -> f64 {
    (values(&tables_of(parameters), b)[0] - exact(b)[0]).abs()
}

#[test]
fn the_bound_is_6_038e_8_at_the_default() {
    assert_eq!(format!("{:.3e}", error_bound(30.0, 5, 4)), "6.038e-8");
}

#[test]
fn table_1_is_the_bound_for_z_cut_to_two_digits() {
    for (preset, printed) in PRESETS[1..].iter().zip(["4.4e-5", "3.6e-6", "4.5e-7", "4.5e-8"]) {
        let mut bound =
            format!("{:.6e}", error_bound(preset.parameters.d, preset.parameters.n1, 0));
        bound.replace_range(3..8, "");
        assert_eq!(bound, printed);
    }
}

#[test]
fn the_bound_up_to_order_4_is_that_of_scipys_special_functions() {
    let expected = [6.0379e-8, 4.6740e-5, 3.7334e-6, 4.5116e-7, 4.5889e-8];
    for (preset, expected) in PRESETS.iter().zip(expected) {
        let bound = error_bound(preset.parameters.d, preset.parameters.n1, 4);
        assert_close(&[bound / expected], &[1.0], 3e-5, preset.name);
    }
}

#[test]
fn the_gaussian_series_attains_the_bound_at_the_corner_for_every_n1() {
    for n1 in 0..=12 {
        let error = error_in_z(coarse(40.0, n1, 0), [-40.0, -40.0, 0.0]);
        assert_close(&[error], &[error_bound(40.0, n1, 0)], 1e-15, n1);
    }
}

#[test]
fn each_further_taylor_term_lowers_the_error() {
    let errors: Vec<f64> =
        (0..=12).map(|n2| error_in_z(coarse(40.0, 0, n2), [-40.0, -32.0, 0.0])).collect();
    assert!(errors.is_sorted_by(|before, after| *after < before / 2.0), "{errors:?}");
    assert!(errors[12] < 1e-12, "{errors:?}");
}

#[test]
fn each_preset_meets_its_accuracy_on_30_000_points_and_along_its_seam() {
    for preset in PRESETS {
        let (tables, d) = (tables_of(preset.parameters), preset.parameters.d);
        let seam = (0..=500).map(|i| [-d, -d * f64::from(i) / 500.0, 0.0]);
        for b in mix(d, 30_000).into_iter().chain(seam) {
            let [got, exact] =
                [values(&tables, b), exact(b)].map(|all| OF_THE_PAPER.map(|i| all[i]));
            assert_close(&got[1..], &exact[1..], preset.accuracy, (preset.name, b));
            assert_close(&got[..1], &exact[..1], 2.0 * preset.accuracy, (preset.name, b));
        }
    }
}

#[test]
fn the_grids_are_exact_at_their_nodes_up_to_the_largest_d() {
    let tables = tables_of(coarse(100.0, 0, 0));
    for (b1, b2) in [(0, 0), (1, 0), (7, 3), (50, 50), (99, 0), (99, 42), (99, 99)] {
        let b = [-f64::from(b1), -f64::from(b2), 0.0];
        assert_close(&values(&tables, b), &exact(b), 1e-14, b);
    }
}

#[test]
fn halving_a_step_divides_its_error_as_the_order_of_the_interpolation_says() {
    let base = Parameters { taylor_step: 0.5, ..coarse(60.0, 0, 8) };
    let ratio = |vary: &dyn Fn(f64) -> Parameters, b1: f64, output: usize| {
        let [wide, narrow] = [0.5, 0.25].map(|step| {
            let b = [b1 - 0.3 * step, -0.2 * step, 0.0];
            values(&tables_of(vary(step)), b)[output] - exact(b)[output]
        });
        (wide / narrow).log2()
    };
    let orders = [
        ratio(&|z_step| Parameters { z_step, d: 5.0, ..base }, 0.0, 0),
        ratio(&|ratio_step| Parameters { ratio_step, d: 5.0, ..base }, 0.0, 4),
        ratio(&|taylor_step| Parameters { taylor_step, ..base }, -60.0, 0),
    ];
    // The Hermite interpolant has error terms of order 3, from its linear slopes, and of order 4.
    assert_close(&orders[..2], &[3.5; 2], 0.6, "Hermite");
    assert_close(&orders[2..], &[2.0], 0.2, "linear");
}

#[test]
fn a_step_need_not_divide_d() {
    let steps =
        Parameters { z_step: 0.07, ratio_step: 0.11, taylor_step: 0.003, ..PRESETS[2].parameters };
    let tables = tables_of(steps);
    for b in [[-15.9999, -15.9999, 0.0], [-15.9999, -1.0, 0.0], [-90.0, -15.9999, 0.0]] {
        assert_close(&values(&tables, b), &exact(b), 1e-7, b);
    }
}

#[test]
fn progress_rises_to_one_in_small_steps() {
    let mut shares = vec![0.0];
    paper::generate(coarse(30.0, 5, 5), &mut |share| shares.push(share)).unwrap();
    assert!(shares.is_sorted_by(|a, b| a < b && b - a < 0.02));
    assert_eq!(shares.last(), Some(&1.0));
}
