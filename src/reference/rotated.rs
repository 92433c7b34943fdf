//! Moments for a full B: Jacobi's method, then an expansion in the principal coordinates.

use nalgebra::{DMatrix, Matrix3};
use qd::Quad;

use super::DiagonalMoments;

/// The distribution of any symmetric B, ready to give moments.
pub struct RotatedMoments {
    /// The eigenvectors, as columns.
    vectors: Matrix3<Quad>,
    principal: DiagonalMoments,
}

impl RotatedMoments {
    /// Takes the symmetric part of `b`, and prepares for moments up to `order`.
    pub fn new(b: &[f64; 9], order: usize) -> Self {
        let (values, vectors) = jacobi(b);
        Self { vectors, principal: DiagonalMoments::new(values, order) }
    }

    /// The distribution with ⟨xx⟩ = D/tr D, ready for moments up to order 4. An eigenvalue below
    /// 1e-120 of the trace, or below zero, is raised to that.
    pub fn with_second_moment(d: &[f64; 9]) -> Self {
        let scale = (-(d[0] + d[4] + d[8]).log2().round().max(-1000.0)).exp2();
        let (values, vectors) = jacobi(&d.map(|entry| entry * scale));
        let values = values.map(|value| if value.0 < 1e-120 { Quad::from(1e-120) } else { value });
        let mut order = [0, 1, 2];
        order.sort_by(|&i, &j| values[i].0.total_cmp(&values[j].0));
        let q = order.map(|i| values[i] / (values[0] + values[1] + values[2]));
        let vectors = Matrix3::from_fn(|row, column| vectors[(row, order[column])]);
        Self { vectors, principal: DiagonalMoments::with_second_moment(q) }
    }

    /// The traceless B.
    pub fn b(&self) -> [f64; 9] {
        let diagonal = Matrix3::from_diagonal(&self.principal.b().into());
        let b = self.vectors * diagonal * self.vectors.transpose();
        std::array::from_fn(|i| b[i].0)
    }

    /// ψ = B : ⟨xx⟩ − log Z.
    pub fn potential(&self) -> Quad {
        self.principal.potential()
    }

    /// log Z.
    pub fn log_z(&self) -> Quad {
        self.principal.log_z()
    }

    /// ⟨x^n1 y^n2 z^n3⟩, up to the order that was prepared.
    pub fn moment(&self, powers: [usize; 3]) -> Quad {
        // Entry (i, j) multiplies u^i v^j w^(degree − i − j), in principal coordinates u, v, w.
        let mut product = DMatrix::from_element(1, 1, Quad::ONE);
        for axis in (0..3).flat_map(|axis| std::iter::repeat_n(axis, powers[axis])) {
            let size = product.nrows();
            let mut next = DMatrix::zeros(size + 1, size + 1);
            for (corner, &weight) in
                [(1, 0), (0, 1), (0, 0)].into_iter().zip(&self.vectors.row(axis))
            {
                let mut shifted = next.view_mut(corner, (size, size));
                shifted += &product * weight;
            }
            product = next;
        }
        let degree = product.nrows() - 1;
        let exponents = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| (i, j)));
        exponents.filter(|&at| product[at] != Quad::ZERO).fold(Quad::ZERO, |sum, (i, j)| {
            sum + product[(i, j)] * self.principal.moment([i, j, degree - i - j])
        })
    }
}

/// The eigenvalues and eigenvectors of the symmetric part of a matrix.
fn jacobi(entries: &[f64; 9]) -> ([Quad; 3], Matrix3<Quad>) {
    /// Convergence is quadratic, and five sweeps are the most that 32 digits need.
    const SWEEPS: usize = 8;
    /// An entry this small changes no moment, and its square is still a normal double.
    const NEGLIGIBLE: f64 = 1e-140;
    let a = Matrix3::from_row_slice(entries).map(Quad::from);
    let mut a = (a + a.transpose()) * Quad::from(0.5);
    let mut vectors = Matrix3::identity();
    for (p, q) in [(0, 1), (0, 2), (1, 2)].into_iter().cycle().take(3 * SWEEPS) {
        let coupling = a[(p, q)];
        if coupling.0.abs() < NEGLIGIBLE {
            continue;
        }
        let half_gap = (a[(q, q)] - a[(p, p)]) * Quad::from(0.5);
        let radius = (half_gap * half_gap + coupling * coupling).sqrt();
        let tangent =
            coupling / if half_gap.0 < 0.0 { half_gap - radius } else { half_gap + radius };
        let cosine = (Quad::ONE + tangent * tangent).sqrt().recip();
        let mut rotation = Matrix3::identity();
        (rotation[(p, p)], rotation[(q, q)]) = (cosine, cosine);
        (rotation[(p, q)], rotation[(q, p)]) = (tangent * cosine, -tangent * cosine);
        a = rotation.transpose() * a * rotation;
        (a[(p, q)], a[(q, p)]) = (Quad::ZERO, Quad::ZERO);
        vectors *= rotation;
    }
    ([0, 1, 2].map(|i| a[(i, i)]), vectors)
}
