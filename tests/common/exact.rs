//! The exact outputs of the closure and planar calls, from the reference quadrature. A second
//! moment has nine entries or four.

use std::array;

use bingham_moments::internal::reference::{DiagonalMoments, Quad, RotatedMoments};

use super::entries::sized;
use super::tensor::{IDENTITY, Matrix, PAIRS, contract, diagonal, powers, trace, turned};

/// An entry of B this low confines the distribution to the plane of the other two axes.
pub const FLAT: f64 = -1e130;

/// The powers of each moment of an order, sorted, in three dimensions or two.
fn of_order(n: usize, side: usize) -> impl Iterator<Item = [usize; 3]> {
    let all = (0..=n).flat_map(move |rest| (0..=rest).map(move |z| [n - rest, rest - z, z]));
    all.filter(move |powers| side == 3 || powers[2] == 0)
}

/// A 2×2 matrix in the corner of a 3×3 one.
pub fn embedded(a: &[f64], zz: f64) -> Matrix {
    [a[0], a[1], 0.0, a[2], a[3], 0.0, 0.0, 0.0, zz]
}

pub fn closure(d: &[f64]) -> Vec<f64> {
    let full = if d.len() == 4 { embedded(d, 0.0) } else { sized(d) };
    let exact = RotatedMoments::with_second_moment(&full);
    of_order(4, d.len().isqrt()).map(|powers| exact.moment(powers).0 * trace(d)).collect()
}

pub fn contraction(input: &[f64]) -> Vec<f64> {
    let (d, e) = input.split_at(input.len() / 2);
    contract(&closure(d), e)
}

/// S and then S : E, for a physical D.
pub fn extended(input: &[f64]) -> Vec<f64> {
    let (d, e) = input.split_at(input.len() / 2);
    let s = closure(d);
    [&s[..], &contract(&s, e)].concat()
}

/// The nearest eigenvalues are max(λ − μ, floor), with the μ that keeps their sum.
pub fn projected_eigenvalues(values: &[f64], margin: f64) -> Vec<f64> {
    let sum: f64 = values.iter().sum();
    let lowered = |by: f64| values.iter().map(move |value| (value - by).max(margin * sum));
    let (mut low, mut high) = (0.0, 10.0 * sum);
    for _ in 0..70 {
        let middle = (low + high) / 2.0;
        *(if lowered(middle).sum::<f64>() > sum { &mut low } else { &mut high }) = middle;
    }
    lowered(high).collect()
}

/// The projection, with the eigenframe from Jacobi's method.
pub fn projection(d: &[f64], margin: f64) -> Vec<f64> {
    let side = d.len().isqrt();
    let (mut a, mut turns) = (if side == 2 { embedded(d, 0.0) } else { sized(d) }, Vec::new());
    let turn = |i: usize, j: usize, angle: f64| {
        let (mut r, (s, c)) = (IDENTITY, angle.sin_cos());
        (r[4 * i], r[3 * i + j], r[3 * j + i], r[4 * j]) = (c, s, -s, c);
        r
    };
    for (i, j) in [(0, 1), (0, 2), (1, 2)].repeat(6) {
        if a[3 * i + j].abs() > 2e-16 * trace(d) {
            let angle = (2.0 * a[3 * i + j] / (a[4 * i] - a[4 * j])).atan() / 2.0;
            a = turned(&a, &turn(i, j, angle));
            turns.push(turn(i, j, -angle));
        }
    }
    let mut values = projected_eigenvalues(&[a[0], a[4], a[8]][..side], margin);
    values.resize(3, 0.0);
    let nearest = turns.iter().rfold(diagonal(sized(&values)), |a, r| turned(&a, r));
    (0..d.len()).map(|i| nearest[i / side * 3 + i % side]).collect()
}

pub fn inverse(d: &[f64]) -> Vec<f64> {
    RotatedMoments::with_second_moment(&sized(d)).b().into()
}

