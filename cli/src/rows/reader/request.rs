//! What the command line says of the input.

use super::order::Order;
use super::space::Space;

/// What the matrix is. It decides between matrices that share a header.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Quantity {
    /// B.
    #[default]
    Parameter,
    /// D.
    SecondMoment,
}

/// How a second moment is stored.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
#[value(rename_all = "UPPER")]
pub enum Given {
    /// The second moment itself; five entries are those of a D of trace 1
    D,
    /// The traceless Q = D - I/3, or D - I/2 with --planar
    Q,
}

/// What to look for. The default is a 3×3 B in whichever columns hold it.
#[derive(Clone, Debug, Default)]
pub struct Request {
    pub space: Space,
    pub quantity: Quantity,
    /// Names, numbers from 1, and ranges such as `2-7`.
    pub columns: Vec<String>,
    /// The name of one tensor among several.
    pub tensor: Option<String>,
    pub order: Option<Order>,
    pub given: Option<Given>,
    /// How many fields make a row, whatever the lines.
    pub wrap: Option<usize>,
    /// An array's first axes hold the matrix.
    pub components_first: bool,
    /// The columns that are not the matrix are not wanted.
    pub drops_others: bool,
}
