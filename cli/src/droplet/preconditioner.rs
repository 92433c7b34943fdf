//! A change of variables δQ = T v under which the energy's Hessian is near the identity.
//!
//! At the nodes, the Hessian's eigenvalues span many decades: the weights vanish at the centre and
//! the poles, and the nodes crowd there and at the wall. All of that is in the quadratic form
//! M = ∫ α2 |∇δQ|² + c |δQ|², where the constant c stands for the bulk term. M separates in φ, θ
//! and r, so its eigenfunctions cost three small matrix products, and T scales each to unit energy.
//! The penalty does not separate. It acts only on the wall, where T damps it node by node.

use nalgebra::{DMatrix, DVector, Dyn, Matrix5, SymmetricEigen};
use rayon::prelude::*;

use super::energy::{Energy, add_scaled, multiply_each};
use super::grid::{Grid, Map, Shape, Way};
use super::tensor::dot;

pub struct Preconditioner {
    shape: Shape,
    radial: Map,
    /// One for all components, or one for each.
    angular: Vec<Angular>,
    /// From the orthonormal bases to values at the nodes.
    unweights: Vec<f64>,
    /// The part that is taken away of a displacement of each node of the wall.
    wall_damping: Vec<Matrix5<f64>>,
}

/// The eigenfunctions of the Laplacian on the sphere, and what goes with each along r.
struct Angular {
    phi: Map,
    /// One for each eigenfunction in φ.
    theta: Vec<Map>,
    /// 1/√eigenvalue of M.
    scales: Vec<f64>,
    /// For each angular eigenfunction, the direction among its radial ones that moves the wall.
    /// Its length is at most 1, and less where M alone is stiff enough to need no damping.
    wall_directions: Vec<f64>,
}

impl Preconditioner {
    pub fn new(energy: &Energy) -> Self {
        let (grid, model, n) = (&energy.grid, energy.model, energy.grid.shape.nodes());
        // The bulk term's curvature runs from 0, for a turn of the director, to many times α1.
        let shift = 1.0 + 1.5 * model.alpha1;
        let r = DVector::from_column_slice(&grid.r.nodes);
        let radial = eigenfunctions(
            grid.r.slope().map_with_location(|i, _, slope| slope * r[i] * model.alpha2.sqrt()),
            &grid.r.weights,
            |i| shift * r[i] * r[i],
        );
        let to_wall = DVector::from_fn(n, |i, _| energy.to_wall[i] / grid.r.weights[i].sqrt());
        let on_wall = radial.eigenvectors.tr_mul(&to_wall);
        let scale = |i: usize, angular: f64| {
            (radial.eigenvalues[i] + model.alpha2 * angular).max(1e-12).sqrt().recip()
        };
        // How far the wall gives under a unit load, in the shape of an angular eigenfunction.
        let compliance =
            |angular: f64| (0..n).map(|i| (on_wall[i] * scale(i, angular)).powi(2)).sum::<f64>();
        let damping = |stiffness: f64| 1.0 - (1.0 + stiffness.max(0.0)).sqrt().recip();
        let softest = compliance(0.0);
        let wall_damping = (energy.wall_stiffness.iter())
            .map(|stiffness| {
                let mut eigen = stiffness.symmetric_eigen();
                eigen.eigenvalues.apply(|value| *value = damping(softest * *value));
                eigen.recompose()
            })
            .collect();
        let stiffest = 1.0 + 2.0 * model.eta;

        let angular = (grid.phi_slopes().into_iter())
            .map(|slope| {
                let (phi, theta, eigenvalues) = spherical_eigenfunctions(grid, slope);
                let (mut scales, mut wall_directions) = (Vec::new(), Vec::new());
                for value in eigenvalues {
                    let gives = compliance(value);
                    let share = (damping(gives * stiffest) / damping(softest * stiffest)).min(1.0);
                    let length = (share / gives).sqrt();
                    scales.extend((0..n).map(|i| scale(i, value)));
                    wall_directions.extend((0..n).map(|i| on_wall[i] * scale(i, value) * length));
                }
                Angular { phi, theta, scales, wall_directions }
            })
            .collect();
        let weights = grid.weights(|_, theta| theta.sin());
        Self {
            shape: grid.shape,
            radial: Map::new(radial.eigenvectors),
            angular,
            unweights: weights.iter().map(|weight| weight.sqrt().recip()).collect(),
            wall_damping,
        }
    }

    /// T v.
    pub fn displacement(&self, mut v: Vec<f64>) -> Vec<f64> {
        self.damp_wall(&mut v);
        self.for_each_component(&mut v, |angular, values, other| {
            multiply(values, &angular.scales);
            self.radial.apply(Way::Forward, 1, values, other);
            angular.to_nodes(self.shape.nodes(), other, values);
            values.copy_from_slice(other);
            multiply(values, &self.unweights);
        });
        v
    }

