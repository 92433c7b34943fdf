//! Which columns hold the matrix and what they mean, by the first rule that applies: the user's
//! choice, the names in the header, the count of numbers. What no name says is put in a note.

use anyhow::{Error, Result, anyhow, ensure};

use super::field::{Field, listed};
use super::names::Family;
use super::number::DecimalMarks;
use super::order::Order;
use super::reading::{Reading, Values};
use super::request::{Quantity, Request};
use super::source::Head;
use super::space::Space;
use super::tensors::{self, Naming, Tensor};
use super::{columns, doubts};

pub struct Layout {
    /// One for each entry of the reading's order.
    pub columns: Vec<usize>,
    pub marks: DecimalMarks,
    pub reading: Reading,
    /// Names give the order, so no other is worth trying.
    pub is_named: bool,
    pub notes: Vec<String>,
}

pub fn locate(head: &Head, request: &Request) -> Result<Layout> {
    let (space, mut notes) = (request.space, head.notes.clone());
    let is_chosen = !request.columns.is_empty();
    let tensor = if is_chosen {
        of_columns(head, columns::chosen(head, &request.columns)?, space)
    } else if let Some((tensor, note)) = tensors::named(&head.names, request)? {
        notes.extend(note);
        tensor
    } else {
        of_columns(head, columns::counted(head, request)?, space)
    };
    let (columns, naming) = (&tensor.columns, tensor.naming);
    let fields = head.sample.iter().flat_map(|row| columns.iter().filter_map(|&c| row.get(c)));
    let marks = DecimalMarks::detect(fields.map(Vec::as_slice), head.has_semicolons);
    let sample = Vec::from_iter(head.sample.iter().map(|row| values(row, columns, marks)));

    let own = tensor.order.clone().map_err(|cause| match naming {
        Naming::None => anyhow!(cause),
        _ => {
            let names = listed(columns.iter().filter_map(|&column| head.names.get(column)));
            anyhow!("the header has {names}, with {cause}; pick the columns with --columns")
        }
    });
    let is_named = naming == Naming::Components;
    let order = match &request.order {
        Some(order) => {
            let (named, count) = (order.count(), columns.len());
            ensure!(
                named == count,
                "--order names {named} components, but there are {count} columns"
            );
            if let (true, Ok(own)) = (is_named, own) {
                ensure!(order.agrees_with(&own), "--order says {order}, but the file says {own}");
            }
            order.clone()
        }
        None if naming == Naming::Underscores => of_underscores(head, own?, &sample, request),
        None => own?,
    };

    let is_counted = naming == Naming::None && !is_chosen;
    let is_order_assumed = request.order.is_none() && !is_named;
    if is_counted || is_order_assumed {
        let advice = match order.is_diagonal() {
            _ if !is_order_assumed || naming == Naming::Diagonal => "",
            _ if head.other_axes.is_some() => {
                "; if the components come first, give --components-first"
            }
            true => "; for a matrix on several lines, give --wrap",
            false => "; --order names another order",
        };
        notes.push(format!("{} were read as {order}{advice}", described(head, columns)));
    }
    notes.extend(doubts::of_first_row(head));
    if is_counted && is_order_assumed && order.is_diagonal() {
        notes.extend(doubts::of_blocks(head, &order, &sample, request.space)?);
    }
    if !is_chosen && request.tensor.is_none() && is_order_assumed {
        notes.extend(doubts::of_first_column(head, columns[0], &sample, request.quantity)?);
    }
    let (reading, note) =
        Reading::settle(order, &tensor.name, &sample, request).map_err(Error::msg)?;
    notes.extend(note);
    Ok(Layout { columns: tensor.columns, marks, reading, is_named, notes })
}

/// What the names say of columns that were picked without them.
fn of_columns(head: &Head, columns: Vec<usize>, space: Space) -> Tensor {
    let own_names = columns.iter().filter_map(|&column| head.names.get(column)).cloned().collect();
    // A line above the rows lists components in the file's order, not in one that the user chose.
    let mentions = head.mentions.iter().filter(|_| columns.is_sorted());
    let mut lists = [&own_names].into_iter().chain(mentions);
    let is_same_array = |one: &Tensor| one.columns == columns && one.naming != Naming::Diagonal;
    (lists.find_map(|names| named_whole(&columns, names, space)))
        .or_else(|| {
            tensors::all(&head.names, space)
                .into_iter()
                .filter(|one| one.order.is_ok())
                .find(is_same_array)
        })
        .unwrap_or_else(|| {
            let order = Order::usual(columns.len(), space).ok_or_else(|| {
                format!(
                    "--columns picks {} columns, and a matrix has {}",
                    columns.len(),
                    space.counts()
                )
            });
            // `Q1` to `Q5` give no order, but they do say Q.
            let mut numbered = Family::all(own_names.iter().enumerate(), 1);
            let family = numbered.pop().filter(|family| family.members.len() == columns.len());
            let name = family.map(|family| family.stem).unwrap_or_default();
            Tensor { name, columns, order, naming: Naming::None }
        })
}

/// The tensor that `names` make of `columns`, if together they name one whole matrix.
fn named_whole(columns: &[usize], names: &[Field], space: Space) -> Option<Tensor> {
    let of_rank = |(rank, naming)| {
        let family = Family::all(columns.iter().copied().zip(names), rank).pop()?;
        Some(Tensor::of(&family, naming, space))
    };
    let tensor = [(2, Naming::Components), (1, Naming::Diagonal)].into_iter().find_map(of_rank)?;
    let is_whole = tensor.columns.len() == columns.len() && names.len() == columns.len();
    (is_whole && tensor.order.is_ok()).then_some(tensor)
}

/// `A_0` to `A_5` have VTK's order in a file of ParaView's. In any other, the numbers decide.
fn of_underscores(head: &Head, vtk: Order, sample: &[Values], request: &Request) -> Order {
    let usual =
        Order::usual(vtk.count(), request.space).filter(|_| !tensors::is_paraview(&head.names));
    let Some(usual) = usual else { return vtk };
    let suits = |order: &Order| {
        let reading = Reading { space: request.space, order: order.clone(), given: None };
        reading.is_mostly_traceless(sample)
            || request.quantity == Quantity::SecondMoment && reading.is_mostly_physical(sample)
    };
    if suits(&vtk) && !suits(&usual) { vtk } else { usual }
}

/// NaN stands for what is no number.
fn values(row: &[Field], columns: &[usize], marks: DecimalMarks) -> Values {
    let mut values = Values::default();
    for (value, &column) in values.iter_mut().zip(columns) {
        *value = row.get(column).and_then(|field| marks.read(field).ok()).unwrap_or(f64::NAN);
    }
    values
}

fn described(head: &Head, columns: &[usize]) -> String {
    let numbers = match columns {
        [first, .., last] if columns.iter().copied().eq(*first..=*last) => {
            format!("{}-{}", first + 1, last + 1)
        }
        _ => Vec::from_iter(columns.iter().map(|column| (column + 1).to_string())).join(","),
    };
    match listed(columns.iter().filter_map(|&column| head.names.get(column))) {
        names if names.is_empty() => format!("columns {numbers}"),
        names => format!("columns {numbers} ({names})"),
    }
}
