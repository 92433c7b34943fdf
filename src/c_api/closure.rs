//! From the second moment to B and the fourth moment.
#![allow(
    clippy::undocumented_unsafe_blocks,
    reason = "each passes on its caller's pointers as they are"
)]

use std::ffi::c_int;

use libc::size_t;

use super::arrays::{Options, batch_call};
use super::boundary::{point, single_call};
use super::current::current;
use super::fields::{In, Kind, Out, described_call};
use super::{bingham_input, bingham_output, bingham_tables};
use crate::closure::{Contraction, Fourth};
use crate::engine::{self, Field};
use crate::error::Error;
use crate::inverse::Inverse;
use crate::rust_api::Tables;

/// The traceless B with <xx> = D / tr D. On the boundary, where an eigenvalue of D is zero to
/// rounding, B is infinite and the status is BINGHAM_ERROR_NOT_PHYSICAL.
/// cbindgen:ptrs-as-arrays=[[D; 9], [B; 9]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_inverse(D: *const f64, B: *mut f64) -> c_int {
    unsafe {
        single_call([(B, 9)], || point(Inverse(current()?.inverse_table()), [(D, "D")], (B, "B")))
    }
}

/// bingham_inverse() for n points: D and B hold 9 n doubles each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_inverse_batch(n: size_t, D: *const f64, B: *mut f64) -> c_int {
    unsafe { batch_call::<9, 9, 1>(n, [(D, "D")], (B, "B"), inverse) }
}

/// bingham_inverse() for a field, with arguments as in bingham_moments_field().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_inverse_field(
    n: size_t,
    D: *const bingham_input,
    B: *const bingham_output,
    status: *mut c_int,
    tables: *const bingham_tables,
    threads: c_int,
) -> c_int {
    unsafe {
        described_call(
            n,
            Options { status, tables, threads },
            [In::second_moment(D)],
            [Out::new(B, "B", 0..9, Kind::Matrix)],
            inverse,
        )
    }
}

/// The Bingham closure: tr D times the 15 moments of order 4 that go with D / tr D, at the
/// positions BINGHAM_ORDER4_XXXX to BINGHAM_ORDER4_ZZZZ. It is defined up to the boundary; an
/// eigenvalue down to -1e-5 tr D counts as 0, and D = 0 gives S = 0.
/// cbindgen:ptrs-as-arrays=[[D; 9], [S; 15]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_closure(D: *const f64, S: *mut f64) -> c_int {
    unsafe {
        single_call([(S, 15)], || point(Fourth::of(current()?.strict()), [(D, "D")], (S, "S")))
    }
}

/// bingham_closure() for n points: D holds 9 n doubles and S 15 n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_closure_batch(n: size_t, D: *const f64, S: *mut f64) -> c_int {
    unsafe { batch_call::<9, 15, 1>(n, [(D, "D")], (S, "S"), closure) }
}

/// bingham_closure() for a field, with arguments as in bingham_moments_field().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_closure_field(
    n: size_t,
    D: *const bingham_input,
    S: *const bingham_output,
    status: *mut c_int,
    tables: *const bingham_tables,
    threads: c_int,
) -> c_int {
    unsafe {
        described_call(
            n,
            Options { status, tables, threads },
            [In::second_moment(D)],
            [Out::new(S, "S", 0..15, Kind::Order4)],
            closure,
        )
    }
}

/// S_ijkl E_kl, with S from bingham_closure(). E need not be symmetric.
/// cbindgen:ptrs-as-arrays=[[D; 9], [E; 9], [SE; 9]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_closure_contract(
    D: *const f64,
    E: *const f64,
    SE: *mut f64,
) -> c_int {
    unsafe {
        single_call([(SE, 9)], || {
            point(Contraction::of(current()?.strict()), [(D, "D"), (E, "E")], (SE, "SE"))
        })
    }
}

/// bingham_closure_contract() for n points: D, E and SE hold 9 n doubles each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_closure_contract_batch(
    n: size_t,
    D: *const f64,
    E: *const f64,
    SE: *mut f64,
) -> c_int {
    unsafe { batch_call::<18, 9, 2>(n, [(D, "D"), (E, "E")], (SE, "SE"), contraction) }
}

/// bingham_closure_contract() for a field, with arguments as in bingham_moments_field().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_closure_contract_field(
    n: size_t,
    D: *const bingham_input,
    E: *const bingham_input,
    SE: *const bingham_output,
    status: *mut c_int,
    tables: *const bingham_tables,
    threads: c_int,
) -> c_int {
    unsafe {
        described_call(
            n,
            Options { status, tables, threads },
            [In::second_moment(D), In::matrix(E, "E", 9)],
            [Out::new(SE, "SE", 0..9, Kind::Matrix)],
            contraction,
        )
    }
}

fn inverse(tables: &Tables, field: &Field) -> Result<(), Error> {
    engine::field(Inverse(tables.inverse_table()), field)
}

fn closure(tables: &Tables, field: &Field) -> Result<(), Error> {
    engine::field(Fourth::of(tables.strict()), field)
}

fn contraction(tables: &Tables, field: &Field) -> Result<(), Error> {
    engine::field(Contraction::of(tables.strict()), field)
}
