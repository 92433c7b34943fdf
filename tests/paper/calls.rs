//! A file of the paper's method serves every forward call.

use std::f64::consts::PI;

use bingham_moments::internal::c_api::*;
use bingham_moments::internal::reference;
use tempfile::NamedTempFile;

use crate::common::calls::{DIAGONAL, FULL, Handle, Options, field, legacy, moment, set_tables};
use crate::common::process::{alone, on_each_instruction_set};
use crate::common::random::Random;
use crate::common::strided::{PACKED, Strided, joined};
use crate::common::tensor::diagonal;
use crate::common::{all_nan, assert_close, assert_same};
use crate::files::FIXTURES;
use crate::{coarse, file_of};

/// Far from the truth, since N1 = 2 in the fixture: the series summed by hand at b1 = b2 = −10.
const B: [f64; 3] = [-10.0, -10.0, 0.0];
const Z: f64 = PI / 5.0 * (1.0 + 1.0 / 20.0 + 3.0 / 400.0);
const XX: f64 = (1.0 + 2.0 / 20.0 + 9.0 / 400.0) / (1.0 + 1.0 / 20.0 + 3.0 / 400.0) / 20.0;

fn by_field(tables: Option<&Handle>) -> Vec<f64> {
    let b = Strided::holding(&[diagonal(B)], PACKED);
    let mut outputs = Strided::for_moments(1, PACKED);
    assert_eq!(field(&b, &mut outputs, Options { tables, ..Options::default() }), BINGHAM_OK);
    joined(&outputs)
}

#[track_caller]
fn assert_is_series(outputs: &[f64]) {
    assert_close(&outputs[..2], &[Z.ln(), XX], 1e-14, "log Z and xx");
}

fn assert_every_call_is_series() {
    assert_is_series(&DIAGONAL.one(&B));
    assert_is_series(&DIAGONAL.many(&[B; 11])[10]);
    assert_is_series(&FULL.one(&diagonal(B)));
    assert_is_series(&FULL.many(&[diagonal(B); 11])[10]);
    assert_is_series(&by_field(None));
    assert_close(&legacy(&B)[..4], &[Z, Z * XX, Z * XX, XX], 1e-14, "bingham()");
    assert_close(&[moment(&diagonal(B), [2, 0, 0])], &[XX], 1e-14, "bingham_moment()");
}

#[test]
fn the_environment_chooses_the_method_for_every_call() {
    alone(&[("BINGHAM_TABLES", FIXTURES[0])], assert_every_call_is_series);
}

#[test]
fn set_tables_chooses_the_method_for_every_call() {
    alone(&[], || {
        set_tables(Some(FIXTURES[0].as_ref()));
        assert_every_call_is_series();
    });
}

#[test]
fn a_handle_chooses_the_method_for_its_own_calls_alone() {
    alone(&[], || {
        assert_is_series(&by_field(Some(&Handle::open(Some(FIXTURES[0].as_ref())).unwrap())));
        assert_close(&by_field(None), &reference::moments(&diagonal(B)), 1e-14, "no handle");
    });
}

fn with_coarse_tables(body: impl Fn()) {
    on_each_instruction_set(|| {
        let file = NamedTempFile::new().unwrap();
        std::fs::write(&file, file_of(coarse(30.0, 5, 5))).unwrap();
        set_tables(Some(file.path()));
        body();
    });
}

#[test]
fn batches_equal_single_calls_and_follow_the_reference_in_any_frame() {
    with_coarse_tables(|| {
        let matrices = Random(5).matrices(300);
        for (b, got) in matrices.iter().zip(FULL.many(&matrices)) {
            assert_same(&got, &FULL.one(b), b);
            if b.iter().all(|entry| entry.abs() < 1e9) {
                assert_close(&got, &reference::moments(b), 2e-3, b);
            }
        }
        let diagonals = Random(6).diagonals(300);
        for (b, got) in diagonals.iter().zip(DIAGONAL.many(&diagonals)) {
            assert_same(&got, &DIAGONAL.one(b), b);
            assert_close(&got[1..], &reference::moments_diag(b)[1..], 2e-3, b);
        }
    });
}

#[test]
fn the_largest_gaps_keep_their_relative_accuracy() {
    with_coarse_tables(|| {
        for b in [
            [-1e150, -1e150, 1e150],
            [-1e150, -1e150, 0.0],
            [0.0, -1e150, -2.0],
            [1e150, 1e150, -1e150],
        ] {
            let (got, exact) = (DIAGONAL.one(&b), reference::moments_diag(&b));
            let ratios: Vec<f64> = got.iter().zip(exact).map(|(got, exact)| got / exact).collect();
            assert_close(&ratios, &[1.0; 10], 1e-13, b);
        }
    });
}

#[test]
fn a_bad_point_gets_nan_and_spares_its_neighbours() {
    with_coarse_tables(|| {
        for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, f64::MAX, f64::MIN] {
            let points = [B, [bad, -1.0, 0.0], [bad, bad, 0.0], [-50.0, bad, 0.0], [bad; 3], B];
            let (status, out) = DIAGONAL.try_many(&points);
            assert!(status != BINGHAM_OK && status != BINGHAM_ERROR_INTERNAL);
            assert!(all_nan(out[1..5].as_flattened()));
            assert_same(&out[5], &DIAGONAL.one(&B), bad);
            let (full_status, out) = FULL.try_many(&points.map(diagonal));
            assert_eq!(full_status, status);
            assert!(all_nan(out[1..5].as_flattened()));
            assert_same(&out[0], &FULL.one(&diagonal(B)), bad);
        }
    });
}
