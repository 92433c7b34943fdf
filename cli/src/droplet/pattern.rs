//! Tells the paper's patterns apart by where the director is discontinuous.
//!
//! Nothing here assumes an axis, since a pattern may turn as it relaxes.

use std::f64::consts::{PI, TAU};
use std::fmt;

use nalgebra::{Matrix3, Vector3};

use super::field::{Field, evenly};
use super::grid::product;
use super::tensor::{Tensor, direction};

/// The lattice on which the inside is examined, in r, θ and φ.
const RADII: usize = 50;
const LATITUDES: usize = 32;
const MERIDIANS: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pattern {
    /// Q vanishes everywhere.
    Isotropic,
    /// Q is uniaxial about r̂ everywhere.
    Hedgehog,
    /// The two largest eigenvalues meet on one circle inside. `tilt` is the angle in degrees
    /// between its axis and z.
    Ring { radius: f64, tilt: f64 },
    /// On the wall, an oblate band parts two prolate caps. `share` is its part of the area.
    Band { share: f64 },
    /// A band whose oblate part has gaps, in which the director lies along the wall with no defect.
    BrokenBand { arcs: usize },
    /// Q is not continuous across φ = 0, so it is no state of the droplet.
    Torn,
    /// None of these. The counts are of the wall's connected regions.
    Other { prolate: usize, oblate: usize, has_lines: bool },
}

impl Pattern {
    pub fn of(q: &Field) -> Self {
        let lattice = Lattice::new(q);
        let largest = lattice.q.iter().map(|q| q.norm()).fold(0.0, f64::max);
        if largest < 1e-4 {
            return Self::Isotropic;
        } else if q.seam().is_some_and(|jump| jump > 0.25 * largest) {
            return Self::Torn;
        } else if lattice.is_hedgehog() {
            return Self::Hedgehog;
        }
        let wall = Wall::new(q);
        let is_oblate = |_: Vector3<f64>, q: Tensor| q.prolateness() < 0.0;
        let lies_flat = |normal: Vector3<f64>, q: Tensor| q.dot(Tensor::uniaxial(normal)) < 0.0;
        let [prolate, oblate] = wall.regions(is_oblate);
        if [prolate, oblate] == [2, 1] {
            return Self::Band { share: wall.share(is_oblate) };
        } else if oblate > 0 && wall.regions(lies_flat) == [2, 1] {
            return Self::BrokenBand { arcs: oblate };
        }
        let crossings = lattice.disclinations();
        let ring = if oblate == 0 { fit_ring(&crossings) } else { None };
        ring.unwrap_or(Self::Other { prolate, oblate, has_lines: !crossings.is_empty() })
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Isotropic => "isotropic",
            Self::Hedgehog => "radial hedgehog",
            Self::Ring { .. } => "ring disclination",
            Self::Band { .. } => "sphere ring band",
            Self::BrokenBand { .. } => "broken band",
            Self::Torn => "torn at the seam",
            Self::Other { .. } => "other",
        }
    }
}

/// The defects, in words.
impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Isotropic => write!(f, "no order anywhere"),
            Self::Hedgehog => write!(f, "one point, at the centre"),
            Self::Ring { radius, tilt } => {
                write!(f, "a circle of radius {radius:.2}, its axis {tilt:.0} degrees from x3")
            }
            Self::Band { share } => {
                write!(f, "an oblate belt over {:.0}% of the wall", 100.0 * share)
            }
            Self::BrokenBand { arcs } => write!(f, "oblate arcs on the wall, {arcs} of them"),
            Self::Torn => write!(f, "a jump across the half plane phi = 0"),
            Self::Other { prolate, oblate, has_lines } => write!(
                f,
                "{prolate} prolate and {oblate} oblate regions on the wall, and {} inside",
                if has_lines { "disclination lines" } else { "no disclination line" }
            ),
        }
    }
}

/// The centres of `steps` equal parts of [0, `length`].
fn midpoints(steps: usize, length: f64) -> Vec<f64> {
    evenly(2 * steps, length).into_iter().skip(1).step_by(2).collect()
}

struct Lattice {
    places: Vec<Vector3<f64>>,
    q: Vec<Tensor>,
}

impl Lattice {
    fn new(field: &Field) -> Self {
        // Midpoints keep the faces across the planes of symmetry, in which defects like to lie.
        let (r, theta, phi) =
            (evenly(RADII, 1.0), midpoints(LATITUDES, PI), midpoints(MERIDIANS, TAU));
        let axes = [&r[1..], &theta, &phi];
        let places = product(axes).map(|[r, theta, phi]| direction(theta, phi) * r).collect();
        Self { places, q: field.sample(axes) }
    }

    /// U(r̂), scaled to unit norm.
    fn radial(&self, point: usize) -> Tensor {
        Tensor::uniaxial(self.places[point].normalize()).scaled(1.5_f64.sqrt())
    }

    /// The core, where Q is too small to have a shape, is left out.
    fn is_hedgehog(&self) -> bool {
        let mut outside_core = (0..self.q.len()).filter(|point| point % RADII >= RADII / 10);
        outside_core
            .all(|point| self.q[point].dot(self.radial(point)) > 0.99 * self.q[point].norm())
    }

