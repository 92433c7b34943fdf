//! The distribution on the circle.
#![allow(
    clippy::undocumented_unsafe_blocks,
    reason = "each passes on its caller's pointers as they are"
)]

use std::ffi::c_int;

use libc::size_t;

use super::arrays::batch_call;
use super::boundary::{point, single_call};
use super::current::current;
use crate::engine;
use crate::planar::{Contraction, Fourth, Inverse, Moments};
use crate::rust_api::with_method;

/// The moments on the unit circle for a symmetric 2x2 B, at the positions BINGHAM_2D_LOG_Z to
/// BINGHAM_2D_YYYY. Z is 2 pi at B = 0.
/// cbindgen:ptrs-as-arrays=[[B; 4], [out; 9]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_moments_2d(B: *const f64, out: *mut f64) -> c_int {
    unsafe {
        single_call(
            [(out, 9)],
            || with_method!(current()?, method => point(Moments(method), [(B, "B")], (out, "out"))),
        )
    }
}

/// bingham_moments_2d() for n points: B holds 4 n doubles and out 9 n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_moments_2d_batch(
    n: size_t,
    B: *const f64,
    out: *mut f64,
) -> c_int {
    unsafe {
        batch_call::<4, 9, 1>(
            n,
            [(B, "B")],
            (out, "out"),
            |tables, field| with_method!(tables, method => engine::field(Moments(method), field)),
        )
    }
}

/// bingham_inverse() on the circle.
/// cbindgen:ptrs-as-arrays=[[D; 4], [B; 4]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_inverse_2d(D: *const f64, B: *mut f64) -> c_int {
    unsafe {
        single_call([(B, 4)], || point(Inverse(current()?.inverse_table()), [(D, "D")], (B, "B")))
    }
}

/// bingham_inverse_2d() for n points: D and B hold 4 n doubles each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_inverse_2d_batch(n: size_t, D: *const f64, B: *mut f64) -> c_int {
    unsafe {
        batch_call::<4, 4, 1>(n, [(D, "D")], (B, "B"), |tables, field| {
            engine::field(Inverse(tables.inverse_table()), field)
        })
    }
}

/// bingham_closure() on the circle, at the positions BINGHAM_2D_ORDER4_XXXX to
/// BINGHAM_2D_ORDER4_YYYY.
/// cbindgen:ptrs-as-arrays=[[D; 4], [S; 5]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_closure_2d(D: *const f64, S: *mut f64) -> c_int {
    unsafe {
        single_call([(S, 5)], || point(Fourth::of(current()?.strict()), [(D, "D")], (S, "S")))
    }
}

/// bingham_closure_2d() for n points: D holds 4 n doubles and S 5 n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_closure_2d_batch(n: size_t, D: *const f64, S: *mut f64) -> c_int {
    unsafe {
        batch_call::<4, 5, 1>(n, [(D, "D")], (S, "S"), |tables, field| {
            engine::field(Fourth::of(tables.strict()), field)
        })
    }
}

/// bingham_closure_contract() on the circle.
/// cbindgen:ptrs-as-arrays=[[D; 4], [E; 4], [SE; 4]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_closure_contract_2d(
    D: *const f64,
    E: *const f64,
    SE: *mut f64,
) -> c_int {
    unsafe {
        single_call([(SE, 4)], || {
            point(Contraction::of(current()?.strict()), [(D, "D"), (E, "E")], (SE, "SE"))
        })
    }
}

/// bingham_closure_contract_2d() for n points: D, E and SE hold 4 n doubles each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_closure_contract_2d_batch(
    n: size_t,
    D: *const f64,
    E: *const f64,
    SE: *mut f64,
) -> c_int {
    unsafe {
        batch_call::<8, 4, 2>(n, [(D, "D"), (E, "E")], (SE, "SE"), |tables, field| {
            engine::field(Contraction::of(tables.strict()), field)
        })
    }
}
