//! NumPy's .npy arrays. The last axis, or a last pair that is square, makes a row.

use std::collections::VecDeque;
use std::io::{self, BufReader, Read};

use anyhow::{Context, Result, bail, ensure};
use npyz::{DType, Deserialize, NpyFile, NpyHeader, Order, TypeChar};

use super::fields::Field;
use super::{Head, Record, Space};

pub const MAGIC: &[u8] = b"\x93NUMPY";

const LONGEST_HEADER: u64 = 4096;
const WIDEST_ROW: u64 = 10_000;
const SAMPLE_ROWS: usize = 100;

/// The elements in C order, each as text that reads back to its value.
type Elements<'a> = Box<dyn Iterator<Item = io::Result<Field>> + 'a>;

pub struct Npy<'a> {
    elements: Elements<'a>,
    sampled: VecDeque<Vec<Field>>,
    width: usize,
    rows: u64,
    count: u64,
}

impl<'a> Npy<'a> {
    pub fn open(input: impl Read + 'a, space: Space) -> Result<(Self, Head)> {
        let mut input = BufReader::new(input);
        let header = read_header(&mut input).context("cannot read this .npy file")?;
        let side = space.side() as u64;
        let width = match *header.shape() {
            [_, .., rows, columns] if rows == side && columns == side => side * side,
            [.., last] => last,
            [] => 1,
        };
        ensure!(
            (2..=WIDEST_ROW).contains(&width),
            "the array has the shape {:?}; its last axis must hold one matrix",
            header.shape()
        );
        let (rows, width) = (header.len() / width, width as usize);
        let mut elements = elements(NpyFile::with_header(header, input))?.peekable();
        let mut sample: Vec<Vec<Field>> = Vec::new();
        while sample.len() < SAMPLE_ROWS {
            let row =
                Vec::from_iter((0..width).map_while(|_| elements.next_if(Result::is_ok)?.ok()));
            if row.len() < width {
                break;
            }
            sample.push(row);
        }
        let sampled = sample.clone().into();
        let npy = Self { elements: Box::new(elements), sampled, width, rows, count: 0 };
        Ok((npy, Head { width, sample, ..Head::default() }))
    }

    pub fn next_record(&mut self) -> Result<Option<Record>> {
        if self.count == self.rows {
            return Ok(None);
        }
        self.count += 1;
        let fields = match self.sampled.pop_front() {
            Some(fields) => fields,
            None => (self.elements.by_ref().take(self.width).collect::<io::Result<_>>())
                .with_context(|| format!("the file ends at row {} of {}", self.count, self.rows))?,
        };
        Ok(Some(Record { number: self.count, fields, is_comment: false, fault: None }))
    }
}

/// The parser trusts a header's length, nesting and shape, so they are checked first.
fn read_header(input: &mut impl Read) -> Result<NpyHeader> {
    let mut start = [0; MAGIC.len() + 2];
    input.read_exact(&mut start)?;
    let mut length = [0; 8];
    let length_bytes = if start[MAGIC.len()] == 1 { 2 } else { 4 };
    input.read_exact(&mut length[..length_bytes])?;
    ensure!(u64::from_le_bytes(length) <= LONGEST_HEADER, "its header is too long");
    let mut text = vec![0; u64::from_le_bytes(length) as usize];
    input.read_exact(&mut text)?;

    let brackets = text.iter().filter(|byte| b"{([".contains(byte)).count();
    ensure!(brackets <= 2, "it holds records; save a plain array of numbers");
    let shape = text.rsplit(|byte| b"([".contains(byte)).next().unwrap_or_default();
    let shape = shape.split(|byte| b")]".contains(byte)).next().unwrap_or_default();
    let size = String::from_utf8_lossy(shape).split(',').try_fold(1_u64, |size, axis| {
        let axis = axis.trim().trim_end_matches('L');
        size.checked_mul(if axis.is_empty() { 1 } else { axis.parse::<u64>().ok()?.max(1) })
    });
    ensure!(size.is_some(), "its shape is damaged");
    let whole = [&start[..], &length[..length_bytes], &text].concat();
    NpyHeader::from_reader(&whole[..]).ok().context("its header is damaged")
}

fn elements<'a>(file: NpyFile<impl Read + 'a>) -> Result<Elements<'a>> {
    fn real(value: impl Into<f64>) -> Field {
        ryu::Buffer::new().format(value.into()).into()
    }
    fn whole(value: impl ToString) -> Field {
        value.to_string().into()
    }
    let kind = match file.dtype() {
        DType::Plain(kind) => Some((kind.type_char(), kind.size_field())),
        _ => None,
    };
    match kind {
        Some((TypeChar::Float, 8)) => in_c_order::<f64>(file, real),
        Some((TypeChar::Float, 4)) => in_c_order::<f32>(file, real),
        Some((TypeChar::Int, 8)) => in_c_order::<i64>(file, whole),
        Some((TypeChar::Int, 4)) => in_c_order::<i32>(file, whole),
        _ => bail!("the array has the type {}; save it as float64", file.dtype().descr()),
    }
}

/// An array in Fortran order has no whole row until its end, so it is read into memory.
fn in_c_order<'a, T: Deserialize + Copy + 'a>(
    file: NpyFile<impl Read + 'a>,
    text: fn(T) -> Field,
) -> Result<Elements<'a>> {
    let (order, shape, strides) = (file.order(), file.shape().to_vec(), file.strides().to_vec());
    let values = file.data::<T>()?;
    if order == Order::C {
        return Ok(Box::new(values.map(move |value| value.map(text))));
    }
    // The memory grows with what is read, not with what the header promises.
    let mut stored: Vec<T> = Vec::new();
    for value in values {
        stored.push(value.context("the file ends before its array does")?);
    }
    Ok(Box::new((0..stored.len() as u64).map(move |mut index| {
        let mut offset = 0;
        for (length, stride) in shape.iter().zip(&strides).rev() {
            offset += index % length * stride;
            index /= length;
        }
        Ok(text(stored[offset as usize]))
    })))
}
