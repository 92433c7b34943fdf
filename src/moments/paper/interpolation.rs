//! Interpolation on the paper's uniform grids (its section 2.3).

/// The cell that holds `position`, in units of the step, and the fraction of the way across it.
#[inline(always)]
pub(crate) fn locate(position: f64, nodes: usize) -> (usize, f64) {
    let node = (position as usize).min(nodes - 2);
    (node, position - node as f64)
}

#[inline(always)]
pub(crate) fn linear([start, end]: [f64; 2], fraction: f64) -> f64 {
    start + fraction * (end - start)
}

/// The cubic with these values and slopes at the ends of an interval of length `step`.
#[inline(always)]
fn cubic(values: [f64; 2], slopes: [f64; 2], step: f64, fraction: f64) -> f64 {
    let (rise, rest) = (values[1] - values[0], 1.0 - fraction);
    let bend = rest * (step * slopes[0] - rise) - fraction * (step * slopes[1] - rise);
    linear(values, fraction) + fraction * rest * bend
}

/// A function and its derivatives at the corners of a square. Entry `[i][j]` is at (x_i, y_j).
pub(crate) struct Corners {
    pub value: [[f64; 2]; 2],
    pub along_x: [[f64; 2]; 2],
    pub along_y: [[f64; 2]; 2],
}

impl Corners {
    /// The mean of the two Hermite interpolants: along y and then x, and along x and then y.
    #[inline(always)]
    pub fn hermite(&self, step: f64, [u, v]: [f64; 2]) -> f64 {
        let transposed = |[[a, b], [c, d]]: [[f64; 2]; 2]| [[a, c], [b, d]];
        let sweep =
            |value: [[f64; 2]; 2], inner: [[f64; 2]; 2], outer: [[f64; 2]; 2], first, second| {
                let values = [
                    cubic(value[0], inner[0], step, first),
                    cubic(value[1], inner[1], step, first),
                ];
                cubic(values, [linear(outer[0], first), linear(outer[1], first)], step, second)
            };
        let y_first = sweep(self.value, self.along_y, self.along_x, v, u);
        let x_first =
            sweep(transposed(self.value), transposed(self.along_x), transposed(self.along_y), u, v);
        (y_first + x_first) / 2.0
    }
}
