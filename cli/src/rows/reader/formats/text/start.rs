//! Where a table's rows start, and what the lines above them say.

use std::collections::BTreeMap;

use super::separator::Separator;
use crate::rows::reader::field::{Field, filled_width};
use crate::rows::reader::names::{Family, Indexed, is_component};
use crate::rows::reader::number::{count_data, is_data, is_number};
use crate::rows::reader::request::Request;
use crate::rows::reader::vocabulary::name_a_matrix;

/// The commonest value, and the largest of those that tie.
fn commonest(values: impl Iterator<Item = usize>) -> Option<usize> {
    let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
    values.for_each(|value| *counts.entry(value).or_default() += 1);
    counts.into_iter().max_by_key(|&(_, count)| count).map(|(value, _)| value)
}

/// The number of columns of most rows, without the columns at the end that are always empty.
pub fn usual_width(rows: &[Vec<Field>]) -> usize {
    let rows = || rows.iter().filter(|row| count_data(row) > 0);
    let length = commonest(rows().map(Vec::len));
    let usual = rows().filter(|row| Some(row.len()) == length);
    usual.map(|row| filled_width(row)).max().unwrap_or(0)
}

/// Whether the fields name components of a matrix, or a column that the user asked for.
pub fn is_telling(fields: &[Field], request: &Request) -> bool {
    let is_asked_for = |field: &Field| {
        request.columns.iter().any(|name| name.trim().as_bytes().eq_ignore_ascii_case(field))
    };
    let has_family = || !Family::all(fields.iter().enumerate(), 2).is_empty();
    let has_array =
        || Indexed::all(fields).iter().any(|one| one.has_colon && one.columns.len() > 3);
    count_data(fields) == 0 && (has_family() || has_array() || fields.iter().any(is_asked_for))
}

/// Places in a list of lines. Those before the first row that are not named here are titles.
pub struct Start {
    pub header: Option<usize>,
    pub has_units: bool,
    pub first_row: usize,
}

/// Whether a line is more likely a row than a title, in a table of this width.
pub fn could_be_row(row: &[Field], width: usize) -> bool {
    match count_data(row) {
        0 => filled_width(row) == width && row.iter().any(|field| is_missing_value(field)),
        count => 2 * count > filled_width(row) || filled_width(row) == width,
    }
}

/// A line that could be a damaged row counts as a row, so that it is reported.
pub fn find_start(rows: &[Vec<Field>], request: &Request) -> Start {
    let counts = || rows.iter().map(|row| count_data(row));
    let usual = commonest(counts().filter(|&count| count > 1)).unwrap_or(1);
    let first_whole = counts().position(|count| count >= usual).unwrap_or(rows.len());
    let width = usual_width(&rows[first_whole..]);
    let above = &rows[..first_whole];
    let first_row = above.iter().position(|row| could_be_row(row, width)).unwrap_or(first_whole);
    let is_as_wide = |row: &Vec<Field>| {
        filled_width(row) > 1 && (filled_width(row) == width || row.len() == width)
    };
    let is_plain_header = |row: &Vec<Field>| is_as_wide(row) && 2 * filled_width(row) > width;
    let plain_header = || {
        let last = rows[..first_row].iter().rposition(is_plain_header)?;
        let is_second = last > 0 && is_plain_header(&rows[last - 1]) && are_short(&rows[last]);
        Some(last - usize::from(is_second))
    };
    // Under a header of R's, each row starts with its own name.
    let is_one_short = |row: &Vec<Field>| {
        let is_label = |name: &Field| name.len() == 1 || name.iter().any(u8::is_ascii_digit);
        row.len() + 1 == width
            && row.iter().all(|name| is_label(name) && !is_data(name))
            && name_a_matrix(&Vec::from_iter(row))
            && have_row_names(&rows[first_whole..], false)
    };
    let is_last_header =
        |&index: &usize| is_telling(&rows[index], request) || is_one_short(&rows[index]);
    let last_header = || {
        [first_whole, first_row]
            .into_iter()
            .filter_map(|row| row.checked_sub(1))
            .find(is_last_header)
    };
    let header = (above.iter().rposition(|row| is_as_wide(row) && is_telling(row, request)))
        .or_else(plain_header)
        .or_else(last_header)
        .or_else(|| rows.first().filter(|row| is_of_pandas(row)).map(|_| 0));
    let Some(index) = header else { return Start { header, has_units: false, first_row } };
    let has_units = rows.get(index + 1).is_some_and(|row| is_units(row, rows.get(index + 2)));
    Start { header, has_units, first_row: index + 1 + usize::from(has_units) }
}

