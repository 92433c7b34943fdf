//! Moments for a diagonal B.
//!
//! A Gaussian integral over all space is a Laplace transform in r² of the integral over the
//! sphere. Inverting it gives, with k_i = max b − b_i and ν_i = (n_i + 1)/2,
//!
//! ∫ Π x_i^n_i exp(−Σ k_i x_i²) dS = 2 Π Γ(ν_i) · (1/2πi) ∫ e^z Π (z + k_i)^−ν_i dz.

use nalgebra::Complex;
use qd::Quad;

use super::contour::{self, ComplexQuad, inverse_root};

/// The distribution of a diagonal B, ready to give moments. Each is accurate relative to itself.
pub struct DiagonalMoments {
    top: Quad,
    gaps: [Quad; 3],
    /// 1/(1 + k_i). Taking it out of each factor keeps the integrand of order one.
    scales: [Quad; 3],
    terms: Vec<Term>,
    total: Quad,
}

/// One node's share of Z, and the factors (1 + k_i)/(z + k_i) that raise the order by two.
struct Term {
    share: ComplexQuad,
    raise: [ComplexQuad; 3],
}

impl DiagonalMoments {
    /// Prepares for moments up to `order`, which may be at most [`MAX_ORDER`](super::MAX_ORDER).
    pub fn new(b: [Quad; 3], order: usize) -> Self {
        let top = b.into_iter().fold(b[0], |top, b| if b > top { b } else { top });
        let gaps = b.map(|b| top.sub_accurate(b));
        let scales = gaps.map(|k| (Quad::ONE + k).recip());
        let term = |node: &contour::Node| {
            let roots = [0, 1, 2].map(|i| match gaps[i] == Quad::ZERO {
                true => node.inverse_root,
                false => inverse_root((node.z + Complex::from(gaps[i])) * scales[i]),
            });
            Term {
                share: node.weight * roots[0] * roots[1] * roots[2],
                raise: roots.map(|r| r * r),
            }
        };
        let terms: Vec<Term> = contour::nodes(order).iter().map(term).collect();
        let total = terms.iter().fold(Quad::ZERO, |sum, term| sum + term.share.re);
        Self { top, gaps, scales, terms, total }
    }

    /// The distribution whose ⟨x_i²⟩ are `q`, which must be positive and add up to one, with the
    /// third not far below the others. It is ready for moments up to order 4.
    ///
    /// Newton's method is applied to 1/q_i, which is nearly linear in the gaps.
    pub fn with_second_moment(q: [Quad; 3]) -> Self {
        const MOST_STEPS: usize = 30;
        let half = Quad::from(0.5);
        let mut b = q.map(|q_i| half / q[2] - half / q_i);
        for _ in 0..MOST_STEPS {
            let guess = Self::new(b, 4);
            let (q1, q2) = (guess.moment([2, 0, 0]), guess.moment([0, 2, 0]));
            let (r1, r2) = (Quad::ONE - q1 / q[0], Quad::ONE - q2 / q[1]);
            if r1.0.abs().max(r2.0.abs()) < 1e-19 {
                return guess;
            }
            let c11 = guess.moment([4, 0, 0]) / q1 / q1 - Quad::ONE;
            let c12 = guess.moment([2, 2, 0]) / q1 / q2 - Quad::ONE;
            let c22 = guess.moment([0, 4, 0]) / q2 / q2 - Quad::ONE;
            let determinant = c11 * c22 - c12 * c12;
            b[0] += (c22 * r1 - c12 * r2) / (determinant * q1);
            b[1] += (c11 * r2 - c12 * r1) / (determinant * q2);
        }
        panic!("no distribution has the second moments {q:?}")
    }

    /// The diagonal of the traceless B.
    pub fn b(&self) -> [Quad; 3] {
        let mean = (self.gaps[0] + self.gaps[1] + self.gaps[2]) / Quad::from(3.0);
        self.gaps.map(|k| mean - k)
    }

    /// ψ = B : ⟨xx⟩ − log Z.
    pub fn potential(&self) -> Quad {
        let second = [[2, 0, 0], [0, 2, 0], [0, 0, 2]].map(|powers| self.moment(powers));
        (0..3).fold(-self.shifted_z().ln(), |psi, i| psi - self.gaps[i] * second[i])
    }

    /// Z without its factor exp(max b).
    pub fn shifted_z(&self) -> Quad {
        let front = Quad::from(2.0) * Quad::PI * Quad::PI.sqrt() * self.total;
        self.scales.iter().fold(front, |z, scale| z * scale.sqrt())
    }

    /// log Z.
    pub fn log_z(&self) -> Quad {
        self.top + self.shifted_z().ln()
    }

    /// ⟨x^n1 y^n2 z^n3⟩, up to the order that was prepared.
    pub fn moment(&self, powers: [usize; 3]) -> Quad {
        if powers.iter().any(|n| n % 2 == 1) {
            return Quad::ZERO;
        }
        let steps = || (0..3).flat_map(|axis| (0..powers[axis] / 2).map(move |j| (axis, j)));
        let raised = |term: &Term| steps().fold(term.share, |z, (axis, _)| z * term.raise[axis]);
        let mean =
            self.terms.iter().fold(Quad::ZERO, |sum, term| sum + raised(term).re) / self.total;
        // The scales go on last, so that only a result too small for a double underflows.
        let unscaled = steps().fold(mean, |value, (_, j)| value * Quad::from(j as f64 + 0.5));
        steps().fold(unscaled, |value, (axis, _)| value * self.scales[axis])
    }
}
