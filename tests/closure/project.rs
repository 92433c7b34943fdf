//! `bingham_project`, with its batch, field and planar forms.

use std::ptr;

use bingham_moments::internal::c_api::*;

use crate::common::calls::{Options, assert_ok, assert_refused, try_project};
use crate::common::entries::*;
use crate::common::exact::projected_eigenvalues;
use crate::common::random::Random;
use crate::common::strided::{LAYOUTS, PACKED, Strided};
use crate::common::tensor::*;
use crate::common::{all_nan, assert_close, assert_same};

#[track_caller]
fn project(d: &[f64], margin: f64) -> Matrix {
    let (status, out) = try_project(&sized(d), margin);
    assert_ok(status);
    out
}

/// Eigenvalues that add up to one, of which none, one or two are negative.
fn eigenvalues(random: &mut Random) -> [f64; 3] {
    let [x, y] = [(); 2].map(|()| random.between(-0.5, 0.7));
    let y = if random.below(4) == 0 { x } else { y };
    random.shuffled([x, y, 1.0 - x - y])
}

#[test]
fn the_result_is_the_nearest_matrix_of_the_same_trace_at_any_scale() {
    let mut random = Random(1);
    for case in 0..3000 {
        let margin = [0.0, 1e-12, 1e-3, 0.2, 1.0 / 3.0][case % 5];
        let scale = [1.0, 1e-300, 1e-30, 1e149][case % 4];
        let r = if case % 3 == 0 { IDENTITY } else { random.rotation() };
        let values = eigenvalues(&mut random);
        let got = times(&project(&times(&rotated(values, &r), scale), margin), 1.0 / scale);
        assert_close(
            &got,
            &rotated(sized(&projected_eigenvalues(&values, margin)), &r),
            1e-14,
            (values, margin),
        );
        assert_close(&[trace(&got)], &[1.0], 1e-14, (values, margin));
    }
}

#[test]
fn the_inverse_accepts_the_result_of_any_margin_from_1e_14() {
    let mut random = Random(2);
    for _ in 0..3000 {
        let d = rotated(eigenvalues(&mut random), &random.rotation());
        assert_eq!(CLOSURE.try_one(&project(&d, 0.0)).0, BINGHAM_OK, "{d:?}");
        assert_eq!(INVERSE.try_one(&project(&d, 1e-14)).0, BINGHAM_OK, "{d:?}");
    }
    let b = INVERSE.one(&project(&diagonal([-0.1, 0.5, 0.6]), 1e-100));
    assert_close(&b[..1], &[-1e100 / 3.0], 1e88, "a diagonal D takes any margin");
}

#[test]
fn a_d_in_range_keeps_its_bits() {
    let mut random = Random(3);
    for _ in 0..100 {
        let d = rotated(random.shares(0.011), &random.rotation());
        assert_same(&project(&d, 0.01), &d, d);
    }
    assert_same(&project(&[0.0; 9], 0.1), &[0.0; 9], "an empty cell");
}

#[test]
fn it_may_work_in_place() {
    let mut d = rotated([-0.1, 0.3, 0.8], &Random(4).rotation());
    let (expected, both) = (project(&d, 0.01), d.as_mut_ptr());
    // SAFETY: nine doubles.
    assert_ok(unsafe { bingham_project(both, 0.01, both) });
    assert_same(&d, &expected, "in place");
}

#[test]
fn a_bad_margin_or_d_is_refused_with_its_cause() {
    let check = |d: Matrix, margin, expected, words: &str| {
        let (status, out) = try_project(&d, margin);
        assert_refused(status, expected, &[words]);
        assert!(all_nan(&out));
    };
    for margin in [-5e-324, (1.0_f64 / 3.0).next_up(), 1e308, -1e308] {
        check(IDENTITY, margin, BINGHAM_ERROR_BAD_ARGUMENT, "from 0 to 1/3");
    }
    for value in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        check(IDENTITY, value, BINGHAM_ERROR_NOT_FINITE, "margin");
        check(diagonal([1.0, value, 1.0]), 0.1, BINGHAM_ERROR_NOT_FINITE, "D_yy");
    }
    for value in [1e308, -1e308] {
        check(diagonal([1.0, 1.0, value]), 0.1, BINGHAM_ERROR_BAD_ARGUMENT, "D_zz");
    }
    for last in [0.0, -1.0] {
        check(diagonal([1.0, -1.0, last]), 0.1, BINGHAM_ERROR_NOT_PHYSICAL, "not positive");
    }
    let triangle = [1.0, 0.1, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0];
    check(triangle, 0.1, BINGHAM_ERROR_NOT_SYMMETRIC, "fill both triangles");

    let mut out = [0.0; 9];
    // SAFETY: NULL is refused.
    unsafe {
        let status = bingham_project(ptr::null(), 0.1, out.as_mut_ptr());
        assert_refused(status, BINGHAM_ERROR_NULL_POINTER, &["D is NULL"]);
        let status = bingham_project(IDENTITY.as_ptr(), 0.1, ptr::null_mut());
        assert_refused(status, BINGHAM_ERROR_NULL_POINTER, &["out is NULL"]);
    }
    assert!(all_nan(&out));
}

#[track_caller]
fn project_2d(d: &[f64], margin: f64) -> [f64; 4] {
    let (d, mut out) = (sized::<4>(d), [0.0; 4]);
    // SAFETY: four doubles each.
    assert_ok(unsafe { bingham_project_2d(d.as_ptr(), margin, out.as_mut_ptr()) });
    out
}

