//! The tensors that a header names.

use anyhow::{Result, bail};

use super::field::{Field, listed, shown};
use super::names::{Family, Indexed, stem_of};
use super::order::{Order, VTK};
use super::request::{Quantity, Request};
use super::space::Space;
use super::vocabulary::is_diagonal_name;

/// How much the names say of the order.
#[derive(Clone, Copy, PartialEq)]
pub enum Naming {
    /// `xx`, `B12`.
    Components,
    /// `b1`, `b2`, `b3`.
    Diagonal,
    /// `A:0`, `A:1`.
    ParaView,
    /// `A_0`, `A_1`, which ParaView writes, but so may anyone.
    Underscores,
    None,
}

#[derive(Clone)]
pub struct Tensor {
    pub name: String,
    pub columns: Vec<usize>,
    /// Or what is wrong with the names.
    pub order: Result<Order, String>,
    pub naming: Naming,
}

impl Tensor {
    pub fn of(family: &Family, naming: Naming, space: Space) -> Self {
        Self {
            name: family.stem.clone(),
            columns: family.columns(),
            order: family.order(space),
            naming,
        }
    }

    /// As `--tensor` takes it.
    pub fn label(&self) -> &str {
        if self.name.is_empty() { "xx" } else { &self.name }
    }

    fn is_usual(&self, quantity: Quantity) -> bool {
        match quantity {
            Quantity::Parameter => self.name == "b",
            Quantity::SecondMoment => self.name == "d" || self.name.is_empty(),
        }
    }
}

/// Every group of columns that could be a matrix, with those that may as well be vectors.
pub fn all(names: &[Field], space: Space) -> Vec<Tensor> {
    let families = |rank| Family::all(names.iter().enumerate(), rank).into_iter();
    let mut tensors: Vec<_> =
        families(2).map(|one| Tensor::of(&one, Naming::Components, space)).collect();
    for array in Indexed::all(names).into_iter().filter(|array| array.columns.len() > space.side())
    {
        let order = match array.columns.len() {
            6 => Order::parse(VTK, space).ok(),
            count => Order::usual(count, space),
        };
        let naming = if array.has_colon { Naming::ParaView } else { Naming::Underscores };
        let (name, columns) = (array.name, array.columns);
        tensors.extend(order.map(|order| Tensor { name, columns, order: Ok(order), naming }));
    }
    // `Q1` to `Q5`, as liquid-crystal codes number them.
    let is_q = |one: &Family| one.stem == "q" && one.members.iter().map(|(_, [i, _])| *i).eq(0..5);
    if let (Some(q), Some(order)) = (families(1).find(is_q), Order::usual(5, space))
        && !tensors.iter().any(|one| one.columns == q.columns())
    {
        tensors.push(Tensor { order: Ok(order), ..Tensor::of(&q, Naming::Underscores, space) });
    }
    // `b1, b2, b3` is a diagonal, but `c1` to `c6` are only numbered.
    let diagonals = families(1).map(|one| Tensor::of(&one, Naming::Diagonal, space));
    tensors.extend(diagonals.filter(|one| !one.name.is_empty() && one.order.is_ok()));
    tensors
}

/// Those that `--tensor` asks for or, without it, all whose names say that they are tensors.
pub fn likely(names: &[Field], request: &Request) -> Vec<Tensor> {
    let mut tensors = all(names, request.space);
    if let Some(asked) = &request.tensor {
        let asked = asked.trim_start_matches("point:").trim_start_matches("cell:");
        let is_exact = tensors.iter().any(|one| one.label() == asked);
        tensors.retain(|one| {
            one.label() == asked || !is_exact && stem_of(one.label()) == stem_of(asked)
        });
        return tensors;
    }
    let (has_wide, is_paraview) =
        (tensors.iter().any(|one| one.columns.len() > 3), is_paraview(names));
    tensors.retain(|one| {
        // ParaView's three components are a vector's, unless only they can be the matrix.
        let is_indexed =
            is_paraview && names[one.columns[0]].iter().any(|byte| b":_".contains(byte));
        let name = if is_indexed {
            format!("{}:0", one.name).into()
        } else {
            names[one.columns[0]].clone()
        };
        let is_diagonal = is_diagonal_name(&name) && !(is_indexed && has_wide);
        one.naming == Naming::Components || one.columns.len() > 3 || is_diagonal
    });
    tensors
}

pub fn is_paraview(names: &[Field]) -> bool {
    let marks: [&[u8]; 5] = [b":0", b"_Magnitude", b"Points_0", b"Point ID", b"Cell ID"];
    names.iter().any(|name| marks.iter().any(|mark| name.trim_ascii().ends_with(mark)))
}

pub fn labels<'a>(tensors: impl IntoIterator<Item = &'a Tensor>) -> String {
    listed(&Vec::from_iter(tensors.into_iter().map(|one| Field::from(one.label()))))
}

/// The matrix that the header names, if it names one, and a note of any that is passed over.
pub fn named(names: &[Field], request: &Request) -> Result<Option<(Tensor, Option<String>)>> {
    let mut tensors = likely(names, request);
    if let (Some(asked), []) = (&request.tensor, &tensors[..]) {
        let asked = shown(asked.as_bytes());
        match &all(names, request.space)[..] {
            [] => bail!("no tensor is named {asked}; pick the columns with --columns"),
            tensors => bail!("no tensor is named {asked}; the file has {}", labels(tensors)),
        }
    }
    let whole: Vec<Tensor> = tensors.iter().filter(|one| one.order.is_ok()).cloned().collect();
    let mut prefer = |test: &dyn Fn(&Tensor) -> bool| {
        if tensors.iter().any(test) {
            tensors.retain(test);
        }
    };
    prefer(&|one| one.order.is_ok() || one.columns.len() > 2 && one.naming == Naming::Components);
    prefer(&|one| one.naming == Naming::Components);
    prefer(&|one| one.naming != Naming::Underscores || is_paraview(names));
    prefer(&|one| {
        matches!(one.naming, Naming::Components | Naming::Diagonal)
            && one.is_usual(request.quantity)
    });
    match &tensors[..] {
        [] => Ok(None),
        [one] => {
            let others: Vec<_> =
                whole.iter().filter(|other| other.columns != one.columns).collect();
            let note = (!others.is_empty())
                .then(|| format!("{} was read; --tensor picks {}", labels([one]), labels(others)));
            Ok(Some((one.clone(), note)))
        }
        _ => bail!("the file has several matrices: {}; pick one with --tensor", labels(&tensors)),
    }
}
