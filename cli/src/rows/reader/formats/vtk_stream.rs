//! The words and the numbers of a legacy VTK file, in ASCII or binary.

use std::io::{BufRead, BufReader, Read};

use anyhow::{Context, Result, bail, ensure};

use super::Input;
use super::npy_header::Element;
use crate::rows::reader::field::{Field, shown};
use crate::rows::reader::number::parse;

/// VTK's own limit is 256.
const LONGEST_WORD: usize = 4096;
const CUT_SHORT: &str = "the file ends too early";

pub struct Stream<'a> {
    input: BufReader<Input<'a>>,
    pub is_binary: bool,
    /// A word that was read too early.
    ahead: Option<Field>,
}

impl<'a> Stream<'a> {
    pub fn new(input: Input<'a>) -> Self {
        Self { input: BufReader::new(input), is_binary: false, ahead: None }
    }

    /// The bytes before the first that ends them, which is left to be read.
    fn until(&mut self, is_end: impl Fn(&u8) -> bool, longest: usize) -> Result<Field> {
        let mut text = Vec::new();
        loop {
            let buffer = match self.input.fill_buf() {
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => continue,
                buffer => buffer?,
            };
            let end = buffer.iter().position(&is_end);
            let (length, is_done) =
                (end.unwrap_or(buffer.len()), end.is_some() || buffer.is_empty());
            if longest > 0 {
                text.extend(&buffer[..length]);
                ensure!(text.len() <= longest, "found {}, which is too long", shown(&text));
            }
            self.input.consume(length);
            if is_done {
                return Ok(text);
            }
        }
    }

    /// Up to LF, CRLF or CR.
    pub fn rest_of_line(&mut self) -> Result<Field> {
        let line = self.until(|byte| b"\r\n".contains(byte), LONGEST_WORD)?;
        for end in *b"\r\n" {
            // This fills the buffer.
            self.until(|_| true, 0)?;
            self.input.consume(usize::from(self.input.buffer().first() == Some(&end)));
        }
        Ok(line.trim_ascii().into())
    }

    /// Empty at the end of the file.
    pub fn word(&mut self) -> Result<Field> {
        if let Some(word) = self.ahead.take() {
            return Ok(word);
        }
        self.until(|byte| !byte.is_ascii_whitespace(), 0)?;
        self.until(u8::is_ascii_whitespace, LONGEST_WORD)
    }

    /// Takes the next word only if it is this one.
    pub fn takes(&mut self, keyword: &str) -> Result<bool> {
        let word = self.word()?;
        let is_there = word.eq_ignore_ascii_case(keyword.as_bytes());
        self.ahead = (!is_there).then_some(word);
        Ok(is_there)
    }

    /// At most 2^40, so that two may be multiplied where one is small.
    pub fn count(&mut self) -> Result<u64> {
        let word = self.word()?;
        let count = str::from_utf8(&word).ok().and_then(|text| text.parse().ok());
        count
            .filter(|&count| count <= 1 << 40)
            .with_context(|| format!("found {} where a count belongs", shown(&word)))
    }

    /// Reads the values of this type that follow the present line. Bits and strings give none.
    pub fn values(&mut self, kind: &[u8], count: u64, mut keep: impl FnMut(f64)) -> Result<()> {
        let kind = String::from_utf8_lossy(kind).to_lowercase();
        let is_string = kind.ends_with("string") || kind == "variant" && !self.is_binary;
        if self.is_binary || is_string {
            self.rest_of_line()?;
        }
        if is_string {
            return (0..count).try_for_each(|_| self.skip_string());
        }
        if !self.is_binary {
            return (0..count).try_for_each(|index| {
                let word = self.word()?;
                ensure!(!word.is_empty(), "{CUT_SHORT}, after {index} of {count} numbers");
                let value = parse(&word).filter(|_| !word.contains(&b','));
                keep(value.with_context(|| {
                    format!("number {} of {count} is {}", index + 1, shown(&word))
                })?);
                Ok(())
            });
        }
        let signed = if kind.contains("unsigned") || kind.contains("uint") { b'u' } else { b'i' };
        let (kind, size) = match kind.trim_start_matches("unsigned_").trim_start_matches("signed_")
        {
            "bit" => return self.skip(count.div_ceil(8)),
            "double" => (b'f', 8),
            "float" => (b'f', 4),
            "long" | "vtktypeint64" | "vtktypeuint64" => (signed, 8),
            "int" | "vtkidtype" | "vtktypeint32" | "vtktypeuint32" => (signed, 4),
            "short" | "vtktypeint16" | "vtktypeuint16" => (signed, 2),
            "char" | "vtktypeint8" | "vtktypeuint8" => (signed, 1),
            _ => bail!("the type {} is unknown", shown(kind.as_bytes())),
        };
        let (element, mut bytes) = (Element { kind, size, is_big_endian: true }, [0; 8]);
        (0..count).try_for_each(|_| {
            self.input.read_exact(&mut bytes[..size]).context(CUT_SHORT)?;
            keep(element.value(&bytes));
            Ok(())
        })
    }

    fn skip(&mut self, bytes: u64) -> Result<()> {
        ensure!(
            std::io::copy(&mut self.input.by_ref().take(bytes), &mut std::io::sink())? == bytes,
            CUT_SHORT
        );
        Ok(())
    }

    /// In binary, the top two bits of a string's length say how many bytes that length has.
    fn skip_string(&mut self) -> Result<()> {
        if !self.is_binary {
            self.until(|&byte| byte == b'\n', 0)?;
            return self.skip(1);
        }
        let mut bytes = [0; 8];
        self.input.read_exact(&mut bytes[..1]).context(CUT_SHORT)?;
        let size = 8 >> (bytes[0] >> 6);
        self.input.read_exact(&mut bytes[1..size]).context(CUT_SHORT)?;
        bytes[0] &= 0x3f;
        self.skip(u64::from_be_bytes(bytes) >> (64 - 8 * size))
    }

    /// Passes the metadata that may follow an array, and gives the names that it has for the components.
    pub fn component_names(&mut self, components: u64) -> Result<Vec<Field>> {
        let mut names = Vec::new();
        if self.takes("METADATA")? {
            self.rest_of_line()?;
            loop {
                match &self.rest_of_line()?[..] {
                    b"" => break,
                    b"COMPONENT_NAMES" => {
                        names =
                            (0..components).map(|_| self.rest_of_line()).collect::<Result<_>>()?;
                    }
                    _ => {}
                }
            }
        }
        Ok(names)
    }
}