#[test]
fn the_planar_result_is_the_nearest_matrix_of_the_same_trace_at_any_scale() {
    let mut random = Random(5);
    for case in 0..3000 {
        let margin = [0.0, 1e-14, 1e-3, 0.4, 0.5][case % 5];
        let scale = [1.0, 1e-300, 1e-30, 1e149][case % 4];
        let angle = if case % 3 == 0 { 0.0 } else { random.between(-4.0, 4.0) };
        let x = if case % 7 == 0 { 0.5 } else { random.between(-2.0, 3.0) };
        let got = project_2d(&times(&planar([x, 1.0 - x], angle), scale), margin);
        let nearest = x.clamp(margin, 1.0 - margin);
        let expected = planar([nearest, 1.0 - nearest], angle);
        assert_close(&times(&got, 1.0 / scale), &expected, 1e-14, (x, angle, margin));
        let next = if margin == 0.0 { CLOSURE_2D } else { INVERSE_2D };
        assert_ok(next.try_one(&got).0);
    }
    for d in [[0.7, 0.1, 0.1, 0.3], [0.0; 4]] {
        assert_same(&project_2d(&d, 0.2), &d, "in range");
    }
    let got = project_2d(&[-0.1, 0.0, 0.0, 1.1], 1e-100);
    assert_close(&got[..1], &[1e-100], 1e-115, "a diagonal D takes any margin");
    for q in [[0.25, 0.1, 0.1, -0.25], [-1.0, 0.0, 0.0, 0.5]] {
        assert_refused(PROJECT_2D.try_one(&q).0, BINGHAM_ERROR_NOT_PHYSICAL, &["not positive"]);
    }
}

#[test]
fn a_bad_margin_fails_every_point_of_a_batch_or_field() {
    const BAD: i32 = BINGHAM_ERROR_BAD_ARGUMENT;
    let d = Strided::holding(&[IDENTITY; 11], PACKED);
    for (margin, expected) in [(-1e-9, BAD), (0.5001, BAD), (f64::NAN, BINGHAM_ERROR_NOT_FINITE)] {
        let [mut batch, mut field, mut planar] =
            [9, 9, 4].map(|size| Strided::new(11, size, PACKED));
        let (from, mut statuses) = (d.input(), [-1; 11]);
        // SAFETY: each array holds 11 points.
        unsafe {
            let status = bingham_project_batch(11, from.data, margin, batch.output().data);
            assert_refused(status, expected, &["margin", "from 0 to 1/3"]);
            let (to, each) = (field.output(), statuses.as_mut_ptr());
            let status = bingham_project_field(11, &from, margin, &to, each, ptr::null(), 1);
            assert_refused(status, expected, &["margin", "from 0 to 1/3"]);
            let status = bingham_project_2d_batch(11, from.data, margin, planar.output().data);
            assert_refused(status, expected, &["margin", "from 0 to 1/2"]);
        }
        assert_eq!(statuses, [expected; 11]);
        assert!([batch, field, planar].iter().all(|out| all_nan(&out.values())));
    }
}

#[test]
fn five_components_of_q_or_d_are_projected_to_either_and_in_place() {
    const N: usize = 29;
    let forms = [("xx xy xz yy yz trace=0", -1.0 / 3.0), ("xx xy xz yy yz trace=1", 0.0)];
    let five = |a: &Matrix, shift: f64| [a[0] + shift, a[1], a[2], a[4] + shift, a[5]];
    let mut random = Random(6);
    let cases = [(); N].map(|()| (eigenvalues(&mut random), random.rotation()));
    let nearest = cases.map(|(q, r)| rotated(sized(&projected_eigenvalues(&q, MARGIN)), &r));
    for (from, to) in forms.into_iter().flat_map(|from| forms.map(|to| (from, to))) {
        let points = cases.map(|(q, r)| five(&rotated(q, &r), from.1));
        let expected = nearest.map(|d| five(&d, to.1));
        for (name, layout) in LAYOUTS {
            let mut d = [Strided::holding(&points, layout).in_order(from.0)];
            let mut out = [Strided::new(N, 5, layout).in_order(to.0)];
            assert_ok(PROJECT.try_field(&d, &mut out, Options::default()));
            assert_close(&out[0].values(), expected.as_flattened(), 1e-14, (from, to, name));

            let same = bingham_output { data: d[0].output().data, ..out[0].output() };
            let input = bingham_input { data: same.data, ..d[0].input() };
            // SAFETY: the array holds N points.
            assert_ok(unsafe {
                PROJECT.field.unwrap()(N, &[&input], &[&same], Options::default())
            });
            assert_same(&d[0].values(), &out[0].values(), (from, to, name));
        }
    }
}

#[test]
fn five_components_of_the_result_must_state_their_trace_and_no_other_count_may() {
    let d = [Strided::holding(&[IDENTITY], PACKED)];
    for order in ["xx xy xz yy yz", "xx xy xz yy yz trace=2", "xx xy xz yy yz zz trace=0"] {
        let mut out = [Strided::new(1, 6, PACKED).in_order(order)];
        let status = PROJECT.try_field(&d, &mut out, Options::default());
        assert_refused(status, BINGHAM_ERROR_BAD_ARGUMENT, &["out: order", "\"trace=0\" if"]);
        assert!(out[0].is_untouched());
    }
}
