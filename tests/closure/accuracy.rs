//! The guaranteed bounds, over the triangle of eigenvalues and on the inputs that break other codes.

use crate::common::bounds::assert_within;
use crate::common::entries::*;
use crate::common::random::{Random, SIDE, share_at};
use crate::common::tensor::*;
use crate::common::{assert_close, exact, planar_diagonal};

#[test]
fn random_inputs_keep_to_the_bounds_in_any_frame() {
    for call in &ENTRIES[2..] {
        Random(1).inputs_of(call, 150).iter().for_each(|input| call.check(input));
    }
}

#[test]
fn every_cell_of_the_inverse_table_keeps_to_the_bounds_at_a_corner() {
    let mut random = Random(2);
    for (i, j) in (0..=SIDE).flat_map(|j| (0..=j).map(move |i| (i, j))) {
        let [q1, q2] = [i, j].map(|centre| share_at((centre as f64 - 0.4999).max(1e-9)));
        if q1 + 2.0 * q2 <= 1.0 {
            let d = diagonal(random.shuffled([q1, q2, 1.0 - q1 - q2]));
            CLOSURE.check(&d);
            INVERSE.check(&d);
        }
    }
}

#[test]
fn a_diagonal_d_keeps_to_the_bounds_down_to_eigenvalues_of_1e_100() {
    let mut random = Random(3);
    let corners = [[1e-100, 1e-100, 1.0], [1e-100, 0.5, 0.5], [1e-100, 1e-20, 1.0], [1.0; 3]];
    let inside: Vec<[f64; 3]> = (0..150).map(|_| random.shares(1e-100)).collect();
    for q in corners.into_iter().chain(inside) {
        let d = diagonal(random.shuffled(q));
        INVERSE.check(&d);
        CLOSURE.check(&d);
        INVERSE_2D.check(&[d[0], 0.0, 0.0, d[4]]);
    }
}

/// Two equal eigenvalues differ by rounding once they are computed, so at a cell's edge they may
/// fall on either side of it, in either order.
#[test]
fn a_uniaxial_d_on_the_edge_of_a_cell_keeps_to_the_bounds_in_every_frame() {
    let mut random = Random(4);
    for edge in (0..SIDE).map(|cell| share_at(cell as f64 + 0.5)).filter(|&q| q < 1.0 / 3.0) {
        let q = [edge, edge, 1.0 - 2.0 * edge];
        let b = exact::inverse(&diagonal(q));
        for _ in 0..2000 {
            let r = random.rotation();
            let (d, expected) = (rotated(q, &r), turned(&sized(&b), &r));
            assert_within(&(INVERSE.misses)(&d, &INVERSE.one(&d), &expected), d);
        }
    }
}

#[test]
fn two_eigenvalues_a_rounding_apart_on_the_edge_of_a_cell_keep_to_the_bounds() {
    for edge in (0..SIDE).map(|cell| share_at(cell as f64 + 0.5)).filter(|&q| q < 1.0 / 3.0) {
        let near = |q: f64, steps: i64| f64::from_bits(q.to_bits().wrapping_add_signed(steps));
        let top = 1.0 - 2.0 * edge;
        for call in [CLOSURE, INVERSE] {
            let expected = (call.exact)(&diagonal([edge, edge, top]));
            for (i, j) in (-8..8).flat_map(|i| (1..4).map(move |j| (i, i + j))) {
                for k in -1..=1 {
                    let d = diagonal([near(edge, i), near(edge, j), near(top, k)]);
                    assert_within(&(call.misses)(&d, &call.one(&d), &expected), d);
                }
            }
        }
    }
}

#[test]
fn the_closure_keeps_to_its_bound_on_the_boundary() {
    let mut random = Random(5);
    for _ in 0..100 {
        let q = if random.below(5) == 0 { 0.0 } else { random.share(1e-20) };
        CLOSURE.check(&rotated([0.0, q, 1.0 - q], &random.rotation()));
    }
}