/// `,0,1,2`: no name for the index, and then the columns' numbers.
fn is_of_pandas(row: &[Field]) -> bool {
    let is_numbered = |(index, name): (usize, &Field)| *name == index.to_string().as_bytes();
    row.len() > 2 && row[0].is_empty() && row[1..].iter().enumerate().all(is_numbered)
}

/// What R, a spreadsheet, a database or an overflowing Fortran format writes for no number.
pub fn is_missing_value(field: &[u8]) -> bool {
    let words: [&[u8]; 4] = [b"NA", b"N/A", b"null", b"None"];
    matches!(field, [b'*', b'*', ..] | [b'#', b'A'..=b'Z', .., b'!' | b'?' | b'A'])
        || words.iter().any(|word| field.eq_ignore_ascii_case(word))
}

/// Units, with brackets or without, or a rule of dashes.
fn is_units(row: &[Field], below: Option<&Vec<Field>>) -> bool {
    let is_marked = |field: &Field| match &field[..] {
        [b'[', unit @ .., b']'] | [b'(', unit @ .., b')'] => unit == b"1" || !is_number(unit),
        rule => rule.iter().all(|byte| b"-=".contains(byte)),
    };
    // A label with empty cells, or with words for what is missing, is a bad row.
    let is_unit = |field: &Field| field.len() <= 16 && !is_data(field) && !is_missing_value(field);
    let mut pairs = row.iter().zip(below.into_iter().flatten());
    let has_label =
        pairs.any(|(field, under)| !is_marked(field) && !under.is_empty() && !is_data(under));
    row.iter().all(is_marked)
        || !has_label && row.iter().all(is_unit) && row[1..].iter().any(|f| !f.is_empty())
}

/// Whether a line under another is more likely its units than the header under a title.
fn are_short(row: &[Field]) -> bool {
    let is_short =
        |field: &Field| field.len() <= 3 || field.starts_with(b"[") || field.starts_with(b"(");
    is_units(row, None)
        && row.iter().all(is_short)
        && !row.windows(3).any(|names| name_a_matrix(&Vec::from_iter(names)))
}

/// Whether each row starts with a name of its own, as R writes it: text, the rows' count, or rising
/// whole numbers beside decimals.
pub fn have_row_names(rows: &[Vec<Field>], are_quoted: bool) -> bool {
    let whole = |row: &Vec<Field>| str::from_utf8(row.first()?).ok()?.parse::<usize>().ok();
    let numbers: Option<Vec<usize>> = rows.iter().map(whole).collect();
    let has_decimals = rows.iter().flatten().flatten().any(|byte| b".,".contains(byte));
    let counts = |all: &[usize]| all.len() > 1 && all.iter().copied().eq(1..=all.len());
    are_quoted
        || rows.iter().all(|row| row.first().is_some_and(|name| !is_data(name)))
        || numbers.is_some_and(|all| counts(&all) || has_decimals && all.is_sorted_by(|a, b| a < b))
}

/// A header in a comment, as NumPy and gnuplot have it, or with a separator of its own.
pub fn loose_header(above: &[&[u8]], width: usize, request: &Request) -> Option<Vec<Field>> {
    let is_header = |fields: &Vec<Field>| {
        let numbered = Family::all(fields.iter().enumerate(), 1);
        is_telling(fields, request) || numbered.iter().any(|one| one.order(request.space).is_ok())
    };
    as_wide(above, width).find(is_header)
}

/// The lines that have a word for each column, after any lead such as `columns:`.
pub fn captions(above: &[&[u8]], width: usize) -> Vec<Vec<Field>> {
    let rests = above.iter().filter_map(|text| text.splitn(2, |byte| b":=".contains(byte)).nth(1));
    let lines = Vec::from_iter(above.iter().copied().chain(rests));
    as_wide(&lines, width).filter(|words| count_data(words) == 0).collect()
}

fn as_wide(lines: &[&[u8]], width: usize) -> impl Iterator<Item = Vec<Field>> {
    let splits = lines.iter().flat_map(|text| Separator::ALL.map(|mark| mark.split(text)));
    splits.filter(move |fields| filled_width(fields) == width)
}

/// The components that a sentence lists, as in `the order is xx, yy, zz, xy, xz, yz`.
pub fn mentioned_components(text: &[u8]) -> Vec<Field> {
    let words = text.split(|byte| b" \t,;|".contains(byte));
    words.filter(|word| is_component(word)).map(<[u8]>::to_vec).collect()
}
