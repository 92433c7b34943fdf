//! The potential in a caller's independent components.

use std::ptr;

use bingham_moments::Tables;
use bingham_moments::internal::c_api::*;
use nalgebra::{DMatrix, DVector};

use crate::common::bounds::{Miss, assert_within};
use crate::common::calls::{assert_ok, assert_refused, last_error};
use crate::common::exact::planar_moments;
use crate::common::random::Random;
use crate::common::reduced::{Order, SETS};
use crate::common::strided::{Strided, UNTOUCHED, joined};
use crate::common::tensor::{largest, moved, times};
use crate::common::{all_nan, assert_close, assert_same, entries};

const MODERATE: [f64; 3] = [0.1, 0.25, 0.65];

/// Every sequence of the numbers below `count`.
fn sequences(count: usize) -> Vec<Vec<usize>> {
    (0..count).fold(vec![vec![]], |shorter, next| {
        let insert = |s: &Vec<usize>, at: usize| [&s[..at], &[next], &s[at..]].concat();
        shorter.iter().flat_map(|s| (0..=next).map(move |at| insert(s, at))).collect()
    })
}

/// The sets of components, each also backwards and with its axes swapped.
fn orders() -> impl Iterator<Item = Order> {
    let backwards = SETS.map(|set| Order::new(&set.chars().rev().collect::<String>()));
    SETS.map(Order::new).into_iter().chain(backwards)
}

/// ψ and b from the reference.
fn exact(order: &Order, q: &[f64]) -> Vec<f64> {
    order.reduce(&(order.full_call().exact)(&order.matrix(q)))[..=order.m].into()
}

fn singles(order: &Order, points: &[Vec<f64>]) -> Vec<f64> {
    points.iter().flat_map(|q| order.try_one(q).1).collect()
}

/// Good points up to the boundary, among ones that are past it or not finite.
fn mixed_points(order: &Order, count: usize) -> Vec<Vec<f64>> {
    let mut random = Random(1);
    let mut points = order.points(count, 1e-14, &mut random);
    for point in points.iter_mut().skip(5).step_by(7) {
        point[random.below(order.m)] = [f64::NAN, 0.9, -1e200][random.below(3)];
    }
    points
}

#[test]
fn every_order_in_every_sequence_has_the_differences_of_the_reference_as_its_jacobian() {
    const STEP: f64 = 1.0 / 16384.0;
    for set in SETS.map(Order::new) {
        let q = set.with_shares(MODERATE, &mut Random(2));
        let column = |c: usize| {
            let unit: Vec<_> = (0..set.m).map(|i| f64::from(i == c)).collect();
            let at = [1.0, -1.0, 2.0, -2.0].map(|n| exact(&set, &moved(&q, n * STEP, &unit)));
            let slope = |r: usize| 8.0 * (at[0][r] - at[1][r]) - (at[2][r] - at[3][r]);
            (1..=set.m).map(|r| slope(r) / (12.0 * STEP)).collect()
        };
        let (centre, columns) = (exact(&set, &q), (0..set.m).map(column).collect::<Vec<Vec<_>>>());
        let names: Vec<_> = set.names().collect();
        for sequence in sequences(set.m) {
            let each = || sequence.iter().copied();
            let order = Order::new(&each().map(|i| names[i]).collect::<Vec<_>>().join(" "));
            let q: Vec<_> = each().map(|i| q[i]).collect();
            let b: Vec<_> = each().map(|r| centre[1 + r]).collect();
            let j: Vec<_> = each().flat_map(|r| each().map(move |c| (r, c))).collect();
            let j: Vec<_> = j.into_iter().map(|(r, c)| columns[c][r]).collect();
            let got = order.one(&q);
            assert_close(&got[..=set.m], &[&centre[..1], &b].concat(), 1e-12, &order);
            assert_close(&got[1 + set.m..], &j, 1e-9 * largest(&j), &order);
            assert_same(&order.try_many(&[q.clone(), q]).1, &got.repeat(2), &order);
        }
    }
}

