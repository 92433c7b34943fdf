//! The independent components of a traceless tensor, as a caller names them.
//!
//! Renaming the axes makes the missing diagonal entry the last. So one operation on
//! xx yy xy xz yz serves every order on the sphere, and one on xx xy both of those on the circle.

use super::Components;
use crate::error::Error;

#[derive(Clone, Copy)]
pub(crate) struct Independent {
    /// For each of the caller's components, its place among the operation's inputs.
    places: [u8; 8],
    count: usize,
    /// The caller's name for each of the operation's axes.
    pub axes: [u8; 3],
}

impl Independent {
    #[inline(always)]
    pub fn parse(order: &[u8]) -> Result<Self, Error> {
        let mut names = Components::NONE;
        names.read(order, |[i, j]| 3 * i.min(j) + i.max(j))?;
        let given = names.places().iter().fold(0_u16, |given, entry| given | 1 << entry);
        let count = names.places().len();
        // Each group of three bits is a row of the upper triangle, with x last.
        let (axes, place_of) = match (count, given) {
            (5, 0b000_110_111) | (3, 0b000_010_011) => const { renamed([0, 1, 2], 1) },
            (5, 0b100_100_111) | (3, 0b100_000_011) => const { renamed([0, 2, 1], 1) },
            (5, 0b100_110_110) | (3, 0b100_010_010) => const { renamed([2, 1, 0], 1) },
            (2, 0b000_000_011) => const { renamed([0, 1, 2], 0) },
            (2, 0b000_010_010) => const { renamed([1, 0, 2], 0) },
            _ => return Err(not_independent()),
        };
        // Made in a register, the list can be moved at once without a stall.
        let places = names
            .places()
            .iter()
            .rev()
            .fold(0, |places, entry| places << 8 | place_of >> (4 * entry) & 15);
        let places = u64::to_le_bytes(places);
        Ok(Self { places, count, axes })
    }

    /// The number of components that a refused order seems to be for, or else zero. A word such as
    /// `trace=0` leaves that in doubt, and too large a guess would write past the caller's arrays.
    pub fn likely_count(order: &[u8]) -> usize {
        let names = order.split(|byte| b" ,".contains(byte)).filter(|name| !name.is_empty());
        let count = names.map(|name| (name.len() == 2).then_some(1)).sum::<Option<usize>>();
        count.filter(|count| [2, 3, 5].contains(count)).unwrap_or(0)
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

/// A renaming that is its own inverse, and in four bits each, the operation's place for each of the
/// caller's nine entries. That of its xy is 1 + `skip`.
const fn renamed(axes: [u8; 3], skip: u8) -> ([u8; 3], u64) {
    let (mut places, mut entry) = (0, 0);
    while entry < 9 {
        let (i, j) = (axes[entry / 3], axes[entry % 3]);
        places |= ((if i == j { i } else { i + j + skip }) as u64) << (4 * entry);
        entry += 1;
    }
    (axes, places)
}

#[cold]
fn not_independent() -> Error {
    Error::bad_argument(
        "name two of xx yy zz with xy xz yz, two of them with xy alone, or for the circle one of \
         xx yy with xy, each of them once",
    )
}
