//! Opens the published routine's `binghamData.bi`.
//!
//! It has no header and no checksum, so it is known by its size, and its values must fit one
//! another. The tolerances are loose, since any program may have computed them: they find a
//! foreign file or a lost block, not a wrong last digit.

use std::f64::consts::PI;

use super::Table;
use super::layout::{Derivatives, Layout, Surface};
use super::special::doubled_derivatives;
use crate::tables::Shared;

const TOLERANCE: f64 = 1e-4;

/// Z, Z20, Z40/Z and Z22/Z of the uniform distribution.
const AT_ZERO: [f64; 4] = [4.0 * PI, 4.0 * PI / 3.0, 1.0 / 5.0, 1.0 / 15.0];

fn is_near(value: f64, expected: f64, scale: f64) -> bool {
    (value - expected).abs() <= TOLERANCE * scale
}

/// Whether a file with no header has the size of `binghamData.bi`, or starts like it.
pub(crate) fn is_published(file: &[u8]) -> bool {
    let first = file.first_chunk().map(|bytes| f64::from_le_bytes(*bytes));
    file.len() == 8 * Layout::published().length
        || first.is_some_and(|z| is_near(z, AT_ZERO[0], 1.0))
}

impl Table {
    /// The error is the cause, in words.
    pub fn published(file: &Shared<u8>) -> Result<Self, String> {
        const REMEDY: &str =
            "copy it again, or write one with `bingham tables generate published binghamData.bi`";
        let layout = Layout::published();
        let Some(values) = file.cast::<f64>(0, layout.length) else {
            let (size, whole) = (file.len(), 8 * layout.length);
            let state = if size < whole { "cut short" } else { "too long" };
            return Err(format!(
                "it starts like the published routine's binghamData.bi but is {state}: \
                 {size} bytes, where that file has {whole}; {REMEDY}"
            ));
        };
        let mut surfaces = layout.surfaces.iter().zip(AT_ZERO);
        let misfit = surfaces
            .find_map(|(surface, at_zero)| misfit_in_surface(&values, surface, at_zero))
            .or_else(|| misfit_in_derivatives(&values, &layout.derivatives));
        match misfit {
            None => Ok(Self { values, layout }),
            Some(index) => Err(format!(
                "it has the size of the published routine's binghamData.bi, but is damaged or \
                 another file: the value near byte {} cannot be right; {REMEDY}",
                8 * index
            )),
        }
    }
}

/// From the known value at b = 0, the derivatives must lead to every other by the trapezoid rule.
fn misfit_in_surface(values: &[f64], surface: &Surface, at_zero: f64) -> Option<usize> {
    let origin = surface.at(0, 0)[0];
    if !is_near(values[origin], at_zero, at_zero) {
        return Some(origin);
    }
    let misfit = |from: [usize; 3], to: [usize; 3], part: usize| {
        let rise = -0.5 * surface.axis.step * (values[from[part]] + values[to[part]]);
        let start = values[from[0]];
        match is_near(values[to[0]], start + rise, start) {
            true => None,
            // A value close to its neighbour leaves the derivative to blame.
            false if (values[to[0]] - start).abs() < start / 8.0 => Some(to[part]),
            false => Some(to[0]),
        }
    };
    (0..surface.axis.nodes).find_map(|line| {
        let along_b1 = |i| misfit(surface.at(i - 1, line), surface.at(i, line), 1);
        let along_b2 = |i| misfit(surface.at(i, line - 1), surface.at(i, line), 2);
        let across = if line == 0 { 0..0 } else { 0..surface.axis.nodes };
        across.into_iter().find_map(along_b2).or_else(|| (1..surface.axis.nodes).find_map(along_b1))
    })
}

/// Each row must be smooth, and right at one node in every block of 4 KiB.
fn misfit_in_derivatives(values: &[f64], derivatives: &Derivatives) -> Option<usize> {
    let Derivatives { axis, orders, .. } = *derivatives;
    let probes: Vec<_> = (0..axis.nodes)
        .step_by(500)
        .map(|node| (node, doubled_derivatives(axis.gap(node), orders)))
        .collect();
    let mut rows = (0..3).flat_map(|half_m| (0..orders).map(move |j| (half_m, j)));
    rows.find_map(|(half_m, j)| {
        let at = |node| derivatives.at(half_m, j, node);
        let scale = probes.iter().fold(0.0, |scale, (_, exact)| exact[j][half_m].abs().max(scale));
        let probed = probes.iter().map(|(node, exact)| (at(*node), exact[j][half_m]));
        let continued = (2..axis.nodes)
            .map(|node| (at(node), 2.0 * values[at(node - 1)] - values[at(node - 2)]));
        let mut expected = continued.chain(probed);
        expected
            .find(|&(index, value)| !is_near(values[index], value, scale))
            .map(|(index, _)| index)
    })
}
