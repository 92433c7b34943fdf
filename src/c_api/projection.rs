//! The nearest second moment that is in range.
#![allow(
    clippy::undocumented_unsafe_blocks,
    reason = "each passes on its caller's pointers as they are"
)]

use std::ffi::c_int;

use libc::size_t;

use super::arrays::{Arrays, Options, field_call};
use super::boundary::{point, single_call};
use super::fields::{In, Kind, Out, described_call};
use super::{bingham_input, bingham_output, bingham_tables};
use crate::engine::{self, Operation};
use crate::error::Error;
use crate::inverse::Projection;
use crate::planar;

/// The nearest matrix of the same trace whose eigenvalues are all at least margin * tr D, for a
/// margin from 0 to 1/3. The trace must be positive beyond rounding, unless D = 0.
/// cbindgen:ptrs-as-arrays=[[D; 9], [out; 9]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_project(D: *const f64, margin: f64, out: *mut f64) -> c_int {
    unsafe { single_call([(out, 9)], || point(Projection::new(margin)?, [(D, "D")], (out, "out"))) }
}

/// bingham_project() for n points: D and out hold 9 n doubles each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_project_batch(
    n: size_t,
    D: *const f64,
    margin: f64,
    out: *mut f64,
) -> c_int {
    unsafe { batch::<9, _>(n, D, out, || Projection::new(margin)) }
}

/// bingham_project() for a field, with arguments as in bingham_moments_field(). As in an input,
/// five components of out are followed by "trace=0" to get those of Q = D - I/3, or by "trace=1"
/// to get D's own. It reads no table.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_project_field(
    n: size_t,
    D: *const bingham_input,
    margin: f64,
    out: *const bingham_output,
    status: *mut c_int,
    tables: *const bingham_tables,
    threads: c_int,
) -> c_int {
    let _ = tables;
    let is_q = std::cell::Cell::new(false);
    unsafe {
        described_call(
            n,
            Options { status, threads, ..Options::without_tables() },
            [In::second_moment(D)],
            [Out::new(out, "out", 0..9, Kind::SecondMoment { is_q: &is_q })],
            |_, field| {
                let projection = Projection::new(margin)?;
                engine::field(if is_q.get() { projection.giving_q() } else { projection }, field)
            },
        )
    }
}

/// bingham_project() on the circle, for a margin from 0 to 1/2.
/// cbindgen:ptrs-as-arrays=[[D; 4], [out; 4]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_project_2d(D: *const f64, margin: f64, out: *mut f64) -> c_int {
    unsafe {
        single_call([(out, 4)], || {
            point(planar::Projection::new(margin)?, [(D, "D")], (out, "out"))
        })
    }
}

/// bingham_project_2d() for n points: D and out hold 4 n doubles each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_project_2d_batch(
    n: size_t,
    D: *const f64,
    margin: f64,
    out: *mut f64,
) -> c_int {
    unsafe { batch::<4, _>(n, D, out, || planar::Projection::new(margin)) }
}

unsafe fn batch<const N: usize, P: Operation<N, N>>(
    n: size_t,
    D: *const f64,
    out: *mut f64,
    projection: impl FnOnce() -> Result<P, Error>,
) -> c_int {
    unsafe {
        field_call(
            n,
            Options::without_tables(),
            |arrays: Arrays| Ok([arrays.packed_input(D, "D", 0..N)?]),
            |arrays| [arrays.packed_output(out, "out", 0..N)],
            |_, field| engine::field(projection()?, field),
        )
    }
}
