//! Points that leave the closure's fast path, alone and among others.

use bingham_moments::internal::c_api::*;

use crate::batch::singles;
use crate::common::assert_same;
use crate::common::awkward::{JUST_OUTSIDE, KINDS};
use crate::common::calls::{Options, last_error};
use crate::common::entries::*;
use crate::common::random::Random;
use crate::common::strided::{LAYOUTS, joined};

fn calls() -> impl Iterator<Item = &'static Entry> {
    ENTRIES.iter().filter(|call| call.is_closure() || call.is_projection())
}

#[test]
fn every_kind_of_point_keeps_to_the_bounds() {
    let mut random = Random(1);
    for call in [CLOSURE, CONTRACT, EXTENDED, CLOSURE_2D, CONTRACT_2D, EXTENDED_2D] {
        // Kind 2 is D = 0, which has no distribution.
        for kind in (3..KINDS).filter(|&kind| kind != JUST_OUTSIDE || !call.is_extended()) {
            (0..8).for_each(|_| call.check(&random.served_point(&call, kind)));
        }
    }
}

#[test]
fn a_mixed_batch_has_the_bits_of_single_calls_and_the_words_of_its_first_bad_point() {
    for call in calls() {
        let points = Random(2).mixed_points(call, 400);
        for (start, n) in (0..360).map(|start| (start, 1 + start % 37)) {
            let points = &points[start..][..n];
            let (status, got) = call.try_many(points);
            let message = last_error();
            assert_same(&got, &singles(call, points), (call.name, start, n));
            match points.iter().position(|point| call.try_one(point).0 != BINGHAM_OK) {
                None => assert_eq!(status, BINGHAM_OK, "{}: {message}", call.name),
                Some(first) => {
                    assert_eq!(status, call.try_one(&points[first]).0);
                    assert_eq!(message, format!("point {first}: {}", last_error()));
                    assert_ne!(status, BINGHAM_ERROR_INTERNAL, "{message}");
                }
            }
        }
    }
}

#[test]
fn a_mixed_field_has_the_bits_and_statuses_of_single_calls_in_any_layout() {
    for call in calls().filter(|call| call.field.is_some()) {
        for (n, layouts) in [(203, &LAYOUTS[..]), (4200, &LAYOUTS[..2])] {
            let points = Random(3).mixed_points(call, n);
            let (expected, values): (Vec<_>, Vec<_>) =
                points.iter().map(|p| call.try_one(p)).unzip();
            for (name, layout) in layouts {
                let ((inputs, mut out), mut statuses) =
                    (call.arrays(&points, *layout), vec![-1; n]);
                let options = Options { status: Some(&mut statuses), threads: 2, tables: None };
                let status = call.try_field(&inputs, &mut out, options);
                assert_eq!(Some(&status), expected.iter().find(|&&status| status != BINGHAM_OK));
                assert!(statuses == expected, "{}, {name}", call.name);
                assert_same(&joined(&out), &values.concat(), (call.name, name));
            }
        }
    }
}
