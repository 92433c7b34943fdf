//! The special functions behind the tables (section 2.2) and the error bound (section 3.1).

use std::f64::consts::{FRAC_PI_2, PI};

/// (2j − 1)!!/(2j)!!, the coefficient of s^j in 1/√(1 − s).
pub(super) const fn inverse_root_coefficient(j: usize) -> f64 {
    match j {
        0 => 1.0,
        _ => inverse_root_coefficient(j - 1) * (2 * j - 1) as f64 / (2 * j) as f64,
    }
}

/// ₁F₁(a; c; −x) for c > a > 0 and x from 0 to 700. Kummer's transformation makes every term
/// positive.
fn confluent(a: f64, c: f64, x: f64) -> f64 {
    let (mut sum, mut term, mut n) = (1.0, 1.0, 0.0);
    while n < x || term > sum * f64::EPSILON / 8.0 {
        term *= (c - a + n) * x / ((c + n) * (n + 1.0));
        sum += term;
        n += 1.0;
    }
    sum * (-x).exp()
}

/// ∫ r^2p exp(−x r²)/√(1 − r²) dr from 0 to 1. Its derivative in x is minus that of p + 1.
fn radial(p: usize, x: f64) -> f64 {
    FRAC_PI_2 * inverse_root_coefficient(p) * confluent(p as f64 + 0.5, p as f64 + 1.0, x)
}

/// g_m at b2 = −k, as a function of a = 1 − x1².
pub(super) fn g(half_m: usize, k: f64, a: f64) -> f64 {
    a.powi(half_m as i32) * radial(half_m, k * a)
}

/// Twice the derivatives of g_m in x1 at x1 = 0 and b2 = −k. Entry `[j][m/2]` is that of order 2j.
pub(super) fn doubled_derivatives(k: f64, orders: usize) -> Vec<[f64; 3]> {
    let radials: Vec<f64> = (0..orders + 2).map(|p| radial(p, k)).collect();
    let derivative = |j: usize, half_m: usize| {
        // Leibniz's rule in a, with i derivatives on a^(m/2) and the rest on ₁F₁.
        let (mut in_a, mut factor) = (0.0, 1.0);
        for i in 0..=j.min(half_m) {
            in_a += factor * (-k).powi((j - i) as i32) * radials[half_m + j - i];
            factor *= ((j - i) * (half_m - i)) as f64 / (i + 1) as f64;
        }
        // The chain rule's (−1)^j (2j)!/j!.
        (j + 1..=2 * j).fold(2.0 * in_a, |product, i| -product * i as f64)
    };
    (0..orders).map(|j| [0, 1, 2].map(|half_m| derivative(j, half_m))).collect()
}

/// The theorem's bound on the error of the Gaussian series in Z_nm, for b1, b2 ≤ −d and n and m
/// up to `highest_power`. It is a difference, so its own rounding error is about 1e-15.
pub fn error_bound(d: f64, n1: usize, highest_power: usize) -> f64 {
    // Dawson's F(√d)/√d, and γ(j + 1, d)/d^(j + 1).
    let dawson = confluent(1.0, 1.5, d);
    let gamma = |j: f64| confluent(j + 1.0, j + 2.0, d) / (j + 1.0);
    let kept: f64 = (0..=n1).map(|j| inverse_root_coefficient(j) * gamma(j as f64)).sum();
    let (mut outside, mut alpha) = (0.0, 0.0);
    for j in 0..=n1 + highest_power {
        alpha = ((-d).exp() + j as f64 * alpha) / d;
        outside += inverse_root_coefficient(j) * alpha;
    }
    2.0 * PI * ((2.0 * dawson - kept).max(0.0) + outside)
}
