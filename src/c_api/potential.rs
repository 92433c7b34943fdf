//! The Ball-Majumdar potential.
#![allow(
    clippy::undocumented_unsafe_blocks,
    reason = "each passes on its caller's pointers as they are"
)]

use std::ffi::c_int;

use libc::size_t;

use super::arrays::{Options, field_call};
use super::boundary::{point_in_parts, single_call};
use super::current::current;
use super::fields::{In, Kind, Out, described_call};
use super::{bingham_input, bingham_output, bingham_tables};
use crate::engine::{self, Field, Operation};
use crate::error::Error;
use crate::inverse::Potential;
use crate::planar;
use crate::rust_api::Tables;

/// The Ball-Majumdar potential of a traceless Q: psi = B:(Q + I/3) - log Z, its gradient B, and
/// its Hessian. H[6 a + b] is H_ijkl, with a = ij and b = kl at their BINGHAM_ORDER2_ positions;
/// dB_ij is the sum of H_ijkl dQ_kl over all nine kl. Any output may be NULL.
/// cbindgen:ptrs-as-arrays=[[Q; 9], [B; 9], [H; 36]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_potential(
    Q: *const f64,
    psi: *mut f64,
    B: *mut f64,
    H: *mut f64,
) -> c_int {
    let outputs = [(psi, 1), (B, 9), (H, 36)];
    unsafe {
        single_call(outputs, || {
            let wanted = outputs.map(|(out, _)| !out.is_null());
            let potential = Potential { table: current()?.inverse_table(), wanted };
            point_in_parts(potential, [(Q, "Q")], [psi, B, H])
        })
    }
}

/// bingham_potential() for n points: Q and B hold 9 n doubles, psi n, and H 36 n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_potential_batch(
    n: size_t,
    Q: *const f64,
    psi: *mut f64,
    B: *mut f64,
    H: *mut f64,
) -> c_int {
    unsafe { batch::<9>(n, Q, [psi, B, H], Potential::ENDS, potential) }
}

/// bingham_potential() for a field, with arguments as in bingham_moments_field(). In the order of
/// H, a name such as "xyzz" stands for H_xyzz.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_potential_field(
    n: size_t,
    Q: *const bingham_input,
    psi: *const bingham_output,
    B: *const bingham_output,
    H: *const bingham_output,
    status: *mut c_int,
    tables: *const bingham_tables,
    threads: c_int,
) -> c_int {
    unsafe {
        described_call(
            n,
            Options { status, tables, threads },
            [In::matrix(Q, "Q", 0)],
            [
                Out::new(psi, "psi", 0..Potential::B, Kind::Scalar),
                Out::new(B, "B", Potential::B..Potential::H, Kind::Matrix),
                Out::new(H, "H", Potential::H..46, Kind::Hessian),
            ],
            potential,
        )
    }
}

/// bingham_potential() on the circle, where Q = D - I/2. H[3 a + b] is H_ijkl, with a = ij and
/// b = kl in the order xx xy yy.
/// cbindgen:ptrs-as-arrays=[[Q; 4], [B; 4], [H; 9]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_potential_2d(
    Q: *const f64,
    psi: *mut f64,
    B: *mut f64,
    H: *mut f64,
) -> c_int {
    unsafe {
        single_call([(psi, 1), (B, 4), (H, 9)], || {
            point_in_parts(planar::Potential(current()?.inverse_table()), [(Q, "Q")], [psi, B, H])
        })
    }
}

/// bingham_potential_2d() for n points: Q and B hold 4 n doubles, psi n, and H 9 n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bingham_potential_2d_batch(
    n: size_t,
    Q: *const f64,
    psi: *mut f64,
    B: *mut f64,
    H: *mut f64,
) -> c_int {
    unsafe {
        batch::<4>(n, Q, [psi, B, H], planar::Potential::ENDS, |tables, field| {
            engine::field(planar::Potential(tables.inverse_table()), field)
        })
    }
}

/// For a Q of `N` entries, and outputs that end at these places.
unsafe fn batch<const N: usize>(
    n: size_t,
    Q: *const f64,
    outputs: [*mut f64; 3],
    ends: &[usize],
    run: impl FnOnce(&Tables, &Field) -> Result<(), Error>,
) -> c_int {
    let starts = [0, ends[0], ends[1]];
    unsafe {
        field_call(
            n,
            Options::BATCH,
            |arrays| Ok([arrays.packed_input(Q, "Q", 0..N)?]),
            |arrays| [0, 1, 2].map(|i| arrays.optional_output(outputs[i], starts[i]..ends[i])),
            run,
        )
    }
}

fn potential(tables: &Tables, field: &Field) -> Result<(), Error> {
    let wanted = field.wanted();
    engine::field(Potential { table: tables.inverse_table(), wanted }, field)
}
