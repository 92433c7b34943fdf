//! From bytes in any common encoding to lines of bounded length.
//!
//! UTF-16 becomes UTF-8. Other bytes stay as they are, so that a label in an unknown code page
//! reaches the output unharmed.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::separator::ends_inside_quotes;
use crate::rows::reader::field::{counted, trim};
use crate::rows::reader::number::is_data;

/// The bytes that are kept of one line.
pub const LONGEST_LINE: usize = 1 << 18;

/// A quoted field may span this many lines. Past it, the quote is taken for a stray one.
const MOST_QUOTED_LINES: usize = 20;

const COMMENT_MARKS: [&[u8]; 4] = [b"#", b"%", b"!", b"//"];

/// What a spreadsheet writes in a cell that failed. Such a row is bad, and no comment.
const FAILED_CELLS: [&[u8]; 7] =
    [b"#N/A", b"#DIV/0!", b"#VALUE!", b"#REF!", b"#NUM!", b"#NAME?", b"#NULL!"];

#[derive(Clone)]
pub struct Line {
    pub number: u64,
    pub text: Vec<u8>,
    /// Whether the line went on past [`LONGEST_LINE`].
    pub is_cut: bool,
}

/// What follows the mark, if the text is a comment.
pub fn comment(text: &[u8]) -> Option<&[u8]> {
    let text = trim(text);
    let rest = COMMENT_MARKS.iter().find_map(|mark| text.strip_prefix(*mark))?;
    (!FAILED_CELLS.iter().any(|cell| text.starts_with(cell))).then_some(rest)
}

/// Repeats a read that a signal interrupts. Interrupted at the end of the input, the decoder
/// would drop a character that is cut in half, and what is left could pass for a number.
struct Uninterrupted<R>(R);

impl<R: Read> Read for Uninterrupted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.0.read(buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                outcome => return outcome,
            }
        }
    }
}

/// The lines that gave no row.
#[derive(Clone, Copy, Default)]
pub struct Skipped {
    pub titles: u64,
    pub units: u64,
    pub repeated_headers: u64,
    pub comments: u64,
    pub empty_rows: u64,
}

impl Skipped {
    pub fn note(self) -> Option<String> {
        let kinds = [
            (self.titles, "title"),
            (self.units, "units row"),
            (self.repeated_headers, "repeated header"),
            (self.comments, "comment"),
            (self.empty_rows, "empty row"),
        ];
        let kinds = kinds.into_iter().filter(|&(count, _)| count > 0);
        let kinds: Vec<String> = kinds.map(|(count, noun)| counted(count, noun)).collect();
        (!kinds.is_empty()).then(|| format!("skipped {}", kinds.join(", ")))
    }
}

pub fn too_long() -> String {
    format!("the line is longer than {LONGEST_LINE} bytes; write one matrix on each row")
}

pub struct Lines<'a> {
    /// This counts the comments and the empty rows, and leaves the rest to its user.
    pub skipped: Skipped,
    input: BufReader<Box<dyn Read + 'a>>,
    count: u64,
    after_return: bool,
    /// Lines that were read in search of a closing quote.
    ahead: VecDeque<Line>,
    /// Lines that were given out and counted already.
    again: VecDeque<Line>,
}

