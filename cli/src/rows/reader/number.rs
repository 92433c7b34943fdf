//! Numbers as C, Fortran and spreadsheets write them.

use super::fields::trim;

/// The value of a field, with either decimal mark.
pub fn parse(field: &[u8]) -> Option<f64> {
    let text = str::from_utf8(trim(field)).ok()?;
    text.parse().ok().or_else(|| respell(text)?.parse().ok())
}

pub fn is_number(field: &[u8]) -> bool {
    parse(field).is_some()
}

fn respell(text: &str) -> Option<String> {
    // A comma at either end is a separator, not a decimal mark.
    if text.starts_with(',') || text.ends_with(',') {
        return None;
    }
    let respell = |letter: char| match letter {
        ',' => '.',
        'D' | 'd' | 'Q' | 'q' => 'e',
        '\u{2212}' => '-',
        // The full-width forms of East Asian keyboards.
        '\u{ff0b}'..='\u{ff45}' => char::from((u32::from(letter) - 0xfee0) as u8),
        other => other,
    };
    let mut text: String = text.chars().map(respell).collect();
    // Fortran drops the letter from an exponent of three digits: 0.1234-100.
    if let [mantissa @ .., b'0'..=b'9', b'+' | b'-', b'1'..=b'3', b'0'..=b'9', b'0'..=b'9'] =
        text.as_bytes()
        && mantissa.contains(&b'.')
    {
        text.insert(text.len() - 4, 'e');
    }
    Some(text)
}

/// The mark in a number such as `1,234` or `12.500`, where it could separate thousands.
fn doubtful_mark(field: &[u8]) -> Option<u8> {
    let field = trim(field);
    let signs = ["-", "+", "\u{2212}"];
    let digits = signs.iter().find_map(|sign| field.strip_prefix(sign.as_bytes())).unwrap_or(field);
    let (whole, &[mark, ref group @ ..]) = digits.split_last_chunk::<4>()?;
    let is_grouped = matches!(whole, [b'1'..=b'9', ..])
        && whole.len() <= 3
        && whole.iter().chain(group).all(u8::is_ascii_digit);
    (is_grouped && matches!(mark, b'.' | b',')).then_some(mark)
}

/// Which marks a file is known to use for decimals. It settles what `1,234` and `1.234` mean.
#[derive(Clone, Copy)]
pub struct DecimalMarks {
    point: bool,
    comma: bool,
}

impl DecimalMarks {
    /// Semicolons between the fields speak for decimal commas.
    pub fn detect<'a>(fields: impl Iterator<Item = &'a [u8]>, has_semicolons: bool) -> Self {
        let (mut point, mut comma) = (false, false);
        for field in fields.filter(|field| is_number(field)) {
            let is_clear = doubtful_mark(field).is_none();
            point |= field.contains(&b'.') && is_clear;
            comma |= field.contains(&b',') && (is_clear || has_semicolons);
        }
        Self { point: point || !comma && !has_semicolons, comma }
    }

    /// The value of a field, or the end of a sentence on why it has none.
    pub fn read(self, field: &[u8]) -> Result<f64, &'static str> {
        match doubtful_mark(field) {
            Some(b',') if self.point => Err(DOUBTFUL),
            Some(b'.') if self.comma && !self.point => Err(DOUBTFUL),
            _ => parse(field).ok_or("not a number"),
        }
    }
}

const DOUBTFUL: &str = "where the mark could separate thousands or decimals; write numbers with \
                        one decimal mark throughout and no thousands separator";
