//! The nodes in the ball, and matrices that act along one coordinate.
//!
//! One component of a field is an array in which r varies fastest, then θ, then φ.

use std::f64::consts::{PI, TAU};
use std::fmt;

use anyhow::{Result, ensure};
use nalgebra::{DMatrix, DMatrixView, DMatrixViewMut};

use super::axis::Axis;

/// How a field depends on φ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Azimuth {
    /// A Fourier series through evenly spaced nodes
    Fourier,
    /// The paper's polynomial through Gauss nodes, which is not periodic
    Paper,
    /// The half plane φ = 0, turned about z.
    #[value(skip)]
    Axisymmetric,
}

/// What decides a grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    nodes: usize,
    azimuth: Azimuth,
}

impl Shape {
    pub fn new(nodes: usize, azimuth: Azimuth) -> Result<Self> {
        ensure!(
            (4..=if azimuth == Azimuth::Axisymmetric { 256 } else { 100 }).contains(&nodes),
            "{nodes} nodes along each coordinate is out of range: a grid has 4 to 100, or up to \
             256 with --axisymmetric"
        );
        Ok(Self { nodes, azimuth })
    }

    /// The number of nodes in r, and in θ.
    pub fn nodes(self) -> usize {
        self.nodes
    }

    pub fn azimuth(self) -> Azimuth {
        self.azimuth
    }

    pub fn is_axisymmetric(self) -> bool {
        self.azimuth == Azimuth::Axisymmetric
    }

    /// The number of nodes in φ.
    pub fn meridians(self) -> usize {
        if self.is_axisymmetric() { 1 } else { self.nodes }
    }

    /// The number of components that are stored. The others are zero.
    pub fn components(self) -> usize {
        if self.is_axisymmetric() { 3 } else { 5 }
    }

    pub fn points(self) -> usize {
        self.nodes * self.nodes * self.meridians()
    }

    /// The fewest of `jobs` equal parts of a field that are worth a thread.
    pub fn jobs_per_thread(self, jobs: usize) -> usize {
        if self.points() < 10_000 { jobs } else { 1 }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let n = self.nodes;
        match self.azimuth {
            Azimuth::Fourier => write!(f, "{n} x {n} x {n}, Fourier in phi"),
            Azimuth::Paper => write!(f, "{n} x {n} x {n}, the paper's polynomial in phi"),
            Azimuth::Axisymmetric => write!(f, "{n} x {n}, axisymmetric"),
        }
    }
}

pub struct Grid {
    pub shape: Shape,
    pub r: Axis,
    pub theta: Axis,
    pub phi: Axis,
}

impl Grid {
    pub fn new(shape: Shape) -> Self {
        let phi = match shape.azimuth {
            Azimuth::Paper => Axis::gauss(shape.nodes, TAU),
            _ => Axis::fourier(shape.meridians()),
        };
        Self { shape, r: Axis::gauss(shape.nodes, 1.0), theta: Axis::gauss(shape.nodes, PI), phi }
    }

    /// [r, θ, φ] of each node.
    pub fn coordinates(&self) -> impl Iterator<Item = [f64; 3]> {
        product([&self.r.nodes, &self.theta.nodes, &self.phi.nodes])
    }

    /// The quadrature weight of each node for the measure `density`(r, θ) dr dθ dφ.
    pub fn weights(&self, density: impl Fn(f64, f64) -> f64) -> Vec<f64> {
        let weights = product([&self.r.weights, &self.theta.weights, &self.phi.weights]);
        (self.coordinates().zip(weights))
            .map(|([r, theta, _], [a, b, c])| density(r, theta) * a * b * c)
            .collect()
    }

    /// The [`Axis::slope`] in φ: one for all components, or one for each.
    pub fn phi_slopes(&self) -> Vec<DMatrix<f64>> {
        if self.shape.is_axisymmetric() {
            [0.0, 1.0, 2.0].map(|turns| DMatrix::from_element(1, 1, turns)).into()
        } else {
            vec![self.phi.slope()]
        }
    }
}

/// Every choice of one value from each list, the first varying fastest.
pub fn product([a, b, c]: [&[f64]; 3]) -> impl Iterator<Item = [f64; 3]> {
    c.iter().flat_map(move |&c| b.iter().flat_map(move |&b| a.iter().map(move |&a| [a, b, c])))
}

/// Whether a [`Map`] or its transpose acts.
#[derive(Clone, Copy)]
pub enum Way {
    Forward,
    Transposed,
}

/// A square matrix that acts along one index of an array. It holds its transpose too, because
/// only the plain product of matrices is fast.
pub struct Map([DMatrix<f64>; 2]);

impl Map {
    pub fn new(matrix: DMatrix<f64>) -> Self {
        let transposed = matrix.transpose();
        Self([matrix, transposed])
    }

    /// Acts along the index whose neighbours lie `stride` apart.
    pub fn apply(&self, way: Way, stride: usize, from: &[f64], to: &mut [f64]) {
        let (matrix, transposed) = (&self.0[way as usize], &self.0[1 - way as usize]);
        let n = matrix.nrows();
        if stride == 1 {
            let from = DMatrixView::from_slice(from, n, from.len() / n);
            DMatrixViewMut::from_slice(to, n, from.ncols()).gemm(1.0, matrix, &from, 0.0);
        } else {
            for (from, to) in from.chunks(stride * n).zip(to.chunks_mut(stride * n)) {
                let from = DMatrixView::from_slice(from, stride, n);
                DMatrixViewMut::from_slice(to, stride, n).gemm(1.0, &from, transposed, 0.0);
            }
        }
    }
}