impl<'a> Lines<'a> {
    /// `start` is a copy of the first bytes of `input`.
    pub fn new(start: &[u8], input: impl Read + 'a) -> Self {
        let unmarked = match start {
            [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
            [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
            _ => None,
        };
        let mut decoder = DecodeReaderBytesBuilder::new();
        decoder.encoding(unmarked).utf8_passthru(true).strip_bom(true);
        let input: Box<dyn Read + 'a> = Box::new(decoder.build(Uninterrupted(input)));
        let (input, skipped) = (BufReader::new(input), Skipped::default());
        Self {
            skipped,
            input,
            count: 0,
            after_return: false,
            ahead: VecDeque::new(),
            again: VecDeque::new(),
        }
    }

    /// Makes these the next lines.
    pub fn put_back(&mut self, lines: VecDeque<Line>) {
        self.again = lines;
    }

    /// The next line that is not blank, with the lines that a quoted field joins to it.
    pub fn next_line(&mut self) -> io::Result<Option<Line>> {
        if let Some(line) = self.again.pop_front() {
            return Ok(Some(line));
        }
        // Blank lines at the very end are no rows.
        let mut blanks = 0;
        loop {
            let line = match self.ahead.pop_front() {
                None => self.physical_line()?,
                line => line,
            };
            match line {
                Some(line) if !line.is_cut && trim(&line.text).is_empty() => blanks += 1,
                Some(line) if !line.is_cut && is_empty_row(&line.text) => {
                    self.skipped.empty_rows += 1 + std::mem::take(&mut blanks);
                }
                Some(line) => {
                    self.skipped.empty_rows += blanks;
                    self.skipped.comments += u64::from(comment(&line.text).is_some());
                    return self.join_quoted(line).map(Some);
                }
                None => return Ok(None),
            }
        }
    }

    fn join_quoted(&mut self, line: Line) -> io::Result<Line> {
        if !ends_inside_quotes(&line.text) || comment(&line.text).is_some() {
            return Ok(line);
        }
        let mut text = line.text.clone();
        for index in 0..MOST_QUOTED_LINES {
            if index == self.ahead.len() {
                let Some(next) = self.physical_line()? else { break };
                self.ahead.push_back(next);
            }
            text.push(b'\n');
            text.extend(&self.ahead[index].text);
            if text.len() > LONGEST_LINE {
                break;
            }
            if !ends_inside_quotes(&text) {
                if hides_rows(&text) {
                    break;
                }
                self.ahead.drain(..=index);
                return Ok(Line { text, ..line });
            }
        }
        Ok(line)
    }

    /// Up to the next LF, CRLF or CR.
    fn physical_line(&mut self) -> io::Result<Option<Line>> {
        let mut line = Line { number: self.count + 1, text: Vec::new(), is_cut: false };
        loop {
            let buffer = self.input.fill_buf()?;
            if buffer.is_empty() {
                return Ok((!line.text.is_empty()).then_some(line));
            }
            if std::mem::take(&mut self.after_return) && buffer[0] == b'\n' {
                self.input.consume(1);
                continue;
            }
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let length = end.unwrap_or(buffer.len());
            let room = LONGEST_LINE - line.text.len();
            line.text.extend(&buffer[..length.min(room)]);
            line.is_cut |= length > room;
            if end.is_some() {
                self.after_return = buffer[length] == b'\r';
                self.input.consume(length + 1);
                self.count += 1;
                return Ok(Some(line));
            }
            self.input.consume(length);
        }
    }
}

/// A spreadsheet writes a blank row as its separators, and pasted text may keep its Markdown fence.
fn is_empty_row(text: &[u8]) -> bool {
    let mut fields = trim(text).split(|byte| b",;|\t ".contains(byte));
    text.starts_with(b"```") || fields.all(|field| matches!(field, b"" | b"\"\""))
}

/// Whether the quotes that join these lines are stray ones, such as ditto marks: the first line
/// and the last each have a row's numbers, and so has the text between the quotes.
fn hides_rows(joined: &[u8]) -> bool {
    let has_numbers = |text: &[u8]| {
        let words = text.split(|byte| b",;|\t \n\"".contains(byte));
        words.filter(|word| is_data(word)).count() >= 2
    };
    let lines = || joined.split(|&byte| byte == b'\n');
    let mut spans = joined.split(|&byte| byte == b'"').filter(|span| span.contains(&b'\n'));
    [lines().next(), lines().next_back()].into_iter().flatten().all(has_numbers)
        && spans.any(has_numbers)
}
