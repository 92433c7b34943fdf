//! Where the cells of the built-in closure table lie, and eigenvalues of D that probe them.
//!
//! With tr D = 1, the grid is over u = tr adj D and v = det D/u, and the planar line over det D.

use std::f64::consts::TAU;

use super::random::Random;

/// An axis t = scale · count · x/(x + grading) − ½. Cells meet where t is a half-integer.
#[derive(Clone, Copy)]
pub struct Axis {
    pub scale: f64,
    pub grading: f64,
    pub count: usize,
}

/// These repeat `src/closure/table.rs`.
pub const SIDE: usize = 43;
pub const V_AXIS: Axis = Axis { scale: 1.125, grading: 0.08, count: SIDE + 1 };
pub const U_AXIS: Axis = Axis { scale: 1.55, grading: 0.1875, count: SIDE + 1 };
pub const LINE_AXIS: Axis = Axis { scale: 1.24, grading: 0.0625, count: 96 };

impl Axis {
    /// t + ½, whose whole part is the cell.
    pub fn place(self, x: f64) -> f64 {
        self.scale * self.count as f64 * x / (x + self.grading)
    }

    pub fn at(self, place: f64) -> f64 {
        self.grading * place / (self.scale * self.count as f64 - place)
    }

    /// Where cells meet, between these two.
    pub fn seams(self, [low, high]: [f64; 2]) -> impl Iterator<Item = f64> {
        (1..self.count).map(move |cell| self.at(cell as f64)).filter(move |&x| low < x && x < high)
    }

    /// An x between these two, as likely in one cell as in another, and often beside a seam.
    pub fn draw(self, [low, high]: [f64; 2], random: &mut Random) -> f64 {
        let mut place = random.between(self.place(low), self.place(high));
        if random.below(2) == 0 {
            place = place.round() + random.between(-1.0, 1.0) * random.power_of_ten(-14.0, -1.0);
        }
        self.at(place).max(low).min(high)
    }
}

/// u and v.
pub fn invariants([x, y, z]: [f64; 3]) -> [f64; 2] {
    let u = x * y + z * (x + y);
    [u, x * y * z / u]
}

/// The least and the greatest v of a physical D at this u: the oblate edge or the boundary, and
/// the prolate edge.
pub fn range_of_v(u: f64) -> [f64; 2] {
    let root = (1.0 - 3.0 * u).max(0.0).sqrt();
    [(1.0 + root) / 3.0, u / (1.0 + root)].map(|q| (q * q * (1.0 - 2.0 * q) / u).max(0.0))
}

/// The ascending roots of q³ − q² + u q − u v, by Viète's formula.
pub fn eigenvalues(u: f64, v: f64) -> [f64; 3] {
    let root = (1.0 - 3.0 * u).max(1e-30).sqrt();
    let angle = ((1.0 - 4.5 * u + 13.5 * u * v) / root.powi(3)).clamp(-1.0, 1.0).acos();
    [1.0, 2.0, 0.0].map(|turns| (1.0 + 2.0 * root * ((angle + turns * TAU) / 3.0).cos()) / 3.0)
}

/// The lower planar eigenvalue at which det D = u.
pub fn planar_share(u: f64) -> f64 {
    2.0 * u / (1.0 + (1.0 - 4.0 * u).max(0.0).sqrt())
}

fn physical(mut q: [f64; 3]) -> [f64; 3] {
    q.sort_by(f64::total_cmp);
    let [first, second] = [q[0], q[1]].map(|q| q.max(1e-100));
    [first, second, 1.0 - first - second]
}

const RANGE_OF_U: [f64; 2] = [1e-12, 1.0 / 3.0];

/// Each gives ascending positive eigenvalues that add up to one.
impl Random {
    pub fn in_any_cell(&mut self) -> [f64; 3] {
        let u = U_AXIS.draw(RANGE_OF_U, self);
        physical(eigenvalues(u, V_AXIS.draw(range_of_v(u), self)))
    }

    /// On or beside a curved edge, where two eigenvalues meet. Half are drawn by u and half by v,
    /// to find the slivers that the edge cuts from cells.
    pub fn in_a_cut_cell(&mut self) -> [f64; 3] {
        let edge = self.below(2);
        let mut span = [[0.25, 1.0 / 3.0], RANGE_OF_U][edge];
        let mut u = U_AXIS.draw(span, self);
        if self.below(2) == 0 {
            let v = V_AXIS.draw([0.0, 1.0 / 9.0], self);
            for _ in 0..60 {
                u = (span[0] + span[1]) / 2.0;
                span[usize::from(range_of_v(u)[edge] > v)] = u;
            }
        }
        let root = (1.0 - 3.0 * u).max(0.0).sqrt();
        let q = [(1.0 + root) / 3.0, u / (1.0 + root)][edge];
        let split = q * self.power_of_ten(-18.0, -1.0);
        physical([q - split, q + split, 1.0 - 2.0 * q])
    }

    /// In the cusp where the two edges meet.
    pub fn near_isotropy(&mut self) -> [f64; 3] {
        let (size, angle) = (self.power_of_ten(-17.0, -1.0), self.between(0.0, TAU));
        physical([0.0, 1.0, 2.0].map(|turns| 1.0 / 3.0 + size * (angle + turns * TAU / 3.0).cos()))
    }

    /// Half are perfectly aligned, to rounding.
    pub fn near_alignment(&mut self) -> [f64; 3] {
        let highest = [-17.0, -3.0][self.below(2)];
        physical([self.power_of_ten(-22.0, highest), self.power_of_ten(-22.0, highest), 1.0])
    }

    /// The lower of two eigenvalues.
    pub fn in_any_segment(&mut self) -> f64 {
        match self.below(8) {
            0 => self.power_of_ten(-22.0, -3.0),
            1 => 0.5 - self.power_of_ten(-17.0, -1.0),
            _ => planar_share(LINE_AXIS.draw([1e-100, 0.25], self)),
        }
    }
}
