//! Symmetric traceless 3 × 3 tensors, as five components.

use std::array::from_fn;
use std::f64::consts::FRAC_1_SQRT_2;

use nalgebra::{Matrix3, Vector3};

pub type Matrix = [[f64; 3]; 3];

const FRAC_1_SQRT_6: f64 = 0.408_248_290_463_863;

/// The components (2zz − xx − yy)/√6, √2 xz, (xx − yy)/√2, √2 yz and √2 xy. The basis is
/// orthonormal, so |Q|² is the sum of their squares. A tensor that the mirror y → −y leaves alone
/// has only the first three, and component m of these turns m times in a turn about z.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tensor(pub [f64; 5]);

impl Tensor {
    /// The traceless part of a symmetric matrix.
    pub fn of_matrix([[xx, xy, xz], [_, yy, yz], [_, _, zz]]: Matrix) -> Self {
        let [a, b, c, d] = [2.0 * xz, xx - yy, 2.0 * yz, 2.0 * xy].map(|x| x * FRAC_1_SQRT_2);
        Self([(2.0 * zz - xx - yy) * FRAC_1_SQRT_6, a, b, c, d])
    }

    /// U(n) = nn − I/3, for a unit vector n.
    pub fn uniaxial(n: Vector3<f64>) -> Self {
        Self::of_matrix((n * n.transpose()).into())
    }

    /// The tensor whose component `index` is 1.
    pub fn basis(index: usize) -> Self {
        Self(from_fn(|i| f64::from(i == index)))
    }

    pub fn matrix(self) -> Matrix {
        let (axial, q) = (self.0[0] * FRAC_1_SQRT_6, self.scaled(FRAC_1_SQRT_2).0);
        [[q[2] - axial, q[4], q[1]], [q[4], -q[2] - axial, q[3]], [q[1], q[3], 2.0 * axial]]
    }

    /// Q + I/3.
    pub fn second_moment(self) -> Matrix {
        let mut matrix = self.matrix();
        (0..3).for_each(|i| matrix[i][i] += 1.0 / 3.0);
        matrix
    }

    pub fn scaled(self, factor: f64) -> Self {
        Self(self.0.map(|component| component * factor))
    }

    /// This tensor plus `factor` times `other`.
    pub fn plus(self, factor: f64, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] + factor * other.0[i]))
    }

    pub fn dot(self, other: Self) -> f64 {
        dot(&self.0, &other.0)
    }

    pub fn norm(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// R Q Rᵀ, where R turns by `angle` about z.
    pub fn turned(self, angle: f64) -> Self {
        let turn = |(sin, cos): (f64, f64), x: f64, y: f64| (cos * x - sin * y, sin * x + cos * y);
        let once = turn(angle.sin_cos(), self.0[1], self.0[3]);
        let twice = turn((2.0 * angle).sin_cos(), self.0[2], self.0[4]);
        Self([self.0[0], once.0, twice.0, once.1, twice.1])
    }

    /// √6 tr Q³ / |Q|³: 1 if the two smallest eigenvalues are equal (prolate), −1 if the two largest
    /// are (oblate). A Q that is only rounding counts as prolate.
    pub fn prolateness(self) -> f64 {
        let norm = self.norm();
        if norm < 1e-9 {
            return 1.0;
        }
        let cubed_trace = 3.0 * Matrix3::from(self.scaled(1.0 / norm).matrix()).determinant();
        (cubed_trace / FRAC_1_SQRT_6).clamp(-1.0, 1.0)
    }

    /// μ = 1 − 6 (tr Q³)² / (tr Q²)³.
    pub fn biaxiality(self) -> f64 {
        1.0 - self.prolateness().powi(2)
    }

    /// The largest eigenvalue and its unit vector, the director.
    pub fn principal(self) -> (f64, Vector3<f64>) {
        let eigen = Matrix3::from(self.matrix()).symmetric_eigen();
        let (index, value) = eigen.eigenvalues.argmax();
        (value, eigen.eigenvectors.column(index).into())
    }
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The unit vector r̂ at the polar angle θ and the azimuth φ.
pub fn direction(theta: f64, phi: f64) -> Vector3<f64> {
    Vector3::new(theta.sin() * phi.cos(), theta.sin() * phi.sin(), theta.cos())
}
