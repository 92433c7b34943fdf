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

use crate::tables::{HEADER_BYTES, Header, Shared};
use layout::Layout;

/// The number by which a table file names this method.
pub(crate) const METHOD: u32 = 2;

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
        let Some(values) = file.cast::<f64>(HEADER_BYTES, layout.length) else {
            return Err("its length does not fit its parameters".into());
        };
        match values.iter().position(|value| !value.is_finite()) {
            Some(index) => {
                Err(format!("the number at byte {} is not finite", HEADER_BYTES + 8 * index))
            }
            None => Ok(Self { values, layout }),
        }
    }

    pub fn parameters(&self) -> Parameters {
        self.layout.parameters
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn open(file: &[u8]) -> Result<Table, String> {
        Table::new(&Header::read(file)?, &Shared::copy_of(file).unwrap())
    }

    fn coarse(d: f64, order: usize) -> Parameters {
        let orders = Parameters::new(d, order, order);
        Parameters { z_step: 1.0, ratio_step: 1.0, taylor_step: 0.125, ..orders }
    }

    #[test]
    fn a_value_that_is_not_finite_is_refused_on_a_valid_checksum() {
        let parameters = coarse(5.0, 0);
        for (index, value, byte) in [(0, f64::NAN, 128), (500, f64::NEG_INFINITY, 4128)] {
            let mut values = vec![1.0; Layout::new(parameters).length];
            values[index] = value;
            let error = open(&parameters.header().write(&values)).err().unwrap();
            assert!(error.contains(&format!("at byte {byte} is not finite")));
        }
    }

    #[test]
    fn generated_files_of_the_highest_orders_open_at_either_limit_of_d() {
        for parameters in [coarse(5.0, 12), coarse(100.0, 12)] {
            let table = open(&generate(parameters, &mut |_| ()).unwrap()).unwrap();
            assert_eq!(table.parameters(), parameters);
        }
    }
}
