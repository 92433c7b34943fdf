//! Adaptive Simpson quadrature, the baseline of the paper's timing.
//!
//! It covers one octant, with x1 = t and x2 = √(1 − t²) sin φ, so that dS = dt dφ and the density
//! peaks at a corner, which is always a node. All six integrals share their nodes.

use std::array::from_fn;
use std::f64::consts::FRAC_PI_2;

use crate::tables::accuracy::{Point, Values};

/// The first few nodes can agree by chance, so no wider interval is accepted.
const FEWEST_HALVINGS: u32 = 3;
const MOST_HALVINGS: u32 = 30;

/// Z and the moments for b1, b2 ≤ 0, with an estimated error below `tolerance` in each Z_nm.
pub fn moments([b1, b2]: Point, tolerance: f64) -> Values {
    const OCTANTS: f64 = 8.0;
    // The outer and the inner integral take half each.
    let tolerance = tolerance / OCTANTS / 2.0;
    let across = |t: f64| {
        let (xx, rest) = (t * t, 1.0 - t * t);
        let weight = (b1 * xx).exp();
        let along = |phi: f64| {
            let yy = rest * phi.sin().powi(2);
            let density = weight * (b2 * yy).exp();
            [density, density * yy, density * yy * yy]
        };
        let [z, z02, z04] = integrate(&along, FRAC_PI_2, tolerance);
        [z, xx * z, z02, xx * xx * z, z04, xx * z02]
    };
    let integrals = integrate(&across, 1.0, tolerance);
    from_fn(|i| if i == 0 { OCTANTS * integrals[0] } else { integrals[i] / integrals[0] })
}

/// An interval, with the integrand at its start, middle and end.
struct Panel<const N: usize> {
    start: f64,
    width: f64,
    values: [[f64; N]; 3],
}

impl<const N: usize> Panel<N> {
    fn new(f: &impl Fn(f64) -> [f64; N], start: f64, width: f64, ends: [[f64; N]; 2]) -> Self {
        Self { start, width, values: [ends[0], f(start + width / 2.0), ends[1]] }
    }

    fn simpson(&self) -> [f64; N] {
        let [first, middle, last] = &self.values;
        from_fn(|i| self.width * (1.0 / 6.0) * (first[i] + 4.0 * middle[i] + last[i]))
    }

    fn refine(&self, f: &impl Fn(f64) -> [f64; N], tolerance: f64, halvings: u32) -> [f64; N] {
        let ([first, middle, last], half) = (self.values, self.width / 2.0);
        let left = Self::new(f, self.start, half, [first, middle]);
        let right = Self::new(f, self.start + half, half, [middle, last]);
        let (coarse, fine) = (self.simpson(), sum(left.simpson(), right.simpson()));
        let error: [f64; N] = from_fn(|i| (fine[i] - coarse[i]) * (1.0 / 15.0));
        let is_close = error.iter().all(|error| error.abs() <= tolerance);
        if (is_close && halvings >= FEWEST_HALVINGS) || halvings == MOST_HALVINGS {
            return sum(fine, error);
        }
        let refined = |half: Self| half.refine(f, tolerance / 2.0, halvings + 1);
        sum(refined(left), refined(right))
    }
}

fn sum<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    from_fn(|i| a[i] + b[i])
}

/// The integrals of `f` from 0 to `end`.
fn integrate<const N: usize>(f: &impl Fn(f64) -> [f64; N], end: f64, tolerance: f64) -> [f64; N] {
    Panel::new(f, 0.0, end, [f(0.0), f(end)]).refine(f, tolerance, 0)
}