/// An entry of J is the sum of two of H.
#[test]
fn every_order_keeps_to_the_bounds_of_the_full_potential_up_to_the_boundary() {
    for (seed, order) in (0..).zip(orders()) {
        for q in order.points(12, 1e-9, &mut Random(seed)) {
            let matrix = order.matrix(&q);
            let full = (order.full_call().exact)(&matrix);
            let (b, h) = full[1..].split_at(matrix.len());
            let (size, j) = (largest(b).max(1.0), 1 + order.m);
            let (got, exact) = (order.one(&q), order.reduce(&full));
            let misses = [
                Miss::scaled(&got[..1], &exact[..1], 1e-13, |_| size),
                Miss::scaled(&got[1..j], &exact[1..j], 1e-12 + 1e-14 * size, |_| size),
                Miss::scaled(&got[j..], &exact[j..], 1e-12 + 2e-14 * size, |_| 2.0 * largest(h)),
            ];
            assert_within(&misses, (&order, q));
        }
    }
}

/// The Maier-Saupe equilibrium b(q) − κ q = h, in the field h that has a known solution.
#[test]
fn a_newton_solve_converges_quadratically_to_the_known_equilibrium() {
    const KAPPA: f64 = 3.0;
    for order in orders() {
        let (m, solution) = (order.m, order.with_shares(MODERATE, &mut Random(3)));
        let field = moved(&exact(&order, &solution)[1..], -KAPPA, &solution);
        let mut q = moved(&times(&solution, 1.1), 0.005, &Random(4).numbers(m));
        let mut residuals = Vec::new();
        for _ in 0..8 {
            let out = order.one(&q);
            let residual = moved(&moved(&out[1..=m], -KAPPA, &q), -1.0, &field);
            residuals.push(largest(&residual));
            let slope =
                DMatrix::from_row_slice(m, m, &out[1 + m..]) - DMatrix::identity(m, m) * KAPPA;
            q = moved(&q, -1.0, slope.lu().solve(&DVector::from_vec(residual)).unwrap().as_slice());
        }
        let is_quadratic = residuals.windows(2).all(|r| r[1] <= 2.0 * r[0] * r[0] + 1e-13);
        assert!(residuals[0] > 0.1 && is_quadratic, "{order:?}: {residuals:?}");
        assert_close(&q, &solution, 1e-13, &order);
    }
}

#[test]
fn log_z_is_b_contracted_with_q_less_psi() {
    for order in orders() {
        for q in order.points(4, 1e-3, &mut Random(5)) {
            let out = order.one(&q);
            let (b, q) = (order.matrix(&out[1..=order.m]), order.matrix(&q));
            let log_z = b.iter().zip(&q).map(|(b, q)| b * q).sum::<f64>() - out[0];
            let exact =
                if order.m == 2 { planar_moments(&b) } else { (entries::MOMENTS.exact)(&b) };
            assert_close(&[log_z], &exact[..1], 1e-13 * largest(&b).max(1.0), (&order, q));
        }
    }
}

#[test]
fn a_batch_has_the_bits_of_single_calls_and_reports_its_first_bad_point() {
    for order in orders() {
        let points = mixed_points(&order, 300);
        let (status, message) = (order.try_one(&points[5]).0, last_error());
        for n in (1..=40).chain([300]) {
            let (got, values) = order.try_many(&points[..n]);
            match n {
                ..=5 => assert_ok(got),
                _ => assert_refused(got, status, &[&format!("point 5: {message}")]),
            }
            assert_same(&values, &singles(&order, &points[..n]), (&order, n));
        }
    }
}

#[test]
fn any_output_may_be_null_and_b_may_replace_q() {
    for (order, n) in orders().flat_map(|o| [None, Some(1), Some(150)].map(|n| (o.text.clone(), n)))
    {
        let (order, count) = (Order::new(order.to_str().unwrap()), n.unwrap_or(1));
        let points = mixed_points(&order, count);
        let (status, all) = order.try_many(&points);
        let parts = [0..1, 1..1 + order.m, 1 + order.m..all.len() / count];
        for (wanted, is_in_place) in (0..8).flat_map(|wanted| [(wanted, false), (wanted, true)]) {
            let mut q = points.concat();
            let (mut out, from) = (order.outputs(count), q.as_mut_ptr());
            let mut to = out.each_mut().map(|array| array.output().data);
            if is_in_place {
                to[1] = from;
            }
            (0..3).filter(|i| wanted >> i & 1 == 0).for_each(|i| to[i] = ptr::null_mut());
            // SAFETY: NULL, or room for the points.
            assert_eq!(unsafe { order.raw(n, from, to) }, status, "{order:?}");
            for i in (0..3).filter(|&i| !to[i].is_null()) {
                let expected: Vec<_> =
                    all.chunks(all.len() / count).map(|p| &p[parts[i].clone()]).collect();
                let got = if to[i] == from { q.clone() } else { out[i].values() };
                assert_same(&got, &expected.concat(), (&order, n, wanted, is_in_place));
            }
        }
    }
}

