//! Reads one matrix per row from text or a .npy array, whatever program saved it.
//!
//! [`Reader`] takes any bytes. What it cannot read is an error or a bad [`Row`], never a panic.

mod fields;
mod layout;
mod lines;
mod names;
mod npy;
mod number;
mod space;
mod text;

use std::io::{Cursor, Read};

use anyhow::{Result, bail};

pub use fields::Field;
pub use space::{Matrix, Space};

use fields::{Separator, filled_width, shown};
use number::DecimalMarks;
use space::{Entries, gather};

/// What the matrix is. It decides between matrices that share a header.
#[derive(Clone, Copy, Debug, Default)]
pub enum Quantity {
    /// B.
    #[default]
    Parameter,
    /// D.
    SecondMoment,
}

/// What to look for. The default is a 3×3 B in whichever columns hold it.
#[derive(Clone, Debug, Default)]
pub struct Request {
    pub space: Space,
    pub quantity: Quantity,
    /// Names, numbers from 1, and ranges such as `2-7`.
    pub columns: Vec<String>,
}

#[derive(Debug)]
pub struct Row {
    /// The line of a text or the row of an array, from 1.
    pub number: u64,
    /// The fields that are not the matrix, one for each of [`Reader::other_names`].
    pub others: Vec<Field>,
    /// The matrix, or why the row has none.
    pub matrix: Result<Matrix, String>,
}

/// What the start of the input shows.
#[derive(Default)]
struct Head {
    /// Empty without a header.
    names: Vec<Field>,
    /// For each line above the rows, the components that it lists.
    mentions: Vec<Vec<Field>>,
    width: usize,
    sample: Vec<Vec<Field>>,
    has_semicolons: bool,
}

/// A row before its fields have a meaning.
struct Record {
    number: u64,
    fields: Vec<Field>,
    is_comment: bool,
    fault: Option<String>,
}

enum Source<'a> {
    Text(text::Text<'a>),
    Npy(npy::Npy<'a>),
}

/// The rows of an input. After an `Err`, which means that the input itself failed, there are none.
pub struct Reader<'a> {
    source: Source<'a>,
    has_failed: bool,
    head: Head,
    entries: Entries,
    others: Vec<usize>,
    marks: DecimalMarks,
    /// The first comment that could be a row whose label starts with the comment's mark.
    doubtful_comment: Option<u64>,
}

impl<'a> Reader<'a> {
    /// Reads as far as it takes to tell the format and the columns.
    pub fn new(mut input: impl Read + 'a, request: &Request) -> Result<Self> {
        let mut start = Vec::new();
        input.by_ref().take(npy::MAGIC.len() as u64).read_to_end(&mut start)?;
        let input = Cursor::new(start.clone()).chain(input);
        let (source, head) = match &start[..] {
            npy::MAGIC => {
                let (npy, head) = npy::Npy::open(input, request.space)?;
                (Source::Npy(npy), head)
            }
            [b'P', b'K', 3, 4, ..] => {
                bail!("this is a workbook or archive; save it as CSV or .npy")
            }
            [0x1f, 0x8b, ..] => bail!("this is compressed; pipe it through zcat"),
            _ => {
                let (text, head) = text::Text::open(lines::Lines::new(&start, input), request)?;
                (Source::Text(text), head)
            }
        };
        let entries = layout::locate(&head, request)?;
        let (own, others): (Vec<usize>, _) =
            (0..head.width).partition(|&column| entries.as_flattened().contains(&Some(column)));
        let fields = head.sample.iter().flat_map(|row| own.iter().filter_map(|&c| row.get(c)));
        let marks = DecimalMarks::detect(fields.map(Vec::as_slice), head.has_semicolons);
        Ok(Self { source, has_failed: false, head, entries, others, marks, doubtful_comment: None })
    }

    /// The names of the columns that are not the matrix. One without a name is `column7`.
    pub fn other_names(&self) -> Vec<Field> {
        let name = |&column: &usize| {
            self.name(column).cloned().unwrap_or_else(|| format!("column{}", column + 1).into())
        };
        self.others.iter().map(name).collect()
    }

