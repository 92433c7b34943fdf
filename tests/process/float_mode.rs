//! Hosts that test the exception flags, trap on them, or round another way.

use std::ffi::c_int;
use std::hint::black_box;

use crate::common::assert_same;
use crate::common::calls::{self, DIAGONAL, FULL, Options};
use crate::common::entries::*;
use crate::common::process::on_each_instruction_set;
use crate::common::random::Random;
use crate::common::strided::{PACKED, Strided, joined};
use crate::common::tensor::{IDENTITY, Matrix, ORDERS, diagonal, moved, planar, rotated, times};

unsafe extern "C" {
    safe fn feclearexcept(flags: c_int) -> c_int;
    safe fn fetestexcept(flags: c_int) -> c_int;
    safe fn feenableexcept(flags: c_int) -> c_int;
    safe fn fedisableexcept(flags: c_int) -> c_int;
    safe fn fesetround(direction: c_int) -> c_int;
}

/// Invalid, divide-by-zero and overflow.
const SERIOUS: c_int = if cfg!(target_arch = "x86_64") { 0x0d } else { 0x07 };
const UPWARD: c_int = if cfg!(target_arch = "x86_64") { 0x800 } else { 0x40_0000 };

/// Isotropic, uniaxial and biaxial, from denormal to the limit. Z overflows for none of them.
fn ordinary_points() -> Vec<([f64; 3], Matrix)> {
    let (mut points, mut random) = (Vec::new(), Random(3));
    for size in [0.0, 5e-324, 1e-160, 1e-100, 1e-8, 1.0, 30.0, 1e8, 1e100, 0.9e150] {
        for shape in [[1.0, 1.0, 1.0], [1.0, 1.0, 0.0], [1.0, 0.0, 0.0], [1.0, 0.5, 0.0]] {
            for b in ORDERS.map(|order| order.map(|i| -size * shape[i])) {
                points.extend([(b, diagonal(b)), (b, rotated(b, &random.rotation()))]);
            }
        }
    }
    points
}

/// The results of every kind of call. It does no arithmetic of its own.
fn results((b, matrix): &([f64; 3], Matrix)) -> Vec<f64> {
    [
        &FULL.try_one(matrix).1[..],
        FULL.try_many(&[*matrix; 9]).1.as_flattened(),
        &DIAGONAL.try_one(b).1,
        DIAGONAL.try_many(&[*b; 9]).1.as_flattened(),
        &calls::legacy(b),
        &[[2, 0, 0], [2, 2, 2]].map(|powers| calls::try_moment(matrix, powers).1),
    ]
    .concat()
}

/// Those, and points that are refused or make Z overflow.
fn all_points() -> Vec<([f64; 3], Matrix)> {
    let signalling = f64::from_bits(0x7ff0_0000_0000_0001);
    let bad = [f64::NAN, signalling, f64::INFINITY, f64::MAX, 1e4];
    let bad = bad.map(|value| {
        [([value, 0.0, -value], diagonal([value, 0.0, -value])), ([value; 3], [value; 9])]
    });
    [&ordinary_points(), bad.as_flattened()].concat()
}

#[test]
fn ordinary_input_raises_no_invalid_divide_by_zero_or_overflow_flag() {
    on_each_instruction_set(|| {
        for point in ordinary_points() {
            feclearexcept(SERIOUS);
            black_box(results(&point));
            assert_eq!(fetestexcept(SERIOUS), 0, "{point:?}");
        }
        black_box(black_box(1.0) / black_box(0.0));
        assert_ne!(fetestexcept(SERIOUS), 0, "the flags are not being read");
    });
}

#[test]
fn a_host_that_traps_survives_any_input() {
    on_each_instruction_set(|| {
        let points = all_points();
        let matrices: Vec<Matrix> = points.iter().cycle().take(5000).map(|point| point.1).collect();
        let run = || {
            let mut out = Strided::for_moments(matrices.len(), PACKED);
            let options = Options { threads: 2, ..Options::default() };
            calls::field(&Strided::holding(&matrices, PACKED), &mut out, options);
            (points.iter().flat_map(results).collect::<Vec<f64>>(), out)
        };
        feclearexcept(SERIOUS);
        feenableexcept(SERIOUS);
        let trapping = run();
        fedisableexcept(SERIOUS);
        let masked = run();
        assert_same(&trapping.0, &masked.0, "single and batch calls");
        assert_same(&joined(&trapping.1), &joined(&masked.1), "the field call");
    });
}

#[test]
fn the_rounding_direction_of_the_host_changes_no_bit_and_is_kept() {
    on_each_instruction_set(|| {
        for point in all_points() {
            fesetround(UPWARD);
            let upward = results(&point);
            let sum = black_box(black_box(1.0) + black_box(1e-30));
            fesetround(0);
            assert_eq!(sum, 1_f64.next_up());
            assert_same(&upward, &results(&point), point);
        }
    });
}