#[test]
fn only_a_single_call_may_write_its_jacobian_over_q() {
    for order in orders() {
        let points = order.points(2, 1e-3, &mut Random(6));
        let mut memory = [points.concat(), vec![UNTOUCHED; 50]].concat();
        let (q, none) = (memory.as_mut_ptr(), ptr::null_mut());
        // SAFETY: there is room for two Jacobians.
        let run = |n| unsafe { order.raw(n, q, [none, none, q]) };
        assert_ok(run(None));
        assert_same(&memory[..order.m.pow(2)], &order.one(&points[0])[1 + order.m..], &order);
        assert_refused(run(Some(2)), BINGHAM_ERROR_BAD_ARGUMENT, &["overlaps the input"]);
    }
}

fn check_rust<const M: usize>(order: &Order) {
    let (tables, text) = (Tables::built_in(), order.text.to_str().unwrap());
    let points = mixed_points(order, 40);
    let q: Vec<[f64; M]> = points.iter().map(|q| entries::sized(q)).collect();
    let (mut psi, mut b, mut j) = ([0.0; 40], [[0.0; M]; 40], [[[0.0; M]; M]; 40]);
    let error = tables.potential_reduced_batch(text, &q, &mut psi, &mut b, &mut j).unwrap_err();
    assert_eq!(error.point(), Some(5));
    for (i, &q) in q.iter().enumerate() {
        let (status, expected) = order.try_one(&q);
        assert_same(&[&[psi[i]][..], &b[i], j[i].as_flattened()].concat(), &expected, order);
        match tables.potential_reduced(text, q) {
            Ok((psi, b, j)) => {
                assert_same(&[&[psi][..], &b, j.as_flattened()].concat(), &expected, order);
            }
            Err(error) => {
                assert_eq!((error.kind() as i32, error.to_string()), (status, last_error()));
            }
        }
    }
    assert!(tables.potential_reduced_batch::<M>(text, &[], &mut [], &mut [], &mut []).is_ok());
    assert!(tables.potential_reduced_batch(text, &q, &mut psi, &mut b, &mut j[1..]).is_err());
    let error = tables.potential_reduced(text, [0.0; 4]).unwrap_err().to_string();
    assert!(error.contains(&format!("names {M} components, and q holds 4")), "{error}");
}

#[test]
fn the_rust_interface_has_the_results_and_errors_of_the_c_one() {
    for order in orders() {
        match order.m {
            2 => check_rust::<2>(&order),
            3 => check_rust::<3>(&order),
            _ => check_rust::<5>(&order),
        }
    }
}

/// The single call and the batch both refuse q, and give NaN.
#[track_caller]
fn check_refused(order: &Order, q: &[f64], expected: i32, words: &[&str]) {
    let (status, one) = order.try_one(q);
    assert_refused(status, expected, words);
    let (status, many) = order.try_many(&vec![q.to_vec(); 9]);
    assert_refused(status, expected, words);
    assert!(all_nan(&one) && all_nan(&many), "{order:?}");
}

#[test]
fn every_other_list_of_two_three_or_five_names_is_refused() {
    const NAMES: [&str; 6] = ["xx", "yy", "zz", "xy", "xz", "yz"];
    for (m, digits) in [2, 3, 5].into_iter().flat_map(|m| (0..6_usize.pow(m)).map(move |d| (m, d)))
    {
        let places: Vec<_> = (0..m).map(|i| digits / 6_usize.pow(i) % 6).collect();
        let text = places.iter().map(|&i| NAMES[i]).collect::<Vec<_>>().join(" ");
        if places.is_sorted() && !SETS.contains(&&*text) {
            let (q, words) =
                (vec![0.0; m as usize], [&format!("q: order {text:?}"), "name two of"]);
            check_refused(&Order::new(&text), &q, BINGHAM_ERROR_BAD_ARGUMENT, &words);
        }
    }
    for (text, words) in [("xx xy yx", "once"), ("xx yy xw", "\"xw\" is not a component")] {
        check_refused(&Order::new(text), &[0.0; 3], BINGHAM_ERROR_BAD_ARGUMENT, &[words]);
    }
}

