//! The trapezoid rule for (1/2πi) ∫ e^z f(z) dz on a parabola round the negative axis.

use nalgebra::Complex;
use once_cell::race::OnceBox;
use qd::Quad;

use super::MAX_ORDER;

pub(super) type ComplexQuad = Complex<Quad>;

/// The integral is the real part of the sum of `weight f(z)`, for an f that is real on the
/// positive axis.
pub(super) struct Node {
    pub z: ComplexQuad,
    pub weight: ComplexQuad,
    /// 1/√z.
    pub inverse_root: ComplexQuad,
}

/// The rule for moments up to `order`, on z = μ (1 + iu)².
///
/// The whole negative axis maps to Im u = 1, so the error falls like exp(−2π/step) wherever on it
/// the singularities lie. A higher order sharpens them and moves the saddle point to the right,
/// so it takes a finer step and a wider parabola.
pub(super) fn nodes(order: usize) -> &'static [Node] {
    const RULES: usize = MAX_ORDER / 2 + 1;
    /// The rule ends where e^z falls below e^-NEGLIGIBLE.
    const NEGLIGIBLE: f64 = 60.0;
    static CACHE: [OnceBox<Vec<Node>>; RULES] = [const { OnceBox::new() }; RULES];
    let half_order = order / 2;
    CACHE[half_order].get_or_init(|| {
        let mu = 8.0 + half_order as f64 / 4.0;
        let step = std::f64::consts::TAU / (60.0 + 6.0 * half_order as f64);
        let count = ((1.0 + NEGLIGIBLE / mu).sqrt() / step) as usize;
        let (mu, step) = (Quad::from(mu), Quad::from(step));
        let node = |index: usize| {
            let root = Complex::new(Quad::ONE, step * Quad::from(index as f64));
            let z = root * root * mu;
            // Each node but the first stands for its mirror image too.
            let share = Quad::from(if index == 0 { 1.0 } else { 2.0 });
            let weight = unit_circle(z.im) * root * (z.re.exp() * mu * step * share / Quad::PI);
            Node { z, weight, inverse_root: inverse_root(z) }
        };
        Box::new((0..=count).map(node).collect())
    })
}

/// The principal 1/√w for w off the negative axis: a guess in doubles, and one Newton step.
pub(super) fn inverse_root(w: ComplexQuad) -> ComplexQuad {
    let (re, im) = (w.re.0, w.im.0);
    let modulus = (re * re + im * im).sqrt();
    let larger = ((modulus + re.abs()) / 2.0).sqrt();
    let smaller = im.abs() / (2.0 * larger);
    let (a, b) = if re >= 0.0 { (larger, smaller) } else { (smaller, larger) };
    let guess = Complex::new(Quad::from(a / modulus), Quad::from(-b.copysign(im) / modulus));
    let residual = Complex::from(Quad::ONE) - w * guess * guess;
    guess + guess * residual * Quad::from(0.5)
}

/// cos + i sin of an angle up to a hundred or so, from the Taylor series at a small part of it.
pub(crate) fn unit_circle(angle: Quad) -> ComplexQuad {
    const HALVINGS: u32 = 8;
    let part = Complex::new(Quad::ZERO, angle / Quad::from(f64::from(1 << HALVINGS)));
    let one = Complex::from(Quad::ONE);
    let series = (1..=28).rev().fold(one, |sum, n| one + sum * part / Quad::from(f64::from(n)));
    (0..HALVINGS).fold(series, |power, _| power * power)
}
