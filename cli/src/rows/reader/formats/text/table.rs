//! A table with a row on each line.

use std::borrow::Cow;
use std::collections::VecDeque;

use anyhow::{Result, bail, ensure};

use super::fortran::could_be_label;
use super::lines::{Line, Lines, comment, too_long};
use super::sample::{above, content};
use super::separator::Separator;
use super::start::{self, Start};
use crate::rows::reader::field::{Field, filled_width, trim};
use crate::rows::reader::number::{count_data, is_number};
use crate::rows::reader::request::Request;
use crate::rows::reader::source::{Head, Record, Source, Table, text_in};

struct Text<'a> {
    lines: Lines<'a>,
    separator: Separator,
    /// As it stands in the file.
    header: Vec<Field>,
    width: usize,
    /// The last line that comes before the rows.
    title_end: u64,
    row: Vec<Field>,
}

pub fn open<'a>(
    mut lines: Lines<'a>,
    sampled: &VecDeque<Line>,
    separator: Separator,
    request: &Request,
) -> Result<Table<'a>> {
    let content = content(sampled);
    let mut rows = split_all(&content, separator);
    let Start { header, has_units, first_row } = start::find_start(&rows, request);
    let mut names = header.map(|index| rows[index].clone()).unwrap_or_default();
    let sample = rows.split_off(first_row);
    if names.is_empty() && sample.is_empty() {
        ensure!(!sampled.iter().any(|line| line.is_cut), too_long());
        bail!("found no row of numbers; each row must hold one matrix");
    }
    if let Some(count) = wrapped_count(&sample) {
        bail!(
            "the lines have unequal counts of numbers, which repeat after {count}; if those make one row, give --wrap {count}"
        );
    }
    let title_end = first_row.checked_sub(1).map_or(0, |index| content[index].number);
    let above = above(sampled, content.get(first_row).map_or(u64::MAX, |line| line.number));
    lines.skipped.units = has_units.into();
    lines.skipped.titles =
        (first_row - usize::from(header.is_some()) - usize::from(has_units)) as u64;

    let (mut width, mut notes) = (start::usual_width(&sample), Vec::new());
    if names.is_empty() {
        names = start::loose_header(&above, width, request).unwrap_or_default();
        // It was counted as a comment or a title.
        let skipped = &mut lines.skipped;
        let kind = if skipped.titles > 0 && skipped.comments == 0 {
            &mut skipped.titles
        } else {
            &mut skipped.comments
        };
        *kind = kind.saturating_sub((!names.is_empty()).into());
    }
    let mut own_header = names.clone();
    let are_quoted = content[first_row..].iter().all(|line| trim(&line.text).starts_with(b"\""));
    if !names.is_empty() && names.len() + 1 == width && start::have_row_names(&sample, are_quoted) {
        names.insert(0, Field::new());
        notes.push("the header is one name short, so column 1 was read as the rows' names".into());
    } else if !names.is_empty() && !(filled_width(&names)..=names.len()).contains(&width) {
        let count = filled_width(&names);
        ensure!(
            width == 0 || count < 2 * width,
            "the header has {count} names, and the lines {width} fields; if a row is spread over \
             several lines, give --wrap {count}"
        );

        width = filled_width(&names);
    }
    names.truncate(width);
    own_header.truncate(width);
    let head = Head {
        names,
        may_be_title: separator == Separator::Blanks,
        captions: start::captions(&above, width),
        mentions: above.iter().map(|text| start::mentioned_components(text)).collect(),
        width,
        sample,
        has_semicolons: separator == Separator::Mark(b';'),
        unit: "line",
        notes,
        ..Head::default()
    };
    let text = Text { lines, separator, header: own_header, width, title_end, row: Vec::new() };
    Ok((Box::new(text), head))
}

