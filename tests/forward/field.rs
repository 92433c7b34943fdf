//! The field call gives the batch call's bits in the caller's own layout.

use std::ptr;

use bingham_moments::internal::c_api::*;

use crate::common::calls::{FULL, Handle, Options, assert_ok, assert_refused, field, raw_field};
use crate::common::random::Random;
use crate::common::strided::{LAYOUTS, PACKED, Strided, UNTOUCHED, joined};
use crate::common::tensor::{Matrix, axes, position};
use crate::common::{all_nan, assert_same};

/// Checks the field of `b` against the batch of `points`.
#[track_caller]
fn check(b: &Strided, mut out: [Strided; 3], options: Options, points: &[Matrix], context: &str) {
    assert_ok(field(b, &mut out, options));
    assert_same(&joined(&out), FULL.many(points).as_flattened(), context);
}

fn names(order: &str) -> impl Iterator<Item = Vec<usize>> {
    order.split([' ', ',']).filter(|name| !name.is_empty()).map(axes)
}

#[test]
fn any_input_layout_goes_with_any_output_layout_and_no_gap_is_written() {
    for n in [1, 2, 7, 8, 9, 16, 29] {
        let points = Random(13).matrices(n);
        for (from, input) in LAYOUTS {
            let b = Strided::holding(&points, input);
            for (to, output) in LAYOUTS {
                let context = format!("{n} points from {from} to {to}");
                check(&b, Strided::for_moments(n, output), Options::default(), &points, &context);
            }
            assert_same(&b.values(), points.as_flattened(), "the input is unchanged");
        }
    }
}

#[test]
fn b_may_have_nine_six_or_five_components_in_the_order_that_the_caller_states() {
    let orders = [
        "xx yx zx xy yy zy xz yz zz",
        "zz xy yx xx zy xz yz yy zx",
        "xx xy xz yy yz zz",
        "xx yy zz yz xz xy",
        "11, 22, 33, 21, 31, 32",
        " XX,YX,YY,ZX,ZY,ZZ ",
        "xx xy xz yy yz",
        "zz xx yz zx xy",
        "xy xz yz yy zz",
    ];
    // Multiples of 1/64 make the trace exactly zero.
    let mut random = Random(14);
    let traceless = |_| {
        let [xx, xy, xz, yy, yz] = [(); 5].map(|()| random.below(2000) as f64 / 64.0 - 15.0);
        [xx, xy, xz, xy, yy, yz, xz, yz, -xx - yy]
    };
    let points: Vec<Matrix> = (0..19).map(traceless).collect();
    for order in orders {
        let stored = |b: &Matrix| names(order).map(|ij| b[3 * ij[0] + ij[1]]).collect();
        let stored: Vec<Vec<f64>> = points.iter().map(stored).collect();
        for (_, layout) in LAYOUTS {
            let b = Strided::holding(&stored, layout).in_order(order);
            check(&b, Strided::for_moments(19, PACKED), Options::default(), &points, order);
        }
    }
}

#[test]
fn outputs_may_be_any_list_of_components() {
    let digit = |i: usize, place: usize| ["1", "2", "3"][i / place % 3];
    let all_81: Vec<String> =
        (0..81).map(|i| [1, 3, 9, 27].map(|p| digit(i, p)).concat()).collect();
    let orders = [
        ["zz", "xyxy"],
        ["xx yy zz", "zzzz yyyy xxxx"],
        ["xy xy yx zz", "xxxx zyxx yzyz xzzz zzzy"],
        ["xx yx zx xy yy zy xz yz zz", &all_81.join(" ")],
    ];
    let points = Random(15).matrices(19);
    let (b, moments) = (Strided::holding(&points, PACKED), FULL.many(&points));
    for [second, fourth] in orders {
        let places = names(second).chain(names(fourth)).map(|axes| position(&axes));
        let places: Vec<usize> = [0].into_iter().chain(places).collect();
        let expected: Vec<f64> =
            moments.iter().flat_map(|m| places.iter().map(|&i| m[i])).collect();
        for (name, layout) in LAYOUTS {
            let array = |order| Strided::new(19, names(order).count(), layout).in_order(order);
            let log_z = Strided::new(19, 1, layout).in_order("a scalar ignores this");
            let mut out = [log_z, array(second), array(fourth)];
            assert_ok(field(&b, &mut out, Options::default()));
            assert_same(&joined(&out), &expected, (second, name));
        }
    }
}

#[test]
fn a_point_stride_of_zero_gives_every_point_the_same_b() {
    let points = [Random(16).matrix(); 19];
    let b = Strided::holding(&points, |_, _| (0, 1));
    check(&b, Strided::for_moments(19, PACKED), Options::default(), &points, "one B");
}

