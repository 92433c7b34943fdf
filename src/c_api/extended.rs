//! The closure for time steppers.
#![allow(
    clippy::undocumented_unsafe_blocks,
    reason = "each passes on its caller's pointers as they are"
)]

use std::ffi::c_int;
use std::ops::Range;

use libc::size_t;

use super::arrays::{Arrays, Options, field_call, is_count};
use super::boundary::{point, point_in_parts, single_call};
use super::current::current;
use super::fields::{In, Kind, Out, described_call};
use super::{bingham_input, bingham_output, bingham_tables};
use crate::closure::{Call, Space, Sphere};
use crate::engine::{self, Field};
use crate::error::Error;
use crate::planar::Circle;
use crate::rust_api::Tables;

/// The closure for time steppers: S, S_ijkl E_kl, or both. An output that is NULL is not computed,
/// and E may be NULL if SE is.
///
/// Where D has no negative eigenvalue it is bingham_closure(). Past that boundary it carries on
/// continuously and keeps S_ijkk = D_ij, as far as a Frobenius norm of 3 tr D. Beyond that the
/// status is BINGHAM_ERROR_NOT_PHYSICAL.
/// cbindgen:ptrs-as-arrays=[[D; 9], [E; 9], [S; 15], [SE; 9]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_closure_extended(
    D: *const f64,
    E: *const f64,
    S: *mut f64,
    SE: *mut f64,
) -> c_int {
    unsafe { OnSphere::single(D, E, S, SE) }
}

/// bingham_closure_extended() for n points: D, E and SE hold 9 n doubles each, and S 15 n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_closure_extended_batch(
    n: size_t,
    D: *const f64,
    E: *const f64,
    S: *mut f64,
    SE: *mut f64,
) -> c_int {
    unsafe { OnSphere::batch(n, D, E, S, SE) }
}

/// bingham_closure_extended() for a field, with arguments as in bingham_moments_field().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_closure_extended_field(
    n: size_t,
    D: *const bingham_input,
    E: *const bingham_input,
    S: *const bingham_output,
    SE: *const bingham_output,
    status: *mut c_int,
    tables: *const bingham_tables,
    threads: c_int,
) -> c_int {
    let (options, d, s) = (
        Options { status, tables, threads },
        In::second_moment(D),
        Out::new(S, "S", 0..15, Kind::Order4),
    );
    let se = |places| Out::new(SE, "SE", places, Kind::Matrix);
    unsafe {
        if !is_count(n) || se(0..9).wanted().is_none() {
            return described_call(n, options, [d], [s], OnSphere::fourth);
        }
        let se = se(OnSphere::places_of_se(s.wanted().is_some()));
        described_call(n, options, [d, In::matrix(E, "E", 9)], [s, se], OnSphere::contraction)
    }
}

/// bingham_closure_extended() on the circle.
/// cbindgen:ptrs-as-arrays=[[D; 4], [E; 4], [S; 5], [SE; 4]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_closure_extended_2d(
    D: *const f64,
    E: *const f64,
    S: *mut f64,
    SE: *mut f64,
) -> c_int {
    unsafe { OnCircle::single(D, E, S, SE) }
}

/// bingham_closure_extended_2d() for n points: D, E and SE hold 4 n doubles each, and S 5 n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_closure_extended_2d_batch(
    n: size_t,
    D: *const f64,
    E: *const f64,
    S: *mut f64,
    SE: *mut f64,
) -> c_int {
    unsafe { OnCircle::batch(n, D, E, S, SE) }
}

/// Chooses among the three operations of a space by the outputs that are wanted. A matrix has `N`
/// entries and S has `F`; `I` is 2 `N`, and `O` is `F` + `N`.
struct Calls<X, const N: usize, const F: usize, const I: usize, const O: usize>(X);

type OnSphere = Calls<Sphere, 9, 15, 18, 24>;
type OnCircle = Calls<Circle, 4, 5, 8, 9>;

impl<X: Space<N, F>, const N: usize, const F: usize, const I: usize, const O: usize>
    Calls<X, N, F, I, O>
{
    #[inline(always)]
    unsafe fn single(D: *const f64, E: *const f64, S: *mut f64, SE: *mut f64) -> c_int {
        let (d, e) = ((D, "D"), (E, "E"));
        let body = || unsafe {
            let closure = current()?.extended();
            match (S.is_null(), SE.is_null()) {
                (_, true) => point_in_parts(Call::<X, N, F, N, F>::of(closure), [d], [S, SE]),
                (true, _) => point(Call::<X, N, F, I, N>::of(closure), [d, e], (SE, "SE")),
                _ => point_in_parts(Call::<X, N, F, I, O>::of(closure), [d, e], [S, SE]),
            }
        };
        unsafe { single_call([(S, F), (SE, N)], body) }
    }

    unsafe fn batch(n: size_t, D: *const f64, E: *const f64, S: *mut f64, SE: *mut f64) -> c_int {
        unsafe {
            let d = |arrays: Arrays| arrays.packed_input(D, "D", 0..N);
            let outputs = |arrays: Arrays| {
                [
                    arrays.optional_output(S, 0..F),
                    arrays.optional_output(SE, Self::places_of_se(!S.is_null())),
                ]
            };
            if SE.is_null() {
                return field_call(
                    n,
                    Options::BATCH,
                    |arrays| Ok([d(arrays)?]),
                    outputs,
                    Self::fourth,
                );
            }
            let inputs = |arrays: Arrays| Ok([d(arrays)?, arrays.packed_input(E, "E", N..I)?]);
            field_call(n, Options::BATCH, inputs, outputs, Self::contraction)
        }
    }

    fn places_of_se(has_s: bool) -> Range<usize> {
        if has_s { F..O } else { 0..N }
    }

    fn fourth(tables: &Tables, field: &Field) -> Result<(), Error> {
        engine::field(Call::<X, N, F, N, F>::of(tables.extended()), field)
    }

    /// The field's outputs are S, if it is wanted, and S : E.
    fn contraction(tables: &Tables, field: &Field) -> Result<(), Error> {
        match field.wanted()[0] {
            true => engine::field(Call::<X, N, F, I, O>::of(tables.extended()), field),
            false => engine::field(Call::<X, N, F, I, N>::of(tables.extended()), field),
        }
    }
}
