//! One run: rows in, a block at a time, and results and messages out.

use std::fmt::Display;
use std::fs::File;
use std::io::Read;

use anyhow::{Context, Result, ensure};
use bingham_moments::Tables;
use indicatif::ProgressBar;

use super::advice::Range;
use super::output::Destination;
use super::reader::{Matrix, Quantity, Reader, Request, Row, Typed, listed};
use super::task::Task;
use crate::tables::text::progress;
use crate::terminal::report;

/// The rows of one batch call, which stay in the cache.
const BLOCK: usize = 512;
/// A block ends early once its labels take this many bytes.
const BLOCK_TEXT: usize = 1 << 20;

pub struct Job {
    pub tables: Tables,
    pub task: Task,
    pub request: Request,
    pub destination: Destination,
    pub is_quiet: bool,
}

impl Job {
    pub fn one(&self, typed: Typed) -> Result<()> {
        let Typed { matrix, reading, notes } = typed;
        notes.iter().for_each(|note| self.note("", note));
        let (mut results, mut range) = (Vec::new(), Range::new(reading, false, false));
        let outcome = self.evaluate(&[matrix], &mut results);
        range.watch(&matrix);
        self.advise("", &range);
        outcome.map_err(anyhow::Error::msg)?;
        let mut output =
            self.destination.open(Vec::new(), &self.task.names(self.request.space), Some(&[]))?;
        output.write(&[Row { number: 1, others: Vec::new(), matrix: Ok(matrix) }], &results)?;
        output.finish()
    }

    pub fn rows(&self, input: impl Read, file: Option<File>, name: &str) -> Result<()> {
        let mut reader =
            Reader::with_file(input, file, &self.request).with_context(|| name.to_owned())?;
        let (prefix, others) = (format!("{name}: "), reader.other_names());
        reader.assumptions().iter().for_each(|note| self.note(&prefix, note));
        if self.destination.is_array() && !others.is_empty() {
            self.note(
                &prefix,
                format_args!("the array holds only the results, and not {}", listed(&others)),
            );
        }
        let names = self.task.names(self.request.space);
        let mut output = self.destination.open(others, &names, reader.points())?;
        let bar = match self.destination.path {
            Some(_) => progress(
                "Computing",
                reader.points().map(|axes| axes.iter().product::<u64>() as usize),
            ),
            None => ProgressBar::hidden(),
        };
        let mut range =
            Range::new(reader.reading().clone(), reader.is_order_named(), reader.has_other_axes());

        let (mut rows, mut results) = (Vec::with_capacity(BLOCK), Vec::new());
        let (mut count, mut failed) = (0, 0);
        loop {
            let read = read_block(&mut reader, &mut rows);
            if self.request.quantity == Quantity::SecondMoment {
                rows.iter().flat_map(|row| &row.matrix).for_each(|d| range.watch(d));
            }
            for (number, cause) in self.evaluate_rows(&rows, names.len(), &mut results) {
                bar.suspend(|| report(format_args!("{name}, {} {number}: {cause}", reader.unit())));
                failed += 1;
            }
            output.write(&rows, &results)?;
            count += rows.len();
            bar.inc(rows.len() as u64);
            if !read.with_context(|| name.to_owned())? {
                break;
            }
        }
        drop(bar);
        output.finish()?;
        reader.omissions().iter().for_each(|note| self.note(&prefix, note));
        self.advise(&prefix, &range);
        ensure!(failed == 0, "{failed} of {count} rows failed; their results are NaN");
        Ok(())
    }

    fn evaluate(&self, matrices: &[Matrix], results: &mut Vec<f64>) -> Result<(), String> {
        results.clear();
        self.task.evaluate(&self.tables, self.request.space, matrices, results)
    }

    /// Gives the number and the cause of each bad row, all of whose results are NaN.
    fn evaluate_rows(
        &self,
        rows: &[Row],
        width: usize,
        results: &mut Vec<f64>,
    ) -> Vec<(u64, String)> {
        let matrices = Vec::from_iter(
            rows.iter().map(|row| *row.matrix.as_ref().unwrap_or(&[[f64::NAN; 3]; 3])),
        );
        let mut failures = Vec::new();
        if self.evaluate(&matrices, results).is_err() {
            for (row, results) in rows.iter().zip(results.chunks_mut(width)) {
                // A batch names only its first bad point.
                if results.iter().any(|value| value.is_nan())
                    && let Err(cause) =
                        row.matrix.clone().and_then(|a| self.evaluate(&[a], &mut Vec::new()))
                {
                    results.fill(f64::NAN);
                    failures.push((row.number, cause));
                }
            }
        }
        failures
    }

    fn note(&self, prefix: &str, note: impl Display) {
        if !self.is_quiet {
            report(format_args!("{prefix}note: {note}"));
        }
    }

    fn advise(&self, prefix: &str, range: &Range) {
        if self.request.quantity == Quantity::SecondMoment
            && let Some(advice) = range.advice(self.task)
        {
            report(format_args!("{prefix}{advice}"));
        }
    }
}

/// Whether more rows may follow. The rows before an error are kept.
fn read_block(reader: &mut Reader, rows: &mut Vec<Row>) -> Result<bool> {
    rows.clear();
    let mut text = 0;
    while rows.len() < BLOCK && text < BLOCK_TEXT {
        let Some(row) = reader.next().transpose()? else { return Ok(false) };
        text += row.others.iter().map(|field| size_of_val(field) + field.len()).sum::<usize>();
        rows.push(row);
    }
    Ok(true)
}
