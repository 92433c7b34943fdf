//! The energy and its gradient.

use std::f64::consts::PI;
use std::path::Path;

use bingham_cli::droplet::energy::{Energy, Model, Terms};
use bingham_cli::droplet::field::Field;
use bingham_cli::droplet::grid::{Azimuth, Grid, Shape};
use bingham_cli::droplet::margin::Margin;
use bingham_cli::droplet::tensor::{Tensor, direction, dot};

use crate::Run;

const AZIMUTHS: [Azimuth; 3] = [Azimuth::Fourier, Azimuth::Paper, Azimuth::Axisymmetric];
const MODEL: Model = Model::of_paper(16.0);

/// `energies` are from the solver of Luo, Xu and Zhang, at α1 = 11, 16 and 22.
fn expect_energies(start: &str, energies: [f64; 3]) {
    for (alpha1, energy) in [11, 16, 22].into_iter().zip(energies) {
        let run = Run::of(&format!("--start {start} --alpha1 {alpha1} --max-iterations 0"));
        run.expect_energy(energy, 1e-8);
        let terms = ["bulk term", "gradient term", "penalty term"].map(|name| run.number(name));
        run.expect_energy(terms.iter().sum(), 1e-11);
        assert_eq!(run.text("grid"), "32 x 32 x 32, the paper's polynomial in phi");
    }
}

#[test]
fn the_hedgehog_has_the_energies_that_the_authors_solver_gives() {
    expect_energies(
        "hedgehog --grid paper",
        [-12.644507409528, -15.686692924964, -19.337315543487],
    );
}

#[test]
fn the_authors_stored_field_has_the_energies_that_their_solver_gives() {
    let path = "../../shared/data/droplet/B.txt";
    if Path::new(env!("CARGO_MANIFEST_DIR")).join(path).exists() {
        expect_energies(path, [-11.830161348139, -17.666309796350, -24.669687934203]);
    } else {
        eprintln!("skipped: {path} is missing");
    }
}

fn terms(q: &Field) -> Terms {
    Energy::new(MODEL, q.shape).evaluate(&q.values, None).unwrap().terms
}

#[test]
fn a_linear_hedgehog_has_the_gradient_term_of_the_closed_form_and_no_penalty() {
    for azimuth in AZIMUTHS {
        let grid = Grid::new(Shape::new(24, azimuth).unwrap());
        let q = |[r, theta, phi]: [f64; 3]| Tensor::uniaxial(direction(theta, phi)).scaled(r / 2.0);
        let terms = terms(&Field::new(grid.shape, grid.coordinates().map(q)));
        // |∇(r U(r̂))|² = 2/3 + 4 everywhere.
        let exact = MODEL.alpha2 / 2.0 * (14.0 / 3.0) / 4.0 * (4.0 * PI / 3.0);
        assert!((terms.gradient - exact).abs() < 1e-12 && terms.penalty < 1e-12, "{terms:?}");
    }
}

#[test]
fn the_shortest_wave_in_phi_costs_what_its_wave_number_calls_for() {
    let grid = Grid::new(Shape::new(16, Azimuth::Fourier).unwrap());
    let q = |[r, theta, phi]: [f64; 3]| {
        Tensor::basis(0).scaled(0.1 * r * theta.sin() * (8.0 * phi).cos())
    };
    let gradient = terms(&Field::new(grid.shape, grid.coordinates().map(q))).gradient;
    // The nodes see the square of this wave as 1 throughout.
    let exact = MODEL.alpha2 / 2.0 * 0.01 * (1.0 + 64.0) * (4.0 * PI / 3.0);
    assert!((gradient - exact).abs() < 1e-12, "{gradient}");
}

#[test]
fn an_axisymmetric_field_has_the_same_energy_on_each_grid() {
    let start = "--start band --nodes 24 --max-iterations 0";
    let flat = Run::of(&format!("{start} --axisymmetric"));
    for grid in ["fourier", "paper"] {
        Run::of(&format!("{start} --grid {grid}")).expect_energy(flat.number("energy"), 1e-8);
    }
}

#[test]
fn the_gradient_agrees_with_finite_differences_inside_and_outside_the_physical_range() {
    let mut random = fastrand::Rng::with_seed(6);
    for azimuth in AZIMUTHS {
        for (size, margin) in [(0.15, None), (0.4, Some(Margin::suiting(MODEL.alpha1)))] {
            let shape = Shape::new(6, azimuth).unwrap();
            let energy = Energy::new(MODEL, shape);
            let mut field = |size: f64| -> Vec<f64> {
                let count = shape.points() * shape.components();
                (0..count).map(|_| size * (2.0 * random.f64() - 1.0)).collect()
            };
            let q = field(size);
            let at_q = energy.evaluate(&q, margin).unwrap();
            assert_eq!(at_q.is_exact, margin.is_none());
            assert_eq!(energy.evaluate(&q, None).is_ok(), margin.is_none());
            for _ in 0..5 {
                let change = field(1e-6);
                let along = |sign: f64| {
                    let q: Vec<f64> = q.iter().zip(&change).map(|(q, d)| q + sign * d).collect();
                    energy.evaluate(&q, margin).unwrap().terms.total()
                };
                let difference = (along(1.0) - along(-1.0)) / 2.0;
                let scale = 1e-6 * dot(&at_q.derivative, &at_q.derivative).sqrt();
                let error = (difference - dot(&at_q.derivative, &change)).abs() / scale;
                assert!(error < 1e-7, "{azimuth:?} at size {size}: {error:e}");
            }
        }
    }
}