/// The nearest traceless Q for which doubles hold 3 Q + I exactly, as [`potential`] needs.
pub fn representable(q: &[f64]) -> Vec<f64> {
    const UNIT: f64 = 2.0 * f64::EPSILON;
    let mut q: Vec<f64> = q.iter().map(|entry| (entry / UNIT).round() * UNIT).collect();
    match q.len() {
        4 => q[3] = -q[0],
        _ => q[8] = -q[0] - q[4],
    }
    q
}

/// ψ, B and H. H inverts the covariance of x xᵀ in the caller's frame, which the quadrature
/// resolves for eigenvalues of Q + I/3 down to 1e-9.
pub fn potential(q: &[f64]) -> Vec<f64> {
    let d = array::from_fn(|i| 3.0 * q[i] + f64::from(i % 4 == 0));
    let exact = RotatedMoments::with_second_moment(&d);
    let second = PAIRS.map(|pair| exact.moment(powers(&pair)));
    let is_diagonal = PAIRS.map(|[i, j]| i == j);
    let count = |b: usize| Quad::from(if is_diagonal[b] { 1.0 } else { 2.0 });
    // Adding the projector on I makes the map from dB to dQ invertible.
    let on_identity = |a: usize, b: usize| {
        Quad::from(f64::from(is_diagonal[a] && is_diagonal[b])) / Quad::from(3.0)
    };
    let mut rows: [[Quad; 12]; 6] = array::from_fn(|a| {
        array::from_fn(|b| match PAIRS.get(b) {
            Some(&pair) => {
                let fourth = exact.moment(powers([PAIRS[a], pair].as_flattened()));
                (fourth - second[a] * second[b]) * count(b) + on_identity(a, b)
            }
            None => Quad::from(f64::from(b == a + 6)),
        })
    });
    for pivot in 0..6 {
        let unit = rows[pivot].map(|value| value / rows[pivot][pivot]);
        rows = rows.map(|row| array::from_fn(|b| row[b] - row[pivot] * unit[b]));
        rows[pivot] = unit;
    }
    let hessian = (0..36).map(|i| (i / 6, i % 6));
    let hessian = hessian.map(|(a, b)| ((rows[a][6 + b] - on_identity(a, b)) / count(b)).0);
    [exact.potential().0].into_iter().chain(exact.b()).chain(hessian).collect()
}

/// For entries up to 1e110.
pub fn planar_moments(b: &[f64]) -> Vec<f64> {
    let exact = RotatedMoments::new(&embedded(b, FLAT), 4);
    let log_z = exact.log_z() - (Quad::PI / Quad::from(-FLAT)).sqrt().ln();
    let moments = of_order(2, 2).chain(of_order(4, 2)).map(|powers| exact.moment(powers).0);
    [log_z.0].into_iter().chain(moments).collect()
}

/// The distribution with these ascending eigenvalues of D, and its gaps k1 and k2. The traceless B
/// would lose the smaller gap beside a huge one.
pub fn gaps(values: [Quad; 3]) -> [f64; 2] {
    let q = values.map(|value| value / (values[0] + values[1] + values[2]));
    let exact = DiagonalMoments::with_second_moment(q);
    let mixed = [[2, 0, 2], [0, 2, 2]].map(|powers| exact.moment(powers));
    [0, 1].map(|i| ((q[2] - q[i]) / mixed[i]).0 / 2.0)
}

pub fn planar_inverse(d: &[f64]) -> Vec<f64> {
    let scale = (-trace(d).log2().round().max(-1000.0)).exp2();
    let [xx, xy, _, yy] = sized(d).map(|entry| Quad::from(entry * scale));
    let half = Quad::from(0.5);
    let h = (xx - yy) * half;
    if h.0.abs().max(xy.0.abs()) < 1e-100 {
        return vec![0.0; 4];
    }
    let radius = (h * h + xy * xy).sqrt();
    let upper = (xx + yy) * half + radius;
    let [_, k] = gaps([Quad::from(1e-120), (xx * yy - xy * xy) / upper, upper]);
    [h, xy, xy, -h].map(|entry| (entry / radius).0 * k / 2.0).into()
}
