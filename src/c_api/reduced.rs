//! The potential in a caller's independent components.
#![allow(
    clippy::undocumented_unsafe_blocks,
    reason = "each passes on its caller's pointers as they are"
)]

use std::ffi::{c_char, c_int};

use libc::size_t;

use super::BINGHAM_OK;
use super::arrays::{Options, field_call, is_count, text};
use super::boundary::{blank, require, status_of};
use super::current::current;
use crate::engine::{Components, Independent};
use crate::error::Error;

/// The potential in the m independent components of a traceless Q that order names, in any
/// sequence: two of "xx yy zz" with "xy xz yz"; two of them with "xy", where Q_xz = Q_yz = 0; or on
/// the circle one of "xx yy" with "xy".
///
/// q and b have m entries, and b holds those of the traceless B. J[m r + c] is the derivative of
/// b[r] by q[c], with the dependent entries of Q following. Any output may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_potential_reduced(
    order: *const c_char,
    q: *const f64,
    psi: *mut f64,
    b: *mut f64,
    J: *mut f64,
) -> c_int {
    let outputs = [psi, b, J];
    let status = status_of(|| unsafe {
        let order = parse(order)?;
        require(q, "q")?;
        // A copy, since an output may be the same memory.
        let (mut copy, count) = ([0.0; 5], order.places().len());
        (0..count).for_each(|index| copy[index] = q.add(index).read());
        let take = |part: usize, index: usize, value: f64| outputs[part].add(index).write(value);
        current()?.reduced_point(&order, &copy[..count], outputs.map(|out| !out.is_null()), take)
    });
    if status != BINGHAM_OK {
        let m = unsafe { likely_count(order) };
        unsafe { blank([(psi, 1), (b, m), (J, m * m)]) };
    }
    status
}

/// bingham_potential_reduced() for n points: q and b hold m n doubles, psi n, and J m m n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_potential_reduced_batch(
    n: size_t,
    order: *const c_char,
    q: *const f64,
    psi: *mut f64,
    b: *mut f64,
    J: *mut f64,
) -> c_int {
    let parsed = if is_count(n) { unsafe { parse(order) } } else { Err(Error::bad_argument("")) };
    unsafe {
        field_call(
            n,
            Options::BATCH,
            |arrays| {
                Ok([arrays.listed_input(
                    q,
                    "q",
                    Components::of(parsed.clone()?.places().iter().copied()),
                )?])
            },
            |arrays| {
                // The outputs of a refused order are only ever set to NaN.
                let [of_b, of_j] = parsed.as_ref().map(Independent::outputs).unwrap_or_else(|_| {
                    let m = likely_count(order);
                    [m, m * m].map(|count| Components::plain(0..count))
                });
                [
                    arrays.optional_output(psi, 0..1),
                    arrays.listed_output(b, of_b),
                    arrays.listed_output(J, of_j),
                ]
            },
            |tables, field| tables.reduced_field(&parsed.clone()?, field),
        )
    }
}

#[inline(always)]
unsafe fn parse(order: *const c_char) -> Result<Independent, Error> {
    require(order, "order")?;
    let order = unsafe { text(order) }.unwrap_or_default();
    Independent::parse(order).map_err(|error| error.about_order("q", order))
}

unsafe fn likely_count(order: *const c_char) -> usize {
    unsafe { text(order) }.map_or(0, Independent::likely_count)
}
