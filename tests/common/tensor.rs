//! Plain tensor algebra, with components found by name and not by the library's formulas.

use std::array;

/// Nine entries, row by row.
pub type Matrix = [f64; 9];

/// The outputs of `bingham_moments` after log Z.
#[rustfmt::skip]
pub const NAMES: [&str; 21] = [
    "xx", "xy", "xz", "yy", "yz", "zz",
    "xxxx", "xxxy", "xxxz", "xxyy", "xxyz", "xxzz", "xyyy", "xyyz", "xyzz", "xzzz",
    "yyyy", "yyyz", "yyzz", "yzzz", "zzzz",
];

/// The outputs of `bingham_moments_diag` after log Z.
pub const DIAGONAL_NAMES: [&str; 9] =
    ["xx", "yy", "zz", "xxxx", "xxyy", "xxzz", "yyyy", "yyzz", "zzzz"];

pub const ORDERS: [[usize; 3]; 6] =
    [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

/// The axes of a name such as "xzy" or "132".
pub fn axes(name: &str) -> Vec<usize> {
    name.chars().map(|letter| "xyzXYZ123".find(letter).unwrap() % 3).collect()
}

pub fn powers(axes: &[usize]) -> [usize; 3] {
    array::from_fn(|axis| axes.iter().filter(|&&a| a == axis).count())
}

/// The place of a moment among the 22 outputs, with its axes in any order.
pub fn position(axes: &[usize]) -> usize {
    let mut letters: Vec<u8> = axes.iter().map(|&axis| b"xyz"[axis]).collect();
    letters.sort_unstable();
    1 + NAMES.iter().position(|name| name.as_bytes() == letters).unwrap()
}

/// The outputs of the diagonal call among those of the full one.
pub fn diagonal_outputs(full: &[f64; 22]) -> [f64; 10] {
    array::from_fn(|i| full[if i == 0 { 0 } else { position(&axes(DIAGONAL_NAMES[i - 1])) }])
}

pub fn diagonal([x, y, z]: [f64; 3]) -> Matrix {
    [x, 0.0, 0.0, 0.0, y, 0.0, 0.0, 0.0, z]
}

pub fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |largest, value| value.abs().max(largest))
}

/// The rotation of a quaternion of any length but zero.
pub fn rotation([w, x, y, z]: [f64; 4]) -> Matrix {
    let quaternion = nalgebra::Quaternion::new(w, x, y, z);
    let r = nalgebra::UnitQuaternion::from_quaternion(quaternion).to_rotation_matrix();
    array::from_fn(|entry| r[(entry / 3, entry % 3)])
}

/// R A Rᵀ for a symmetric A. The result is symmetric to the last bit.
pub fn turned(a: &Matrix, r: &Matrix) -> Matrix {
    array::from_fn(|entry| {
        let (i, j) = ((entry / 3).min(entry % 3), (entry / 3).max(entry % 3));
        (0..9).map(|kl| r[3 * i + kl / 3] * r[3 * j + kl % 3] * a[kl]).sum()
    })
}

/// The matrix with these eigenvalues, whose eigenvectors are the columns of R.
pub fn rotated(eigenvalues: [f64; 3], r: &Matrix) -> Matrix {
    turned(&diagonal(eigenvalues), r)
}

/// The 22 outputs for R B Rᵀ, from those for B.
pub fn turned_moments(moments: &[f64; 22], r: &Matrix) -> [f64; 22] {
    let mut out = *moments;
    for (value, name) in out[1..].iter_mut().zip(NAMES) {
        let to = axes(name);
        let term = |digits: usize| {
            let from: Vec<usize> =
                (0..to.len()).map(|i| digits / 3_usize.pow(i as u32) % 3).collect();
            to.iter().zip(&from).fold(moments[position(&from)], |term, (i, k)| term * r[3 * i + k])
        };
        *value = (0..3_usize.pow(to.len() as u32)).map(term).sum();
    }
    out
}

/// ⟨xx⟩ as a matrix, from the 22 outputs.
pub fn second_moment(moments: &[f64; 22]) -> Matrix {
    array::from_fn(|ij| moments[position(&[ij / 3, ij % 3])])
}

/// ⟨xxxx⟩ : E, from the 22 outputs.
pub fn contracted(moments: &[f64; 22], e: &Matrix) -> Matrix {
    array::from_fn(|ij| {
        (0..9).map(|kl| moments[position(&[ij / 3, ij % 3, kl / 3, kl % 3])] * e[kl]).sum()
    })
}

/// A : B.
pub fn inner(a: &Matrix, b: &Matrix) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The axes of each moment of order 2.
pub const PAIRS: [[usize; 2]; 6] = [[0, 0], [0, 1], [0, 2], [1, 1], [1, 2], [2, 2]];

pub const IDENTITY: Matrix = [1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0];

/// The trace of a square matrix of any side.
pub fn trace(a: &[f64]) -> f64 {
    a.iter().step_by(a.len().isqrt() + 1).sum()
}

/// a + factor · direction.
pub fn moved(a: &[f64], factor: f64, direction: &[f64]) -> Vec<f64> {
    a.iter().zip(direction).map(|(a, direction)| a + factor * direction).collect()
}

pub fn times(a: &[f64], factor: f64) -> Vec<f64> {
    a.iter().map(|a| a * factor).collect()
}

/// S_ijkl E_kl, for the 15 or 5 sorted components of S and the 9 or 4 of E.
pub fn contract(s: &[f64], e: &[f64]) -> Vec<f64> {
    let side = e.len().isqrt();
    let component = |ij: usize, kl: usize| {
        let [_, y, z] = powers(&[ij / side, ij % side, kl / side, kl % side]);
        s[if side == 2 { y } else { (0..=y + z).sum::<usize>() + z }]
    };
    (0..e.len()).map(|ij| (0..e.len()).map(|kl| component(ij, kl) * e[kl]).sum()).collect()
}

/// The 2×2 matrix whose second eigenvalue has the vector (−sin, cos) of the angle.
pub fn planar([first, second]: [f64; 2], angle: f64) -> [f64; 4] {
    let (s, c) = angle.sin_cos();
    let xy = (first - second) * c * s;
    [first * c * c + second * s * s, xy, xy, first * s * s + second * c * c]
}
