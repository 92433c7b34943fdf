//! Every `extern "C"` function. cbindgen copies the doc comments into `bingham_moments.h`, so they
//! speak to a C programmer, and each pointer must be NULL or valid as they describe.
#![allow(unsafe_code, non_snake_case, non_camel_case_types, clippy::missing_safety_doc)]

mod arrays;
mod boundary;
mod closure;
mod constants;
mod current;
mod extended;
mod fields;
mod fortran77;
mod legacy;
mod library;
mod moments;
mod one_point;
mod planar;
mod potential;
mod projection;
mod reduced;

pub use arrays::{bingham_input, bingham_output};
pub use closure::*;
pub use constants::*;
pub use extended::*;
pub use legacy::*;
pub use library::*;
pub use moments::*;
pub use planar::*;
pub use potential::*;
pub use projection::*;
pub use reduced::*;
