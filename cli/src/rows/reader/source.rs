//! What every format is turned into: a table whose columns have no meaning yet.

use std::borrow::Cow;

use anyhow::Result;

use super::field::Field;

/// How many rows are examined before any is read.
pub const SAMPLE_ROWS: usize = 100;
/// The most columns in an array, a VTK file or a wrapped row.
pub const WIDEST_ROW: usize = 10_000;

/// What the start of the input shows.
#[derive(Default)]
pub struct Head {
    /// Empty without a header.
    pub names: Vec<Field>,
    /// The header has blanks between its names, and so may be a title of as many words.
    pub may_be_title: bool,
    /// The words of each comment or title that stands over the columns as a header would.
    pub captions: Vec<Vec<Field>>,
    /// For each line above the rows, the components that it lists.
    pub mentions: Vec<Vec<Field>>,
    pub width: usize,
    pub sample: Vec<Vec<Field>>,
    pub has_semicolons: bool,
    /// What [`Record::number`] counts.
    pub unit: &'static str,
    /// The axes of the points, where the format says.
    pub points: Option<Vec<u64>>,
    /// The shape of an array whose first axes could hold the matrix instead.
    pub other_axes: Option<Vec<u64>>,
    /// How the format was read, where that was a choice.
    pub notes: Vec<String>,
}

#[derive(Default)]
pub struct Record {
    pub number: u64,
    /// It is a comment, but has the fields of a row.
    pub is_comment: bool,
    /// Why its fields cannot be used.
    pub fault: Option<String>,
}

pub trait Source {
    /// Moves to the next row. An error is one of the input as a whole.
    fn advance(&mut self) -> Result<Option<Record>>;

    /// A field of that row, or nothing where the row has none.
    fn text(&self, column: usize) -> Cow<'_, [u8]>;

    /// Gives the values in these columns, if the format holds numbers and not their text.
    fn values(&self, _columns: &[usize], _values: &mut [f64]) -> bool {
        false
    }

    /// What has been passed over so far.
    fn skipped(&self) -> Option<String> {
        None
    }
}

pub type Table<'a> = (Box<dyn Source + 'a>, Head);

/// [`Source::text`] for a row that is a list of fields.
pub fn text_in(fields: &[Field], column: usize) -> Cow<'_, [u8]> {
    fields.get(column).map_or(&[][..], Vec::as_slice).into()
}

/// The shortest text that reads back to a value.
pub fn text_of(value: f64) -> Field {
    ryu::Buffer::new().format(value).into()
}