/// The fields as Fortran would read them, unless the table is regular without that, and either
/// is not with it, or has a header or labels that say so.
fn split_all(lines: &[&Line], separator: Separator) -> Vec<Vec<Field>> {
    let plain = Vec::from_iter(lines.iter().map(|line| separator.split(&line.text)));
    let parted = Vec::from_iter(lines.iter().map(|line| separator.split_as_fortran(&line.text)));
    let is_row = |row: &&Vec<Field>| count_data(row) > 1;
    let regular_width = |all: &[Vec<Field>]| {
        let mut widths = all.iter().filter(is_row).map(Vec::len);
        widths.next().filter(|&first| widths.all(|width| width == first))
    };
    let is_plain = regular_width(&plain).filter(|&width| width > 3).is_some_and(|width| {
        let are_labels =
            |column: usize| plain.iter().filter(is_row).all(|row| could_be_label(&row[column]));
        regular_width(&parted).is_none()
            || plain.iter().any(|row| row.len() == width && count_data(row) == 0)
            || (0..width).any(are_labels)
    });
    let mut rows = if is_plain { plain } else { parted };

    let first =
        lines.iter().zip(&rows).find(|(_, row)| is_row(row) && row.iter().any(|f| is_number(f)));
    let shape = first.map(|(line, row)| (line.text.trim_ascii_end().len(), row.len()));
    for (line, row) in lines.iter().zip(&mut rows) {
        if is_banner(&line.text, row, shape) {
            *row = vec!["banner".into()];
        }
    }
    rows
}

/// Stars are a banner round words, and alone too, unless they fill the columns of a row that has
/// this length and count.
fn is_banner(line: &[u8], fields: &[Field], row: Option<(usize, usize)>) -> bool {
    let (text, length) = (trim(line), line.trim_ascii_end().len());
    let fills_a_row = row.is_some_and(|(bytes, count)| bytes == length && bytes % count == 0);
    match text.iter().all(|&byte| byte == b'*') {
        true => !fills_a_row,
        false => {
            text.starts_with(b"*")
                && text.ends_with(b"*")
                && count_data(fields) < filled_width(fields)
        }
    }
}

/// How many numbers make a row, if lines of unequal length take turns.
fn wrapped_count(rows: &[Vec<Field>]) -> Option<usize> {
    let counts = Vec::from_iter(rows.iter().map(|row| filled_width(row)));
    let repeats = |&period: &usize| counts.iter().zip(&counts[period..]).all(|(a, b)| a == b);
    let is_one_row =
        matches!(counts[..], [4, 2] | [5, 1] | [5, 4] | [4, 4, 1]).then_some(counts.len());
    let period = (1..=counts.len() / 2).take(9).find(repeats).or(is_one_row)?;
    let are_numbers = rows.iter().all(|row| count_data(row) == filled_width(row));
    (period > 1 && are_numbers).then(|| counts[..period].iter().sum())
}

impl Text<'_> {
    fn fits(&self, fields: &[Field]) -> bool {
        (filled_width(fields)..=fields.len()).contains(&self.width)
    }

    fn reorders(&self, fields: &[Field]) -> bool {
        let names = &fields[..filled_width(fields)];
        let header = &self.header[..filled_width(&self.header)];
        names.len() == header.len()
            && header.iter().all(|name| names.contains(name))
            && names != header
    }
}

impl Source for Text<'_> {
    fn advance(&mut self) -> Result<Option<Record>> {
        while let Some(Line { number, text, is_cut }) = self.lines.next_line()? {
            if number <= self.title_end && !is_cut {
                continue;
            }
            let mut fields = if is_cut { Vec::new() } else { self.separator.split(&text) };
            // Files that were joined end to end repeat their header.
            let is_reordered = match comment(&text) {
                Some(rest) => Separator::ALL.iter().any(|mark| self.reorders(&mark.split(rest))),
                None => self.reorders(&fields),
            };
            ensure!(
                !is_reordered,
                "line {number} is the header with its columns in another order; give each part separately"
            );
            let is_comment = comment(&text).is_some();
            if !self.header.is_empty() && fields.starts_with(&self.header) {
                self.lines.skipped.repeated_headers += u64::from(!is_comment);
                continue;
            }
            if !is_cut && !self.fits(&fields) {
                fields = self.separator.split_as_fortran(&text);
            }
            let (width, filled) = (self.width, filled_width(&fields));
            let fault = match is_cut {
                true => Some(too_long()),
                false => (!self.fits(&fields))
                    .then(|| format!("expected {width} fields but found {filled}")),
            };
            self.row = fields;
            return Ok(Some(Record { number, is_comment, fault }));
        }
        Ok(None)
    }

    fn text(&self, column: usize) -> Cow<'_, [u8]> {
        text_in(&self.row, column)
    }

    fn skipped(&self) -> Option<String> {
        self.lines.skipped.note()
    }
}
