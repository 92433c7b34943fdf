//! The extended closure gives S, S : E, both or neither, and reads E only for S : E.

use std::ptr;

use bingham_moments::internal::c_api::*;

use crate::common::assert_same;
use crate::common::calls::{Options, assert_ok, assert_refused};
use crate::common::entries::*;
use crate::common::random::Random;
use crate::common::strided::{PACKED, Strided};

#[test]
fn each_output_has_the_same_bits_alone_as_with_the_other() {
    for [both, s, se] in
        [[EXTENDED, EXTENDED_S, EXTENDED_SE], [EXTENDED_2D, EXTENDED_2D_S, EXTENDED_2D_SE]]
    {
        for point in Random(1).mixed_points(&both, 3000) {
            let ((status, got), (alone, contraction)) = (both.try_one(&point), se.try_one(&point));
            let (fourth, rest) = got.split_at(total(s.outputs));
            assert_eq!(status, alone, "{point:?}");
            assert_same(rest, &contraction, &point);
            if status == BINGHAM_OK {
                assert_same(fourth, &s.one(&point[..total(s.inputs)]), &point);
            }
        }
    }
}

#[test]
fn without_the_contraction_e_is_not_read_and_d_is_still_judged() {
    const N: usize = 11;
    for (call, alone) in [(EXTENDED, EXTENDED_S), (EXTENDED_2D, EXTENDED_2D_S)] {
        let points = Random(2).inputs_of(&alone, N);
        let (good, expected) = (points.concat(), crate::batch::singles(&alone, &points));
        let bad = vec![f64::NAN; good.len()];
        for e in [ptr::null(), bad.as_ptr()] {
            // SAFETY: each is NULL or holds N points.
            let run = |is_batch, d: &[f64], s| unsafe {
                let (from, to) = ([d.as_ptr(), e], [s, ptr::null_mut()]);
                if is_batch { (call.batch)(N, &from, &to) } else { (call.single)(&from, &to) }
            };
            for (is_batch, count) in [(false, expected.len() / N), (true, expected.len())] {
                let mut s = vec![0.0; count];
                assert_ok(run(is_batch, &good, s.as_mut_ptr()));
                assert_same(&s, &expected[..count], call.name);
                assert_ok(run(is_batch, &good, ptr::null_mut()));
                let status = run(is_batch, &bad, ptr::null_mut());
                assert_refused(status, BINGHAM_ERROR_NOT_FINITE, &["D_xx"]);
            }
        }
    }
}

#[test]
fn a_field_output_with_null_data_is_not_wanted_and_each_point_still_gets_its_status() {
    const N: usize = 61;
    let points = Random(3).mixed_points(&EXTENDED, N);
    for wanted in [[false, false], [true, false], [false, true]] {
        let (inputs, mut out) = EXTENDED.arrays(&points, PACKED);
        let from: Vec<_> = inputs.iter().map(Strided::input).collect();
        let mut to: Vec<_> = out.iter_mut().map(Strided::output).collect();
        (0..2).filter(|&i| !wanted[i]).for_each(|i| to[i].data = ptr::null_mut());
        let from = [&raw const from[0], if wanted[1] { &from[1] } else { ptr::null() }];
        let mut statuses = [-1; N];
        let options = Options { status: Some(&mut statuses), ..Options::default() };
        // SAFETY: each is NULL or holds N points.
        unsafe { EXTENDED.field.unwrap()(N, &from, &pointers(&to), options) };

        let alone = if wanted[1] { EXTENDED_SE } else { EXTENDED_S };
        let single = |point: &Vec<f64>| alone.try_one(&point[..total(alone.inputs)]);
        let (expected, values): (Vec<_>, Vec<_>) = points.iter().map(single).unzip();
        assert_eq!(statuses[..], expected, "{wanted:?}");
        for i in (0..2).filter(|&i| wanted[i]) {
            assert_same(&out[i].values(), &values.concat(), wanted);
        }
    }
}