#[test]
fn an_order_that_leaves_the_size_in_doubt_is_refused_without_a_write_to_b_or_j() {
    let texts = ["", " ,", "xx", "xx yy xy xz", "xx xy xz yy yz zz", "xx xy trace=0", "x x y y xy"];
    for (text, n) in texts.into_iter().flat_map(|text| [None, Some(1)].map(|n| (text, n))) {
        let mut out = Order::new(SETS[0]).outputs(1);
        let to = out.each_mut().map(|array| array.output().data);
        // SAFETY: there is room for any order.
        let status = unsafe { Order::new(text).raw(n, [0.0; 5].as_ptr(), to) };
        assert_refused(status, BINGHAM_ERROR_BAD_ARGUMENT, &["q: order"]);
        assert!(all_nan(&out[0].values()) && out[1..].iter().all(Strided::is_untouched), "{text}");
    }
}

#[test]
fn null_inputs_and_huge_counts_are_refused_and_an_empty_batch_is_fine() {
    let (order, nowhere) = (Order::new(SETS[0]), ptr::dangling_mut::<f64>());
    // SAFETY: each pointer is NULL, has room for the points, or is not followed.
    unsafe {
        for n in [None, Some(3)] {
            let mut out = order.outputs(n.unwrap_or(1));
            let [psi, b, j] = out.each_mut().map(|array| array.output().data);
            let status = order.raw(n, ptr::null(), [psi, b, j]);
            assert_refused(status, BINGHAM_ERROR_NULL_POINTER, &["q is NULL"]);
            assert!(all_nan(&joined(&out)));
            let status = match n {
                None => bingham_potential_reduced(ptr::null(), nowhere, psi, b, j),
                Some(n) => bingham_potential_reduced_batch(n, ptr::null(), nowhere, psi, b, j),
            };
            assert_refused(status, BINGHAM_ERROR_NULL_POINTER, &["order is NULL"]);
        }
        let run = |n| {
            bingham_potential_reduced_batch(n, nowhere.cast(), nowhere, nowhere, nowhere, nowhere)
        };
        assert_ok(run(0));
        assert_refused(run(usize::MAX), BINGHAM_ERROR_BAD_ARGUMENT, &["limit of 2^40"]);
    }
}

#[test]
fn an_extreme_number_is_named_by_the_callers_own_axes() {
    let (infinite, large) = (BINGHAM_ERROR_NOT_FINITE, BINGHAM_ERROR_BAD_ARGUMENT);
    for order in SETS.map(Order::new) {
        for (i, name) in order.names().enumerate() {
            for (value, status) in
                [(f64::NAN, infinite), (-f64::INFINITY, infinite), (2e150, large)]
            {
                let mut q = vec![0.01; order.m];
                q[i] = value;
                check_refused(&order, &q, status, &[&format!("Q_{name} is ")]);
            }
        }
    }
}

#[test]
fn the_boundary_and_what_lies_past_it_are_refused_by_the_eigenvalue() {
    let (mut random, status) = (Random(7), BINGHAM_ERROR_NOT_PHYSICAL);
    for order in orders() {
        let matrix = if order.m == 2 { "Q + I/2 has eigenvalue" } else { "Q + I/3 has eigenvalue" };
        for _ in 0..30 {
            let past = order.with_shares([-0.125, 0.25, 0.875], &mut random);
            check_refused(&order, &past, status, &[matrix, "-0.125", "below zero"]);
        }
        let (top, rest) = if order.m == 2 { (0.5, -0.5) } else { (2.0 / 3.0, -1.0 / 3.0) };
        let side = if order.m == 2 { 2 } else { 3 };
        for axis in 0..side {
            let mut aligned = vec![0.0; side * side];
            (0..side).for_each(|i| aligned[(side + 1) * i] = if i == axis { top } else { rest });
            check_refused(&order, &order.pick(&aligned), status, &[matrix, "B is infinite"]);
        }
        check_refused(&order, &vec![1e150; order.m], status, &[matrix, "below zero"]);
    }
}
