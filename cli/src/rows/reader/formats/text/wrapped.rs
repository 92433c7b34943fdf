//! Rows that are spread over several lines, as 3×3 blocks are, or Fortran's list-directed output.

use std::borrow::Cow;
use std::collections::VecDeque;

use anyhow::{Result, ensure};

use super::lines::{Line, Lines, comment, too_long};
use super::sample::above;
use super::separator::Separator;
use super::start::{captions, could_be_row, is_missing_value, loose_header, mentioned_components};
use crate::rows::reader::field::{Field, filled_width};
use crate::rows::reader::request::Request;
use crate::rows::reader::source::{Head, Record, SAMPLE_ROWS, Source, Table, text_in};

struct Wrapped<'a> {
    lines: Lines<'a>,
    separator: Separator,
    width: usize,
    /// Fields that are in no row yet, and the line of the last.
    spare: VecDeque<Field>,
    line: u64,
    /// Whether the first row ended with its line. Every row must then do so, and a lost number
    /// cannot shift all those after it.
    ends_with_line: Option<bool>,
    /// The first rows, and any error that came after them.
    sampled: VecDeque<Result<(u64, Vec<Field>)>>,
    row: Vec<Field>,
}

pub fn open<'a>(
    lines: Lines<'a>,
    sampled: &VecDeque<Line>,
    separator: Separator,
    width: usize,
    request: &Request,
) -> Result<Table<'a>> {
    let mut wrapped = Wrapped {
        lines,
        separator,
        width,
        spare: VecDeque::new(),
        line: 0,
        ends_with_line: None,
        sampled: VecDeque::new(),
        row: Vec::new(),
    };
    while wrapped.sampled.len() < SAMPLE_ROWS.min(1 + 10_000 / width)
        && wrapped.sampled.back().is_none_or(Result::is_ok)
        && let Some(row) = wrapped.next_row().transpose()
    {
        wrapped.sampled.push_back(row);
    }
    let first = wrapped.sampled.pop_front().transpose()?;
    let Some(first) = first else { anyhow::bail!("found no row of numbers") };
    let above = above(sampled, first.0);
    wrapped.sampled.push_front(Ok(first));
    let head = Head {
        names: loose_header(&above, width, request).unwrap_or_default(),
        captions: captions(&above, width),
        mentions: above.iter().map(|text| mentioned_components(text)).collect(),
        width,
        sample: wrapped.sampled.iter().flatten().map(|(_, row)| row.clone()).collect(),
        has_semicolons: separator == Separator::Mark(b';'),
        unit: "line",
        ..Head::default()
    };
    Ok((Box::new(wrapped), head))
}

impl Wrapped<'_> {
    /// The row's first line and its fields, which are too few only at the end of the input.
    fn next_row(&mut self) -> Result<Option<(u64, Vec<Field>)>> {
        let mut first = self.line;
        while self.spare.len() < self.width
            && let Some(Line { number, text, is_cut }) = self.lines.next_line()?
        {
            if comment(&text).is_some() {
                continue;
            }
            ensure!(!is_cut, "line {number}: {}", too_long());
            let mut fields = self.separator.split_as_fortran(&text);
            fields.truncate(filled_width(&fields));
            if self.spare.is_empty() {
                if !could_be_row(&fields, 0) && !fields.iter().any(|field| is_missing_value(field))
                {
                    self.lines.skipped.titles += 1;
                    continue;
                }
                first = number;
            }
            self.spare.extend(fields);
            self.line = number;
        }
        let (width, found) = (self.width, self.spare.len());
        ensure!(
            found <= width || !*self.ends_with_line.get_or_insert(false),
            "the row on lines {first} to {} has {found} fields, but the rows before it have {width}",
            self.line
        );
        self.ends_with_line.get_or_insert(true);
        Ok((found > 0).then(|| (first, self.spare.drain(..found.min(width)).collect())))
    }
}

impl Source for Wrapped<'_> {
    fn advance(&mut self) -> Result<Option<Record>> {
        let next = self.sampled.pop_front().map_or_else(|| self.next_row(), |row| row.map(Some))?;
        let Some((number, row)) = next else { return Ok(None) };
        let (width, found) = (self.width, row.len());
        let fault = (found < width).then(|| {
            format!("the input ends after {found} of this row's {width} fields, so any row may be shifted")
        });
        self.row = row;
        Ok(Some(Record { number, is_comment: false, fault }))
    }

    fn text(&self, column: usize) -> Cow<'_, [u8]> {
        text_in(&self.row, column)
    }

    fn skipped(&self) -> Option<String> {
        self.lines.skipped.note()
    }
}
