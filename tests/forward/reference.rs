//! The reference quadrature against values that owe nothing to it.

use std::array;
use std::f64::consts::{PI, TAU};

use bingham_moments::internal::reference::{self, DiagonalMoments, Quad, RotatedMoments};

use crate::common::bounds::{Miss, assert_within};
use crate::common::tensor::{Matrix, largest};
use crate::common::{assert_close, data};

/// Powers of each even order up to 64: on one axis, on two and on all three.
pub fn even_powers() -> impl Iterator<Item = [usize; 3]> {
    (0..=32).flat_map(|n| {
        [[n, 0, 0], [0, 0, n], [n / 2, n - n / 2, 0], [n / 3, n / 4, n - n / 3 - n / 4]]
            .map(|halves| halves.map(|half| 2 * half))
    })
}

/// (n − 1)!! for an even n.
fn odd_product(n: usize) -> Quad {
    (1..n).step_by(2).fold(Quad::ONE, |product, odd| product * Quad::from(odd as f64))
}

/// The moment of the uniform distribution, for even powers.
pub fn uniform_moment([n1, n2, n3]: [usize; 3]) -> Quad {
    odd_product(n1) * odd_product(n2) * odd_product(n3) / odd_product(n1 + n2 + n3 + 2)
}

/// Gauss-Legendre in z times the trapezoid rule in the azimuth: points, and the mass at each.
pub struct ProductRule(Vec<([f64; 3], f64)>);

impl ProductRule {
    const NODES: usize = 80;

    pub fn new(b: &Matrix) -> Self {
        let mut points = Vec::new();
        for (z, weight) in (0..Self::NODES).map(Self::legendre_node) {
            for step in 0..2 * Self::NODES {
                let (sin, cos) = (PI * step as f64 / Self::NODES as f64).sin_cos();
                let radius = ((1.0 - z) * (1.0 + z)).sqrt();
                let x = [radius * cos, radius * sin, z];
                let form: f64 = (0..9).map(|ij| b[ij] * x[ij / 3] * x[ij % 3]).sum();
                points.push((x, weight * form.exp() * PI / Self::NODES as f64));
            }
        }
        Self(points)
    }

    fn legendre_node(index: usize) -> (f64, f64) {
        let n = Self::NODES as f64;
        let (mut z, mut slope) = ((PI * (index as f64 + 0.75) / (n + 0.5)).cos(), 0.0);
        for _ in 0..6 {
            let (value, before) = (1..=Self::NODES).fold((1.0, 0.0), |(p, before), k| {
                (((2 * k - 1) as f64 * z * p - (k - 1) as f64 * before) / k as f64, p)
            });
            slope = n * (before - z * value) / ((1.0 - z) * (1.0 + z));
            z -= value / slope;
        }
        (z, 2.0 / ((1.0 - z) * (1.0 + z) * slope * slope))
    }

    pub fn z(&self) -> f64 {
        self.0.iter().map(|(_, mass)| mass).sum()
    }

    /// The moment, and the mean of its integrand's size.
    pub fn moment(&self, powers: [usize; 3]) -> (f64, f64) {
        let (sum, size) = self.0.iter().fold((0.0, 0.0), |(sum, size), (x, mass)| {
            let term = (0..3).fold(*mass, |term, i| term * x[i].powi(powers[i] as i32));
            (sum + term, size + term.abs())
        });
        (sum / self.z(), size / self.z())
    }
}

#[track_caller]
fn assert_twenty_digits(got: Quad, exact: Quad, context: impl std::fmt::Debug) {
    let error = (got / exact).sub_accurate(Quad::ONE).0.abs();
    assert!(error < 1e-19, "{context:?}: relative error {error:e}");
}

#[test]
fn it_matches_the_independent_values() {
    for case in data::reference_cases() {
        let (got, size) = (reference::moments(&case.b), largest(&case.b));
        // The second term is the rounding of the file's own long-double eigenproblem.
        assert_close(&got[1..], &case.moments[1..], 1.2e-16 + 1e-18 * size, &case.name);
        assert_close(&got[..1], &case.moments[..1], 5e-16 * size.max(1.0), &case.name);
    }
}

#[test]
fn it_has_the_uniform_distribution_to_twenty_digits_up_to_order_64() {
    for powers in even_powers() {
        let exact = DiagonalMoments::new([Quad::from(2.5); 3], powers.iter().sum());
        assert_twenty_digits(exact.moment(powers), uniform_moment(powers), powers);
        assert_twenty_digits(exact.shifted_z(), Quad::PI * Quad::from(4.0), powers);
    }
}

/// ∫ z^n exp(k z²) dz over [0, 1], by its series of positive terms.
fn axial_integral(k: f64, n: usize) -> Quad {
    let (mut sum, mut term) = (Quad::ZERO, Quad::ONE);
    for j in 0..600 {
        sum += term / Quad::from((2 * j + n + 1) as f64);
        term = term * Quad::from(k) / Quad::from((j + 1) as f64);
    }
    sum
}

#[test]
fn it_has_the_uniaxial_series_to_twenty_digits_up_to_order_64() {
    for k in [0.01, 1.0, 8.0, 30.0, 150.0] {
        for n in (2..=64).step_by(2) {
            let got = DiagonalMoments::new([0.0, 0.0, k].map(Quad::from), n).moment([0, 0, n]);
            assert_twenty_digits(got, axial_integral(k, n) / axial_integral(k, 0), (k, n));
        }
    }
}

#[test]
fn it_has_the_gaussian_limit() {
    for (k1, k2) in [(1e25, 3e22), (1e60, 1e40), (2e150, 1e150)] {
        let got = reference::moments_diag(&[-k1, -k2, 0.0]);
        let (q1, q2) = (0.5 / k1, 0.5 / k2);
        let log_z = (TAU / (k1 * k2).sqrt()).ln();
        let exact = [log_z, q1, q2, 1.0, 3.0 * q1 * q1, q1 * q2, q1, 3.0 * q2 * q2, q2, 1.0];
        assert_within(&[Miss::relative(&got, &exact, 5e-16)], (k1, k2));
    }
}

#[test]
fn it_has_the_girdle_limit_to_twenty_digits_up_to_order_64() {
    let k = Quad::from(1e24);
    for n in (0..=60).step_by(2) {
        let got = DiagonalMoments::new([-k, Quad::ZERO, Quad::ZERO], n + 4).moment([4, n, 0]);
        let on_circle = (1..=n / 2).fold(odd_product(n), |m, j| m / Quad::from(2.0 * j as f64));
        assert_twenty_digits(got, on_circle * Quad::from(0.75) / (k * k), n);
    }
}

#[test]
fn it_matches_a_product_rule_for_a_full_matrix_up_to_order_64() {
    let b = [-4.0, 3.0, -1.5, 3.0, 2.0, 5.0, -1.5, 5.0, -7.0];
    let rule = ProductRule::new(&b);
    for order in [2, 4, 6, 10, 18, 32, 50, 64] {
        let exact = RotatedMoments::new(&b, order);
        assert_close(&[exact.log_z().0], &[rule.z().ln()], 1e-13, order);
        let thirds: [usize; 3] = array::from_fn(|i| (order + i) / 3);
        for powers in [[order, 0, 0], [1, 0, order - 1], thirds] {
            let (value, size) = rule.moment(powers);
            assert_close(&[exact.moment(powers).0], &[value], 1e-12 * size, powers);
        }
    }
}
