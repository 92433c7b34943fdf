//! Text: a table with a row on each line, or rows that are wrapped over several.

mod fortran;
mod lines;
mod sample;
mod separator;
mod start;
mod table;
mod wrapped;

use anyhow::Result;

use crate::rows::reader::field::trim;
use crate::rows::reader::request::Request;
use crate::rows::reader::source::Table;

pub use lines::{Lines, comment, too_long};
pub use separator::Separator;

pub fn open<'a>(mut lines: Lines<'a>, request: &Request) -> Result<Table<'a>> {
    let sampled = sample::sample(&mut lines)?;
    let texts = Vec::from_iter(sample::content(&sampled).into_iter().map(|line| &line.text[..]));
    let separator = Separator::detect(&texts);
    lines.put_back(sampled.clone());
    match request.wrap {
        Some(width) => wrapped::open(lines, &sampled, separator, width, request),
        None => table::open(lines, &sampled, separator, request),
    }
}

/// Whether a field must be quoted in CSV for this reader, or any other, to get it back unchanged.
pub fn needs_quotes(field: &[u8]) -> bool {
    field.iter().any(|byte| b",;|\t\"\r\n#!".contains(byte))
        || trim(field) != field
        || comment(field).is_some()
}
