//! The cells of the closure's table: the bounds in each, and no jump from one to the next.

use crate::common::cells::*;
use crate::common::entries::*;
use crate::common::random::Random;
use crate::common::tensor::*;

#[test]
fn the_axes_of_these_tests_are_those_of_the_library() {
    let source = include_str!("../../src/closure/table.rs");
    for (name, Axis { scale, grading, .. }) in [("V", V_AXIS), ("U", U_AXIS), ("LINE", LINE_AXIS)] {
        let line = format!("{name}_AXIS: Axis = Axis {{ scale: {scale:?}, grading: {grading:?} }}");
        assert!(source.contains(&line), "tests/common/cells.rs has {line}");
    }
    for line in
        [format!("STEPS: usize = {SIDE};"), format!("SEGMENTS: usize = {};", LINE_AXIS.count)]
    {
        assert!(source.contains(&line), "tests/common/cells.rs has {line}");
    }
}

/// The strict calls and the extended one keep to their bounds, in a random frame.
fn check(q: &[f64], random: &mut Random) {
    let [closure, contraction, extended] = match q.len() {
        3 => [CLOSURE, CONTRACT, EXTENDED],
        _ => [CLOSURE_2D, CONTRACT_2D, EXTENDED_2D],
    };
    let (d, e) = (random.with_eigenvalues(q), random.numbers(q.len().pow(2)));
    let input = [&d[..], &e].concat();
    let exact = (extended.exact)(&input);
    for got in [extended.one(&input), [closure.one(&d), contraction.one(&input)].concat()] {
        crate::common::bounds::assert_within(&(extended.misses)(&input, &got, &exact), &input);
    }
}

#[test]
fn every_cell_keeps_to_the_bounds_at_a_corner_or_where_an_edge_cuts_it() {
    let mut random = Random(1);
    for u in U_AXIS.seams([0.0, 1.0 / 3.0]).map(|u| u - 1e-9).chain([1.0 / 3.0 - 1e-6]) {
        let range = range_of_v(u);
        for v in V_AXIS.seams(range).map(|v| v - 1e-9).chain(range) {
            check(&eigenvalues(u, v), &mut random);
        }
    }
    for u in LINE_AXIS.seams([0.0, 0.25]).chain([0.0, 0.25]) {
        let q = planar_share(u * (1.0 - 1e-9));
        check(&[q, 1.0 - q], &mut random);
    }
}

#[test]
fn the_curved_edges_the_cusp_and_perfect_alignment_keep_to_the_bounds() {
    let mut random = Random(2);
    for _ in 0..60 {
        for draw in [Random::in_a_cut_cell, Random::near_isotropy, Random::near_alignment] {
            check(&draw(&mut random), &mut random);
        }
        let q = random.in_any_segment();
        check(&[q, 1.0 - q], &mut random);
    }
}

/// The jump in S at these eigenvalues, on the line to them from isotropy, with the slope on either
/// side taken out. `cell` must differ between the sides.
fn jump(q: &[f64], cell: impl Fn(&[f64]) -> f64, random: &mut Random) -> f64 {
    let (call, seed) =
        (if q.len() == 3 { EXTENDED_S } else { EXTENDED_2D_S }, random.below(1 << 30));
    let outwards: Vec<f64> = q.iter().map(|value| value - 1.0 / q.len() as f64).collect();
    let path = [-3e-10, -1e-10, 1e-10, 3e-10].map(|step| moved(q, step, &outwards));
    assert_ne!(cell(&path[1]).floor(), cell(&path[2]).floor(), "{q:?} is on no seam");
    let [a, b, c, d] = path.map(|q| call.one(&Random(seed as u64).with_eigenvalues(&q)));
    let jumps = (0..a.len()).map(|i| (c[i] - b[i]) - ((b[i] - a[i]) + (d[i] - c[i])) / 2.0);
    largest(&jumps.collect::<Vec<_>>())
}

#[test]
fn s_does_not_jump_between_cells_on_either_side_of_the_boundary() {
    let (mut random, mut inside, mut outside, mut planar) = (Random(3), vec![], vec![], vec![]);
    let of_u = |q: &[f64]| U_AXIS.place(invariants(sized(q))[0]);
    let of_v = |q: &[f64]| V_AXIS.place(invariants(sized(q))[1]);
    for _ in 0..40 {
        for u in U_AXIS.seams([0.0, 1.0 / 3.0]) {
            let [least, greatest] = range_of_v(u);
            inside.push(jump(&eigenvalues(u, random.between(least, greatest)), of_u, &mut random));
            if u < 0.25 {
                // As far as the negative eigenvalue that leaves the other two equal.
                let low = random.between((1.0 - 2.0 * (1.0 - 3.0 * u).sqrt()) / 3.0, 0.0);
                let v = low * (u - low * (1.0 - low)) / u;
                outside.push(jump(&eigenvalues(u, v), of_u, &mut random));
            }
        }
        for u in [(); 4].map(|()| random.between(0.01, 0.333)) {
            for v in V_AXIS.seams(range_of_v(u)) {
                inside.push(jump(&eigenvalues(u, v), of_v, &mut random));
            }
        }
        for q in LINE_AXIS.seams([0.0, 0.25]).map(planar_share) {
            planar.push(jump(&[q, 1.0 - q], |q| LINE_AXIS.place(q[0] * q[1]), &mut random));
        }
    }
    for (name, jumps) in [("inside", inside), ("outside", outside), ("planar", planar)] {
        println!("{name}: the largest of {} jumps is {:.1e}", jumps.len(), largest(&jumps));
        assert!(jumps.len() > 1000 && largest(&jumps) <= 1e-13, "{name}");
    }
}
