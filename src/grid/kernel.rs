//! The kernel: four functions on the triangle 0 ≤ t1 ≤ t2 ≤ n, as polynomials on unit cells
//! centred on the integers.

use fearless_simd::prelude::*;

use crate::simd::{Quad, ROUNDER, Real, compiled_for, each, is_wide};

/// The total degree of each polynomial.
pub(crate) const DEGREE: usize = 8;
pub(crate) const TERMS: usize = (DEGREE + 1) * (DEGREE + 2) / 2;

/// The coefficients of x^i y^j for the four functions, in the order that Horner's rule takes
/// them: j falls from `DEGREE`, and for each j, i falls from `DEGREE − j`.
pub(crate) type Cell = [[f64; 4]; TERMS];

/// The (i, j) of each term of a [`Cell`].
pub(super) fn exponents() -> impl Iterator<Item = (usize, usize)> {
    (0..=DEGREE).rev().flat_map(|j| (0..=DEGREE - j).rev().map(move |i| (i, j)))
}

/// The number of cells on a triangle of side `steps`.
pub(crate) const fn cell_count(steps: usize) -> usize {
    (steps + 1) * (steps + 2) / 2
}

/// A table. The cell centred on (i, j) has the index i + j (j + 1)/2.
#[derive(Clone, Copy)]
pub(crate) struct Grid<'a> {
    pub cells: &'a [Cell],
    /// The side n of the triangle.
    pub steps: f64,
}

/// A cell, and the offsets x and y from its centre.
#[derive(Clone, Copy)]
pub(crate) struct Place<V> {
    /// The cell's index plus [`ROUNDER`].
    index: V,
    offset: [V; 2],
}

impl<V: Real> Place<V> {
    #[inline(always)]
    pub fn of(t: [V; 2]) -> Self {
        let rounded = each!(i < 2 => t[i] + ROUNDER);
        let centre = each!(i < 2 => rounded[i] - ROUNDER);
        Self {
            index: centre[1].mul_add(centre[1].mul_add(0.5, 0.5), rounded[0]),
            offset: each!(i < 2 => t[i] - centre[i]),
        }
    }
}

impl Grid<'_> {
    /// The four functions. A place outside the table, as a bad point has, gives zeros.
    #[inline(always)]
    pub fn evaluate<V: Real>(&self, place: &Place<V>) -> [V; 4] {
        if const { V::POINTS == 1 || is_wide::<V::Isa>() } {
            self.look_up(place)
        } else {
            self.look_up_out_of_line(place)
        }
    }

    #[inline(never)]
    fn look_up_out_of_line<V: Real>(&self, place: &Place<V>) -> [V; 4] {
        compiled_for!(place.index.token(), self.look_up(place))
    }

    #[inline(always)]
    fn look_up<V: Real>(&self, place: &Place<V>) -> [V; 4] {
        let isa = place.index.token();
        V::from_quads(
            #[inline(always)]
            |point| {
                let index = place.index[point].to_bits() as u32 as usize;
                let cell = self.cells.get(index).unwrap_or(&[[0.0; 4]; TERMS]);
                let [x, y] = each!(i < 2 => Quad::splat(isa, place.offset[i][point]));
                horner(cell, x, y)
            },
        )
    }
}

#[inline(always)]
fn horner<S: Simd>(cell: &Cell, x: Quad<S>, y: Quad<S>) -> Quad<S> {
    let mut sum = Quad::load_array_ref(x.simd, &cell[0]);
    each!(degree in [1, 2, 3, 4, 5, 6, 7, DEGREE] => {
        let first = degree * (degree + 1) / 2;
        let mut row = Quad::load_array_ref(x.simd, &cell[first]);
        for term in &cell[first + 1..=first + degree] {
            row = row.mul_add(x, Quad::load_array_ref(x.simd, term));
        }
        sum = sum.mul_add(y, row);
    });
    sum
}
