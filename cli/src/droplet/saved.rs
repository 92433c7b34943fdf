//! The saved field. docs/droplet.md specifies the format; every version stays readable.

use anyhow::{Context, Result, ensure};

use super::energy::Model;
use super::field::Field;
use super::grid::{Azimuth, Shape};

pub const MAGIC: &[u8; 8] = b"BINGDROP";
const VERSION: u32 = 1;

/// The file's number for each kind of grid is its place here.
const AZIMUTHS: [Azimuth; 3] = [Azimuth::Fourier, Azimuth::Paper, Azimuth::Axisymmetric];

#[derive(Clone, Debug, PartialEq)]
pub struct Saved {
    pub model: Model,
    pub q: Field,
}

pub fn encode(model: Model, q: &Field) -> Vec<u8> {
    let azimuth = AZIMUTHS.iter().take_while(|&&azimuth| azimuth != q.shape.azimuth()).count();
    let integers = [VERSION, azimuth as u32, q.shape.nodes() as u32, q.shape.components() as u32];
    let parameters = [model.alpha1, model.alpha2, model.eta];
    let mut bytes = MAGIC.to_vec();
    bytes.extend(integers.iter().flat_map(|integer| integer.to_le_bytes()));
    bytes.extend(parameters.iter().chain(&q.values).flat_map(|number| number.to_le_bytes()));
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}

/// Accepts only a whole file whose every Q is inside the physical range.
pub fn decode(bytes: &[u8]) -> Result<Saved> {
    let mut rest = bytes.strip_prefix(MAGIC).context("it is not a saved field")?;
    let version = u32::from_le_bytes(take(&mut rest)?);
    ensure!(
        version == VERSION,
        "it is a saved field of version {version}, and this release reads only version {VERSION}"
    );
    let mut integer = || take(&mut rest).map(|bytes| u32::from_le_bytes(bytes) as usize);
    let (azimuth, nodes, components) = (integer()?, integer()?, integer()?);
    let shape = (AZIMUTHS.get(azimuth).and_then(|&azimuth| Shape::new(nodes, azimuth).ok()))
        .filter(|shape| shape.components() == components)
        .context("it is damaged: its header describes no grid")?;
    let count = components * shape.points();
    let expected = bytes.len() - rest.len() + 8 * (3 + count) + 4;
    ensure!(
        bytes.len() == expected,
        "it is cut short or damaged: it has {} bytes, and its header calls for {expected}",
        bytes.len()
    );
    let mut number = || take(&mut rest).map(f64::from_le_bytes);
    let model = Model { alpha1: number()?, alpha2: number()?, eta: number()? };
    let values = (0..count).map(|_| number()).collect::<Result<_>>()?;
    ensure!(
        u32::from_le_bytes(take(&mut rest)?) == crc32fast::hash(&bytes[..expected - 4]),
        "it is damaged: its checksum does not match"
    );
    let q = Field { shape, values };
    // Far outside the range, rounding would lose the trace that the inverse checks against.
    let is_bounded = q.values.iter().all(|value| value.abs() < 1.0);
    ensure!(is_bounded && q.b_of_q().is_ok(), "it holds a Q outside the physical range");
    Ok(Saved { model: model.checked()?, q })
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Result<[u8; N]> {
    let (first, rest) = bytes.split_first_chunk().context("it is cut short within its header")?;
    *bytes = rest;
    Ok(*first)
}
