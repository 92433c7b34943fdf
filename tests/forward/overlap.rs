//! Outputs that share memory with the input or with each other.

use std::collections::HashMap;
use std::ptr::{null, null_mut};

use bingham_moments::internal::c_api::*;

use crate::common::calls::assert_refused;

#[test]
fn a_batch_that_would_overwrite_later_points_is_refused() {
    let mut memory = [0.0; 22 * 24];
    let data = memory.as_mut_ptr();
    for call in [bingham_moments_diag_batch, bingham_moments_batch] {
        // SAFETY: there is room for 24 points.
        assert_refused(unsafe { call(24, data, data) }, BINGHAM_ERROR_BAD_ARGUMENT, &["overlaps"]);
    }
}

#[test]
fn two_outputs_in_one_place_are_refused() {
    let (b, mut out) = ([0.0; 9], [0.0; 15]);
    let b = bingham_input { data: b.as_ptr(), point_stride: 9, component_stride: 1, order: null() };
    let out = bingham_output {
        data: out.as_mut_ptr(),
        point_stride: 15,
        component_stride: 1,
        order: null(),
    };
    // SAFETY: there is room for one point.
    let status = unsafe { bingham_moments_field(1, &b, null(), &out, &out, null_mut(), null(), 1) };
    assert_refused(status, BINGHAM_ERROR_BAD_ARGUMENT, &["two outputs overlap"]);
}

/// The expected answer comes from listing every place of both arrays.
#[test]
fn every_overlap_is_refused_and_at_equal_point_strides_nothing_else() {
    const N: isize = 5;
    let strides = [(6, 1), (-6, 1), (13, 1), (13, -2), (12, 2), (1, N), (1, -7), (2, 11), (0, 1)];
    for from in strides {
        let owners: HashMap<isize, isize> = (0..N)
            .flat_map(|point| (0..6).map(move |c| (point * from.0 + c * from.1, point)))
            .collect();
        for (to, shift) in strides[..8].iter().flat_map(|&to| (-70..70).map(move |s| (to, s))) {
            let clashes = (0..N).any(|point| {
                let mut places = (0..6).map(|c| shift + point * to.0 + c * to.1);
                places.any(|at| owners.get(&at).is_some_and(|&owner| owner != point || from.0 == 0))
            });
            let mut memory = [0.0; 400];
            let origin = memory.as_mut_ptr().wrapping_add(200);
            let order = c"xx xy xz yy yz zz".as_ptr();
            let b = bingham_input {
                data: origin,
                point_stride: from.0,
                component_stride: from.1,
                order,
            };
            let data = origin.wrapping_offset(shift);
            let second = bingham_output { data, point_stride: to.0, component_stride: to.1, order };
            // SAFETY: both arrays lie within `memory`.
            let status = unsafe {
                bingham_moments_field(
                    N as usize,
                    &b,
                    null(),
                    &second,
                    null(),
                    null_mut(),
                    null(),
                    1,
                )
            };
            if clashes || from.0 == to.0 || from.0 == 0 {
                let expected = if clashes { BINGHAM_ERROR_BAD_ARGUMENT } else { BINGHAM_OK };
                assert_eq!(status, expected, "{from:?} to {to:?}, shifted by {shift}");
            }
        }
    }
}
