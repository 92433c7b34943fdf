//! The files from which a droplet starts: saved fields and B.txt. The last byte of a run chooses
//! how far the rest is repaired, and the grid to which it is then moved.
#![no_main]

use bingham_cli::droplet::grid::{Azimuth, Shape};
use bingham_cli::droplet::saved::{self, MAGIC};
use bingham_cli::droplet::start::Start;

const HEADER_BYTES: usize = 48;
const MOST_NODES: usize = 6;
const AZIMUTHS: [Azimuth; 3] = [Azimuth::Fourier, Azimuth::Paper, Azimuth::Axisymmetric];

/// Gives a saved field the length that its header calls for, and its checksum.
fn repair_saved(file: &mut Vec<u8>, resize: bool) {
    let (azimuth, nodes, components) = (file[12], usize::from(file[16]), usize::from(file[20]));
    file.truncate(file.len() - 4);
    if resize && nodes <= MOST_NODES && components <= 5 {
        let points = nodes.pow(if azimuth == 2 { 2 } else { 3 });
        file.resize(HEADER_BYTES + 8 * components * points, 0);
    }
    file.extend(crc32fast::hash(file).to_le_bytes());
}

/// Adds zeros up to the 5 N³ numbers of the next grid.
fn repair_text(file: &mut Vec<u8>) {
    let count = file.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).count();
    if let Some(whole) = (4..=MOST_NODES).map(|n| 5 * n.pow(3)).find(|&whole| whole >= count) {
        file.extend(b" 0".repeat(whole - count));
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, file)) = data.split_last() else { return };
    let mut file = file.to_vec();
    match choice {
        224.. => {}
        _ if !file.starts_with(MAGIC) => repair_text(&mut file),
        _ if file.len() >= HEADER_BYTES => repair_saved(&mut file, choice < 160),
        _ => {}
    }
    let Ok(start) = Start::parse(&file) else { return };
    if let Start::Saved(field) = &start {
        assert!(saved::encode(field.model, &field.q) == file, "saving it again changes it");
    }
    let shape = Shape::new(4, AZIMUTHS[usize::from(choice) % AZIMUTHS.len()]).unwrap();
    if let Ok(q) = start.q(shape, None) {
        assert!(q.values.iter().all(|value| value.abs() < 1.0), "a Q is out of range");
    }
});