/// Empty, isotropic, aligned and planar second moments of any scale, for each call. Those on the
/// boundary are refused by the inverse and the potential.
fn closure_points() -> Vec<(Entry, Vec<f64>)> {
    let (mut points, mut random) = (Vec::new(), Random(4));
    let shapes =
        [[1.0 / 3.0; 3], [0.6, 0.2, 0.2], [1.0, 0.0, 0.0], [0.5, 0.5, 0.0], [1.0, -1e-6, 0.0]];
    for q in shapes.into_iter().chain([[1.0, 1e-100, 1e-100], [0.5, 0.3, 0.2], [1.1, -0.05, -0.05]])
    {
        for (r, angle) in [(IDENTITY, 0.0), (random.rotation(), 1.0)] {
            points.push((POTENTIAL, moved(&rotated(q, &r), -1.0 / 3.0, &IDENTITY)));
            for size in [0.0, 5e-324, 1e-310, 1e-160, 1.0, 1e30, 0.9e150] {
                let (d, flat) =
                    (times(&rotated(q, &r), size), times(&planar([q[0], q[1]], angle), size));
                for e in [1.0, 1e150] {
                    points.extend(
                        [CONTRACT, EXTENDED].map(|call| (call, [&d[..], &[e; 9]].concat())),
                    );
                    points.extend(
                        [CONTRACT_2D, EXTENDED_2D]
                            .map(|call| (call, [&flat[..], &[e; 4]].concat())),
                    );
                }
                points.extend([CLOSURE, INVERSE, EXTENDED_S].map(|call| (call, d.clone())));
                points.extend(
                    [MOMENTS_2D, CLOSURE_2D, INVERSE_2D, EXTENDED_2D_S, PROJECT_2D]
                        .map(|call| (call, flat.clone())),
                );
            }
        }
    }
    points
}

/// The results of the single call, the batch and the projection. It does no arithmetic of its own.
fn closure_results((call, input): &(Entry, Vec<f64>)) -> Vec<f64> {
    let projected = input.first_chunk().map_or([0.0; 9], |d| calls::try_project(d, 0.01).1);
    [call.try_one(input).1, call.try_many(&vec![input.clone(); 9]).1, projected.into()].concat()
}

#[test]
fn no_second_moment_that_a_call_accepts_raises_a_serious_flag() {
    on_each_instruction_set(|| {
        let mut points = closure_points();
        points.retain(|(call, input)| call.try_one(input).0 == 0);
        assert!(points.len() > 500);
        for point in points {
            feclearexcept(SERIOUS);
            black_box(closure_results(&point));
            assert_eq!(fetestexcept(SERIOUS), 0, "{} of {:?}", point.0.name, point.1);
        }
    });
}

#[test]
fn a_host_that_traps_and_rounds_upward_gets_the_same_closure_for_any_input() {
    on_each_instruction_set(|| {
        let mut points = closure_points();
        for value in [f64::NAN, f64::from_bits(0x7ff0_0000_0000_0001), f64::INFINITY, f64::MIN] {
            points.extend(ENTRIES.map(|call| (call, vec![value; total(call.inputs)])));
        }
        for point in points {
            feclearexcept(SERIOUS);
            feenableexcept(SERIOUS);
            fesetround(UPWARD);
            let trapping = closure_results(&point);
            fesetround(0);
            fedisableexcept(SERIOUS);
            assert_same(&trapping, &closure_results(&point), (point.0.name, &point.1));
        }
    });
}

#[test]
fn a_host_that_traps_survives_any_margin() {
    on_each_instruction_set(|| {
        for margin in [f64::NAN, f64::from_bits(0x7ff0_0000_0000_0001), f64::INFINITY, -1e308] {
            feclearexcept(SERIOUS);
            feenableexcept(SERIOUS);
            let (status, _) = calls::try_project(&IDENTITY, black_box(margin));
            fedisableexcept(SERIOUS);
            assert_ne!(status, 0);
        }
    });
}

#[cfg(target_arch = "x86_64")]
#[test]
fn a_host_that_flushes_denormals_gets_the_same_accuracy() {
    use crate::common::bounds::{self, assert_within};
    use bingham_moments::internal::reference;

    fn set_mxcsr(word: u32) {
        // SAFETY: only the library runs in the changed mode, as under a `-ffast-math` host.
        unsafe { std::arch::asm!("ldmxcsr [{}]", in(reg) &raw const word) };
    }
    on_each_instruction_set(|| {
        for (b, matrix) in ordinary_points() {
            set_mxcsr(0x9fc0);
            let (diagonal, full) = (DIAGONAL.one(&b), FULL.one(&matrix));
            set_mxcsr(0x1f80);
            assert_within(&bounds::diagonal(&b, &diagonal, &reference::moments_diag(&b)), b);
            assert_within(&bounds::full(&matrix, &full, &reference::moments(&matrix)), matrix);
        }
    });
}
