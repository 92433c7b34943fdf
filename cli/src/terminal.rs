//! Text that is safe to show.

use std::fmt::{Display, Write as _};
use std::io::{self, Write};

/// With an escape in place of each control character, and of each byte that is not UTF-8.
pub fn printable(text: &[u8]) -> String {
    let mut shown = String::new();
    for chunk in text.utf8_chunks() {
        for letter in chunk.valid().chars() {
            if letter.is_control() {
                shown.extend(letter.escape_default())
            } else {
                shown.push(letter)
            }
        }
        for byte in chunk.invalid() {
            let _ = write!(shown, "\\x{byte:02x}");
        }
    }
    shown
}

/// One write for each message, so that it stays whole among those of other processes.
pub fn report(message: impl Display) {
    let message = printable(message.to_string().as_bytes());
    let _ = io::stderr().write_all(format!("bingham: {message}\n").as_bytes());
}
