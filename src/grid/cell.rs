//! Four polynomials on one cell, in either of two forms, and their evaluation.

use bytemuck::{Pod, Zeroable};
use fearless_simd::f32x8;
use fearless_simd::prelude::*;

use crate::simd::{Quad, Real, each};

/// The total degree of each polynomial.
pub(crate) const DEGREE: usize = 8;
pub(crate) const TERMS: usize = terms(DEGREE);

/// The coefficients of x^i y^j for the four functions, in the order that Horner's rule takes
/// them: j falls from `DEGREE`, and for each j, i falls from `DEGREE − j`.
pub(crate) type Cell = [[f64; 4]; TERMS];

/// A form of cell.
pub(crate) trait Polynomials: Pod {
    const ZERO: &'static Self;

    fn is_finite(&self) -> bool;

    /// The four functions at one point's offsets x and y from the centre.
    fn evaluate<V: Real>(&self, offset: [V; 2], point: usize) -> Quad<V::Isa>;
}

impl Polynomials for Cell {
    const ZERO: &'static Self = &[[0.0; 4]; TERMS];

    fn is_finite(&self) -> bool {
        self.as_flattened().iter().all(|c| c.is_finite())
    }

    #[inline(always)]
    fn evaluate<V: Real>(&self, offset: [V; 2], point: usize) -> Quad<V::Isa> {
        horner(self, offset, point)
    }
}

const fn terms(degree: usize) -> usize {
    (degree + 1) * (degree + 2) / 2
}

/// The (i, j) of each term up to this degree, in the order of a [`Cell`].
pub(super) fn exponents(degree: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..=degree).rev().flat_map(move |j| (0..=degree - j).rev().map(move |i| (i, j)))
}

#[inline(always)]
fn horner<V: Real, const N: usize>(
    cell: &[[f64; 4]; N],
    offset: [V; 2],
    point: usize,
) -> Quad<V::Isa> {
    let [x, y] = each!(i < 2 => Quad::splat(offset[i].token(), offset[i][point]));
    let mut sum = Quad::load_array_ref(x.simd, &cell[0]);
    each!(degree in [1, 2, 3, 4, 5, 6, 7, DEGREE] => if terms(degree) <= N {
        let first = terms(degree - 1);
        let mut row = Quad::load_array_ref(x.simd, &cell[first]);
        for term in &cell[first + 1..=first + degree] {
            row = row.mul_add(x, Quad::load_array_ref(x.simd, term));
        }
        sum = sum.mul_add(y, row);
    });
    sum
}

/// [`horner`] at x = 0.
#[inline(always)]
pub(super) fn along_y<S: Simd>(cell: &Cell, y: Quad<S>) -> Quad<S> {
    let mut sum = Quad::load_array_ref(y.simd, &cell[0]);
    for degree in 1..=DEGREE {
        sum = sum.mul_add(y, Quad::load_array_ref(y.simd, &cell[terms(degree) - 1]));
    }
    sum
}

/// A [`Cell`] in two thirds of the bytes, whose traffic is what a look-up costs. The terms above
/// degree 4 are so small that single precision holds all of them that counts.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct CompactCell {
    /// For each (i, j) of [`HIGH`], the four coefficients of x^i y^j and the four of x^j y^i, times
    /// [`MAGNIFIED`]. Where i = j the second four are zero.
    high: [[f32; 8]; HIGH.len()],
    /// The terms up to degree 4, in the order of a [`Cell`].
    low: [[f64; 4]; terms(4)],
}

#[rustfmt::skip]
const HIGH: [(usize, usize); 16] = [
    (8, 0), (7, 0), (6, 0), (5, 0),
    (7, 1), (6, 1), (5, 1), (4, 1),
    (6, 2), (5, 2), (4, 2), (3, 2),
    (5, 3), (4, 3), (3, 3), (4, 4),
];

/// Keeps the products in single precision clear of denormals, which some processors are slow on.
const MAGNIFIED: f64 = (1_u128 << 100) as f64;

impl CompactCell {
    pub fn of(cell: &Cell) -> Self {
        let term = |wanted| cell[exponents(DEGREE).position(|term| term == wanted).unwrap()];
        let low: Vec<[f64; 4]> = exponents(4).map(term).collect();
        let high = HIGH.map(|(i, j)| {
            let both = [term((i, j)), if i == j { [0.0; 4] } else { term((j, i)) }];
            std::array::from_fn(|lane| (both[lane / 4][lane % 4] * MAGNIFIED) as f32)
        });
        Self { high, low: low.try_into().unwrap() }
    }
}

impl Polynomials for CompactCell {
    const ZERO: &'static Self = &Self { high: [[0.0; 8]; HIGH.len()], low: [[0.0; 4]; terms(4)] };

    fn is_finite(&self) -> bool {
        self.high.as_flattened().iter().all(|c| c.is_finite())
            && self.low.as_flattened().iter().all(|c| c.is_finite())
    }

    #[inline(always)]
    fn evaluate<V: Real>(&self, offset: [V; 2], point: usize) -> Quad<V::Isa> {
        /// Rounds to a multiple of 2^-26, so that no power of an offset is denormal.
        const COARSE: f64 = (3 << 25) as f64;
        let [x, y] = each!(i < 2 => ((offset[i] + COARSE) - COARSE).four_with(point));
        // `a` holds four copies of x and then four of y, and `b` the reverse.
        let [a, b] = each!(both in [x.narrow(y), y.narrow(x)] => {
            f32x8::load_array(x.simd, each!(lane < 8 => both[lane / 4 * 4 + point % 4]))
        });
        let c = each!(row < 4 => each!(i < 4 => f32x8::load_array_ref(x.simd, &self.high[4 * row + i])));
        let [r0, r1, r2] = each!(row < 3 => {
            let [c3, c2, c1, c0] = c[row];
            c3.mul_add(a, c2).mul_add(a, c1).mul_add(a, c0)
        });
        let r3 = c[3][3].mul_add(b, c[3][0].mul_add(a, c[3][1])).mul_add(a, c[3][2]);
        // The compiler would take a plain square before the copying, on lanes that hold anything,
        // and so raise floating-point flags.
        let [square, other_square] = each!(copies in [a, b] => copies.mul_add(copies, 0.0));
        let sum = other_square.mul_add(r3.mul_add(b, r2), (a * b).mul_add(r1, square * r0))
            * (square * a);
        let (first, second) = sum.split();
        let (high, _) = (first + second).combine(second).widen();
        high.mul_add(1.0 / MAGNIFIED, horner(&self.low, offset, point))
    }
}
