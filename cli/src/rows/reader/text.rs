//! A table in text. Its first lines tell the separator, the header and where the rows start.

use std::collections::{BTreeMap, VecDeque};

use anyhow::{Result, bail, ensure};

use super::fields::{Field, Separator, count_numbers, filled_width};
use super::lines::{LONGEST_LINE, Line, Lines, comment};
use super::names::{Family, is_component};
use super::number::is_number;
use super::{Head, Record, Request};

/// How much of the start of a file is examined.
const SAMPLE_LINES: usize = 100;
const SAMPLE_BYTES: usize = 1 << 20;

pub struct Text<'a> {
    lines: Lines<'a>,
    sampled: VecDeque<Line>,
    separator: Separator,
    header: Vec<Field>,
}

impl<'a> Text<'a> {
    pub fn open(mut lines: Lines<'a>, request: &Request) -> Result<(Self, Head)> {
        let mut sampled = sample(&mut lines)?;
        let content: Vec<&Line> =
            sampled.iter().filter(|line| !line.is_cut && comment(&line.text).is_none()).collect();
        let texts: Vec<&[u8]> = content.iter().map(|line| &line.text[..]).collect();
        let separator = Separator::detect(&texts);
        let mut rows: Vec<Vec<Field>> = texts.iter().map(|text| separator.split(text)).collect();

        let (header_index, first_row) = find_start(&rows, request);
        let mut header = header_index.map(|index| rows[index].clone()).unwrap_or_default();
        let sample = rows.split_off(first_row);
        if header.is_empty() && sample.is_empty() {
            ensure!(!sampled.iter().any(|line| line.is_cut), too_long());
            bail!("found no row of numbers; each row must hold one matrix");
        }
        let start = content.get(first_row).map_or(u64::MAX, |line| line.number);
        let title_end = first_row.checked_sub(1).map_or(0, |index| content[index].number);
        let above: Vec<&[u8]> = (sampled.iter().rev())
            .filter(|line| line.number < start)
            .map(|line| comment(&line.text).unwrap_or(&line.text))
            .collect();

        let mut width = usual_width(&sample);
        if header.is_empty() {
            header = loose_header(&above, width, request).unwrap_or_default();
        } else if !(filled_width(&header)..=header.len()).contains(&width) {
            width = filled_width(&header);
        }
        header.truncate(width);
        let mentions = above.iter().map(|text| mentioned_components(text)).collect();
        let has_semicolons = separator == Separator::Mark(b';');
        let head = Head { names: header.clone(), mentions, width, sample, has_semicolons };
        sampled.retain(|line| line.number > title_end);
        Ok((Self { lines, sampled, separator, header }, head))
    }

    pub fn next_record(&mut self) -> Result<Option<Record>> {
        loop {
            let line = match self.sampled.pop_front() {
                None => self.lines.next_line()?,
                line => line,
            };
            let Some(Line { number, text, is_cut }) = line else { return Ok(None) };
            let is_comment = comment(&text).is_some();
            let fields = if is_cut { Vec::new() } else { self.separator.split(&text) };
            // Files that were joined end to end repeat their header.
            let is_reordered = match comment(&text) {
                Some(rest) => Separator::ALL.iter().any(|mark| self.reorders(&mark.split(rest))),
                None => self.reorders(&fields),
            };
            ensure!(
                !is_reordered,
                "line {number} is the header with its columns in another order; give each part separately"
            );
            if self.header.is_empty() || !fields.starts_with(&self.header) {
                return Ok(Some(Record {
                    number,
                    fields,
                    is_comment,
                    fault: is_cut.then(too_long),
                }));
            }
        }
    }

    fn reorders(&self, fields: &[Field]) -> bool {
        let names = &fields[..filled_width(fields)];
        let header = &self.header[..filled_width(&self.header)];
        names.len() == header.len()
            && header.iter().all(|name| names.contains(name))
            && names != header
    }
}

fn too_long() -> String {
    format!("the line is longer than {LONGEST_LINE} bytes; write one matrix on each row")
}

/// The first lines. Of a long run of comments, only the end is kept.
fn sample(lines: &mut Lines) -> Result<VecDeque<Line>> {
    let mut sample: VecDeque<Line> = VecDeque::new();
    let mut comments = 0;
    while sample.len() - comments < SAMPLE_LINES
        && sample.iter().map(|line| line.text.len()).sum::<usize>() < SAMPLE_BYTES
        && let Some(line) = lines.next_line()?
    {
        ensure!(
            !sample.is_empty() || !line.text.contains(&0) || comment(&line.text).is_some(),
            "this is neither text (UTF-8 or UTF-16) nor a .npy file"
        );
        comments += usize::from(comment(&line.text).is_some());
        sample.push_back(line);
        if comments > SAMPLE_LINES
            && let Some(oldest) = sample.iter().position(|line| comment(&line.text).is_some())
        {
            sample.remove(oldest);
            comments -= 1;
        }
    }
    Ok(sample)
}

