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
                 another file: the values from byte {} on, or their derivatives, cannot be right; \
                 {REMEDY}",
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
    let row = |i2: usize| surface.at(0, i2).map(|start| &values[start..][..surface.axis.nodes]);
    // Without an early exit inside a row, the compiler vectorises it.
    let follows = |from: &[f64], from_slope: &[f64], to: &[f64], to_slope: &[f64]| {
        let steps = from.iter().zip(from_slope).zip(to.iter().zip(to_slope));
        steps.fold(true, |fits, ((&from, from_slope), (&to, to_slope))| {
            fits & is_near(to, from - 0.5 * surface.axis.step * (from_slope + to_slope), from)
        })
    };
    let fits = |i2: usize| {
        let [value, along_b1, along_b2] = row(i2);
        let before = i2.checked_sub(1).map(row);
        follows(value, along_b1, &value[1..], &along_b1[1..])
            && before.is_none_or(|before| follows(before[0], before[2], value, along_b2))
    };
    (0..surface.axis.nodes).find(|&i2| !fits(i2)).map(|i2| surface.at(0, i2)[0])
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
