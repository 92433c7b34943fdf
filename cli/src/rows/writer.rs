//! Labelled CSV whose numbers read back to the same doubles.

use std::collections::HashSet;
use std::io::{self, BufWriter, Write};

use super::reader::{Field, needs_quotes};

pub struct Writer<W: Write>(BufWriter<W>);

impl<W: Write> Writer<W> {
    /// Writes the header. An input column that has the name of a result gets `input_` before it.
    pub fn new(output: W, others: Vec<Field>, results: &[String]) -> io::Result<Self> {
        let results: Vec<Field> = results.iter().map(|name| name.as_bytes().into()).collect();
        let taken: HashSet<Field> = others.iter().chain(&results).cloned().collect();
        let mut writer = Self(BufWriter::with_capacity(1 << 16, output));
        for mut name in others {
            if results.contains(&name) {
                while taken.contains(&name) {
                    name.splice(..0, *b"input_");
                }
            }
            writer.text(&name)?;
        }
        writer.0.write_all(&results.join(&b','))?;
        writer.0.write_all(b"\n")?;
        Ok(writer)
    }

    pub fn row(&mut self, others: &[Field], results: &[f64]) -> io::Result<()> {
        others.iter().try_for_each(|field| self.text(field))?;
        let mut digits = ryu::Buffer::new();
        for (index, &value) in results.iter().enumerate() {
            self.0.write_all(digits.format(value).as_bytes())?;
            self.0.write_all(if index + 1 == results.len() { b"\n" } else { b"," })?;
        }
        Ok(())
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }

    /// A field and the comma after it.
    fn text(&mut self, field: &[u8]) -> io::Result<()> {
        if needs_quotes(field) {
            let parts: Vec<&[u8]> = field.split(|&byte| byte == b'"').collect();
            self.0.write_all(&[b"\"", &parts.join(&b"\"\""[..])[..], b"\""].concat())?;
        } else {
            self.0.write_all(field)?;
        }
        self.0.write_all(b",")
    }
}
