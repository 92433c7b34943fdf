//! Polynomials on cells: their evaluation, their fit and their place in a file.

mod fit;
mod kernel;
mod least_squares;
mod line;
mod table;

pub(crate) use fit::{fit, for_each_cell};
pub(crate) use kernel::{Cell, DEGREE, Grid, Place};
use kernel::{TERMS, cell_count};
pub(crate) use least_squares::{Sample, fit_scattered, fit_segment, nodes};
pub(crate) use line::{Line, LinePlace, Segment};
pub(crate) use table::{GridTable, whole_number};
