//! The exact outputs of the planar calls for a diagonal matrix, each accurate relative to itself,
//! and of the potential in any frame. They come from series of positive terms, and need no floor
//! and no third axis.

use bingham_moments::internal::reference::Quad;

use super::tensor::{contract, trace};

/// The density exp(−k y²) on the circle, for k ≥ 0.
struct Circle {
    log_z: Quad,
    yy: Quad,
    yyyy: Quad,
}

impl Circle {
    /// Up to `ASYMPTOTIC` it sums the Taylor series of exp(k x²). Beyond, it expands the arc length
    /// dy/√(1 − y²), in a series whose terms fall below `NEGLIGIBLE` before they grow.
    fn with_gap(k: Quad) -> Self {
        const ASYMPTOTIC: f64 = 80.0;
        const NEGLIGIBLE: f64 = 1e-28;
        let (is_large, of) = (k.0 > ASYMPTOTIC, Quad::from);
        let (mut n, mut term, mut sums) = (0.0, Quad::ONE, [Quad::ZERO; 3]);
        while term.0 > NEGLIGIBLE * sums[0].0 {
            let (second, fourth, next) = match is_large {
                true => (of(n + 0.5) / k, of(n + 1.5) / k, of(n + 0.5) / k),
                false => (of(0.5) / of(n + 1.0), of(1.5) / of(n + 2.0), k / of(n + 1.0)),
            };
            sums = [sums[0] + term, sums[1] + term * second, sums[2] + term * second * fourth];
            term = term * next * of(n + 0.5) / of(n + 1.0);
            n += 1.0;
        }
        let log_z = match is_large {
            true => (of(2.0) * (Quad::PI / k).sqrt() * sums[0]).ln(),
            false => (of(2.0) * Quad::PI * sums[0]).ln() - k,
        };
        Self { log_z, yy: sums[1] / sums[0], yyyy: sums[2] / sums[0] }
    }

    fn xxyy(&self) -> Quad {
        self.yy - self.yyyy
    }

    /// The moments of order 2 and 4, with x and y exchanged unless the mass `is_along_x`.
    fn moments(&self, is_along_x: bool) -> ([f64; 3], [f64; 5]) {
        let xx = Quad::ONE - self.yy;
        let mut second = [xx.0, 0.0, self.yy.0];
        let mut fourth = [(xx - self.xxyy()).0, 0.0, self.xxyy().0, 0.0, self.yyyy.0];
        if !is_along_x {
            second.reverse();
            fourth.reverse();
        }
        (second, fourth)
    }
}

/// The k of a diagonal D whose lower entry is at least 1e-150 of its trace.
fn gap_of(d: &[f64]) -> Quad {
    let scale = (-trace(d).log2().round().max(-1000.0)).exp2();
    let [lower, upper] = [d[0].min(d[3]), d[0].max(d[3])].map(|entry| Quad::from(entry * scale));
    let sum = lower + upper;
    gap_with(lower / sum, upper.sub_accurate(lower) / sum * Quad::from(0.5))
}

/// The k at which ⟨y²⟩ is q = ½ − `half_gap`, by Newton's method on 1/⟨y²⟩.
fn gap_with(q: Quad, half_gap: Quad) -> Quad {
    const MOST_STEPS: usize = 30;
    let mut k = half_gap / (q * (Quad::ONE - q));
    for _ in 0..MOST_STEPS {
        let at = Circle::with_gap(k);
        // Near isotropy ⟨y²⟩ − q cancels, and ½ − ⟨y²⟩ = k ⟨x²y²⟩ keeps the digits.
        let excess = if q.0 > 0.25 { half_gap - k * at.xxyy() } else { at.yy - q };
        let step = excess / q / (at.yyyy / at.yy - at.yy);
        k += step;
        if step.0.abs() <= 1e-20 * k.0 {
            return k;
        }
    }
    panic!("no distribution has the second moment {q:?}")
}

pub fn moments(b: &[f64]) -> Vec<f64> {
    let [lower, upper] = [b[0].min(b[3]), b[0].max(b[3])].map(Quad::from);
    let exact = Circle::with_gap(upper.sub_accurate(lower));
    let (second, fourth) = exact.moments(b[0] >= b[3]);
    [&[(upper + exact.log_z).0][..], &second, &fourth].concat()
}

pub fn closure(d: &[f64]) -> Vec<f64> {
    if d[0].min(d[3]) == 0.0 {
        return vec![d[0], 0.0, 0.0, 0.0, d[3]];
    }
    let (_, fourth) = Circle::with_gap(gap_of(d)).moments(d[0] >= d[3]);
    fourth.map(|moment| moment * trace(d)).into()
}

/// S and then S : E.
pub fn extended(input: &[f64]) -> Vec<f64> {
    let s = closure(&input[..4]);
    [&s[..], &contract(&s, &input[4..])].concat()
}

pub fn inverse(d: &[f64]) -> Vec<f64> {
    let xx = (gap_of(d).0 / 2.0).copysign(d[0] - d[3]);
    vec![xx, 0.0, 0.0, -xx]
}

/// ψ, B and H of a traceless Q. The exponent is B_xx u + B_xy v, with u = x² − y² and v = 2 x y, so
/// H inverts the covariance of u and v in the caller's frame.
pub fn potential(q: &[f64]) -> Vec<f64> {
    let (of, [xx, xy]) = (Quad::from, [q[0], q[1]].map(Quad::from));
    let is_isotropic = q[0].hypot(q[1]) < 1e-100;
    let radius = if is_isotropic { Quad::ZERO } else { (xx * xx + xy * xy).sqrt() };
    let [c, s] = if is_isotropic { [Quad::ONE, Quad::ZERO] } else { [xx / radius, xy / radius] };
    let k = gap_with(of(0.5).sub_accurate(radius), radius);
    let exact = Circle::with_gap(k);
    let [along, across] = [exact.yyyy - exact.yy * exact.yy, exact.xxyy()].map(|m| m * of(4.0));
    let (uu, vv) = (along * c * c + across * s * s, along * s * s + across * c * c);
    let uv = (along - across) * c * s;
    let inverse = [[vv, -uv], [-uv, uu]].map(|row| row.map(|m| (m / (along * across)).0));
    let pairs = [(0, 1.0), (1, 1.0), (0, -1.0)];
    let hessian = pairs.map(|(a, sign)| pairs.map(|(b, other)| sign * other * inverse[a][b]));
    let [xx, xy] = [c, s].map(|entry| (entry * k).0 / 2.0);
    [&[(-k * exact.yy - exact.log_z).0, xx, xy, xy, -xx], hessian.as_flattened()].concat()
}
