//! Polynomials on cells: their evaluation, their fit and their place in a file.

mod cell;
mod fit;
mod kernel;
mod least_squares;
mod line;
mod table;

use cell::TERMS;
pub(crate) use cell::{Cell, CompactCell, DEGREE};
pub(crate) use fit::{fit, for_each_cell};
use kernel::cell_count;
pub(crate) use kernel::{Grid, Place};
pub(crate) use least_squares::{Sample, fit_scattered, fit_segment, nodes};
pub(crate) use line::{Line, LinePlace, Segment};
pub(crate) use table::{GridTable, whole_number};
