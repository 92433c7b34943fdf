//! The eigenframe of a diagonal matrix, which is only an order of the axes.

use fearless_simd::prelude::*;

use crate::simd::{Real, each};

/// Which coordinate axes carry the lowest and the highest entry.
#[derive(Clone, Copy)]
pub(crate) struct Axes<V: Real> {
    lowest: [V::Mask; 3],
    highest: [V::Mask; 3],
}

impl<V: Real> Axes<V> {
    /// Returns the entries in ascending order too.
    #[inline(always)]
    pub fn sort(diagonal: &[V; 3]) -> (Self, [V; 3]) {
        let [x, y, z] = *diagonal;
        let (lower, upper) = (x.min(y), x.max(y));
        let sorted = [lower.min(z), upper.min(z).max(lower), upper.max(z)];
        let axes = Self {
            lowest: each!(i < 3 => diagonal[i].simd_eq(sorted[0])),
            highest: each!(i < 3 => diagonal[i].simd_eq(sorted[2])),
        };
        (axes, sorted)
    }

    /// Puts values that belong to the sorted axes into the caller's order. Axes with equal
    /// entries get the very same value.
    #[inline(always)]
    pub fn unsort(&self, [first, second, third]: [V; 3]) -> [V; 3] {
        each!(i < 3 => self.lowest[i].select(first, self.highest[i].select(third, second)))
    }
}
