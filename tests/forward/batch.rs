//! A point's result owes nothing to the batch that it is in.

use std::{ptr, thread};

use bingham_moments::internal::c_api::*;
use bingham_moments::{ErrorKind, Moments, Tables};

use crate::common::calls::{Call, DIAGONAL, FULL, assert_ok, assert_refused};
use crate::common::random::Random;
use crate::common::strided::UNTOUCHED;
use crate::common::{all_nan, assert_same};

fn check_every_window<const I: usize, const O: usize>(call: Call<I, O>, points: &[[f64; I]]) {
    let singles: Vec<[f64; O]> = points.iter().map(|point| call.one(point)).collect();
    for start in 0..8 {
        for n in 0..=points.len() - 8 {
            // Starting at each double of a cache line covers every alignment.
            let mut input = vec![f64::NAN; start];
            input.extend(points[start..][..n].as_flattened());
            let mut out = vec![UNTOUCHED; start + n * O + 8 * O];
            let window = &mut out[start..][..n * O];
            assert_ok(call.many_into(input[start..].as_chunks().0, window.as_chunks_mut().0));
            assert_same(window, singles[start..][..n].as_flattened(), (start, n));
            window.fill(UNTOUCHED);
            assert!(out.iter().all(|&value| value == UNTOUCHED), "{n} points overran");
        }
    }
}

#[test]
fn a_batch_has_the_bits_of_single_calls_at_any_length_position_and_alignment() {
    check_every_window(FULL, &Random(6).matrices(80));
    check_every_window(DIAGONAL, &Random(7).diagonals(80));
}

fn check_bad_points<const I: usize, const O: usize>(call: Call<I, O>, good: &[[f64; I]]) {
    let expected = call.many(good);
    for first in 0..good.len() {
        let (mut points, last) = (good.to_vec(), good.len() - 1);
        points[last][0] = 1e200;
        points[first][I - 1] = f64::NAN;
        let (status, out) = call.try_many(&points);
        assert_refused(status, BINGHAM_ERROR_NOT_FINITE, &[&format!("point {first}: B_zz is NaN")]);
        for (index, values) in out.iter().enumerate() {
            match index == first || index == last {
                true => assert!(all_nan(values)),
                false => assert_same(values, &expected[index], (first, index)),
            }
        }
    }
}

#[test]
fn bad_points_get_nan_the_rest_their_values_and_the_first_is_reported() {
    check_bad_points(FULL, &Random(8).matrices(27));
    check_bad_points(DIAGONAL, &Random(9).diagonals(27));
}

#[test]
fn an_empty_batch_is_fine_with_any_pointers() {
    for batch in [FULL.batch, DIAGONAL.batch] {
        // SAFETY: no point is read or written.
        unsafe {
            assert_ok(batch(0, ptr::null(), ptr::null_mut()));
            assert_ok(batch(0, ptr::dangling(), ptr::dangling_mut()));
        }
    }
}

#[test]
fn a_single_call_may_write_over_its_input() {
    let b = Random(10).matrix();
    let mut memory = [0.0; 22];
    memory[..9].copy_from_slice(&b);
    let both = memory.as_mut_ptr();
    // SAFETY: there is room for the input and for the output.
    assert_ok(unsafe { bingham_moments(both, both) });
    assert_same(&memory, &FULL.one(&b), b);
}

#[test]
fn many_threads_may_call_at_once() {
    let points = Random(11).matrices(2000);
    let expected = FULL.many(&points);
    thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| {
                assert!(FULL.many(&points) == expected);
                assert!(points.iter().map(|b| FULL.one(b)).eq(expected.iter().copied()));
            });
        }
    });
}

#[test]
fn the_rust_interface_has_the_results_and_errors_of_the_c_one() {
    let mut points = Random(12).matrices(20);
    points[13][4] = f64::INFINITY;
    let (tables, mut out) = (Tables::built_in(), [Moments::default(); 20]);
    let error = tables.moments_batch(bytemuck::cast_slice(&points), &mut out).unwrap_err();
    assert_eq!((error.kind(), error.point()), (ErrorKind::NotFinite, Some(13)));
    assert_same(bytemuck::cast_slice(&out), FULL.try_many(&points).1.as_flattened(), "batch");

    let error = tables.moments_batch(bytemuck::cast_slice(&points), &mut out[1..]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::BadArgument);
}
