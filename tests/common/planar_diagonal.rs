//! The planar calls on a diagonal matrix, where their bounds are relative, and inputs for them.

use super::entries::{CLOSURE_2D, EXTENDED_2D, Entry, INVERSE_2D, MOMENTS_2D};
use super::random::{Random, SIDE, gap_at};
use super::{bounds, circle};

pub const MOMENTS: Entry =
    Entry { exact: circle::moments, misses: bounds::planar_diagonal_moments, ..MOMENTS_2D };
pub const CLOSURE: Entry =
    Entry { exact: circle::closure, misses: bounds::planar_diagonal_closure, ..CLOSURE_2D };
pub const EXTENDED: Entry =
    Entry { exact: circle::extended, misses: bounds::planar_diagonal_extended, ..EXTENDED_2D };
pub const INVERSE: Entry =
    Entry { exact: circle::inverse, misses: bounds::planar_diagonal_inverse, ..INVERSE_2D };

pub const CALLS: [Entry; 4] = [MOMENTS, CLOSURE, EXTENDED, INVERSE];

pub fn in_either_order(first: f64, second: f64) -> [[f64; 4]; 2] {
    [[first, 0.0, 0.0, second], [second, 0.0, 0.0, first]]
}

/// Entries stay below 1e149, so that a search round them stays within the limit.
impl Random {
    pub fn planar_diagonal_b(&mut self) -> Vec<f64> {
        let gap = match self.below(4) {
            0 => self.power_of_ten(-20.0, 148.0),
            1 => self.power_of_ten(-3.0, 18.0),
            _ => gap_at(SIDE as f64 - self.between(0.0, SIDE as f64)),
        };
        let top = [0.0, gap / 2.0, self.between(-800.0, 800.0)][self.below(3)];
        in_either_order(top, top - gap)[self.below(2)].into()
    }

    /// Both entries are positive.
    pub fn planar_diagonal_d(&mut self) -> Vec<f64> {
        let q = match self.below(4) {
            0 => 0.5 - self.power_of_ten(-16.0, -3.0),
            1 => self.in_any_segment().max(1e-100),
            _ => self.share(1e-100),
        };
        let scale = if self.below(2) == 0 { 1.0 } else { self.power_of_ten(-290.0, 149.0) };
        let lower = (q * scale).max(f64::MIN_POSITIVE);
        in_either_order(lower, (1.0 - q) * scale)[self.below(2)].into()
    }
}
