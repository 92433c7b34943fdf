//! OpenFOAM's fields in ASCII. Each value of the internal field is a row, and the boundary's are not.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::io::{BufReader, Bytes, Read};

use anyhow::{Context, Result, bail, ensure};

use super::Input;
use super::foreign::TO_PYTHON;
use crate::rows::reader::field::{Field, shown};
use crate::rows::reader::order::Order;
use crate::rows::reader::source::{Head, Record, Source, Table, text_in};
use crate::rows::reader::space::Space;

const LONGEST_WORD: usize = 1024;

pub fn is_at(text: &[u8]) -> bool {
    Words::new(Box::new(text)).next().is_ok_and(|word| word == b"FoamFile")
}

/// The names of a symmTensor's components or a tensor's, which OpenFOAM lists in the usual order.
pub fn component_names(name: &[u8], count: usize) -> Result<Vec<Field>> {
    let order = Order::usual(count, Space::Sphere).filter(|_| count >= 6);
    let order = order
        .with_context(|| format!("its values have {count} numbers, and a tensor has 6 or 9"))?;
    Ok(order.to_string().split(' ').map(|axes| [name, b"_", axes.as_bytes()].concat()).collect())
}

/// Words and punctuation, without the comments.
struct Words<'a> {
    bytes: Bytes<BufReader<Input<'a>>>,
    ahead: VecDeque<u8>,
    line: u64,
}

impl<'a> Words<'a> {
    fn new(input: Input<'a>) -> Self {
        Self { bytes: BufReader::new(input).bytes(), ahead: VecDeque::new(), line: 1 }
    }

    fn peek(&mut self, index: usize) -> Result<Option<u8>> {
        while self.ahead.len() <= index {
            let Some(byte) = self.bytes.next() else { return Ok(None) };
            self.ahead.push_back(byte?);
        }
        Ok(Some(self.ahead[index]))
    }

    fn take(&mut self) -> Result<u8> {
        let byte = self.peek(0)?.context("the file ends too early")?;
        self.ahead.pop_front();
        self.line += u64::from(byte == b'\n');
        Ok(byte)
    }

    fn is_at(&mut self, [a, b]: &[u8; 2]) -> Result<bool> {
        Ok(self.peek(0)? == Some(*a) && self.peek(1)? == Some(*b))
    }

    fn next(&mut self) -> Result<Field> {
        let mut word = Vec::new();
        loop {
            let (is_line_comment, is_comment) = (self.is_at(b"//")?, self.is_at(b"/*")?);
            let next = self.peek(0)?.filter(|_| !is_line_comment && !is_comment);
            let is_mark = next.is_some_and(|byte| b"(){};".contains(&byte));
            // Control characters and the bytes of a byte-order mark count as blanks.
            let is_letter = !is_mark && next.is_some_and(|byte| byte.is_ascii_graphic());
            if !is_letter && !word.is_empty() {
                return Ok(word);
            }
            match self.take()? {
                mark if is_mark => return Ok(vec![mark]),
                b'"' => while self.take()? != b'"' {},
                letter if is_letter => word.push(letter),
                _ if is_line_comment => while self.take()? != b'\n' {},
                _ if is_comment => {
                    self.take()?;
                    while !self.is_at(b"*/")? {
                        self.take()?;
                    }
                    self.ahead.clear();
                }
                _ => {}
            }
            ensure!(word.len() <= LONGEST_WORD, "found {}, which is too long", shown(&word));
        }
    }

    fn expect(&mut self, wanted: &str) -> Result<()> {
        let word = self.next()?;
        ensure!(word == wanted.as_bytes(), "found {} where {wanted:?} belongs", shown(&word));
        Ok(())
    }

    /// The numbers up to the closing bracket.
    fn value(&mut self) -> Result<Vec<Field>> {
        let mut numbers = Vec::new();
        loop {
            match &self.next()?[..] {
                b")" => return Ok(numbers),
                word @ (b"(" | b"{" | b"}" | b";") => bail!("found {} inside a value", shown(word)),
                word => numbers.push(word.into()),
            }
            ensure!(numbers.len() <= 9, "a value has more than 9 numbers");
        }
    }
}

struct Foam<'a> {
    words: Words<'a>,
    width: usize,
    /// The count before the list, if it has one.
    promised: Option<u64>,
    /// Every row is this one value.
    uniform: Option<Vec<Field>>,
    count: u64,
    row: Vec<Field>,
    has_ended: bool,
}

