//! The method of Luo, Xu and Zhang, J. Sci. Comput. 75 (2018). Section numbers are the paper's,
//! and `docs/paper.md` lists its misprints.
//!
//! The paper's b1 ≤ b2 ≤ b3 = 0 are −k1 and −k2 here, and Z_nm is the integral of x1^n x2^m.

mod generate;
pub(crate) mod interpolation;
mod kernel;
mod layout;
mod parameters;
mod published;
mod special;

pub use generate::{Progress, generate, generate_published};
pub(crate) use kernel::Paper;
pub use parameters::{PRESETS, Parameters, Preset};
pub(crate) use published::is_published;
pub use special::error_bound;

use crate::tables::{Forward, HEADER_BYTES, Header, Shared, Tables};
use layout::Layout;

/// The precomputed values, from a file of our format or of the published routine's.
#[derive(Clone)]
pub(crate) struct Table {
    values: Shared<f64>,
    layout: Layout,
}

impl Table {
    /// From a file of our format. The error is the cause, in words.
    pub fn new(header: &Header, file: &Shared<u8>) -> Result<Self, String> {
        let layout = Layout::new(Parameters::from_header(header)?);
        match file.cast(HEADER_BYTES, layout.length) {
            Some(values) => Ok(Self { values, layout }),
            None => Err("its length does not fit its parameters".into()),
        }
    }
}

/// The parameters in force, if these tables serve the paper's method.
pub fn parameters_of(tables: &Tables) -> Option<Parameters> {
    match &tables.forward {
        Forward::Paper(table) => Some(table.layout.parameters),
        Forward::Piecewise(_) => None,
    }
}
