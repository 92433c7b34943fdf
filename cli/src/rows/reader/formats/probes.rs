//! OpenFOAM's probes: on each line a time, and then a value in brackets for each probe. Each value
//! is a row.

use std::borrow::Cow;
use std::collections::VecDeque;

use anyhow::{Context, Result};

use super::foam::component_names;
use super::text::{Lines, Separator, comment, too_long};
use crate::rows::reader::field::{Field, trim};
use crate::rows::reader::number::is_number;
use crate::rows::reader::source::{Head, Record, Source, Table, text_in};

pub fn is_at(text: &[u8]) -> bool {
    let mut lines = text.split(|&byte| byte == b'\n');
    let first = lines.find(|line| !trim(line).is_empty() && comment(line).is_none());
    let are_numbers =
        |value: &Vec<Field>| value.len() > 2 && value.iter().all(|one| is_number(one));
    let comments = || text.split(|&byte| byte == b'\n').map_while(comment).map(trim);
    // Older versions list the probes' x, y and z on a line each.
    let has_places =
        comments().any(|line| line == b"Time") && comments().any(|line| line.starts_with(b"z "));
    text.starts_with(b"# Probe 0 (")
        || has_places
        || first.and_then(split).is_some_and(|(_, values)| values.iter().all(are_numbers))
}

/// The time and the values.
fn split(line: &[u8]) -> Option<(Field, Vec<Vec<Field>>)> {
    let mut parts = line.split(|&byte| byte == b'(');
    let time = parts.next().map(trim).filter(|time| is_number(time))?;
    let value = |part| Some(Separator::Blanks.split(trim(part).strip_suffix(b")")?));
    let values: Vec<_> = parts.map(value).collect::<Option<_>>()?;
    (!values.is_empty()).then(|| (time.into(), values))
}

struct Probes<'a> {
    lines: Lines<'a>,
    width: usize,
    /// How many values the first line has.
    probes: usize,
    waiting: VecDeque<(Record, Vec<Field>)>,
    row: Vec<Field>,
}

pub fn open(lines: Lines<'_>) -> Result<Table<'_>> {
    let mut probes = Probes { lines, width: 0, probes: 0, waiting: VecDeque::new(), row: vec![] };
    probes.read_line()?;
    let sample: Vec<_> = probes.waiting.iter().map(|(_, row)| row.clone()).collect();
    let first = sample.first().filter(|row| !row.is_empty());
    let width = first.context("this file of OpenFOAM's probes starts with no tensor")?.len();
    let components = component_names(b"", width - 2).context("cannot read this file of probes")?;
    (probes.width, probes.probes) = (width, sample.len());
    let names = [vec!["time".into(), "probe".into()], components].concat();
    Ok((Box::new(probes), Head { names, width, sample, unit: "line", ..Head::default() }))
}

impl Probes<'_> {
    /// Queues the rows of the next line, if there is one.
    fn read_line(&mut self) -> Result<()> {
        while self.waiting.is_empty()
            && let Some(line) = self.lines.next_line()?
        {
            let record = |fault| Record { number: line.number, is_comment: false, fault };
            match split(&line.text).filter(|_| !line.is_cut) {
                _ if comment(&line.text).is_some() => {}
                Some((time, values)) => {
                    let (expected, found) = (self.probes, values.len());
                    let fault = (expected != 0 && expected != found)
                        .then(|| format!("expected {expected} probes but found {found}"));
                    for (probe, value) in values.into_iter().enumerate() {
                        let row = [vec![time.clone(), probe.to_string().into()], value].concat();
                        self.waiting.push_back((record(fault.clone()), row));
                    }
                }
                None => {
                    let fault = if line.is_cut {
                        too_long()
                    } else {
                        "expected a time, and values in brackets".into()
                    };
                    self.waiting.push_back((record(Some(fault)), Vec::new()));
                }
            }
        }
        Ok(())
    }
}

impl Source for Probes<'_> {
    fn advance(&mut self) -> Result<Option<Record>> {
        self.read_line()?;
        let Some((mut record, row)) = self.waiting.pop_front() else { return Ok(None) };
        if record.fault.is_none() && row.len() != self.width {
            record.fault =
                Some(format!("expected {} numbers but found {}", self.width - 2, row.len() - 2));
        }
        self.row = row;
        Ok(Some(record))
    }

    fn text(&self, column: usize) -> Cow<'_, [u8]> {
        text_in(&self.row, column)
    }

    fn skipped(&self) -> Option<String> {
        self.lines.skipped.note()
    }
}