#[test]
fn a_stride_that_is_never_taken_may_be_zero() {
    let points = Random(17).matrices(1);
    let out = Strided::for_moments(1, |_, components| (0, isize::from(components > 1)));
    check(&Strided::holding(&points, PACKED), out, Options::default(), &points, "one point");
}

#[test]
fn any_output_may_be_null_and_the_rest_are_unchanged() {
    let b = Strided::holding(&Random(18).matrices(19), PACKED);
    let mut all = Strided::for_moments(19, PACKED);
    assert_ok(field(&b, &mut all, Options::default()));
    for choice in 0..27 {
        let kinds = [choice % 3, choice / 3 % 3, choice / 9];
        let mut out = Strided::for_moments(19, PACKED);
        let outputs = [0, 1, 2].map(|i| match kinds[i] {
            0 => Some(out[i].output()),
            1 => Some(bingham_output { data: ptr::null_mut(), point_stride: 0, ..out[i].output() }),
            _ => None,
        });
        // SAFETY: each array holds 19 points.
        assert_ok(unsafe { raw_field(19, Some(b.input()), outputs, Options::default()) });
        for i in 0..3 {
            match kinds[i] {
                0 => assert_same(&out[i].values(), &all[i].values(), kinds),
                _ => assert!(out[i].is_untouched()),
            }
        }
    }
}

#[test]
fn the_number_of_threads_changes_no_bit() {
    for n in [100, 4096, 4097, 16_411] {
        let points = Random(19).matrices(n);
        for (threads, (name, layout)) in [0, 1, 2, 3, 5, 8, i32::MAX].into_iter().zip(LAYOUTS) {
            let (b, out) = (Strided::holding(&points, layout), Strided::for_moments(n, layout));
            check(&b, out, Options { threads, ..Options::default() }, &points, name);
        }
    }
}

#[test]
fn each_point_gets_its_own_status_and_the_first_bad_one_is_reported_by_any_thread() {
    const N: usize = 9001;
    let mut points = Random(20).matrices(N);
    let good = FULL.many(&points);
    let mut expected = vec![BINGHAM_OK; N];
    let bad = [(9000, 0), (8999, 3), (7000, 1), (3001, 0), (3000, 5)];
    for (index, kind) in bad {
        let (value, status, _) = crate::refusals::BAD_ENTRIES[kind];
        (points[index], expected[index]) =
            ([0.0, value, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0], status);
    }
    let b = Strided::holding(&points, PACKED);
    for threads in [1, 2, 4] {
        let (mut out, mut statuses) = (Strided::for_moments(N, PACKED), vec![-1; N + 1]);
        let options = Options { status: Some(&mut statuses), threads, tables: None };
        assert_refused(field(&b, &mut out, options), BINGHAM_ERROR_NOT_SYMMETRIC, &["point 3000:"]);
        assert!(statuses[..N] == expected && statuses[N] == -1);
        for (index, values) in joined(&out).chunks(22).enumerate() {
            match expected[index] {
                BINGHAM_OK => assert_same(values, &good[index], index),
                _ => assert!(all_nan(values)),
            }
        }
    }
}

#[test]
fn a_handle_on_the_built_in_tables_gives_the_same_bits() {
    let (points, handle) = (Random(21).matrices(19), Handle::open(None).unwrap());
    let options = Options { tables: Some(&handle), ..Options::default() };
    check(
        &Strided::holding(&points, PACKED),
        Strided::for_moments(19, PACKED),
        options,
        &points,
        "",
    );
}

#[test]
fn the_outputs_of_a_point_may_overlap_its_own_inputs() {
    for (n, threads) in [(1, 1), (8, 1), (29, 1), (6151, 3)] {
        let points = Random(22).matrices(n);
        // B stands across the boundary between the second moment and the fourth.
        let record = |b: &Matrix| [&[UNTOUCHED; 3], &b[..], &[UNTOUCHED; 10]].concat();
        let records: Vec<Vec<f64>> = points.iter().map(record).collect();
        for (name, layout) in LAYOUTS {
            let mut memory = Strided::holding(&records, layout);
            let whole = memory.output();
            let bingham_output { point_stride, component_stride, order, .. } = whole;
            let at = |component: isize| whole.data.wrapping_offset(component * component_stride);
            let b = bingham_input { data: at(3), point_stride, component_stride, order };
            let outputs = [0, 1, 7].map(|first| Some(bingham_output { data: at(first), ..whole }));
            // SAFETY: all four lie within the n records.
            assert_ok(unsafe {
                raw_field(n, Some(b), outputs, Options { threads, ..Options::default() })
            });
            assert_same(&memory.values(), FULL.many(&points).as_flattened(), (n, name));
        }
    }
}
