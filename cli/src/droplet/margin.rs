//! The potential ψ, continued past a margin near the edge of the physical range.
//!
//! ψ grows only as a logarithm, and some nodes weigh next to nothing, so the true ψ does not keep
//! a descent off the edge: one such node reaches it, and no further step is possible. Within the
//! margin the minimiser therefore sees a continuation that has a continuous gradient, is finite for
//! every Q, and pushes back like a spring. A result never depends on it.

use bingham_moments::{Error, Tables};
use nalgebra::{Matrix3, Vector3};

use super::tensor::{Matrix, Tensor};

/// ψ is continued wherever Q + I/3 has an eigenvalue below this.
#[derive(Clone, Copy)]
pub struct Margin(f64);

impl Margin {
    /// Well below the eigenvalues of the bulk nematic, which are above 1/(2 α1).
    pub fn suiting(alpha1: f64) -> Self {
        Self(1.0 / (3.0 * alpha1 + 12.0))
    }

    /// For a minimum that lies within this margin. There is none past the rounding of Q.
    pub fn narrower(self) -> Option<Self> {
        (self.0 > 1e-12).then_some(Self(self.0 / 4.0))
    }

    /// Whether Q + I/3 − margin fails to be positive definite, by its leading minors.
    pub fn holds(self, [[xx, xy, xz], [_, yy, yz], [_, _, zz]]: Matrix) -> bool {
        let [xx, yy, zz] = [xx, yy, zz].map(|entry| entry + 1.0 / 3.0 - self.0);
        let minor = xx * yy - xy * xy;
        let determinant = minor * zz - xx * yz * yz - yy * xz * xz + 2.0 * xy * xz * yz;
        !(xx > 0.0 && minor > 0.0 && determinant > 0.0)
    }

    /// The continued ψ and its gradient. Each low eigenvalue is lifted to between half the margin
    /// and the margin, and the spring's strength matches the curvature of ψ there.
    pub fn potential(self, tables: &Tables, q: Tensor) -> Result<(f64, Tensor), Error> {
        let margin = self.0;
        let eigen = Matrix3::from(q.matrix()).symmetric_eigen();
        let values = eigen.eigenvalues.add_scalar(1.0 / 3.0);
        let depths = values.map(|value| (1.0 - value / margin).max(0.0));
        let slopes = depths.map(|depth| (-2.0 * depth).exp());
        let lifted =
            values.zip_map(&slopes, |value, slope| value.max(margin * (1.0 + slope) / 2.0));
        let second = lifted / lifted.sum();
        let inside =
            tables.potential(Matrix3::from_diagonal(&second.add_scalar(-1.0 / 3.0)).into())?;
        let b = Vector3::from_fn(|i, _| inside.b[i][i]);
        let by_value =
            b.add_scalar(-b.dot(&second)).component_mul(&slopes) / lifted.sum() - depths / margin;
        let vectors = eigen.eigenvectors;
        let gradient = vectors * Matrix3::from_diagonal(&by_value) * vectors.transpose();
        Ok((inside.psi + depths.norm_squared() / 2.0, Tensor::of_matrix(gradient.into())))
    }

    /// The nearest Q that is clear of the margin.
    pub fn clear(self, tables: &Tables, q: Tensor) -> Result<Tensor, Error> {
        if !self.holds(q.matrix()) {
            return Ok(q);
        }
        tables.project(q.second_moment(), self.0).map(Tensor::of_matrix)
    }
}
