//! The first lines of a text, which decide how the rest is read.

use std::collections::VecDeque;

use anyhow::{Result, ensure};

use super::lines::{Line, Lines, comment};
use crate::rows::reader::formats::foreign::TO_PYTHON;
use crate::rows::reader::source::SAMPLE_ROWS;

const SAMPLE_BYTES: usize = 1 << 20;

/// The first lines. Of a long run of comments, only the end is kept.
pub fn sample(lines: &mut Lines) -> Result<VecDeque<Line>> {
    let mut sample: VecDeque<Line> = VecDeque::new();
    let mut comments = 0;
    while sample.len() - comments < SAMPLE_ROWS
        && sample.iter().map(|line| line.text.len()).sum::<usize>() < SAMPLE_BYTES
        && let Some(line) = lines.next_line()?
    {
        ensure!(
            !sample.is_empty() || !line.text.contains(&0) || comment(&line.text).is_some(),
            "this is neither text (UTF-8 or UTF-16) nor a format that is known; if it is raw binary, \
             such as Fortran's unformatted output, {TO_PYTHON}"
        );
        comments += usize::from(comment(&line.text).is_some());
        sample.push_back(line);
        if comments > SAMPLE_ROWS
            && let Some(oldest) = sample.iter().position(|line| comment(&line.text).is_some())
        {
            sample.remove(oldest);
            comments -= 1;
        }
    }
    Ok(sample)
}

/// Those that are neither comments nor cut.
pub fn content(sample: &VecDeque<Line>) -> Vec<&Line> {
    sample.iter().filter(|line| !line.is_cut && comment(&line.text).is_none()).collect()
}

/// The text of the lines before this one, from the nearest.
pub fn above(sample: &VecDeque<Line>, number: u64) -> Vec<&[u8]> {
    let lines = sample.iter().rev().filter(|line| line.number < number);
    lines.map(|line| comment(&line.text).unwrap_or(&line.text)).collect()
}
