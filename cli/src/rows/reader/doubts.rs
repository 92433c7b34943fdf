//! Signs that columns which have the count of a matrix are something else.

use anyhow::{Result, ensure};

use super::order::Order;
use super::reading::Values;
use super::request::{Quantity, Request};
use super::source::Head;

/// Refuses where the sign is strong, and gives a note where it is weak. `sample` has the values of
/// `columns` in each of the head's rows.
pub fn examine(
    head: &Head,
    columns: &[usize],
    order: &Order,
    sample: &[Values],
    request: &Request,
) -> Result<Vec<String>> {
    let mut notes = Vec::new();
    let side = request.space.side();
    if order.is_diagonal() && are_symmetric_blocks(sample, side) {
        let advice = format!("give --wrap {}", side * head.width);
        // So are rows such as 1 2 3, 2 3 4, 3 4 5, and two numbers can be equal by chance.
        let is_plain = |rows: &[Values]| {
            rows[0][side - 1] == rows[side / 2][(side - 1) / 2]
                && (side == 3 || rows[0][0] == rows[0][1])
        };
        ensure!(
            sample.len() < 2 * side || sample.chunks_exact(side).all(is_plain),
            "every {side} rows make a symmetric matrix; to read them so, {advice}, or to read each \
             row as a diagonal, --order \"{order}\""
        );
        notes.push(format!(
            "each row was read as a diagonal; if {side} rows are one matrix, {advice}"
        ));
    }
    if head.names.is_empty() && starts_with_column_numbers(head) {
        notes.push(
            "the first row, 0, 1, ..., was read as a matrix; if it is a header, remove it".into(),
        );
    } else if head.names.is_empty() && counts_rows(head, columns[0], sample) {
        let doubt = format!("column {} counts the rows", columns[0] + 1);
        // A sweep of B, or of D's first entry alone, may look so.
        ensure!(
            request.quantity == Quantity::Parameter
                || sample.iter().all(|row| row[1..] == sample[0][1..]),
            "{doubt}, and so is no entry of D; pick the columns with --columns"
        );
        notes.push(format!("{doubt}; if it is no entry, pick the columns with --columns"));
    }
    Ok(notes)
}

fn are_symmetric_blocks(sample: &[Values], side: usize) -> bool {
    let is_symmetric = |a: &[Values]| {
        let scale = a.as_flattened().iter().fold(0.0, |scale: f64, value| scale.max(value.abs()));
        (0..side).all(|i| (0..i).all(|j| (a[i][j] - a[j][i]).abs() <= 1e-6 * scale))
    };
    sample.len() >= side && sample.chunks_exact(side).all(is_symmetric)
}

/// pandas writes such a header for columns without names.
fn starts_with_column_numbers(head: &Head) -> bool {
    let [first, second, ..] = &head.sample[..] else { return false };
    let mut fields = first.iter().skip_while(|field| field.is_empty()).enumerate();
    second.iter().any(|field| field.contains(&b'.'))
        && fields.all(|(index, field)| *field == index.to_string().as_bytes())
}

/// Whether the first entry is a whole number that rises by one, beside entries below 1.
fn counts_rows(head: &Head, column: usize, sample: &[Values]) -> bool {
    let is_whole =
        |row: &Vec<Vec<u8>>| row.get(column).is_some_and(|f| f.iter().all(u8::is_ascii_digit));
    sample.len() > 1
        && head.sample.iter().all(is_whole)
        && sample.windows(2).all(|pair| pair[1][0] == pair[0][0] + 1.0)
        && sample.iter().all(|row| row[1..].iter().all(|value| value.abs() < 1.0))
}
