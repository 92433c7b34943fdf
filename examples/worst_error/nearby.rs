//! Many distributions with known moments from one evaluation of the reference.

use std::array;

use bingham_moments::internal::reference::{DiagonalMoments, Quad};

use crate::common::exact::FLAT;
use crate::common::random::Random;
use crate::common::tensor::{Matrix, PAIRS, rotated};

/// A distribution in its principal frame, to a rounding or two.
pub struct Principal {
    pub b: [f64; 3],
    /// Z without its factor e^(max b).
    pub shifted_z: f64,
    /// ⟨x_i²⟩.
    pub q: [f64; 3],
    /// ⟨x_i² x_j²⟩.
    pub m: [[f64; 3]; 3],
}

/// The reference at one diagonal B, with its first derivatives.
pub struct Neighbourhood {
    centre: Principal,
    /// ⟨x_i² x_j² x_k²⟩.
    sixth: [[[f64; 3]; 3]; 3],
}

impl Neighbourhood {
    pub fn of(b: [f64; 3]) -> Self {
        let exact = DiagonalMoments::new(b.map(Quad::from), 6);
        let mut known = [None; 64];
        let mut squares = |axes: &[usize]| {
            let powers = crate::common::tensor::powers(axes);
            let place = 16 * powers[0] + 4 * powers[1] + powers[2];
            *known[place].get_or_insert_with(|| exact.moment(powers.map(|n| 2 * n)).0)
        };
        let q = array::from_fn(|i| squares(&[i]));
        let m = array::from_fn(|i| array::from_fn(|j| squares(&[i, j])));
        let sixth = array::from_fn(|i| array::from_fn(|j| array::from_fn(|k| squares(&[i, j, k]))));
        Self { centre: Principal { b, shifted_z: exact.shifted_z().0, q, m }, sixth }
    }

    /// Moves each 1 + k_i by a share of itself, from rounding to 1e-9. That gives a call new
    /// roundings, and leaves the second order below 1e-17.
    pub fn member(&self, random: &mut Random) -> Principal {
        let Principal { b, shifted_z, q, m } = &self.centre;
        let reach = random.power_of_ten(-16.0, -9.0);
        let moved = b.map(|b_i| match b_i {
            FLAT => FLAT,
            _ => b_i + (1.0 + (top(b) - b_i)) * random.between(-reach, reach),
        });
        let step: [f64; 3] = array::from_fn(|i| moved[i] - b[i]);
        let along = |slopes: &[f64; 3]| (0..3).map(|i| slopes[i] * step[i]).sum::<f64>();
        // d⟨f⟩ = Σ (⟨f x_i²⟩ − ⟨f⟩ q_i) db_i.
        let changed = |f: f64, raised: &[f64; 3]| f + (along(raised) - f * along(q));
        Principal {
            b: moved,
            shifted_z: shifted_z + shifted_z * (along(q) - (top(&moved) - top(b))),
            q: array::from_fn(|i| changed(q[i], &m[i])),
            m: array::from_fn(|i| array::from_fn(|j| changed(m[i][j], &self.sixth[i][j]))),
        }
    }
}

fn top(b: &[f64; 3]) -> f64 {
    b[0].max(b[1]).max(b[2])
}

/// The projectors on the columns of R.
fn projectors(r: &Matrix) -> [Matrix; 3] {
    array::from_fn(|a| array::from_fn(|ij| r[ij / 3 * 3 + a] * r[ij % 3 * 3 + a]))
}

impl Principal {
    pub fn log_z(&self) -> f64 {
        top(&self.b) + self.shifted_z.ln()
    }

    /// log Z on the circle, where the first entry of b is [`FLAT`].
    pub fn planar_log_z(&self) -> f64 {
        top(&self.b) + (self.shifted_z * (-FLAT / std::f64::consts::PI).sqrt()).ln()
    }

    /// A moment of order 2 or 4 with even powers.
    pub fn moment(&self, powers: [usize; 3]) -> f64 {
        let mut axes = (0..3).flat_map(|axis| std::iter::repeat_n(axis, powers[axis] / 2));
        let first = axes.next().unwrap();
        axes.next().map_or(self.q[first], |second| self.m[first][second])
    }

    pub fn traceless_b(&self, r: &Matrix) -> Matrix {
        let mean = self.b.iter().sum::<f64>() / 3.0;
        rotated(self.b.map(|b| b - mean), r)
    }

    pub fn psi(&self) -> f64 {
        (0..3).map(|i| (self.b[i] - top(&self.b)) * self.q[i]).sum::<f64>() - self.shifted_z.ln()
    }

    /// The sorted moments of order 4, with the columns of R as the principal axes.
    pub fn fourth(&self, r: &Matrix) -> Vec<f64> {
        let p = projectors(r);
        // Σ_b m_ab P_b, in which the three pairings of one axis with itself count once.
        let weighted: [Matrix; 3] = array::from_fn(|a| {
            let weights =
                array::from_fn::<_, 3, _>(|b| self.m[a][b] / if a == b { 3.0 } else { 1.0 });
            array::from_fn(|kl| (0..3).map(|b| weights[b] * p[b][kl]).sum())
        });
        let pairing = |i: usize, j: usize, k: usize, l: usize| {
            (0..3).map(|a| p[a][3 * i + j] * weighted[a][3 * k + l]).sum::<f64>()
        };
        let all = PAIRS.into_iter().flat_map(|ij| PAIRS.map(|kl| (ij, kl)));
        all.filter(|(ij, kl)| ij[1] <= kl[0])
            .map(|([i, j], [k, l])| pairing(i, j, k, l) + pairing(i, k, j, l) + pairing(i, l, j, k))
            .collect()
    }

    /// H, from the covariance along the first two axes and the three shears.
    pub fn hessian(&self, r: &Matrix) -> Vec<f64> {
        let p = projectors(r);
        let c = |a: usize, b: usize| self.m[a][b] - self.q[a] * self.q[b];
        let determinant = c(0, 0) * c(1, 1) - c(0, 1) * c(0, 1);
        let k = [[c(1, 1), -c(0, 1)], [-c(0, 1), c(0, 0)]].map(|row| row.map(|c| c / determinant));
        let shear = self.m.map(|row| row.map(|m| 0.25 / m));
        let u = |a: usize, [i, j]: [usize; 2]| p[a][3 * i + j] - f64::from(i == j) / 3.0;
        let component = |ij @ [i, j]: [usize; 2], kl @ [m, n]: [usize; 2]| {
            let stretches =
                [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(a, b)| k[a][b] * u(a, ij) * u(b, kl));
            let shears = [(0, 1), (0, 2), (1, 2)].map(|(a, b)| {
                let w =
                    |i: usize, j: usize| r[3 * i + a] * r[3 * j + b] + r[3 * i + b] * r[3 * j + a];
                shear[a][b] * w(i, j) * w(m, n)
            });
            stretches.iter().chain(&shears).sum()
        };
        PAIRS.into_iter().flat_map(|ij| PAIRS.map(|kl| component(ij, kl))).collect()
    }
}
