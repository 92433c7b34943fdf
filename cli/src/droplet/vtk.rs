//! The field as a legacy VTK file, for ParaView.

use std::f64::consts::{PI, TAU};

use super::field::{Field, evenly};
use super::grid::product;
use super::tensor::direction;

/// A structured grid that is even in r, θ and φ. Unlike the solver's nodes it reaches the centre,
/// the axis and the wall, and closes in φ, so the ball has no holes.
pub fn encode(field: &Field) -> Vec<u8> {
    let steps = field.shape.nodes().clamp(16, 64);
    let (r, theta, phi) = (evenly(steps, 1.0), evenly(steps, PI), evenly(2 * steps, TAU));
    let axes = [&r[..], &theta, &phi];
    let q = field.sample(axes);
    let principal: Vec<_> = q.iter().map(|q| q.principal()).collect();
    let (count, [a, b, c]) = (q.len(), axes.map(<[f64]>::len));

    let mut bytes = format!(
        "# vtk DataFile Version 3.0\nNematic droplet\nBINARY\n\
         DATASET STRUCTURED_GRID\nDIMENSIONS {a} {b} {c}\n"
    )
    .into_bytes();
    let mut section = |heading: &str, numbers: &mut dyn Iterator<Item = f64>| {
        bytes.extend(heading.bytes().chain(*b"\n"));
        numbers.for_each(|number| bytes.extend_from_slice(&(number as f32).to_be_bytes()));
        bytes.push(b'\n');
    };
    section(
        &format!("POINTS {count} float"),
        &mut product(axes).flat_map(|[r, theta, phi]| <[f64; 3]>::from(direction(theta, phi) * r)),
    );
    section(
        &format!("POINT_DATA {count}\nSCALARS biaxiality float 1\nLOOKUP_TABLE default"),
        &mut q.iter().map(|q| q.biaxiality()),
    );
    section("VECTORS director float", &mut principal.iter().flat_map(|(_, n)| [n.x, n.y, n.z]));
    section("TENSORS Q float", &mut q.iter().flat_map(|q| q.matrix()).flatten());
    section(
        &format!("FIELD more 1\norder 1 {count} float"),
        &mut principal.iter().map(|(largest, _)| 1.5 * largest),
    );
    bytes
}
