//! One coordinate: its nodes, and the function that runs through values at them.

use std::f64::consts::TAU;

use nalgebra::DMatrix;

pub struct Axis {
    /// In ascending order.
    pub nodes: Vec<f64>,
    /// Of the quadrature.
    pub weights: Vec<f64>,
    basis: Basis,
}

enum Basis {
    Polynomial { barycentric: Vec<f64> },
    Fourier,
}

impl Axis {
    /// Gauss-Legendre nodes in [0, `length`], from the eigenvectors of the Jacobi matrix.
    pub fn gauss(count: usize, length: f64) -> Self {
        let jacobi = DMatrix::from_fn(count, count, |i, j| {
            let k = i.max(j) as f64;
            if i.abs_diff(j) == 1 { k / (4.0 * k * k - 1.0).sqrt() } else { 0.0 }
        });
        let eigen = jacobi.symmetric_eigen();
        let mut rule: Vec<(f64, f64)> =
            (0..count).map(|i| (eigen.eigenvalues[i], eigen.eigenvectors[(0, i)].abs())).collect();
        rule.sort_by(|a, b| a.0.total_cmp(&b.0));
        let barycentric = (rule.iter().zip([1.0, -1.0].iter().cycle()))
            .map(|((x, root_weight), sign)| sign * root_weight * (1.0 - x * x).sqrt())
            .collect();
        Self {
            nodes: rule.iter().map(|(x, _)| (x + 1.0) * length / 2.0).collect(),
            weights: rule.iter().map(|(_, root_weight)| root_weight.powi(2) * length).collect(),
            basis: Basis::Polynomial { barycentric },
        }
    }

    /// Evenly spaced nodes round a circle, from 0.
    pub fn fourier(count: usize) -> Self {
        let step = TAU / count as f64;
        let nodes = (0..count).map(|k| k as f64 * step).collect();
        Self { nodes, weights: vec![step; count], basis: Basis::Fourier }
    }

    /// The share of each node's value in the value at `x`.
    pub fn shares(&self, x: f64) -> Vec<f64> {
        let Basis::Polynomial { barycentric } = &self.basis else {
            return self.nodes.iter().map(|node| self.fourier_sum(x - node, |_| 1.0)).collect();
        };
        if self.nodes.contains(&x) {
            return self.nodes.iter().map(|&node| f64::from(node == x)).collect();
        }
        let terms = barycentric.iter().zip(&self.nodes).map(|(weight, node)| weight / (x - node));
        let sum: f64 = terms.clone().sum();
        terms.map(|term| term / sum).collect()
    }

    /// Takes the values at the nodes to the values at `points`.
    pub fn interpolation(&self, points: &[f64]) -> DMatrix<f64> {
        let rows = points.iter().flat_map(|&x| self.shares(x));
        DMatrix::from_row_iterator(points.len(), self.nodes.len(), rows)
    }

    /// A matrix D for which the quadrature of (Df)² is that of the square of f's derivative.
    ///
    /// For a polynomial it is the derivative itself. For a Fourier series it multiplies wave m by
    /// |m|: the derivative of the shortest wave vanishes at every node, and would cost nothing.
    pub fn slope(&self) -> DMatrix<f64> {
        let (x, count) = (&self.nodes, self.nodes.len());
        let Basis::Polynomial { barycentric } = &self.basis else {
            return DMatrix::from_fn(count, count, |i, j| self.fourier_sum(x[i] - x[j], f64::abs));
        };
        let mut matrix = DMatrix::from_fn(count, count, |i, j| {
            if i == j { 0.0 } else { barycentric[j] / barycentric[i] / (x[i] - x[j]) }
        });
        matrix.set_diagonal(&-matrix.column_sum());
        matrix
    }

    /// The mean of `factor`(m) cos(m `angle`) over the grid's wave numbers.
    fn fourier_sum(&self, angle: f64, factor: impl Fn(f64) -> f64) -> f64 {
        let count = self.nodes.len();
        let waves = (0..count).map(|k| k as f64 - (count / 2) as f64);
        waves.map(|m| factor(m) * (m * angle).cos()).sum::<f64>() / count as f64
    }
}