    /// What [`Row::number`] counts.
    pub fn unit(&self) -> &'static str {
        match self.source {
            Source::Text(_) => "line",
            Source::Npy(_) => "row",
        }
    }

    /// Where the rows so far follow the rules, but their author may have meant something else.
    pub fn doubts(&self) -> Vec<String> {
        let comment = self.doubtful_comment.map(|line| {
            format!("line {line} was skipped as a comment; if it is a row, quote its first field")
        });
        let square = self.is_one_symmetric_matrix().then(|| {
            "each row was read as a diagonal; if the rows are one matrix, write it on one row"
                .into()
        });
        let numbering = self.starts_with_column_numbers().then(|| {
            "the first row, 0, 1, ..., was read as a matrix; if it is a header, remove it".into()
        });
        [comment, square, numbering].into_iter().flatten().collect()
    }

    /// pandas writes such a header for columns without names.
    fn starts_with_column_numbers(&self) -> bool {
        let [first, second, ..] = &self.head.sample[..] else { return false };
        let mut fields = first.iter().skip_while(|field| field.is_empty()).enumerate();
        self.head.names.is_empty()
            && second.iter().any(|field| field.contains(&b'.'))
            && fields.all(|(index, field)| *field == index.to_string().as_bytes())
    }

    fn is_one_symmetric_matrix(&self) -> bool {
        let Head { names, sample, width, .. } = &self.head;
        let side = self.entries.iter().filter(|row| row.iter().any(Option::is_some)).count();
        let value = |i: usize, j: usize| number::parse(sample[i].get(j)?);
        names.is_empty()
            && (sample.len(), *width) == (side, side)
            && (0..side).all(|i| (0..i).all(|j| value(i, j) == value(j, i)))
    }

    fn name(&self, column: usize) -> Option<&Field> {
        self.head.names.get(column).filter(|name| !name.is_empty())
    }

    fn matrix(&self, fields: &[Field]) -> Result<Matrix, String> {
        let (width, filled) = (self.head.width, filled_width(fields));
        if !(filled..=fields.len()).contains(&width) {
            return Err(format!("expected {width} fields but found {filled}"));
        }
        gather(&self.entries, |column| {
            let field = &fields[column];
            self.marks.read(field).map_err(|cause| {
                let name = self.name(column).map(|name| format!(" ({})", shown(name)));
                let place = format!("column {}{}", column + 1, name.unwrap_or_default());
                match field[..] {
                    [] => format!("{place} is empty"),
                    _ => format!("{place} is {}, {cause}", shown(field)),
                }
            })
        })
    }

    fn next_row(&mut self) -> Result<Option<Row>> {
        loop {
            let record = match &mut self.source {
                Source::Text(text) => text.next_record()?,
                Source::Npy(npy) => npy.next_record()?,
            };
            let Some(Record { number, fields, is_comment, fault }) = record else {
                return Ok(None);
            };
            let matrix = fault.map_or_else(|| self.matrix(&fields), Err);
            if !is_comment {
                let other = |&column: &usize| fields.get(column).cloned().unwrap_or_default();
                return Ok(Some(Row {
                    number,
                    others: self.others.iter().map(other).collect(),
                    matrix,
                }));
            }
            if matrix.is_ok() {
                self.doubtful_comment.get_or_insert(number);
            }
        }
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Row>;

    fn next(&mut self) -> Option<Result<Row>> {
        if self.has_failed {
            return None;
        }
        self.next_row().inspect_err(|_| self.has_failed = true).transpose()
    }
}

/// A matrix that was typed as one list of numbers.
pub(super) fn typed_matrix(text: &str, space: Space) -> Result<Matrix, String> {
    let separator = Separator::detect(&[text.as_bytes()]);
    let fields = separator.split(text.as_bytes());
    let marks = DecimalMarks::detect(fields.iter().map(Vec::as_slice), false);
    let read = |field: &Field| {
        marks.read(field).map_err(|cause| format!("found {}, {cause}", shown(field)))
    };
    let values: Vec<f64> = fields.iter().map(read).collect::<Result<_, _>>()?;
    let entries = space
        .entries(&Vec::from_iter(0..values.len()))
        .ok_or_else(|| format!("a matrix has {} numbers, not {}", space.counts(), values.len()))?;
    gather(&entries, |index| Ok(values[index]))
}

/// Whether an argument is a number or a list of them, whatever their count.
pub(super) fn is_numbers(text: &str) -> bool {
    let mut words = text.split([',', ';', ' ', '\t']).filter(|word| !word.is_empty()).peekable();
    words.peek().is_some() && words.all(|word| number::is_number(word.as_bytes()))
}

/// Whether a field must be quoted in CSV for this reader, or any other, to get it back unchanged.
pub(super) fn needs_quotes(field: &[u8]) -> bool {
    field.iter().any(|byte| b",;|\t\"\r\n#!".contains(byte))
        || fields::trim(field) != field
        || lines::comment(field).is_some()
}
