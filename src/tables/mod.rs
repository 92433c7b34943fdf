//! The tables that the methods read: their files, and the process's choice among them.

mod current;
mod format;
mod inspect;
mod storage;

pub(crate) use current::{choose, current};
pub(crate) use format::{HEADER_BYTES, Header};
pub use inspect::{FileFacts, HeaderFacts, inspect, tables_from_bytes};
pub(crate) use storage::Shared;
pub use storage::save;

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use crate::error::{Error, ErrorKind};
use crate::piecewise::grid::{Cell, DEGREE, Grid, cell_count};
use crate::{closure, paper, piecewise};

/// The numbers by which a file names the method that it serves.
const PIECEWISE: u32 = 1;
pub(crate) const PAPER: u32 = 2;
const INVERSE: u32 = 3;

/// The largest side of a grid that a file may state.
const MOST_STEPS: f64 = 1000.0;

/// Keeps a built-in file's cells on cache lines.
#[repr(C, align(64))]
struct Aligned<T: ?Sized>(T);

static BUILT_IN_FORWARD: &Aligned<[u8]> = &Aligned(*include_bytes!("../../tables/forward.bmt"));
static BUILT_IN_INVERSE: &Aligned<[u8]> = &Aligned(*include_bytes!("../../tables/inverse.bmt"));

/// The tables of every method, and so the means to evaluate. A clone shares the memory.
#[derive(Clone)]
pub struct Tables {
    pub(crate) forward: Forward,
    inverse: GridTable,
}

/// The table that serves the calls from B to the moments.
#[derive(Clone)]
pub(crate) enum Forward {
    Piecewise(GridTable),
    Paper(Arc<paper::Table>),
}

/// Runs the body with the [`Method`](crate::forward::Method) that the tables hold.
macro_rules! with_method {
    ($tables:expr, $method:ident => $body:expr) => {
        match &$tables.forward {
            $crate::tables::Forward::Piecewise(table) => {
                let $method = $crate::piecewise::Piecewise(table.grid());
                $body
            }
            $crate::tables::Forward::Paper(table) => {
                let $method = $crate::paper::Paper(table);
                $body
            }
        }
    };
}
pub(crate) use with_method;

impl Tables {
    /// The tables that are compiled into the library.
    pub fn built_in() -> Self {
        Self {
            forward: Forward::Piecewise(GridTable::built_in(&BUILT_IN_FORWARD.0, piecewise::STEPS)),
            inverse: GridTable::built_in(&BUILT_IN_INVERSE.0, closure::STEPS),
        }
    }

    /// Maps a table file read-only and checks it. Calls that its method does not serve use the
    /// built-in tables.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let file = Shared::open(path).map_err(|cause| bad_file(path, cause))?;
        Self::from_file(&file).map_err(|cause| bad_file(path, cause))
    }

    #[inline(always)]
    pub(crate) fn inverse_table(&self) -> closure::InverseTable<'_> {
        closure::InverseTable(self.inverse.grid())
    }

    fn from_file(file: &Shared<u8>) -> Result<Self, String> {
        let mut tables = Self::built_in();
        if is_headerless(file) {
            tables.forward = Forward::Paper(paper::Table::published(file)?.into());
            return Ok(tables);
        }
        let header = Header::read(file)?;
        format::verify_checksum(file)?;
        match header.method {
            PIECEWISE => tables.forward = Forward::Piecewise(GridTable::new(&header, file)?),
            PAPER => tables.forward = Forward::Paper(paper::Table::new(&header, file)?.into()),
            INVERSE => tables.inverse = GridTable::new(&header, file)?,
            other => return Err(format!("it serves method {other}, which needs a newer library")),
        }
        Ok(tables)
    }
}

impl fmt::Debug for Tables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tables").finish_non_exhaustive()
    }
}

fn is_headerless(file: &[u8]) -> bool {
    !file.starts_with(format::MAGIC) && paper::is_published(file)
}

fn bad_file(path: &Path, cause: impl fmt::Display) -> Error {
    Error::new(ErrorKind::Tables, format_args!("table file \"{}\": {cause}", path.display()))
}

/// The cells of a [`Grid`]. In a file its parameters are the side and the degree.
#[derive(Clone)]
pub(crate) struct GridTable {
    cells: Shared<Cell>,
    steps: f64,
}

impl GridTable {
    /// Reads no byte of the file, so that a table which is never used is never paged in.
    fn built_in(file: &'static [u8], steps: usize) -> Self {
        let cells = Shared::built_in(file).cast(HEADER_BYTES, cell_count(steps));
        Self { cells: cells.expect("the built-in table has its stated size"), steps: steps as f64 }
    }

    fn new(header: &Header, file: &Shared<u8>) -> Result<Self, String> {
        let [steps, degree, ..] = header.parameters;
        if degree != DEGREE as f64 {
            return Err(format!(
                "its degree is {degree:?}, and this library evaluates degree {DEGREE}"
            ));
        }
        if !(1.0..=MOST_STEPS).contains(&steps) || steps.fract() != 0.0 {
            return Err(format!(
                "its side is {steps:?}, not a whole number from 1 to {MOST_STEPS}"
            ));
        }
        let Some(cells) = file.cast::<Cell>(HEADER_BYTES, cell_count(steps as usize)) else {
            return Err(format!("its length does not fit a grid of side {steps}"));
        };
        match cells.iter().position(|cell| !cell.as_flattened().iter().all(|c| c.is_finite())) {
            Some(index) => Err(format!("cell {index} holds a number that is not finite")),
            None => Ok(Self { cells, steps }),
        }
    }

    fn file(method: u32, steps: usize, cells: &[Cell]) -> Vec<u8> {
        Header::new(method, &[steps as f64, DEGREE as f64]).write(bytemuck::cast_slice(cells))
    }

    #[inline(always)]
    pub fn grid(&self) -> Grid<'_> {
        Grid { cells: &self.cells, steps: self.steps }
    }
}

/// Computes `tables/forward.bmt` afresh.
pub fn generate_forward() -> Vec<u8> {
    GridTable::file(PIECEWISE, piecewise::STEPS, &piecewise::generate(piecewise::STEPS))
}

/// Computes `tables/inverse.bmt` afresh.
pub fn generate_inverse() -> Vec<u8> {
    GridTable::file(INVERSE, closure::STEPS, &closure::generate(closure::STEPS))
}
