//! Matrices of either size.

/// A matrix. A planar one fills the upper left corner, and the rest is 0.
pub type Matrix = [[f64; 3]; 3];

/// An entry's row and column, from 0.
pub type Place = [usize; 2];

/// Where the distribution lives: matrices are 3×3 on the sphere and 2×2 on the circle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Space {
    #[default]
    Sphere,
    Circle,
}

impl Space {
    pub fn side(self) -> usize {
        match self {
            Self::Sphere => 3,
            Self::Circle => 2,
        }
    }

    /// How many numbers make a diagonal, a triangle and a full matrix.
    pub fn lengths(self) -> [usize; 3] {
        let side = self.side();
        [side, side * (side + 1) / 2, side * side]
    }

    /// [`lengths`](Self::lengths) in words.
    pub fn counts(self) -> String {
        let [diagonal, triangle, full] = self.lengths();
        format!("{diagonal}, {triangle} or {full}")
    }

    /// Row by row.
    pub fn places(self) -> impl Iterator<Item = Place> {
        let side = self.side();
        (0..side * side).map(move |index| [index / side, index % side])
    }

    /// Whether tr D is positive, and every eigenvalue of D / tr D is above `floor`.
    pub fn is_above(self, d: &Matrix, floor: f64) -> bool {
        let trace = trace(d);
        let scale = 1.0 / trace;
        let [xx, yy, zz] = [0, 1, 2].map(|i| d[i][i] * scale - floor);
        let [xy, xz, yz] = [d[0][1], d[0][2], d[1][2]].map(|entry| entry * scale);
        // The pivots of a Cholesky factorisation, each times the one before.
        let (second, coupling) = (xx * yy - xy * xy, xx * yz - xy * xz);
        let has_third = self == Self::Circle || second * (xx * zz - xz * xz) > coupling * coupling;
        trace > 0.0 && xx > 0.0 && second > 0.0 && has_third
    }

    /// The lowest eigenvalue of D / tr D, or minus infinity if that trace is not positive.
    pub fn lowest(self, d: &Matrix) -> f64 {
        let scaled = nalgebra::Matrix3::from(*d) / trace(d);
        match self {
            _ if trace(d) <= 0.0 || !scaled.norm().is_finite() => f64::NEG_INFINITY,
            Self::Sphere => scaled.symmetric_eigenvalues().min(),
            Self::Circle => 0.5 - (scaled.m11 - 0.5).hypot(scaled.m12),
        }
    }
}

pub fn trace(a: &Matrix) -> f64 {
    a[0][0] + a[1][1] + a[2][2]
}
