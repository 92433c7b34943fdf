//! Inputs of the closure calls that leave the fast path, among ones that do not.

use super::entries::Entry;
use super::random::Random;
use super::tensor::times;

/// The kinds of point that [`Random::served_point`] makes. Kinds 0 and 1 are ordinary.
pub const KINDS: usize = 12;
/// The kind that has an eigenvalue between −1e-5 and 0.
pub const JUST_OUTSIDE: usize = 11;

impl Random {
    /// A point that the strict closure serves, and so the extended one and the projection too.
    pub fn served_point(&mut self, call: &Entry, kind: usize) -> Vec<f64> {
        let size = call.inputs[0].1;
        let mut q = self.shares(1e-9)[3 - size.isqrt()..].to_vec();
        if kind == JUST_OUTSIDE {
            q[0] = -self.power_of_ten(-16.0, -5.4);
        }
        let scale = match kind {
            2 => 0.0,
            3 => self.power_of_ten(-300.0, -50.0),
            4 => self.power_of_ten(-313.0, -308.0),
            5 => self.power_of_ten(50.0, 150.0),
            6 => self.power_of_ten(-50.5, -49.5),
            7 => self.power_of_ten(49.5, 50.5),
            8 => 0.99e150,
            _ => 1.0,
        };
        let d = times(&self.with_eigenvalues(&q), scale);
        let e = self.numbers(size * (call.inputs.len() - 1));
        [d, times(&e, if (8..=10).contains(&kind) { 1e150 } else { 1.0 })].concat()
    }

    /// [`mixed_points`](Self::mixed_points) for a closure or a projection, and good ones otherwise.
    pub fn hard_inputs_of(&mut self, call: &Entry, count: usize) -> Vec<Vec<f64>> {
        match call.is_closure() || call.is_projection() {
            true => self.mixed_points(call, count),
            false => self.inputs_of(call, count),
        }
    }

    /// Points of every kind in any order. About one in four is past the boundary or is bad.
    pub fn mixed_points(&mut self, call: &Entry, count: usize) -> Vec<Vec<f64>> {
        let side = call.inputs[0].1.isqrt();
        let point = |_| {
            let kind = self.below(KINDS + 6).saturating_sub(6);
            let mut point = self.served_point(call, kind);
            let (anywhere, size) = (self.below(point.len()), point[0] + point[side + 1]);
            match self.below(24) {
                0 => point[anywhere] = f64::NAN,
                1 => point[anywhere] = -2e150,
                2 => point[1] += size,
                3 => point = times(&point, -1.0),
                4 => (point[1], point[side]) = (size, size),
                5 => (point[1], point[side]) = (9.0 * size, 9.0 * size),
                _ => {}
            }
            point
        };
        (0..count).map(point).collect()
    }
}
