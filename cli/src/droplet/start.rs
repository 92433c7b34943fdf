//! The fields from which a run starts.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use nalgebra::Vector3;

use super::euler;
use super::field::Field;
use super::grid::{Azimuth, Grid, Shape};
use super::saved::{self, Saved};
use super::tensor::{Tensor, direction};

/// A guess that leads to one of the paper's patterns.
#[derive(Clone, Copy)]
pub struct Guess {
    pub name: &'static str,
    /// The value at which the paper shows the pattern.
    pub alpha1: f64,
    /// B at (r, θ) in the half plane φ = 0.
    b: fn(f64, f64) -> Tensor,
}

pub const GUESSES: [Guess; 3] = [
    Guess { name: "hedgehog", alpha1: 11.0, b: hedgehog },
    Guess { name: "ring", alpha1: 16.0, b: ring },
    Guess { name: "band", alpha1: 22.0, b: band },
];

fn hedgehog(r: f64, theta: f64) -> Tensor {
    Tensor::uniaxial(direction(theta, 0.0)).scaled(7.125 * r)
}

/// The director makes half a turn round the circle of radius 1/2 in the equatorial plane.
fn ring(r: f64, theta: f64) -> Tensor {
    let (rho, z) = (r * theta.sin(), r * theta.cos());
    let elevation = (z.atan2(rho - 0.5) + z.atan2(rho + 0.5)) / 2.0;
    Tensor::uniaxial(Vector3::new(elevation.cos(), 0.0, elevation.sin())).scaled(7.0)
}

/// Order along z, which gives way at the wall to the part of it that the penalty allows.
fn band(r: f64, theta: f64) -> Tensor {
    let (wall, legendre) = (r.powi(12), 1.5 * theta.cos().powi(2) - 0.5);
    let inside = Tensor::uniaxial(Vector3::z()).scaled(1.0 - wall);
    inside.plus(wall * legendre, Tensor::uniaxial(direction(theta, 0.0))).scaled(7.0)
}

pub enum Start {
    Guess(Guess),
    Saved(Saved),
    /// A field of B, from a B.txt.
    Euler(Field),
}

impl Start {
    /// The guess of this name, or else the file.
    pub fn named(name: &Path) -> Result<Self> {
        match GUESSES.iter().find(|guess| name.as_os_str() == guess.name) {
            Some(&guess) => Ok(Self::Guess(guess)),
            None => Self::read(name)
                .with_context(|| format!("cannot start from \"{}\"", name.display())),
        }
    }

    fn read(path: &Path) -> Result<Self> {
        /// Room for a B.txt of the largest grid.
        const MAX_BYTES: u64 = 160 << 20;
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes))
            .context("it is not hedgehog, ring or band, nor a file that can be read")?;
        ensure!(bytes.len() as u64 <= MAX_BYTES, "it is larger than any field");
        Self::parse(&bytes)
    }

    /// Reads either kind of file, told apart by its first bytes.
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        if bytes.starts_with(saved::MAGIC) {
            saved::decode(bytes).map(Self::Saved)
        } else {
            euler::parse(bytes).map(Self::Euler)
        }
    }

    /// The field of Q on a grid. Changes are made to B, which has no range to leave.
    pub fn q(self, shape: Shape, perturbation: Option<Perturbation>) -> Result<Field> {
        let b = match self {
            Self::Saved(Saved { q, .. }) if q.shape == shape && perturbation.is_none() => {
                return Ok(q);
            }
            Self::Saved(Saved { q, .. }) => q.b_of_q()?,
            Self::Euler(b) => b,
            Self::Guess(guess) => {
                let grid = Grid::new(Shape::new(shape.nodes(), Azimuth::Axisymmetric)?);
                Field::new(grid.shape, grid.coordinates().map(|[r, theta, _]| (guess.b)(r, theta)))
            }
        };
        let mut b = b.on(shape);
        if let Some(perturbation) = perturbation {
            perturbation.add_to(&mut b);
        }
        b.q_of_b()
    }
}

/// A smooth random field with no symmetry. It depends on the seed, and not on the grid.
#[derive(Clone, Copy)]
pub struct Perturbation {
    /// About the root mean square of |δB|.
    pub size: f64,
    pub seed: u64,
}

impl Perturbation {
    fn add_to(self, b: &mut Field) {
        const WAVES: usize = 12;
        const MAX_WAVE_NUMBER: f64 = 4.0;
        let mut random = fastrand::Rng::with_seed(self.seed);
        let mut signed = || 2.0 * random.f64() - 1.0;
        let waves: [_; WAVES] = std::array::from_fn(|_| {
            let amplitude = Tensor(std::array::from_fn(|_| signed()));
            let length = self.size * (2.0 / WAVES as f64).sqrt() / amplitude.norm();
            let wave_vector = Vector3::from_fn(|_, _| MAX_WAVE_NUMBER * signed());
            (amplitude.scaled(length), wave_vector, std::f64::consts::PI * signed())
        });
        let grid = Grid::new(b.shape);
        let perturbed = b.tensors().zip(grid.coordinates()).map(|(b, [r, theta, phi])| {
            let x = direction(theta, phi) * r;
            (waves.iter())
                .fold(b, |b, (amplitude, k, phase)| b.plus((k.dot(&x) + phase).cos(), *amplitude))
        });
        *b = Field::new(grid.shape, perturbed);
    }
}
