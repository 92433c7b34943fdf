//! Polynomials on cells: their evaluation, their fit and their place in a file.

mod fit;
mod kernel;
mod table;

pub(crate) use fit::fit;
pub(crate) use kernel::{Cell, Grid, Place};
use kernel::{DEGREE, TERMS, cell_count};
pub(crate) use table::GridTable;
