//! The free energy of the paper's section 4, and its gradient with respect to Q at the nodes.

use std::array::from_fn;

use anyhow::{Result, ensure};
use bingham_moments::{Error, Potential, Tables};
use nalgebra::{Matrix5, Matrix5x4, Vector5};
use rayon::prelude::*;

use super::axis::Axis;
use super::field::{gather, scatter};
use super::grid::{Grid, Map, Shape, Way, product};
use super::margin::Margin;
use super::tensor::{Matrix, Tensor, direction, dot};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Model {
    /// The strength of the ordering term −α1 |Q|²/2.
    pub alpha1: f64,
    /// The strength of the gradient term α2 |∇Q|²/2.
    pub alpha2: f64,
    /// The weight of the penalty on the wall.
    pub eta: f64,
}

impl Model {
    pub const fn of_paper(alpha1: f64) -> Self {
        Self { alpha1, alpha2: 0.04, eta: 50.0 }
    }

    pub fn checked(self) -> Result<Self> {
        for (name, value, low, high) in [
            ("alpha1", self.alpha1, 0.0, 1e3),
            ("alpha2", self.alpha2, 1e-6, 1e3),
            ("eta", self.eta, 0.0, 1e6),
        ] {
            let in_range = (low..=high).contains(&value);
            ensure!(in_range, "{name} is {value:?}, and must be from {low} to {high}");
        }
        Ok(self)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Terms {
    /// ∫ ψ(Q) − α1 |Q|²/2.
    pub bulk: f64,
    /// ∫ α2 |∇Q|²/2.
    pub gradient: f64,
    /// η F_p.
    pub penalty: f64,
}

impl Terms {
    pub fn total(self) -> f64 {
        self.bulk + self.gradient + self.penalty
    }
}

pub struct Evaluation {
    pub terms: Terms,
    /// Of the sum of the terms, by each value of the field.
    pub derivative: Vec<f64>,
    /// False if any node was within the margin.
    pub is_exact: bool,
}

/// One of the three parts of |∇Q|².
struct Slope {
    /// One for all components, or one for each.
    maps: Vec<Map>,
    stride: usize,
    weights: Vec<f64>,
}

pub struct Energy {
    pub model: Model,
    pub grid: Grid,
    /// The Hessian of the penalty per unit area, at each node of the wall.
    pub wall_stiffness: Vec<Matrix5<f64>>,
    /// The share of each radial node in the value on the wall.
    pub to_wall: Vec<f64>,
    areas: Vec<f64>,
    volumes: Vec<f64>,
    slopes: [Slope; 3],
    pub tables: Tables,
}

impl Energy {
    pub fn new(model: Model, shape: Shape) -> Self {
        let (grid, n) = (Grid::new(shape), shape.nodes());
        let volumes = grid.weights(|r, theta| r * r * theta.sin());
        let slopes = [
            (vec![grid.r.slope()], 1, volumes.clone()),
            (vec![grid.theta.slope()], n, grid.weights(|_, theta| theta.sin())),
            (grid.phi_slopes(), n * n, grid.weights(|_, theta| 1.0 / theta.sin())),
        ]
        .map(|(matrices, stride, weights)| Slope {
            maps: matrices.into_iter().map(Map::new).collect(),
            stride,
            weights,
        });
        let wall = || product([&[1.0], &grid.theta.nodes, &grid.phi.nodes]);
        let areas = (wall().zip(product([&[1.0], &grid.theta.weights, &grid.phi.weights])))
            .map(|([_, theta, _], [_, a, b])| theta.sin() * a * b)
            .collect();
        let wall_stiffness = wall()
            .map(|[_, theta, phi]| match shape.is_axisymmetric() {
                true => mean_penalty(theta),
                false => penalty(theta, phi, 0.0),
            })
            .map(|form| form * 2.0 * model.eta)
            .collect();
        let (to_wall, tables) = (grid.r.shares(1.0), Tables::built_in());
        Self { model, grid, wall_stiffness, to_wall, areas, volumes, slopes, tables }
    }

    /// Without a margin, it fails where a node's Q is outside the physical range.
    pub fn evaluate(&self, q: &[f64], margin: Option<Margin>) -> Result<Evaluation, Error> {
        let (shape, mut derivative) = (self.grid.shape, vec![0.0; q.len()]);
        let (bulk, is_exact) = self.bulk(q, margin, &mut derivative)?;
        let parts: Vec<f64> = (q.par_chunks(shape.points()))
            .zip(derivative.par_chunks_mut(shape.points()))
            .enumerate()
            .with_min_len(shape.jobs_per_thread(shape.components()))
            .map(|(component, (q, derivative))| self.add_gradient_term(component, q, derivative))
            .collect();
        let penalty = self.add_penalty(q, &mut derivative);
        let terms = Terms { bulk, gradient: parts.iter().sum(), penalty };
        Ok(Evaluation { terms, derivative, is_exact })
    }

    /// Sums run in a fixed order, so threads do not change the result.
    fn bulk(
        &self,
        q: &[f64],
        margin: Option<Margin>,
        derivative: &mut [f64],
    ) -> Result<(f64, bool), Error> {
        const BLOCK: usize = 256;
        let (points, alpha1) = (self.volumes.len(), self.model.alpha1);
        let mut forces = vec![Tensor::default(); points];
        let blocks = (forces.par_chunks_mut(BLOCK).zip(self.volumes.par_chunks(BLOCK)).enumerate())
            .with_min_len(self.grid.shape.jobs_per_thread(points))
            .map(|(block, (forces, volumes))| {
                let q: Vec<Tensor> =
                    (0..forces.len()).map(|i| gather(q, points, block * BLOCK + i)).collect();
                let (potentials, is_exact) = self.potentials(&q, margin)?;
                let mut sum = 0.0;
                for (i, (psi, b)) in potentials.into_iter().enumerate() {
                    sum += volumes[i] * (psi - alpha1 / 2.0 * q[i].dot(q[i]));
                    forces[i] = b.plus(-alpha1, q[i]).scaled(volumes[i]);
                }
                Ok((sum, is_exact))
            })
            .collect::<Result<Vec<(f64, bool)>, Error>>()?;
        for (point, force) in forces.into_iter().enumerate() {
            scatter(derivative, points, point, force);
        }
        Ok((blocks.iter().map(|block| block.0).sum(), blocks.iter().all(|block| block.1)))
    }

    /// ψ and its gradient B for each Q, and whether all were clear of the margin.
    fn potentials(
        &self,
        q: &[Tensor],
        margin: Option<Margin>,
    ) -> Result<(Vec<(f64, Tensor)>, bool), Error> {
        let mut matrices: Vec<Matrix> = q.iter().map(|q| q.matrix()).collect();
        let within: Vec<(usize, Margin)> = (matrices.iter().enumerate())
            .filter_map(|(i, &q)| Some((i, margin.filter(|margin| margin.holds(q))?)))
            .collect();
        within.iter().for_each(|&(i, _)| matrices[i] = Matrix::default());
        let mut exact = vec![Potential::default(); q.len()];
        self.tables.potential_batch(&matrices, &mut exact)?;
        let mut potentials: Vec<_> =
            exact.iter().map(|exact| (exact.psi, Tensor::of_matrix(exact.b))).collect();
        for &(i, margin) in &within {
            potentials[i] = margin.potential(&self.tables, q[i])?;
        }
        Ok((potentials, within.is_empty()))
    }

    fn add_gradient_term(&self, component: usize, q: &[f64], derivative: &mut [f64]) -> f64 {
        let (mut flux, mut force, mut sum) = (vec![0.0; q.len()], vec![0.0; q.len()], 0.0);
        for Slope { maps, stride, weights } in &self.slopes {
            let map = &maps[component % maps.len()];
            map.apply(Way::Forward, *stride, q, &mut flux);
            for (slope, weight) in flux.iter_mut().zip(weights) {
                sum += weight * *slope * *slope;
                *slope *= weight;
            }
            map.apply(Way::Transposed, *stride, &flux, &mut force);
            add_scaled(derivative, self.model.alpha2, &force);
        }
        self.model.alpha2 / 2.0 * sum
    }

    fn add_penalty(&self, q: &[f64], derivative: &mut [f64]) -> f64 {
        let n = self.to_wall.len();
        let on_wall: Vec<f64> = q.chunks(n).map(|ray| dot(ray, &self.to_wall)).collect();
        let mut forces = multiply_each(&self.wall_stiffness, &on_wall);
        forces.iter_mut().zip(self.areas.iter().cycle()).for_each(|(force, area)| *force *= area);
        for (ray, &force) in derivative.chunks_mut(n).zip(&forces) {
            add_scaled(ray, force, &self.to_wall);
        }
        // Rounding can take a sum of squares that vanishes below zero.
        (dot(&on_wall, &forces) / 2.0).max(0.0)
    }
}

pub fn add_scaled(sum: &mut [f64], factor: f64, terms: &[f64]) {
    sum.iter_mut().zip(terms).for_each(|(sum, term)| *sum += factor * term);
}

/// Multiplies the tensor at each place by that place's matrix.
pub fn multiply_each(matrices: &[Matrix5<f64>], values: &[f64]) -> Vec<f64> {
    let mut products = vec![0.0; values.len()];
    for (point, matrix) in matrices.iter().enumerate() {
        let product = matrix * Vector5::from(gather(values, matrices.len(), point).0);
        scatter(&mut products, matrices.len(), point, Tensor(product.into()));
    }
    products
}

/// The integrand of F_p at (θ, φ), as a quadratic form in a tensor that is first turned by `turn`.
fn penalty(theta: f64, phi: f64, turn: f64) -> Matrix5<f64> {
    let [x, y, z] = direction(theta, phi).into();
    let brackets: [[f64; 4]; 5] = from_fn(|component| {
        let [[q11, q12, q13], [_, q22, q23], _] = Tensor::basis(component).turned(turn).matrix();
        [
            q11 * x * y - q12 * (x * x - 1.0 / 3.0),
            q12 * z - q13 * y,
            q22 * x * y - q12 * (y * y - 1.0 / 3.0),
            q12 * z - q23 * x,
        ]
    });
    let brackets = Matrix5x4::from_fn(|component, bracket| brackets[component][bracket]);
    brackets * brackets.transpose()
}

/// The mean of [`penalty`] round a circle of latitude of an axisymmetric field. The integrand has
/// no wave number above 8, so nine nodes are exact.
fn mean_penalty(theta: f64) -> Matrix5<f64> {
    let turns = Axis::fourier(9).nodes;
    turns.iter().map(|&phi| penalty(theta, phi, phi)).sum::<Matrix5<f64>>() / turns.len() as f64
}
