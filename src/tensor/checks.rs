//! Checks on input matrices: a mask for the fast path, and the cause for a point that fails it.

use super::{ORDER_2, Symmetric};
use crate::error::{Entry, Fault};
use crate::simd::{Real, each};

/// Up to this size the square of an entry and the smallest fourth moment are normal doubles.
pub(crate) const LARGEST_ENTRY: f64 = 1e150;

/// Entries (i, j) and (j, i) may differ by this share of the matrix's scale.
const ROUNDING: f64 = 1e-6;

/// Nine entries as the caller gave them.
#[derive(Clone, Copy)]
pub(crate) struct Matrix<V>(pub [V; 9]);

impl<V: Real> Matrix<V> {
    #[inline(always)]
    pub fn trace(&self) -> V {
        self.0[0] + self.0[4] + self.0[8]
    }

    /// The size of the largest entry. A NaN among them may go unnoticed.
    #[inline(always)]
    pub fn largest(&self) -> V {
        let size = each!(i < 9 => self.0[i].abs());
        let rows = each!(i < 3 => size[3 * i].max(size[3 * i + 1]).max(size[3 * i + 2]));
        rows[0].max(rows[1]).max(rows[2])
    }

    /// Whether the entries are finite, within the limit, and symmetric to rounding, which is
    /// measured against the larger of `unit` and the largest entry.
    #[inline(always)]
    pub fn is_valid(&self, unit: V) -> V::Mask {
        let a = &self.0;
        let largest = self.largest();
        let tolerance = largest.max(unit) * ROUNDING;
        let close = each!(pair in [(1, 3), (2, 6), (5, 7)] => {
            (a[pair.0] - a[pair.1]).abs().simd_le(tolerance)
        });
        // A NaN off the diagonal is close to nothing, and one on it shows in the trace.
        largest.simd_le(LARGEST_ENTRY) & !self.trace().is_nan() & close[0] & close[1] & close[2]
    }

    #[inline(always)]
    pub fn symmetric_part(&self) -> Symmetric<V> {
        Symmetric(each!(c < 6 => {
            let [i, j] = ORDER_2[c];
            if i == j { self.0[4 * i] } else { (self.0[3 * i + j] + self.0[3 * j + i]) * 0.5 }
        }))
    }
}

/// The first entry of a square matrix that is not finite or, failing that, too large.
pub(crate) fn size_fault(matrix: char, entries: &[f64]) -> Option<Fault> {
    let side = entries.len().isqrt();
    let find = |is_bad: fn(f64) -> bool| {
        let index = entries.iter().position(|&value| is_bad(value))?;
        Some((Entry { matrix, row: index / side, column: index % side }, entries[index]))
    };
    if let Some((entry, value)) = find(|value| !value.is_finite()) {
        return Some(Fault::NotFinite { entry, value });
    }
    find(|value| value.abs() > LARGEST_ENTRY).map(|(entry, value)| Fault::TooLarge { entry, value })
}

/// [`size_fault`] for a matrix given by its diagonal.
pub(crate) fn diagonal_fault(matrix: char, &[x, y, z]: &[f64; 3]) -> Option<Fault> {
    size_fault(matrix, &[x, 0.0, 0.0, 0.0, y, 0.0, 0.0, 0.0, z])
}

/// The least symmetric pair of a finite square matrix, if it fails [`Matrix::is_valid`].
pub(crate) fn asymmetry(matrix: char, entries: &[f64], unit: f64) -> Option<Fault> {
    let side = entries.len().isqrt();
    let mut worst = ROUNDING * entries.iter().fold(unit, |scale, value| scale.max(value.abs()));
    let mut fault = None;
    for row in 0..side {
        for column in row + 1..side {
            let (value, mirrored) = (entries[side * row + column], entries[side * column + row]);
            if (value - mirrored).abs() > worst {
                worst = (value - mirrored).abs();
                let entry = Entry { matrix, row, column };
                fault = Some(Fault::NotSymmetric { entry, value, mirrored });
            }
        }
    }
    fault
}
