//! A point's result owes nothing to the batch that it is in.

use std::ptr;

use bingham_moments::internal::c_api::*;
use bingham_moments::{Error, Tables};
use bytemuck::{Pod, cast_slice};

use crate::common::assert_same;
use crate::common::calls::{assert_ok, assert_refused, last_error};
use crate::common::entries::*;
use crate::common::random::Random;
use crate::common::strided::UNTOUCHED;
use crate::common::tensor::diagonal;

/// The single call's outputs at each point, which are NaN at a bad one.
pub fn singles(call: &Entry, points: &[Vec<f64>]) -> Vec<f64> {
    points.iter().flat_map(|point| call.try_one(point).1).collect()
}

#[test]
fn a_batch_has_the_bits_of_single_calls_at_any_length_and_position() {
    for call in &ENTRIES {
        let mut points = Random(1).inputs_of(call, 48);
        if call.inputs[0] == ("D", 9) {
            points[11][..9].copy_from_slice(&diagonal([0.5, 1e-80, 0.5]));
        }
        for (start, n) in (0..8).flat_map(|start| (1..=40).map(move |n| (start, n))) {
            let (status, got) = call.try_many(&points[start..][..n]);
            assert_ok(status);
            assert_same(&got, &singles(call, &points[start..][..n]), (call.name, start, n));
        }
    }
}

#[test]
fn points_with_a_negative_eigenvalue_spare_the_rest_and_the_first_is_reported() {
    let calls = ENTRIES.iter().filter(|call| ["D", "Q"].contains(&call.inputs[0].0));
    for call in calls.filter(|call| !call.is_projection()) {
        let cause = if call.is_extended() { "diverged" } else { "below zero" };
        for first in 0..20 {
            let mut points = Random(2).inputs_of(call, 29);
            for bad in [first, first + 3, 28] {
                (points[bad][1], points[bad][call.inputs[0].1.isqrt()]) = (1e4, 1e4);
            }
            let (status, got) = call.try_many(&points);
            let words = [&format!("point {first}: "), cause];
            assert_refused(status, BINGHAM_ERROR_NOT_PHYSICAL, &words);
            assert_same(&got, &singles(call, &points), (call.name, first));
            assert_eq!(got.iter().filter(|v| v.is_nan()).count(), 3 * total(call.outputs));
        }
    }
}

/// The single call and the batch give each choice of a potential's outputs the bits of all three.
fn check_null_outputs(call: &Entry, points: &[Vec<f64>]) {
    let (q, all) = (points.concat(), singles(call, points));
    for (wanted, n) in (0..8).flat_map(|wanted| [(wanted, 1), (wanted, points.len())]) {
        let mut out = [0, 1, 2].map(|i| vec![UNTOUCHED; n * call.outputs[i].1]);
        let to = [0, 1, 2]
            .map(|i| if wanted >> i & 1 == 1 { out[i].as_mut_ptr() } else { ptr::null_mut() });
        // SAFETY: NULL, or room for n points.
        assert_ok(unsafe {
            match n {
                1 => (call.single)(&[q.as_ptr()], &to),
                _ => (call.batch)(n, &[q.as_ptr()], &to),
            }
        });
        for (i, start) in starts(call.outputs).enumerate().filter(|&(i, _)| !to[i].is_null()) {
            let each = all.chunks(total(call.outputs)).take(n);
            let expected: Vec<_> = each.map(|p| &p[start..][..call.outputs[i].1]).collect();
            assert_same(&out[i], &expected.concat(), (call.name, wanted, n));
        }
    }
}

#[test]
fn any_output_of_the_potential_may_be_null() {
    for call in [POTENTIAL, POTENTIAL_2D] {
        check_null_outputs(&call, &Random(3).inputs_of(&call, 19));
    }
}

#[test]
fn a_single_call_may_write_anywhere_over_its_inputs() {
    let cases = ENTRIES.iter().flat_map(|call| {
        Random(4).hard_inputs_of(call, 40).into_iter().map(move |input| (call, input))
    });
    for (call, input) in cases {
        let (status, expected) = call.try_one(&input);
        for start in 0..input.len() {
            let mut memory = [&input[..], &[UNTOUCHED; 46]].concat();
            let first = memory.as_mut_ptr();
            let from: Vec<_> = starts(call.inputs).map(|at| first.wrapping_add(at) as _).collect();
            let to: Vec<_> =
                starts(call.outputs).map(|at| first.wrapping_add(start + at)).collect();
            // SAFETY: all lie within the memory.
            assert_eq!(unsafe { (call.single)(&from, &to) }, status, "{}", call.name);
            assert_same(&memory[start..][..expected.len()], &expected, call.name);
        }
    }
}

