//! Labelled CSV whose numbers read back to the same doubles, and whose labels stay text.

use std::borrow::Cow;
use std::collections::HashSet;
use std::io::{self, Write};

use crate::rows::reader::{Field, is_number, is_percentage, needs_quotes, trim};
use crate::terminal::printable;

#[derive(Clone, Copy)]
pub struct Csv {
    pub guards_formulas: bool,
    pub is_for_terminal: bool,
}

impl Csv {
    /// An input column that has the name of a result gets `input_` before it.
    pub fn header(
        self,
        out: &mut impl Write,
        others: Vec<Field>,
        results: &[String],
    ) -> io::Result<()> {
        let results: Vec<Field> = results.iter().map(|name| name.as_bytes().into()).collect();
        let taken: HashSet<Field> = others.iter().chain(&results).cloned().collect();
        for mut name in others {
            if results.contains(&name) {
                while taken.contains(&name) {
                    name.splice(..0, *b"input_");
                }
            }
            self.text(out, &name)?;
        }
        out.write_all(&results.join(&b','))?;
        out.write_all(b"\n")
    }

    pub fn row(self, out: &mut impl Write, others: &[Field], results: &[f64]) -> io::Result<()> {
        others.iter().try_for_each(|field| self.text(out, field))?;
        let mut digits = ryu::Buffer::new();
        for (index, &value) in results.iter().enumerate() {
            out.write_all(digits.format(value).as_bytes())?;
            out.write_all(if index + 1 == results.len() { b"\n" } else { b"," })?;
        }
        Ok(())
    }

    /// A field and the comma after it.
    fn text(self, out: &mut impl Write, field: &[u8]) -> io::Result<()> {
        let mut field = Cow::from(field);
        if self.guards_formulas && is_formula(&field) {
            field.to_mut().insert(0, b'\'');
        }
        if self.is_for_terminal {
            field = printable(&field).into_bytes().into();
        }
        if needs_quotes(&field) {
            let parts: Vec<&[u8]> = field.split(|&byte| byte == b'"').collect();
            out.write_all(&[b"\"", &parts.join(&b"\"\""[..])[..], b"\""].concat())?;
        } else {
            out.write_all(&field)?;
        }
        out.write_all(b",")
    }
}

/// Whether a spreadsheet would run this. A signed number is no formula, and nor are dashes alone.
fn is_formula(field: &[u8]) -> bool {
    let text = trim(trim(field).trim_ascii_start());
    let starts = |marks: &[&str]| marks.iter().any(|mark| text.starts_with(mark.as_bytes()));
    // `-0.25-100` is a number of Fortran's, and `-inf` one of C's, but not of a spreadsheet's.
    let is_plain = || {
        let has_operator = text
            .windows(2)
            .any(|pair| matches!(pair, [b'0'..=b'9', b'+' | b'-'] | [_, b'n' | b'N' | b'#']));
        (is_number(text) || is_percentage(text)) && !has_operator
            || text.iter().all(|byte| b"+-".contains(byte))
    };
    starts(&["=", "@", "＝", "＠"]) || starts(&["+", "-", "＋", "－"]) && !is_plain()
}
