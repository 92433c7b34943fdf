//! The command line, and what follows from it where it is silent.

use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::energy::Model;
use super::field::Field;
use super::grid::{Azimuth, Shape};
use super::start::{GUESSES, Perturbation, Start};

pub const DEFAULT_NODES: usize = 32;
pub const DEFAULT_ITERATIONS: u64 = 10_000;

const EXAMPLES: &str = "\
Examples:
  bingham droplet --start ring --axisymmetric --out ring   the ring disclination, with its picture
  bingham droplet --start band --out band                  the sphere ring band, in full 3-D
  bingham droplet --start band/field.bdf --out band        resume that run
  bingham droplet --start band/field.bdf --nodes 48        refine it
  bingham droplet --start B.txt --max-iterations 0         the energy of a field

A saved field supplies the parameters and the grid that the options leave out.
The solver uses the built-in tables, and ignores BINGHAM_TABLES.

Exit status: 0 if it converged or only evaluated, 1 for an error, 2 for a wrong command line,
3 if it did not converge, 130 if it was interrupted.";

/// Minimise the free energy of a nematic droplet, the application of Luo, Xu and Zhang
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Args {
    /// hedgehog, ring, band, a saved field, or a B.txt of the paper's solver
    #[arg(long, value_name = "NAME|FILE", default_value = "hedgehog")]
    start: PathBuf,
    /// The strength of ordering, 0 to 1000 [default: 16 for ring, 22 for band, otherwise 11]
    #[arg(long, value_name = "X")]
    alpha1: Option<f64>,
    /// The strength of the gradient term, 1e-6 to 1000 [default: 0.04]
    #[arg(long, value_name = "X")]
    alpha2: Option<f64>,
    /// The weight of the penalty on the wall, 0 to 1e6 [default: 50]
    #[arg(long, value_name = "X")]
    eta: Option<f64>,
    /// Nodes along each coordinate, 4 to 100, or to 256 if axisymmetric [default: the file's, or 32]
    #[arg(long, value_name = "N")]
    nodes: Option<usize>,
    /// Solve on the (r, theta) grid, among the fields without twist that are symmetric about x3
    #[arg(long, conflicts_with_all = ["grid", "perturb"])]
    axisymmetric: bool,
    /// Solve in 3-D with this basis in phi [default: fourier, but paper to evaluate a B.txt]
    #[arg(long, value_name = "BASIS")]
    grid: Option<Azimuth>,
    /// Stop after this many iterations; 0 only evaluates the start
    #[arg(long, value_name = "N", default_value_t = DEFAULT_ITERATIONS)]
    pub(super) max_iterations: u64,
    /// Add a smooth random field of this size, 0 to 100, to the start's B, to break its symmetry
    #[arg(long, value_name = "SIZE")]
    perturb: Option<f64>,
    /// Chooses the random field of --perturb
    #[arg(long, value_name = "N", default_value_t = 1, requires = "perturb")]
    seed: u64,
    /// The folder for field.bdf, field.vtk and slice.png; without it, nothing is written
    #[arg(long, value_name = "DIR")]
    pub(super) out: Option<PathBuf>,
}

/// The problem that the options describe.
pub struct Setup {
    pub model: Model,
    shape: Shape,
    perturbation: Option<Perturbation>,
}

impl Args {
    pub(super) fn start(&self) -> Result<Start> {
        Start::named(&self.start)
    }

    /// An error here is one of the command line.
    pub(super) fn setup(&self, start: &Start) -> Result<Setup> {
        let (model, nodes, azimuth) = match start {
            Start::Guess(guess) => (Model::of_paper(guess.alpha1), DEFAULT_NODES, Azimuth::Fourier),
            Start::Saved(saved) => (saved.model, saved.q.shape.nodes(), saved.q.shape.azimuth()),
            Start::Euler(b) => (
                Model::of_paper(GUESSES[0].alpha1),
                b.shape.nodes(),
                if self.max_iterations == 0 { Azimuth::Paper } else { Azimuth::Fourier },
            ),
        };
        let model = Model {
            alpha1: self.alpha1.unwrap_or(model.alpha1),
            alpha2: self.alpha2.unwrap_or(model.alpha2),
            eta: self.eta.unwrap_or(model.eta),
        };
        let azimuth = match self.grid.unwrap_or(azimuth) {
            _ if self.axisymmetric => Azimuth::Axisymmetric,
            Azimuth::Axisymmetric if self.perturb.is_some() => Azimuth::Fourier,
            azimuth => azimuth,
        };
        if let Some(size) = self.perturb {
            ensure!(
                (0.0..=100.0).contains(&size),
                "perturb is {size:?}, and must be from 0 to 100"
            );
        }
        Ok(Setup {
            model: model.checked()?,
            shape: Shape::new(self.nodes.unwrap_or(nodes), azimuth)?,
            perturbation: self.perturb.map(|size| Perturbation { size, seed: self.seed }),
        })
    }
}

impl Setup {
    pub fn first_q(&self, start: Start) -> Result<Field> {
        start.q(self.shape, self.perturbation)
    }
}