    /// The centre of each face of the lattice round which the director comes back reversed.
    fn disclinations(&self) -> Vec<Vector3<f64>> {
        let directors: Vec<Vector3<f64>> = self.q.iter().map(|q| q.principal().1).collect();
        let next = |point: usize, axis: usize| match axis {
            0 => (point % RADII + 1 < RADII).then_some(point + 1),
            1 => (point / RADII % LATITUDES + 1 < LATITUDES).then_some(point + RADII),
            _ => Some((point + RADII * LATITUDES) % directors.len()),
        };
        let crossing = |point: usize, a: usize, b: usize| {
            let corners = [point, next(point, a)?, next(next(point, a)?, b)?, next(point, b)?];
            let turns = (0..4).map(|i| directors[corners[i]].dot(&directors[corners[(i + 1) % 4]]));
            (turns.product::<f64>() < 0.0)
                .then(|| corners.iter().map(|&corner| self.places[corner] / 4.0).sum())
        };
        let faces = (0..directors.len()).flat_map(|point| (0..3).map(move |axis| (point, axis)));
        faces.filter_map(|(point, axis)| crossing(point, axis, (axis + 1) % 3)).collect()
    }
}

/// The normal and Q on the wall, finely enough to show narrow bands and narrow gaps in them.
struct Wall(Vec<(Vector3<f64>, Tensor)>);

impl Wall {
    const LATITUDES: usize = 129;
    const MERIDIANS: usize = 96;

    fn new(field: &Field) -> Self {
        let (theta, phi) = (midpoints(Self::LATITUDES, PI), evenly(Self::MERIDIANS, TAU));
        let axes = [&[1.0], &theta[..], &phi[1..]];
        let normals = product(axes).map(|[_, theta, phi]| direction(theta, phi));
        Self(normals.zip(field.sample(axes)).collect())
    }

    /// The numbers of connected regions in which `test` fails, and in which it holds.
    fn regions(&self, test: impl Fn(Vector3<f64>, Tensor) -> bool) -> [usize; 2] {
        let marks: Vec<bool> = self.0.iter().map(|&(normal, q)| test(normal, q)).collect();
        [false, true].map(|kind| count_regions(&marks, kind))
    }

    /// The part of the area in which `test` holds.
    fn share(&self, test: impl Fn(Vector3<f64>, Tensor) -> bool) -> f64 {
        let area = |(normal, _): &(Vector3<f64>, Tensor)| normal.xy().norm();
        let marked: f64 = self.0.iter().filter(|&&(normal, q)| test(normal, q)).map(area).sum();
        marked / self.0.iter().map(area).sum::<f64>()
    }
}

/// The number of connected regions of the wall whose mark is `kind`.
fn count_regions(marks: &[bool], kind: bool) -> usize {
    let mut unseen: Vec<bool> = marks.iter().map(|&mark| mark == kind).collect();
    let (count, mut regions) = (marks.len(), 0);
    while let Some(seed) = unseen.iter().position(|&unseen| unseen) {
        regions += 1;
        let mut frontier = vec![seed];
        while let Some(point) = frontier.pop() {
            if std::mem::take(&mut unseen[point]) {
                // The eight neighbours, and next to a pole the point across it.
                let meridians = [point + count - Wall::LATITUDES, point, point + Wall::LATITUDES];
                let row = point % Wall::LATITUDES;
                let rows = row.saturating_sub(1)..(row + 2).min(Wall::LATITUDES);
                frontier
                    .extend(rows.flat_map(|next| meridians.map(|at| (at - row + next) % count)));
                if row == 0 || row + 1 == Wall::LATITUDES {
                    frontier.push((point + count / 2) % count);
                }
            }
        }
    }
    regions
}

/// The ring, if all these points lie near one circle that stays clear of the wall.
fn fit_ring(points: &[Vector3<f64>]) -> Option<Pattern> {
    /// About the widest spacing of the lattice.
    const SLACK: f64 = 0.15;
    if points.len() < 8 {
        return None;
    }
    let count = points.len() as f64;
    let mean = points.iter().sum::<Vector3<f64>>() / count;
    let offsets = || points.iter().map(|point| point - mean);
    let spread = offsets().map(|p| p * p.transpose()).sum::<Matrix3<f64>>().symmetric_eigen();
    let flattest = spread.eigenvalues.imin();
    let axis = spread.eigenvectors.column(flattest);
    // Within the plane, the least-squares solution of |p|² = 2 p·centre + constant.
    let skew: Vector3<f64> = offsets().map(|p| p * p.norm_squared()).sum();
    let centre: Vector3<f64> = ((0..3).filter(|&i| i != flattest))
        .map(|i| (spread.eigenvectors.column(i), spread.eigenvalues[i]))
        .map(|(along, variance)| along * (along.dot(&skew) / (2.0 * variance)))
        .sum();
    let radius = offsets().map(|p| (p - centre).norm()).sum::<f64>() / count;
    let is_near = |p: Vector3<f64>| ((p - centre).norm() - radius).hypot(p.dot(&axis)) < SLACK;
    let is_inside = points.iter().all(|point| point.norm() < 0.98);
    let tilt = axis.z.abs().min(1.0).acos().to_degrees();
    (is_inside && offsets().all(is_near)).then_some(Pattern::Ring { radius, tilt })
}
