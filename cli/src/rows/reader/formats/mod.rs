//! The one place that decides what a file is: by its first bytes, and never by its name.

mod foam;
mod foreign;
mod npy;
mod npy_header;
mod probes;
mod text;
mod vtk;
mod vtk_stream;

use std::fs::File;
use std::io::{Cursor, Read};

use anyhow::{Result, bail, ensure};

use super::request::Request;
use super::source::Table;

pub use npy_header::MAGIC as NPY_MAGIC;
pub use text::{Separator, needs_quotes};

/// Enough for the banner of an OpenFOAM file.
const START: u64 = 8192;

type Input<'a> = Box<dyn Read + 'a>;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Npy,
    Vtk,
    Foam,
    Probes,
    Text,
}

pub fn open<'a>(mut input: Input<'a>, file: Option<File>, request: &Request) -> Result<Table<'a>> {
    let mut start = Vec::new();
    input.by_ref().take(START).read_to_end(&mut start)?;
    let format = recognise(&start)?;
    ensure!(
        format == Format::Npy || !request.components_first,
        "--components-first is for .npy arrays, and this is not one"
    );
    ensure!(
        matches!(format, Format::Npy | Format::Text) || request.wrap.is_none(),
        "--wrap is for tables and arrays; this file says itself where each matrix ends"
    );
    let input: Input = Box::new(Cursor::new(start.clone()).chain(input));
    match format {
        Format::Npy => npy::open(input, file, request),
        Format::Vtk => vtk::open(input, request),
        Format::Foam => foam::open(input),
        Format::Probes => probes::open(text::Lines::new(&start, input)),
        Format::Text => text::open(text::Lines::new(&start, input), request),
    }
}

fn recognise(start: &[u8]) -> Result<Format> {
    let text = start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(start).trim_ascii_start();
    Ok(if start.starts_with(NPY_MAGIC) {
        Format::Npy
    } else if vtk::is_at(text) {
        Format::Vtk
    } else if let Some(refusal) = foreign::refusal(start, text) {
        bail!(refusal)
    } else if foam::is_at(text) {
        Format::Foam
    } else if probes::is_at(text) {
        Format::Probes
    } else {
        Format::Text
    })
}
