//! The independent components of a traceless tensor, as a caller names them.
//!
//! Renaming the axes makes the missing diagonal entry the last. So one operation on
//! xx yy xy xz yz serves every order on the sphere, and one on xx xy both of those on the circle.

use super::Components;
use crate::error::Error;

#[derive(Clone, Copy)]
pub(crate) struct Independent {
    /// For each of the caller's components, its place among the operation's inputs.
    places: [u8; 5],
    count: usize,
    /// The caller's name for each of the operation's axes.
    pub axes: [usize; 3],
}

impl Independent {
    #[inline(always)]
    pub fn parse(order: &[u8]) -> Result<Self, Error> {
        let names = Components::parse(order, |[i, j]| 3 * i.min(j) + i.max(j))?;
        let given = names.places().iter().fold(0_u16, |given, entry| given | 1 << entry);
        let count = names.places().len();
        // Each group of three bits is a row of the upper triangle, with x last.
        let axes = match (count, given) {
            (5, 0b000_110_111) | (3, 0b000_010_011) | (2, 0b000_000_011) => [0, 1, 2],
            (5, 0b100_100_111) | (3, 0b100_000_011) => [0, 2, 1],
            (5, 0b100_110_110) | (3, 0b100_010_010) => [2, 1, 0],
            (2, 0b000_010_010) => [1, 0, 2],
            _ => return Err(not_independent()),
        };
        let mut places = [0; 5];
        for (place, &entry) in places.iter_mut().zip(names.places()) {
            // Each renaming is its own inverse.
            let [i, j] = [entry / 3, entry % 3].map(|axis| axes[usize::from(axis)]);
            *place = if i == j { i } else { i + j + usize::from(count > 2) } as u8;
        }
        Ok(Self { places, count, axes })
    }

    /// The number of components that a refused order seems to be for, or else zero.
    pub fn likely_count(order: &[u8]) -> usize {
        let names = order.split(|byte| b" ,".contains(byte)).filter(|name| !name.is_empty());
        Some(names.count()).filter(|count| [2, 3, 5].contains(count)).unwrap_or(0)
    }

    #[inline(always)]
    pub fn places(&self) -> &[u8] {
        &self.places[..self.count]
    }

    #[inline(always)]
    pub fn is_planar(&self) -> bool {
        self.count == 2
    }

    /// The places of b and of J among the outputs, which are ψ, b, and J row by row.
    pub fn outputs(&self) -> [Components; 2] {
        let (side, places) = (if self.is_planar() { 2 } else { 5 }, self.places().iter());
        let row = |&r: &u8| places.clone().map(move |c| 1 + side + side * r + c);
        [
            Components::of(places.clone().map(|r| 1 + r)),
            Components::of(places.clone().flat_map(row)),
        ]
    }
}

#[cold]
fn not_independent() -> Error {
    Error::bad_argument(
        "name two of xx yy zz with xy xz yz, two of them with xy alone, or for the circle one of \
         xx yy with xy, each of them once",
    )
}
