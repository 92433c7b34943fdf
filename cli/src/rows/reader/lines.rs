//! From bytes in any common encoding to lines of bounded length.
//!
//! UTF-16 becomes UTF-8. Other bytes stay as they are, so that a label in an unknown code page
//! reaches the output unharmed.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::fields::{ends_inside_quotes, trim};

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

pub struct Lines<'a> {
    input: BufReader<Box<dyn Read + 'a>>,
    count: u64,
    after_return: bool,
    /// Lines that were read in search of a closing quote.
    ahead: VecDeque<Line>,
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
        Self { input: BufReader::new(input), count: 0, after_return: false, ahead: VecDeque::new() }
    }

    /// The next line that is not blank, with the lines that a quoted field joins to it.
    pub fn next_line(&mut self) -> io::Result<Option<Line>> {
        loop {
            let line = match self.ahead.pop_front() {
                None => self.physical_line()?,
                line => line,
            };
            match line {
                Some(line) if !line.is_cut && is_blank(&line.text) => {}
                Some(line) => return self.join_quoted(line).map(Some),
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
fn is_blank(text: &[u8]) -> bool {
    text.starts_with(b"```") || trim(text).iter().all(|byte| b",;|\t \"".contains(byte))
}
