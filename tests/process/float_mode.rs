//! Hosts that test the exception flags, trap on them, or round another way.

use std::ffi::c_int;
use std::hint::black_box;

use crate::common::assert_same;
use crate::common::calls::{self, DIAGONAL, FULL, Options};
use crate::common::process::on_each_instruction_set;
use crate::common::random::Random;
use crate::common::strided::{PACKED, Strided, joined};
use crate::common::tensor::{Matrix, ORDERS, diagonal, rotated};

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
