//! The method of Luo, Xu and Zhang: its accuracy, the calls that it serves, and its files.

#[path = "../common/mod.rs"]
mod common;

mod accuracy;
mod calls;
mod files;
mod published;

use bingham_moments::Tables;
use bingham_moments::internal::paper::{self, Parameters};
use bingham_moments::internal::tables_from_bytes;

use common::random::Random;

fn file_of(parameters: Parameters) -> Vec<u8> {
    paper::generate(parameters, &mut |_| ()).unwrap()
}

fn tables_of(parameters: Parameters) -> Tables {
    tables_from_bytes(&file_of(parameters)).unwrap()
}

/// The paper's series with small, coarse tables, for tests that do not depend on the grids.
fn coarse(d: f64, n1: usize, n2: usize) -> Parameters {
    Parameters { z_step: 1.0, ratio_step: 1.0, taylor_step: 0.125, ..Parameters::new(d, n1, n2) }
}

/// The outputs of the diagonal call, with Z in place of log Z.
fn values(tables: &Tables, b: [f64; 3]) -> [f64; 10] {
    with_z(bytemuck::cast(tables.moments_diag(b).unwrap()))
}

fn exact(b: [f64; 3]) -> [f64; 10] {
    with_z(bingham_moments::internal::reference::moments_diag(&b))
}

fn with_z(mut outputs: [f64; 10]) -> [f64; 10] {
    outputs[0] = outputs[0].exp();
    outputs
}

/// b1 ≤ b2 ≤ b3 = 0, a third of the points in each region.
fn mix(d: f64, count: usize) -> Vec<[f64; 3]> {
    let mut random = Random(3);
    let mut b =
        |is_far| if is_far { random.between(-d - 70.0, -d) } else { random.between(-d, 0.0) };
    let pairs = (0..count).map(|i| [b(i % 3 < 2), b(i % 3 < 1)]);
    pairs.map(|[x, y]| [x.min(y), x.max(y), 0.0]).collect()
}