#[test]
fn known_states_give_known_values_rotated_scaled_and_with_noise() {
    let cases = [
        ([0.6, 0.2, 0.2], 0.45236, 5e-6),
        ([1.0, 0.0, 0.0], 1.0, 1e-13),
        ([0.5, 0.5, 0.0], 0.375, 1e-13),
        ([1.0 / 3.0; 3], 0.2, 1e-13),
    ];
    let mut random = Random(6);
    for (q, xxxx, tolerance) in cases {
        for turn in 0..200 {
            let r = if turn < 20 { IDENTITY } else { random.rotation() };
            let noise = if turn % 2 == 0 { 0.0 } else { random.power_of_ten(-40.0, -15.5) };
            let d = moved(&rotated(q, &r), noise, &random.numbers(9));
            let axis = rotated([1.0, 0.0, 0.0], &r);
            for scale in [1.0, 1e-30, 1e30] {
                let s = CLOSURE.one(&times(&d, scale));
                let along = inner(&sized(&contract(&s, &axis)), &axis) / scale;
                assert_close(&[along], &[xxxx], tolerance, (&d, scale));
            }
        }
    }
}

#[test]
fn d_may_have_any_scale_from_denormal_to_the_limit() {
    let full = [5.0, 1.0, -2.0, 1.0, 4.0, 1.0, -2.0, 1.0, 8.0];
    let (flat, e) = ([3.0, -1.0, -1.0, 8.0], Random(7).numbers(9));
    for scale in [5e-324, 1e-315, 3e-308, 1e-200, 1e-155, 1e-30, 1e30, 1.25e149] {
        for d in [full, diagonal([1.0, 2.0, 8.0]), IDENTITY].map(|d| times(&d, scale)) {
            CLOSURE.check(&d);
            INVERSE.check(&d);
            CONTRACT.check(&[&d[..], &e].concat());
            let input = [d, times(&e, 1e150)].concat();
            CONTRACT.check(&input);
            EXTENDED.check(&input);
        }
        let d = times(&flat, scale);
        CLOSURE_2D.check(&d);
        INVERSE_2D.check(&d);
        let input = [d, times(&e[..4], 1e150)].concat();
        CONTRACT_2D.check(&input);
        EXTENDED_2D.check(&input);
    }
}

#[test]
fn e_may_be_as_small_as_a_normal_double_at_any_scale_of_d() {
    let mut random = Random(8);
    for call in [CONTRACT, EXTENDED, CONTRACT_2D, EXTENDED_2D] {
        for scale in [1e-40, 1.0, 1e40, 1e140] {
            let input = random.input_of(&call);
            let (d, e) = input.split_at(input.len() / 2);
            call.check(&[times(d, scale), times(e, 3e-308)].concat());
        }
    }
}

#[test]
fn an_empty_cell_has_no_fourth_moment() {
    for call in ENTRIES.iter().filter(|call| call.is_closure()) {
        for zero in [0.0, -0.0] {
            let mut input = vec![zero; call.inputs[0].1];
            input.resize(total(call.inputs), 1e150);
            assert_eq!(call.one(&input), vec![0.0; total(call.outputs)], "{}", call.name);
        }
    }
}

/// The page is what `examples/worst_error` prints: a call's name, then each error with its input.
#[test]
fn the_worst_inputs_ever_found_keep_to_the_bounds() {
    let page = include_str!("../../docs/worst-inputs.txt");
    let (mut call, mut checked) = (None, Vec::new());
    for line in page.lines() {
        if line.starts_with("bingham") {
            let relative = planar_diagonal::CALLS.iter().filter(|_| line.contains(", diagonal "));
            let mut entries = relative.chain(&ENTRIES).chain([&LEGACY]);
            call = entries.find(|entry| line.split(',').next() == Some(entry.name));
        } else if let Some(list) = line.trim().strip_prefix("at [") {
            let (call, numbers) =
                (call.expect("a known call"), list.trim_end_matches(']').split(", "));
            call.check(&numbers.map(|number| number.parse().unwrap()).collect::<Vec<_>>());
            checked.push(call.name);
        }
    }
    assert_eq!(checked.len(), page.matches("of its bound").count());
    for call in [LEGACY, MOMENTS, CLOSURE, CONTRACT, INVERSE, POTENTIAL, CLOSURE_2D] {
        assert!(checked.contains(&call.name), "no input of {}", call.name);
    }
}
