//! A .npy array of doubles, whose header is written last.

use std::io::{self, Seek, Write};

use crate::rows::reader::NPY_MAGIC;

pub struct Npy {
    /// The axes of the input's points, where it has them.
    points: Option<Vec<u64>>,
    width: usize,
    rows: u64,
    /// The bytes that are kept for the header.
    room: usize,
}

impl Npy {
    pub fn start(out: &mut impl Write, points: Option<&[u64]>, width: usize) -> io::Result<Self> {
        let mut npy = Self { points: points.map(Vec::from), width, rows: 0, room: 0 };
        let longest = npy.header(&[points.unwrap_or_default(), &[u64::MAX]].concat());
        npy.room = longest.len().next_multiple_of(64);
        out.write_all(&vec![0; npy.room]).map(|()| npy)
    }

    pub fn rows(&mut self, out: &mut impl Write, results: &[f64]) -> io::Result<()> {
        self.rows += (results.len() / self.width) as u64;
        out.write_all(bytemuck::cast_slice(results))
    }

    pub fn finish(&self, out: &mut (impl Write + Seek)) -> io::Result<()> {
        // Several arrays in one input make a plain list.
        let points =
            self.points.as_deref().filter(|axes| axes.iter().product::<u64>() == self.rows);
        out.rewind()?;
        out.write_all(&self.header(points.unwrap_or(&[self.rows])))
    }

    fn header(&self, points: &[u64]) -> Vec<u8> {
        let order = if cfg!(target_endian = "big") { '>' } else { '<' };
        let axes: String = points.iter().map(|length| format!("{length}, ")).collect();
        let text = format!(
            "{{'descr': '{order}f8', 'fortran_order': False, 'shape': ({axes}{},), }}",
            self.width
        );
        let text = format!("{text:<0$}\n", self.room.saturating_sub(NPY_MAGIC.len() + 5));
        [NPY_MAGIC, &[1, 0], &(text.len() as u16).to_le_bytes(), text.as_bytes()].concat()
    }
}
