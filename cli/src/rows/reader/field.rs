//! The text of one column in one row.

/// One field, without its padding and quotes.
pub type Field = Vec<u8>;

/// Blanks, the no-break and zero-width spaces, a stray byte-order mark, and DOS's end of file.
const PADDING: [&str; 9] =
    [" ", "\t", "\x0c", "\x1a", "\u{a0}", "\u{202f}", "\u{3000}", "\u{200b}", "\u{feff}"];

pub fn trim_start(mut text: &[u8]) -> &[u8] {
    while !text.first().is_some_and(u8::is_ascii_graphic)
        && let Some(rest) = PADDING.iter().find_map(|pad| text.strip_prefix(pad.as_bytes()))
    {
        text = rest;
    }
    text
}

pub fn trim(text: &[u8]) -> &[u8] {
    let mut text = trim_start(text);
    while !text.last().is_some_and(u8::is_ascii_graphic)
        && let Some(rest) = PADDING.iter().find_map(|pad| text.strip_suffix(pad.as_bytes()))
    {
        text = rest;
    }
    text
}

/// The count of fields, without the empty ones at the end.
pub fn filled_width(fields: &[Field]) -> usize {
    fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1)
}

/// A field for a message: quoted, short, and with no control character.
pub fn shown(field: &[u8]) -> String {
    const LONGEST: usize = 40;
    let text = String::from_utf8_lossy(&field[..field.len().min(LONGEST)]);
    format!("{text:?}{}", if field.len() > LONGEST { "..." } else { "" })
}

/// Some fields for a message.
pub fn listed<'a>(fields: impl IntoIterator<Item = &'a Field>) -> String {
    const MOST: usize = 20;
    let mut fields: Vec<String> = fields.into_iter().take(MOST + 1).map(|one| shown(one)).collect();
    if let Some(last) = fields.get_mut(MOST) {
        *last = "...".into();
    }
    fields.join(", ")
}

/// `1 row`, `2 rows`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
