//! Seeded inputs that dwell on the hard places.

use std::array;

use super::tensor::{Matrix, ORDERS, rotated, rotation};

/// The side of the built-in table. A gap k lies at t = 8 SIDE/(8 + k), and cells meet where t is
/// a half-integer.
pub const SIDE: usize = 40;

pub fn gap_at(t: f64) -> f64 {
    8.0 * SIDE as f64 / t - 8.0
}

/// SplitMix64. No dependency's update can change its sequence, on which documented figures rest.
pub struct Random(pub u64);

impl Random {
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        low + (high - low) * ((z ^ (z >> 31)) >> 11) as f64 / (1_u64 << 53) as f64
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.between(0.0, count as f64) as usize
    }

    pub fn power_of_ten(&mut self, lowest: f64, highest: f64) -> f64 {
        10_f64.powf(self.between(lowest, highest))
    }

    pub fn shuffled(&mut self, values: [f64; 3]) -> [f64; 3] {
        ORDERS[self.below(6)].map(|i| values[i])
    }

    /// Mostly a general rotation; sometimes one at or beside a symmetry of the cube or a diagonal
    /// of it, where an eigensolver's choices tie.
    pub fn rotation(&mut self) -> Matrix {
        if self.below(4) > 0 {
            return rotation(array::from_fn(|_| self.between(-1.0, 1.0)));
        }
        let noise = self.power_of_ten(-20.0, -1.0);
        let mut q =
            array::from_fn(|_| self.below(3) as f64 - 1.0 + noise * self.between(-1.0, 1.0));
        q[self.below(4)] = 1.0;
        rotation(q)
    }

    fn gap(&mut self) -> f64 {
        match self.below(10) {
            0 => 0.0,
            1 => self.power_of_ten(-20.0, 0.0),
            2 => self.power_of_ten(0.0, 8.0),
            3 => self.power_of_ten(8.0, 100.0),
            4 | 5 => gap_at(self.below(SIDE) as f64 + 0.5 + self.between(-1e-3, 1e-3)),
            _ => gap_at(SIDE as f64 - self.between(0.0, SIDE as f64)),
        }
    }

    /// Eigenvalues in any order and with any shift, from every cell of the table.
    pub fn eigenvalues(&mut self) -> [f64; 3] {
        let k1 = self.gap();
        let k2 = match self.below(8) {
            0 => k1 * (1.0 - self.power_of_ten(-18.0, -1.0)),
            _ => self.gap(),
        };
        let top = match self.below(6) {
            0 | 1 => 0.0,
            2 | 3 => (k1 + k2) / 3.0,
            4 => self.between(-5.0, 5.0),
            _ => self.between(-800.0, 800.0),
        };
        self.shuffled([top - k1, top - k2, top])
    }

    /// A symmetric matrix with such eigenvalues.
    pub fn matrix(&mut self) -> Matrix {
        rotated(self.eigenvalues(), &self.rotation())
    }

    pub fn matrices(&mut self, count: usize) -> Vec<Matrix> {
        (0..count).map(|_| self.matrix()).collect()
    }

    pub fn diagonals(&mut self, count: usize) -> Vec<[f64; 3]> {
        (0..count).map(|_| self.eigenvalues()).collect()
    }
}