    /// Tᵀ g: the gradient by v, from that by Q.
    pub fn pull_back(&self, mut g: Vec<f64>) -> Vec<f64> {
        self.for_each_component(&mut g, |angular, values, other| {
            multiply(values, &self.unweights);
            angular.to_modes(self.shape.nodes(), values, other);
            self.radial.apply(Way::Transposed, 1, values, other);
            values.copy_from_slice(other);
            multiply(values, &angular.scales);
        });
        self.damp_wall(&mut g);
        g
    }

    /// `work` gets a component's values, and as much room again.
    fn for_each_component(
        &self,
        values: &mut [f64],
        work: impl Fn(&Angular, &mut [f64], &mut [f64]) + Sync,
    ) {
        (values.par_chunks_mut(self.shape.points()).enumerate())
            .with_min_len(self.shape.jobs_per_thread(self.shape.components()))
            .for_each(|(component, values)| {
                let angular = &self.angular[component % self.angular.len()];
                work(angular, values, &mut vec![0.0; values.len()]);
            });
    }

    /// A symmetric and positive definite map, which changes only what moves the wall.
    fn damp_wall(&self, v: &mut [f64]) {
        let (n, wall_nodes) = (self.shape.nodes(), self.wall_damping.len());
        let components = || self.angular.iter().cycle();
        let directions = || components().flat_map(|angular| angular.wall_directions.chunks(n));
        let mut wall: Vec<f64> = v.chunks(n).zip(directions()).map(|(v, d)| dot(v, d)).collect();
        let mut room = vec![0.0; wall_nodes];
        for (values, angular) in wall.chunks_mut(wall_nodes).zip(components()) {
            angular.to_nodes(1, values, &mut room);
        }
        let mut excess = multiply_each(&self.wall_damping, &wall);
        for (values, angular) in excess.chunks_mut(wall_nodes).zip(components()) {
            angular.to_modes(1, values, &mut room);
        }
        for ((v, direction), excess) in v.chunks_mut(n).zip(directions()).zip(excess) {
            add_scaled(v, -excess, direction);
        }
    }
}

impl Angular {
    /// In place, for an array with `radii` values along r.
    fn to_nodes(&self, radii: usize, values: &mut [f64], room: &mut [f64]) {
        self.along_theta(Way::Forward, radii, values, room);
        self.phi.apply(Way::Forward, values.len() / self.theta.len(), room, values);
    }

    /// The inverse of [`Self::to_nodes`], which is also its transpose.
    fn to_modes(&self, radii: usize, values: &mut [f64], room: &mut [f64]) {
        self.phi.apply(Way::Transposed, values.len() / self.theta.len(), values, room);
        self.along_theta(Way::Transposed, radii, room, values);
    }

    fn along_theta(&self, way: Way, radii: usize, from: &[f64], to: &mut [f64]) {
        let plane = from.len() / self.theta.len();
        for ((map, from), to) in self.theta.iter().zip(from.chunks(plane)).zip(to.chunks_mut(plane))
        {
            map.apply(way, radii, from, to);
        }
    }
}

/// The bases in φ and in θ, and the eigenvalue of each pair.
fn spherical_eigenfunctions(grid: &Grid, phi_slope: DMatrix<f64>) -> (Map, Vec<Map>, Vec<f64>) {
    let phi = eigenfunctions(phi_slope, &grid.phi.weights, |_| 0.0);
    let sines: Vec<f64> = grid.theta.nodes.iter().map(|theta| theta.sin()).collect();
    let mut weights = grid.theta.weights.clone();
    multiply(&mut weights, &sines);
    let (mut theta, mut eigenvalues) = (Vec::new(), Vec::new());
    for m_squared in &phi.eigenvalues {
        let eigen = eigenfunctions(grid.theta.slope(), &weights, |i| m_squared / sines[i].powi(2));
        eigenvalues.extend(eigen.eigenvalues.iter().map(|value| value.max(0.0)));
        theta.push(Map::new(eigen.eigenvectors));
    }
    (Map::new(phi.eigenvectors), theta, eigenvalues)
}

/// Of the form Σ w ((`slope` f)² + `potential` f²) against Σ w f², as orthonormal vectors of √w f.
fn eigenfunctions(
    slope: DMatrix<f64>,
    weights: &[f64],
    potential: impl Fn(usize) -> f64,
) -> SymmetricEigen<f64, Dyn> {
    let slope = slope.map_with_location(|i, j, entry| entry * (weights[i] / weights[j]).sqrt());
    let mut form = slope.transpose() * &slope;
    (0..weights.len()).for_each(|i| form[(i, i)] += potential(i));
    form.symmetric_eigen()
}

fn multiply(values: &mut [f64], factors: &[f64]) {
    values.iter_mut().zip(factors).for_each(|(value, factor)| *value *= factor);
}