/// The commonest value, and the largest of those that tie.
fn commonest(values: impl Iterator<Item = usize>) -> Option<usize> {
    let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
    values.for_each(|value| *counts.entry(value).or_default() += 1);
    counts.into_iter().max_by_key(|&(_, count)| count).map(|(value, _)| value)
}

/// The number of columns of most rows, without the columns at the end that are always empty.
fn usual_width(rows: &[Vec<Field>]) -> usize {
    let rows = || rows.iter().filter(|row| count_numbers(row) > 0);
    let length = commonest(rows().map(Vec::len));
    let usual = rows().filter(|row| Some(row.len()) == length);
    usual.map(|row| filled_width(row)).max().unwrap_or(0)
}

/// Whether the fields name components of a matrix, or a column that the user asked for.
fn is_telling(fields: &[Field], request: &Request) -> bool {
    let is_asked_for = |field: &Field| {
        request.columns.iter().any(|name| name.trim().as_bytes().eq_ignore_ascii_case(field))
    };
    let has_family = || !Family::all(fields.iter().enumerate(), 2).is_empty();
    count_numbers(fields) == 0 && (has_family() || fields.iter().any(is_asked_for))
}

/// The header, if there is one, and the first row. What comes before them is a title. A line
/// that could be a damaged row counts as a row, so that it is reported.
fn find_start(rows: &[Vec<Field>], request: &Request) -> (Option<usize>, usize) {
    let counts = || rows.iter().map(|row| count_numbers(row));
    let usual = commonest(counts().filter(|&count| count > 1)).unwrap_or(1);
    let first_whole = counts().position(|count| count >= usual).unwrap_or(rows.len());
    let width = usual_width(&rows[first_whole..]);
    let could_be_row = |row: &Vec<Field>| match count_numbers(row) {
        0 => filled_width(row) == width && row.iter().any(|field| is_missing_value(field)),
        count => 2 * count > filled_width(row) || filled_width(row) == width,
    };
    let first_row = rows[..first_whole].iter().position(could_be_row).unwrap_or(first_whole);
    let is_as_wide = |row: &Vec<Field>| {
        filled_width(row) > 1 && (filled_width(row) == width || row.len() == width)
    };
    let is_plain_header = |row: &Vec<Field>| is_as_wide(row) && 2 * filled_width(row) > width;
    let above = &rows[..first_whole];
    let header = (above.iter().rposition(|row| is_as_wide(row) && is_telling(row, request)))
        .or_else(|| rows[..first_row].iter().rposition(is_plain_header))
        .or_else(|| above.last().filter(|row| is_telling(row, request)).map(|_| first_whole - 1));
    let after = |header: usize| match rows.get(header + 1) {
        Some(row) if is_units(row) => header + 2,
        _ => header + 1,
    };
    (header, header.map_or(first_row, after))
}

/// What R, a spreadsheet, a database or an overflowing Fortran format writes for no number.
fn is_missing_value(field: &[u8]) -> bool {
    let words: [&[u8]; 4] = [b"NA", b"N/A", b"null", b"None"];
    matches!(field, [b'*', b'*', ..] | [b'#', b'A'..=b'Z', .., b'!' | b'?' | b'A'])
        || words.iter().any(|word| field.eq_ignore_ascii_case(word))
}

/// Units in brackets, or a rule of dashes.
fn is_units(row: &[Field]) -> bool {
    row.iter().all(|field| match &field[..] {
        [b'[', unit @ .., b']'] | [b'(', unit @ .., b')'] => unit == b"1" || !is_number(unit),
        rule => rule.iter().all(|byte| b"-=".contains(byte)),
    })
}

/// A header in a comment, as NumPy and gnuplot have it, or with a separator of its own.
fn loose_header(above: &[&[u8]], width: usize, request: &Request) -> Option<Vec<Field>> {
    let splits = above.iter().flat_map(|text| Separator::ALL.map(|mark| mark.split(text)));
    let is_header = |fields: &Vec<Field>| {
        let numbered = Family::all(fields.iter().enumerate(), 1);
        is_telling(fields, request) || numbered.iter().any(|one| one.entries(request.space).is_ok())
    };
    splits.filter(|fields| filled_width(fields) == width).find(is_header)
}

/// The components that a sentence lists, as in `the order is xx, yy, zz, xy, xz, yz`.
fn mentioned_components(text: &[u8]) -> Vec<Field> {
    let words = text.split(|byte| b" \t,;|".contains(byte));
    words.filter(|word| is_component(word)).map(<[u8]>::to_vec).collect()
}
