//! B.txt, the text file in which the paper's solver stores eigenvalues and Euler angles.

use anyhow::{Context, Result, ensure};
use nalgebra::{Matrix3, Rotation3, Vector3};

use super::field::Field;
use super::grid::{Azimuth, Shape};
use super::tensor::Tensor;

/// Past this, the smallest eigenvalue of Q + I/3 would be lost in the rounding of Q.
const LARGEST: f64 = 1e9;

/// The field of B in five runs of N³ numbers: b1, b2, α, β and γ, with φ varying fastest.
pub fn parse(bytes: &[u8]) -> Result<Field> {
    let text = std::str::from_utf8(bytes).ok().filter(|text| !text.contains('\0'));
    let text = text.context("it is neither a saved field nor the text of a B.txt")?;
    let words = text.trim_start_matches('\u{feff}').split_ascii_whitespace();
    let numbers = (words.enumerate())
        .map(|(index, word)| {
            word.parse().ok().filter(|number: &f64| number.abs() <= LARGEST).with_context(|| {
                let (place, word) = (index + 1, word.chars().take(30).collect::<String>());
                format!("entry {place} is {word:?}, where a B.txt has a number within ±{LARGEST:e}")
            })
        })
        .collect::<Result<Vec<f64>>>()?;
    let count = numbers.len();
    let n = (count as f64 / 5.0).cbrt().round() as usize;
    ensure!(
        count > 0 && count == 5 * n.pow(3),
        "it holds {count} numbers, and a B.txt of N nodes along each coordinate holds 5 N^3"
    );
    let shape = Shape::new(n, Azimuth::Paper)?;
    let tensors = (0..shape.points()).map(|point| {
        let (r, theta, phi) = (point % n, point / n % n, point / (n * n));
        let [b1, b2, alpha, beta, gamma] =
            std::array::from_fn(|run| numbers[((run * n + r) * n + theta) * n + phi]);
        let turn = |axis, angle: f64| Rotation3::from_axis_angle(&axis, -angle).into_inner();
        let (x, z) = (Vector3::x_axis(), Vector3::z_axis());
        let t = turn(z, gamma) * turn(x, beta) * turn(z, alpha);
        let diagonal = Matrix3::from_diagonal(&Vector3::new(b1, b2, -b1 - b2));
        Tensor::of_matrix((t * diagonal * t.transpose()).into())
    });
    Ok(Field::new(shape, tensors))
}