#[test]
fn a_batch_may_work_in_place_where_input_and_output_have_one_size() {
    for call in ENTRIES {
        let Some(target) = call.outputs.iter().position(|out| out.1 == call.inputs[0].1) else {
            continue;
        };
        let points = Random(5).hard_inputs_of(&call, 229);
        let status = call.try_many(&points).0;
        for shared in 0..call.inputs.len() {
            let (mut inputs, mut out) = call.arrays(&points, crate::common::strided::PACKED);
            let from: Vec<_> = inputs.iter_mut().map(|a| a.output().data.cast_const()).collect();
            let mut to: Vec<_> = out.iter_mut().map(|array| array.output().data).collect();
            to[target] = from[shared].cast_mut();
            // SAFETY: each array holds that many points.
            assert_eq!(unsafe { (call.batch)(points.len(), &from, &to) }, status, "{}", call.name);
            out[target] = inputs.remove(shared);
            assert_same(&crate::common::strided::joined(&out), &singles(&call, &points), call.name);
        }
    }
}

type Done = Result<(), Error>;

/// The Rust calls get each point's matrices, and then each matrix of all points.
fn check_rust<M: Pod, T: Pod>(
    call: Entry,
    single: fn(&Tables, &[M]) -> Result<T, Error>,
    batch: fn(&Tables, &[Vec<M>], &mut [T]) -> Done,
) {
    let (tables, mut points) = (Tables::built_in(), Random(6).hard_inputs_of(&call, 101));
    points[9][0] = f64::NAN;
    for point in &points {
        match (single(&tables, cast_slice(point)), call.try_one(point)) {
            (Ok(got), (_, expected)) => assert_same(cast_slice(&[got]), &expected, call.name),
            (Err(error), (status, _)) => {
                assert_eq!((error.kind() as i32, error.to_string()), (status, last_error()));
            }
        }
    }
    let array = |i: usize| points.iter().map(|point| cast_slice(point)[i]).collect();
    let arrays: Vec<Vec<M>> = (0..call.inputs.len()).map(array).collect();
    let mut out = vec![T::zeroed(); points.len()];
    let first = points.iter().position(|point| call.try_one(point).0 != BINGHAM_OK);
    assert_eq!(batch(&tables, &arrays, &mut out).unwrap_err().point(), first);
    assert_same(cast_slice(&out), &singles(&call, &points), call.name);
}

#[test]
fn the_rust_interface_has_the_results_and_errors_of_the_c_one() {
    check_rust(INVERSE, |t, a| t.inverse(a[0]), |t, a, out| t.inverse_batch(&a[0], out));
    check_rust(CLOSURE, |t, a| t.closure(a[0]), |t, a, out| t.closure_batch(&a[0], out));
    check_rust(POTENTIAL, |t, a| t.potential(a[0]), |t, a, out| t.potential_batch(&a[0], out));
    check_rust(
        POTENTIAL_2D,
        |t, a| t.potential_2d(a[0]),
        |t, a, out| t.potential_2d_batch(&a[0], out),
    );
    check_rust(MOMENTS_2D, |t, a| t.moments_2d(a[0]), |t, a, out| t.moments_2d_batch(&a[0], out));
    check_rust(INVERSE_2D, |t, a| t.inverse_2d(a[0]), |t, a, out| t.inverse_2d_batch(&a[0], out));
    check_rust(CLOSURE_2D, |t, a| t.closure_2d(a[0]), |t, a, out| t.closure_2d_batch(&a[0], out));
    check_rust(
        CONTRACT,
        |t, a| t.closure_contract(a[0], a[1]),
        |t, a, out| t.closure_contract_batch(&a[0], &a[1], out),
    );
    check_rust(
        CONTRACT_2D,
        |t, a| t.closure_contract_2d(a[0], a[1]),
        |t, a, out| t.closure_contract_2d_batch(&a[0], &a[1], out),
    );
    check_rust(
        EXTENDED_S,
        |t, a| t.closure_extended(a[0]),
        |t, a, out| t.closure_extended_batch(&a[0], out),
    );
    check_rust(
        EXTENDED_2D_S,
        |t, a| t.closure_extended_2d(a[0]),
        |t, a, out| t.closure_extended_2d_batch(&a[0], out),
    );
    check_rust(
        EXTENDED_SE,
        |t, a| t.closure_contract_extended(a[0], a[1]),
        |t, a, out| t.closure_contract_extended_batch(&a[0], &a[1], out),
    );
    check_rust(
        EXTENDED_2D_SE,
        |t, a| t.closure_contract_extended_2d(a[0], a[1]),
        |t, a, out| t.closure_contract_extended_2d_batch(&a[0], &a[1], out),
    );
    check_rust(
        PROJECT,
        |t, a| t.project(a[0], MARGIN),
        |t, a, out| t.project_batch(&a[0], MARGIN, out),
    );
    check_rust(
        PROJECT_2D,
        |t, a| t.project_2d(a[0], MARGIN),
        |t, a, out| t.project_2d_batch(&a[0], MARGIN, out),
    );
}
