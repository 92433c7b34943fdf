//! Seeded inputs that dwell on the hard places.

use std::array;

use super::entries::{Entry, sized};
use super::exact::representable;
use super::tensor::{IDENTITY, Matrix, ORDERS, moved, planar, rotated, rotation, times};

/// The side of the built-in table. A gap k lies at t = 8 SIDE/(8 + k), and cells meet where t is
/// a half-integer.
pub const SIDE: usize = 40;

pub fn gap_at(t: f64) -> f64 {
    8.0 * SIDE as f64 / t - 8.0
}

/// The share q of tr D that lies at t in the built-in inverse table, whose cells meet where t is a
/// half-integer too.
pub fn share_at(t: f64) -> f64 {
    0.375 * t / (1.75 * SIDE as f64 - t)
}

/// SplitMix64. No dependency's update can change its sequence, on which documented figures rest.
#[derive(Debug)]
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

    /// A share of the trace from `least` to a half.
    pub fn share(&mut self, least: f64) -> f64 {
        match self.below(8) {
            0 => self.power_of_ten(least.log10(), -1.0),
            1 => self.power_of_ten(-6.0, -1.0).max(least),
            2 | 3 => share_at(self.below(SIDE) as f64 + 0.5),
            4 => 1.0 / (2 + self.below(2)) as f64 - self.power_of_ten(-17.0, -1.0),
            _ => share_at(self.between(0.0, SIDE as f64)).max(least),
        }
    }

    /// Ascending eigenvalues of D that add up to one, from every cell of the inverse table.
    pub fn shares(&mut self, least: f64) -> [f64; 3] {
        let first = self.share(least);
        let second = match self.below(8) {
            0 => first,
            1 => (1.0 - first) / 2.0,
            _ => self.share(least),
        };
        let mut q = [first, second, 1.0 - first - second];
        q.sort_by(f64::total_cmp);
        if q[0] < least { self.shares(least) } else { q }
    }

    /// Numbers between −1 and 1.
    pub fn numbers(&mut self, count: usize) -> Vec<f64> {
        (0..count).map(|_| self.between(-1.0, 1.0)).collect()
    }

    /// A 3×3 or 2×2 matrix with these eigenvalues, in a random frame.
    pub fn with_eigenvalues(&mut self, values: &[f64]) -> Vec<f64> {
        match *values {
            [first, second] => planar([first, second], self.between(-4.0, 4.0)).into(),
            _ => rotated(sized(values), &self.rotation()).into(),
        }
    }

    /// A traceless 2×2 Q for which Q + I/2 has no eigenvalue below `least`.
    pub fn planar_q(&mut self, least: f64) -> Vec<f64> {
        let top = 0.5 - self.share(least);
        let eighths = self.below(8) as f64 * std::f64::consts::FRAC_PI_8;
        let angle = if self.below(8) == 0 { eighths } else { self.between(-4.0, 4.0) };
        let [xx, xy, ..] = planar([-top, top], angle);
        vec![xx, xy, xy, -xx]
    }

    /// A good input for the call, inside the physical range.
    pub fn input_of(&mut self, call: &Entry) -> Vec<f64> {
        let mut array = |&(name, size): &(&str, usize)| -> Vec<f64> {
            let (q, angle) = (self.shares(1e-9), self.between(-4.0, 4.0));
            let d = rotated(q, &self.rotation());
            match (name, size) {
                ("b", _) => self.eigenvalues().into(),
                ("B", 9) => self.matrix().into(),
                ("B", _) => planar(sized(&self.eigenvalues()[..2]), angle).into(),
                ("D", 9) => times(&d, self.power_of_ten(-3.0, 3.0)),
                ("D", _) => planar([q[1], q[2]], angle).into(),
                ("Q", 9) => representable(&moved(&d, -1.0 / 3.0, &IDENTITY)),
                ("Q", _) => self.planar_q(1e-9),
                _ => self.numbers(size),
            }
        };
        call.inputs.iter().flat_map(&mut array).collect()
    }

    pub fn inputs_of(&mut self, call: &Entry, count: usize) -> Vec<Vec<f64>> {
        (0..count).map(|_| self.input_of(call)).collect()
    }
}
