//! Random points in the paper's three regions, and a method's errors at them.

use std::fmt;

use anyhow::Result;
use bingham_moments::Tables;
use bingham_moments::internal::reference::{DiagonalMoments, Quad};
use rayon::prelude::*;

/// The eigenvalues b1 and b2, in either order, with b3 = 0.
pub type Point = [f64; 2];

/// The quantities of the paper's Table 2, in the order of [`NAMES`].
pub type Values = [f64; 6];
pub const NAMES: [&str; 6] = ["Z", "Z20/Z", "Z02/Z", "Z40/Z", "Z04/Z", "Z22/Z"];
const RATIO_POWERS: [[usize; 3]; 5] = [[2, 0, 0], [0, 2, 0], [4, 0, 0], [0, 4, 0], [2, 2, 0]];

/// The regions, in the order in which [`random_points`] cycles through them.
pub const REGIONS: [&str; 3] = ["both b <= -d", "one b <= -d", "both b > -d"];

/// A b below −d is drawn from this far below it.
pub const REACH: f64 = 70.0;

/// Point i is uniform in region i mod 3. Every run gives the same points.
pub fn random_points(d: f64, count: usize) -> Vec<Point> {
    let mut random = fastrand::Rng::with_seed(1);
    let point = |index: usize| {
        let [u, v] = [random.f64(), random.f64()];
        let (near, far) = (|u: f64| -d * u, |u: f64| -d - REACH * u);
        match index % 3 {
            0 => [far(u), far(v)],
            1 if random.bool() => [far(u), near(v)],
            1 => [near(u), far(v)],
            _ => [near(u), near(v)],
        }
    };
    (0..count).map(point).collect()
}

/// Points on the line b1 = −d, along which both series are at their worst, and its corner (−d, −d).
pub fn seam_points(d: f64, count: usize) -> Vec<Point> {
    let mut random = fastrand::Rng::with_seed(2);
    let along = (0..count).map(|_| [-d, -(d + 1.0) * random.f64()]);
    along.chain([[-d, -d], [-d, (-d).next_up()]]).collect()
}

/// What these tables give.
pub fn evaluate(tables: &Tables, [b1, b2]: Point) -> Result<Values> {
    let moments = tables.moments_diag([b1, b2, 0.0])?;
    let ([xx, yy, _], [xxxx, xxyy, _, yyyy, ..]) = (moments.second, moments.fourth);
    Ok([moments.log_z.exp(), xx, yy, xxxx, yyyy, xxyy])
}

/// Points, with their true values from the quadrature in extended precision.
pub struct Sample {
    pub points: Vec<Point>,
    exact: Vec<[Quad; 6]>,
}

impl Sample {
    pub fn new(points: Vec<Point>) -> Self {
        let exact = |&[b1, b2]: &Point| {
            let exact = DiagonalMoments::new([b1, b2, 0.0].map(Quad::from), 4);
            let [a, b, c, d, e] = RATIO_POWERS.map(|powers| exact.moment(powers));
            [exact.shifted_z(), a, b, c, d, e]
        };
        Self { exact: points.par_iter().map(exact).collect(), points }
    }

    /// The absolute errors of these tables.
    pub fn errors(&self, tables: &Tables) -> Result<Errors<'_>> {
        let values = self.points.iter().map(|&point| evaluate(tables, point));
        Ok(self.errors_of(&values.collect::<Result<Vec<_>>>()?))
    }

    /// Each point with its true values, rounded.
    pub fn truths(&self) -> impl Iterator<Item = (Point, Values)> {
        self.points.iter().zip(&self.exact).map(|(&point, exact)| (point, exact.map(|x| x.0)))
    }

    /// The absolute errors of these values, one for each point.
    pub fn errors_of(&self, values: &[Values]) -> Errors<'_> {
        let error = |(values, exact): (&Values, &[Quad; 6])| {
            std::array::from_fn(|i| (exact[i] - Quad::from(values[i])).0.abs())
        };
        Errors { sample: self, at_points: values.iter().zip(&self.exact).map(error).collect() }
    }
}

/// The errors at each point of a [`Sample`].
pub struct Errors<'a> {
    sample: &'a Sample,
    pub at_points: Vec<Values>,
}

impl Errors<'_> {
    /// The same errors, each divided by the true value.
    pub fn relative(mut self) -> Self {
        for (errors, exact) in self.at_points.iter_mut().zip(&self.sample.exact) {
            *errors = std::array::from_fn(|i| errors[i] / exact[i].0);
        }
        self
    }

    /// The largest error in each quantity.
    pub fn worst(&self) -> [Worst; 6] {
        std::array::from_fn(|i| {
            let places = self.at_points.iter().zip(&self.sample.points);
            Worst::of(places.map(|(errors, &at)| Worst { error: errors[i], at }))
        })
    }

    /// The largest error in any moment, Z apart.
    pub fn worst_moment(&self) -> Worst {
        Worst::of(self.worst().into_iter().skip(1))
    }
}

/// An error and its place.
#[derive(Clone, Copy, Debug, Default)]
pub struct Worst {
    pub error: f64,
    pub at: Point,
}

impl Worst {
    /// The largest, where NaN counts as larger than any number.
    pub fn of(candidates: impl IntoIterator<Item = Self>) -> Self {
        let largest = candidates.into_iter().max_by(|a, b| a.error.abs().total_cmp(&b.error.abs()));
        largest.unwrap_or_default()
    }

    pub fn place(&self) -> String {
        let [b1, b2] =
            self.at.map(|b| if b > -1e5 { format!("{b:.4}") } else { format!("{b:.3e}") });
        format!("({b1}, {b2})")
    }
}

impl fmt::Display for Worst {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.3e}", self.error)
    }
}
