//! From B to the moments, through the C interface.
//!
//! The tests run on the widest instruction set, and again in a child process on each narrower
//! one. With `BINGHAM_SIMD` set they run on that set alone and start no process, as an emulator
//! needs.

#[path = "../common/mod.rs"]
mod common;

mod accuracy;
mod any_order;
mod batch;
mod field;
mod field_refusals;
mod legacy;
mod overlap;
mod properties;
mod reference;
mod refusals;

use bingham_moments::internal::c_api::bingham_simd;
use common::{calls, process};

#[test]
fn every_instruction_set_passes_these_tests() {
    let mut sets = process::instruction_sets();
    let in_use = calls::text(|| bingham_simd());
    if let Ok(cap) = std::env::var("BINGHAM_SIMD") {
        assert_eq!(in_use, cap, "this machine has {sets:?}");
        return;
    }
    assert_eq!(sets.pop(), Some(in_use.as_str()));
    for set in sets {
        // The quadrature uses no vector code.
        process::rerun(
            &["--skip", "reference::", "--skip", "any_order::"],
            &[("BINGHAM_SIMD", set)],
        );
    }
}
