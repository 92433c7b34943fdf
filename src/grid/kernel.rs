//! The kernel: four functions on the triangle 0 ≤ t1 ≤ t2 ≤ n, as polynomials on unit cells
//! centred on the integers.

use fearless_simd::SimdBase;

use super::cell::{Cell, Polynomials, along_y};
use crate::simd::{Quad, ROUNDER, Real, compiled_for, each, is_wide};

/// The number of cells on a triangle of side `steps`.
pub(crate) const fn cell_count(steps: usize) -> usize {
    (steps + 1) * (steps + 2) / 2
}

/// A table. The cell centred on (i, j) has the index i + j (j + 1)/2.
#[derive(Clone, Copy)]
pub(crate) struct Grid<'a, C = Cell> {
    pub cells: &'a [C],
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

impl<C: Polynomials> Grid<'_, C> {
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
        V::from_quads(
            #[inline(always)]
            |point| self.cell(place, point).evaluate(place.offset, point),
        )
    }

    #[inline(always)]
    fn cell<V: Real>(&self, place: &Place<V>, point: usize) -> &C {
        self.cells.get(place.index[point].to_bits() as u32 as usize).unwrap_or(C::ZERO)
    }
}

impl Grid<'_> {
    /// [`evaluate`](Self::evaluate) on the edge t1 = 0, where only the terms without x count.
    #[inline(always)]
    pub fn evaluate_edge<V: Real>(&self, place: &Place<V>) -> [V; 4] {
        V::from_quads(
            #[inline(always)]
            |point| {
                let y = Quad::splat(place.index.token(), place.offset[1][point]);
                along_y(self.cell(place, point), y)
            },
        )
    }
}
