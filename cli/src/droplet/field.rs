//! A tensor at each node, and the smooth field through them.

use std::array::from_fn;
use std::f64::consts::TAU;

use anyhow::Result;
use bingham_moments::{Moments, Tables};
use nalgebra::{DMatrix, DMatrixView};

use super::axis::Axis;
use super::grid::{Azimuth, Grid, Shape};
use super::tensor::{Matrix, Tensor};

/// A field of Q, or of B.
#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub shape: Shape,
    /// One component after another.
    pub values: Vec<f64>,
}

/// The tensor at one of `points` places, of values that hold one component after another.
pub fn gather(values: &[f64], points: usize, point: usize) -> Tensor {
    Tensor(from_fn(|component| values.get(component * points + point).copied().unwrap_or(0.0)))
}

/// The reverse of [`gather`]. It drops the components for which there is no room.
pub fn scatter(values: &mut [f64], points: usize, point: usize, tensor: Tensor) {
    for (value, component) in values[point..].iter_mut().step_by(points).zip(tensor.0) {
        *value = component;
    }
}

impl Field {
    /// From the tensor at each node.
    pub fn new(shape: Shape, tensors: impl IntoIterator<Item = Tensor>) -> Self {
        let mut values = vec![0.0; shape.components() * shape.points()];
        for (point, tensor) in tensors.into_iter().enumerate() {
            scatter(&mut values, shape.points(), point, tensor);
        }
        Self { shape, values }
    }

    pub fn tensors(&self) -> impl Iterator<Item = Tensor> {
        let points = self.shape.points();
        (0..points).map(move |point| gather(&self.values, points, point))
    }

    /// The field of Q that belongs to this field of B.
    pub fn q_of_b(&self) -> Result<Self> {
        let b: Vec<Matrix> = self.tensors().map(Tensor::matrix).collect();
        let mut moments = vec![Moments::default(); b.len()];
        Tables::built_in().moments_batch(&b, &mut moments)?;
        let q = moments.iter().map(|moments| {
            let [xx, xy, xz, yy, yz, zz] = moments.second;
            Tensor::of_matrix([[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]])
        });
        Ok(Self::new(self.shape, q))
    }

    /// The field of B that belongs to this field of Q.
    pub fn b_of_q(&self) -> Result<Self> {
        let second: Vec<Matrix> = self.tensors().map(Tensor::second_moment).collect();
        let mut b = second.clone();
        Tables::built_in().inverse_batch(&second, &mut b)?;
        Ok(Self::new(self.shape, b.into_iter().map(Tensor::of_matrix)))
    }

    /// The tensors at every combination of these r, θ and φ, with r varying fastest.
    pub fn sample(&self, [r, theta, phi]: [&[f64]; 3]) -> Vec<Tensor> {
        let (grid, n) = (Grid::new(self.shape), self.shape.nodes());
        let (along_r, along_theta) =
            (grid.r.interpolation(r), grid.theta.interpolation(theta).transpose());
        let along_phi = grid.phi.interpolation(phi).transpose();
        let meridians: Vec<DMatrix<f64>> = (self.values.chunks(self.shape.points()))
            .map(|values| DMatrixView::from_slice(values, n * n, along_phi.nrows()) * &along_phi)
            .collect();
        let points = r.len() * theta.len();
        let mut tensors = Vec::with_capacity(points * phi.len());
        for (k, &phi) in phi.iter().enumerate() {
            let mut values = Vec::new();
            for component in &meridians {
                let nodal = DMatrixView::from_slice(&component.as_slice()[k * n * n..], n, n);
                values.extend_from_slice((&along_r * nodal * &along_theta).as_slice());
            }
            tensors.extend((0..points).map(|point| {
                let tensor = gather(&values, points, point);
                if self.shape.is_axisymmetric() { tensor.turned(phi) } else { tensor }
            }));
        }
        tensors
    }

    /// The same field on another grid. An axisymmetric grid takes the mean over turns about z.
    pub fn on(self, shape: Shape) -> Self {
        if shape == self.shape {
            return self;
        }
        let grid = Grid::new(shape);
        if !shape.is_axisymmetric() || self.shape.is_axisymmetric() {
            return Self::new(
                shape,
                self.sample([&grid.r.nodes, &grid.theta.nodes, &grid.phi.nodes]),
            );
        }
        let Axis { nodes: turns, weights, .. } = Grid::new(self.shape).phi;
        let tensors = self.sample([&grid.r.nodes, &grid.theta.nodes, &turns]);
        let mut mean = vec![Tensor::default(); shape.points()];
        for ((meridian, phi), weight) in tensors.chunks(shape.points()).zip(turns).zip(weights) {
            for (mean, tensor) in mean.iter_mut().zip(meridian) {
                *mean = mean.plus(weight / TAU, tensor.turned(-phi));
            }
        }
        Self::new(shape, mean)
    }

    /// The largest jump |Q(2π) − Q(0)|, on the only grid that can have one.
    pub fn seam(&self) -> Option<f64> {
        (self.shape.azimuth() == Azimuth::Paper).then(|| {
            let grid = Grid::new(self.shape);
            let tensors = self.sample([&grid.r.nodes, &grid.theta.nodes, &[0.0, TAU]]);
            let (first, last) = tensors.split_at(tensors.len() / 2);
            first.iter().zip(last).map(|(a, &b)| a.plus(-1.0, b).norm()).fold(0.0, f64::max)
        })
    }
}

/// The ends of `steps` equal parts of [0, `length`].
pub fn evenly(steps: usize, length: f64) -> Vec<f64> {
    (0..=steps).map(|i| length * i as f64 / steps as f64).collect()
}