pub fn open(input: Input<'_>) -> Result<Table<'_>> {
    let words = Words::new(input);
    let mut foam = Foam {
        words,
        width: 0,
        promised: None,
        uniform: None,
        count: 0,
        row: vec![],
        has_ended: false,
    };
    let head = foam.start();
    let head = head
        .with_context(|| format!("cannot read this OpenFOAM file, at line {}", foam.words.line))?;
    Ok((Box::new(foam), head))
}

impl Foam<'_> {
    /// Reads the `FoamFile` dictionary, and gives the names of the columns.
    fn header(&mut self) -> Result<Vec<Field>> {
        let (mut class, mut object, mut key) = (Vec::new(), Vec::new(), Vec::new());
        while key != b"}" {
            let word = self.words.next()?;
            match &key[..] {
                b"format" if word == b"binary" => bail!(
                    "it is in binary; set writeFormat to ascii and run foamFormatConvert, or {TO_PYTHON}"
                ),
                b"class" => class.clone_from(&word),
                b"object" => object.clone_from(&word),
                _ => {}
            }
            key = word;
        }
        let kind = String::from_utf8_lossy(&class).to_lowercase();
        ensure!(
            kind.contains("tensorfield") && !kind.contains("spherical") && !kind.contains("diag"),
            "its class is {}, and not a field of symmTensor or tensor",
            shown(&class)
        );
        self.width = if kind.contains("symm") { 6 } else { 9 };
        component_names(&object, self.width)
    }

    /// Reads up to the first value.
    fn start(&mut self) -> Result<Head> {
        let names = self.header()?;
        let is_count = |word: &[u8]| word.iter().all(u8::is_ascii_digit);
        let (mut word, mut notes) = (self.words.next()?, Vec::new());
        // The field of a cloud of particles is a list alone.
        if !is_count(&word) && word != b"(" {
            let mut depth = 0_i64;
            while depth != 0 || !matches!(&word[..], b"internalField" | b"value") {
                depth += i64::from(word == b"{") - i64::from(word == b"}");
                word = self.words.next().context("it has no internalField")?;
            }
            word = self.words.next()?;
        }
        if word == b"uniform" {
            self.words.expect("(")?;
            (self.uniform, self.promised) = (Some(self.words.value()?), Some(1));
            notes.push("the field is uniform, so it gives one row".into());
        } else {
            while word == b"nonuniform" || word.starts_with(b"List<") {
                word = self.words.next()?;
            }
            if is_count(&word) {
                self.promised = Some(String::from_utf8_lossy(&word).parse()?);
                word = self.words.next()?;
            }
            if word == b"{" && self.promised.is_some() {
                self.words.expect("(")?;
                self.uniform = Some(self.words.value()?);
            } else {
                ensure!(word == b"(", "found {} where the values belong", shown(&word));
            }
        }
        // The first value shows whether a field that is called Q is traceless.
        let sample = Vec::from_iter(self.next_value()?);
        self.row = sample.concat();
        let (width, points) = (self.width, self.promised.map(|count| vec![count]));
        Ok(Head { names, width, sample, unit: "row", points, notes, ..Head::default() })
    }

    fn next_value(&mut self) -> Result<Option<Vec<Field>>> {
        if let Some(value) = &self.uniform {
            self.has_ended = Some(self.count) == self.promised;
            return Ok((!self.has_ended).then(|| value.clone()));
        }
        match &self.words.next()?[..] {
            b"(" => return self.words.value().map(Some),
            b")" => self.has_ended = true,
            word => bail!("found {} where a value belongs", shown(word)),
        }
        let (count, promised) = (self.count, self.promised.unwrap_or(self.count));
        ensure!(count == promised, "the list has {count} values, but its count says {promised}");
        Ok(None)
    }
}

impl Source for Foam<'_> {
    fn advance(&mut self) -> Result<Option<Record>> {
        if self.count > 0 && !self.has_ended {
            let value = self.next_value().with_context(|| format!("line {}", self.words.line))?;
            self.row = value.unwrap_or_default();
        }
        if self.has_ended {
            return Ok(None);
        }
        self.count += 1;
        let (width, found) = (self.width, self.row.len());
        let fault = (found != width).then(|| format!("expected {width} numbers but found {found}"));
        Ok(Some(Record { number: self.count, is_comment: false, fault }))
    }

    fn text(&self, column: usize) -> Cow<'_, [u8]> {
        text_in(&self.row, column)
    }
}
