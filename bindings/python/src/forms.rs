//! How each entry of a result is picked from the list that the C call writes.

use std::collections::BTreeMap;
use std::f64::consts::SQRT_2;
use std::ffi::CString;
use std::sync::LazyLock;

use pyo3::prelude::*;

use crate::options::choose;

/// The ways to write a tensor of order 4.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Notation {
    Full,
    Packed,
    Voigt,
    Mandel,
}

const NOTATIONS: [(&str, Notation); 4] = [
    ("full", Notation::Full),
    ("packed", Notation::Packed),
    ("voigt", Notation::Voigt),
    ("mandel", Notation::Mandel),
];

impl FromPyObject<'_, '_> for Notation {
    type Error = PyErr;

    fn extract(given: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        choose("notation", &given, &NOTATIONS)
    }
}

/// The kinds of result. The number is the length of an index.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Scalar,
    Vector(usize),
    Matrix(usize),
    /// A matrix of which C lists the upper triangle.
    Second(usize),
    /// A fully symmetric tensor, of which C lists the sorted indices.
    Fourth(usize, Notation),
    /// C has a matrix over the sorted pairs of indices.
    Hessian(usize, Notation),
}

pub struct Form {
    pub shape: Vec<usize>,
    /// The length of C's list.
    pub width: usize,
    /// For each entry, in C order: its place in that list, and a factor.
    pub entries: Vec<(usize, f64)>,
    /// The entries' names for a field call, or `None` if they are C's list as it stands.
    pub order: Option<CString>,
    pub has_factors: bool,
}

impl Kind {
    pub fn form(self) -> &'static Form {
        static FORMS: LazyLock<BTreeMap<Kind, Form>> = LazyLock::new(|| {
            let mut kinds = vec![Kind::Scalar, Kind::Second(2), Kind::Second(3)];
            kinds.extend([2, 3, 5].into_iter().flat_map(|n| [Kind::Vector(n), Kind::Matrix(n)]));
            for (_, notation) in NOTATIONS {
                kinds.extend([2, 3].map(|n| Kind::Fourth(n, notation)));
                kinds.extend([2, 3].map(|n| Kind::Hessian(n, notation)));
            }
            kinds.into_iter().map(|kind| (kind, kind.make())).collect()
        });
        &FORMS[&self]
    }

    fn make(self) -> Form {
        match self {
            Self::Scalar => Form::plain(vec![]),
            Self::Vector(n) => Form::plain(vec![n]),
            Self::Matrix(n) => Form::plain(vec![n, n]),
            Self::Second(n) => Form::picked(n, 2, Notation::Full, 2),
            Self::Fourth(n, Notation::Packed) => Form::plain(vec![listed(n, 4, 4).len()]),
            Self::Fourth(n, notation) => Form::picked(n, 4, notation, 4),
            Self::Hessian(n, Notation::Packed) => Form::plain(vec![listed(n, 2, 2).len(); 2]),
            Self::Hessian(n, notation) => Form::picked(n, 4, notation, 2),
        }
    }
}

impl Form {
    fn plain(shape: Vec<usize>) -> Self {
        let width = shape.iter().product();
        let entries = (0..width).map(|place| (place, 1.0)).collect();
        Self { shape, width, entries, order: None, has_factors: false }
    }

    /// A tensor that is symmetric within each `group` of its indices.
    fn picked(side: usize, rank: usize, notation: Notation, group: usize) -> Self {
        let (shape, indices) = if notation == Notation::Full {
            (vec![side; rank], listed(side, rank, 1))
        } else {
            let pairs: &[[usize; 2]] = match side {
                2 => &[[0, 0], [1, 1], [0, 1]],
                _ => &[[0, 0], [1, 1], [2, 2], [1, 2], [0, 2], [0, 1]],
            };
            let row = |a| pairs.iter().map(move |&b| [a, b].concat());
            (vec![pairs.len(); 2], pairs.iter().copied().flat_map(row).collect())
        };
        let (list, has_factors) = (listed(side, rank, group), notation == Notation::Mandel);
        let entry = |index: &Vec<usize>| {
            let shears = index.chunks(2).filter(|pair| has_factors && pair[0] != pair[1]).count();
            let mut sorted = index.clone();
            sorted.chunks_mut(group).for_each(<[usize]>::sort);
            (list.partition_point(|other| *other < sorted), [1.0, SQRT_2, 2.0][shears])
        };
        let name = |index: &Vec<usize>| index.iter().map(|&axis| b"xyz"[axis]).collect();
        let names: Vec<Vec<u8>> = indices.iter().map(name).collect();
        Self {
            shape,
            width: list.len(),
            entries: indices.iter().map(entry).collect(),
            order: CString::new(names.join(&b' ')).ok(),
            has_factors,
        }
    }
}

/// In rising order, the indices of a tensor that are sorted within each `group`.
fn listed(side: usize, rank: usize, group: usize) -> Vec<Vec<usize>> {
    let digits =
        |n: usize| (0..rank as u32).rev().map(|power| n / side.pow(power) % side).collect();
    let is_listed = |index: &Vec<usize>| index.chunks(group).all(<[usize]>::is_sorted);
    (0..side.pow(rank as u32)).map(digits).filter(is_listed).collect()
}
