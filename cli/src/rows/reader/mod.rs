//! Reads one matrix per row, whatever program saved it.
//!
//! `formats` decides what a file is, and turns it into a table. `layout` finds the matrix among the
//! table's columns, and `reading` makes it of their numbers. Four rules hold throughout: every line
//! gives a row, an error or a count in a note; what no name or option says is said in a note; in
//! strong doubt the file is refused, with the option that settles it; and a refusal names its cause.
//!
//! [`Reader`] takes any bytes. What it cannot read is an error or a bad [`Row`], never a panic.

mod columns;
mod doubts;
mod field;
mod formats;
mod layout;
mod names;
mod number;
mod order;
mod reading;
mod request;
mod source;
mod space;
mod tensors;
mod typed;
mod vocabulary;

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;

use anyhow::Result;

pub use field::Field;
pub use order::Order;
pub use request::{Given, Quantity, Request};
pub use space::{Matrix, Space};

pub(super) use field::{counted, listed, trim};
pub(super) use formats::{NPY_MAGIC, needs_quotes};
pub(super) use number::{is_number, is_percentage};
pub(super) use order::{PLANAR_VOIGT, VOIGT, VTK};
pub(super) use reading::Reading;
pub(super) use typed::{Typed, is_numbers};

use field::shown;
use layout::Layout;
use reading::Values;
use source::{Head, Record, Source};

/// A block ends early once its labels take this many bytes.
const BLOCK_TEXT: usize = 1 << 20;

#[derive(Debug)]
pub struct Row {
    /// What [`Reader::unit`] counts, from 1.
    pub number: u64,
    /// The fields that are not the matrix, one for each of [`Reader::other_names`], unless the
    /// request drops them.
    pub others: Vec<Field>,
    /// B or D, or why the row has none.
    pub matrix: Result<Matrix, String>,
}

/// Some rows, laid out for a batch call.
#[derive(Default)]
pub struct Block {
    pub numbers: Vec<u64>,
    /// NaN in a row that has a fault.
    pub matrices: Vec<Matrix>,
    /// By the row's place in the block.
    pub faults: BTreeMap<usize, String>,
    /// As many for each row.
    pub others: Vec<Field>,
}

impl Block {
    fn clear(&mut self) {
        self.numbers.clear();
        self.matrices.clear();
        self.faults.clear();
        self.others.clear();
    }
}

/// The rows of an input. After an `Err`, which means that the input itself failed, there are none.
pub struct Reader<'a> {
    source: Box<dyn Source + 'a>,
    head: Head,
    layout: Layout,
    others: Vec<usize>,
    drops_others: bool,
    has_failed: bool,
    /// The first comment that could be a row whose label starts with the comment's mark.
    doubtful_comment: Option<u64>,
}

impl<'a> Reader<'a> {
    /// Reads as far as it takes to tell the format and the columns.
    pub fn new(input: impl Read + 'a, request: &Request) -> Result<Self> {
        Self::with_file(input, None, request)
    }

    /// The same, with a second handle on the input, by which an array is read out of order.
    pub fn with_file(input: impl Read + 'a, file: Option<File>, request: &Request) -> Result<Self> {
        let (source, head) = formats::open(Box::new(input), file, request)?;
        let layout = layout::locate(&head, request)?;
        let others = (0..head.width).filter(|column| !layout.columns.contains(column)).collect();
        let drops_others = request.drops_others;
        Ok(Self {
            source,
            head,
            layout,
            others,
            drops_others,
            has_failed: false,
            doubtful_comment: None,
        })
    }

    /// The names of the columns that are not the matrix. One without a name is `column7`.
    pub fn other_names(&self) -> Vec<Field> {
        let name = |&column: &usize| {
            self.name(column).cloned().unwrap_or_else(|| format!("column{}", column + 1).into())
        };
        self.others.iter().map(name).collect()
    }

    /// `line` or `row`.
    pub fn unit(&self) -> &'static str {
        self.head.unit
    }

    /// The axes of the points, where the format says.
    pub fn points(&self) -> Option<&[u64]> {
        self.head.points.as_deref()
    }

    /// What was assumed.
    pub fn assumptions(&self) -> &[String] {
        &self.layout.notes
    }

    /// What has been passed over so far.
    pub fn omissions(&self) -> Vec<String> {
        let comment = self.doubtful_comment.map(|line| {
            format!("line {line} was skipped as a comment; if it is a row, quote its first field")
        });
        self.source.skipped().into_iter().chain(comment).collect()
    }

    pub(super) fn reading(&self) -> &Reading {
        &self.layout.reading
    }

    pub(super) fn is_order_named(&self) -> bool {
        self.layout.is_named
    }

    /// Whether this is an array whose first axes could hold the matrix instead.
    pub(super) fn has_other_axes(&self) -> bool {
        self.head.other_axes.is_some()
    }

    fn name(&self, column: usize) -> Option<&Field> {
        self.head.names.get(column).filter(|name| !name.is_empty())
    }

    fn parse(&self, column: usize) -> Result<f64, String> {
        let field = self.source.text(column);
        self.layout.marks.read(&field).map_err(|cause| {
            let name = self.name(column).map(|name| format!(" ({})", shown(name)));
            let place = format!("column {}{}", column + 1, name.unwrap_or_default());
            match field[..] {
                [] => format!("{place} is empty"),
                _ => format!("{place} is {}, {cause}", shown(&field)),
            }
        })
    }

    /// The next row's number, and its values or its fault.
    #[inline(always)]
    fn next_values(&mut self, values: &mut Values) -> Result<Option<(u64, Option<String>)>> {
        while let Some(Record { number, is_comment, mut fault }) = self.source.advance()? {
            if fault.is_none() && !self.source.values(&self.layout.columns, values) {
                let mut entries = values.iter_mut().zip(&self.layout.columns);
                fault = entries
                    .try_for_each(|(value, &c)| self.parse(c).map(|read| *value = read))
                    .err();
            }
            if !is_comment {
                return Ok(Some((number, fault)));
            }
            if fault.is_none() {
                self.doubtful_comment.get_or_insert(number);
            }
        }
        Ok(None)
    }

    /// Replaces a block's rows with up to so many more, and says whether others may follow. The
    /// rows before an error are kept.
    pub fn read(&mut self, block: &mut Block, most: usize) -> Result<bool> {
        block.clear();
        let (mut values, mut text) = (Values::default(), 0);
        while block.numbers.len() < most && text < BLOCK_TEXT {
            if self.has_failed {
                return Ok(false);
            }
            let next = self.next_values(&mut values).inspect_err(|_| self.has_failed = true)?;
            let Some((number, fault)) = next else { return Ok(false) };
            let index = block.numbers.len();
            block.numbers.push(number);
            block.matrices.push(Matrix::default());
            let matrix = &mut block.matrices[index];
            if let Some(fault) = fault.or_else(|| self.layout.reading.fill(matrix, &values).err()) {
                *matrix = [[f64::NAN; 3]; 3];
                block.faults.insert(index, fault);
            }
            for &column in if self.drops_others { &[][..] } else { &self.others } {
                let field = self.source.text(column);
                text += size_of::<Field>() + field.len();
                block.others.push(field.into());
            }
        }
        Ok(true)
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Row>;

    fn next(&mut self) -> Option<Result<Row>> {
        let mut block = Block::default();
        let row = self.read(&mut block, 1).map(|_| {
            let (number, matrix) = (*block.numbers.first()?, block.matrices[0]);
            let matrix = block.faults.remove(&0).map_or(Ok(matrix), Err);
            Some(Row { number, others: block.others, matrix })
        });
        row.transpose()
    }
}
