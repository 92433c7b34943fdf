//! The table file: a header of 128 bytes, then doubles. `docs/table-files.md` specifies it.

use std::ops::Range;

pub(crate) const HEADER_BYTES: usize = 128;
pub(crate) const PARAMETERS: usize = 12;
pub(crate) const MAGIC: &[u8; 8] = b"BINGHAM\x1a";
const VERSION: u32 = 1;

const VERSION_AT: Range<usize> = 8..12;
const METHOD_AT: Range<usize> = 12..16;
const LENGTH_AT: Range<usize> = 16..24;
const CHECKSUM_AT: Range<usize> = 24..28;
const PARAMETERS_AT: usize = 32;

#[cfg(target_endian = "big")]
compile_error!("table files are little-endian and are used in place");

/// What a file says of itself.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Header {
    pub method: u32,
    /// The method gives them their meaning. Those that it does not use are zero.
    pub parameters: [f64; PARAMETERS],
}

impl Header {
    pub fn new(method: u32, used: &[f64]) -> Self {
        Self { method, parameters: std::array::from_fn(|i| used.get(i).copied().unwrap_or(0.0)) }
    }

    /// Checks everything but the checksum. The error is the cause, in words.
    pub fn read(file: &[u8]) -> Result<Self, String> {
        let size = file.len();
        if !file.starts_with(&MAGIC[..size.min(MAGIC.len())]) {
            return Err("it is not a table file: it does not start with \"BINGHAM\"".into());
        }
        if size < HEADER_BYTES {
            return Err(format!("it is cut short: {size} bytes, less than its header"));
        }
        let version = number(&file[VERSION_AT]);
        if version != u64::from(VERSION) {
            return Err(format!(
                "its format version is {version}, and this library reads version {VERSION}; \
                 a newer file needs a newer library"
            ));
        }
        let stated = number(&file[LENGTH_AT]);
        if stated != size as u64 {
            let state = if stated > size as u64 { "cut short" } else { "too long" };
            return Err(format!("it is {state}: {size} bytes, where its header says {stated}"));
        }
        let parameter = |i: usize| f64::from_bits(number(&file[PARAMETERS_AT + 8 * i..][..8]));
        Ok(Self {
            method: number(&file[METHOD_AT]) as u32,
            parameters: std::array::from_fn(parameter),
        })
    }

    /// The whole file for these values.
    pub fn write(&self, values: &[f64]) -> Vec<u8> {
        let mut file = MAGIC.to_vec();
        file.resize(PARAMETERS_AT, 0);
        file.extend_from_slice(bytemuck::cast_slice(&self.parameters));
        file.extend_from_slice(bytemuck::cast_slice(values));
        let length = file.len() as u64;
        file[VERSION_AT].copy_from_slice(&VERSION.to_le_bytes());
        file[METHOD_AT].copy_from_slice(&self.method.to_le_bytes());
        file[LENGTH_AT].copy_from_slice(&length.to_le_bytes());
        let checksum = checksum(&file);
        file[CHECKSUM_AT].copy_from_slice(&checksum.to_le_bytes());
        file
    }
}

/// The format version and the checksum of a file that [`Header::read`] has accepted.
pub(crate) fn version_and_checksum(file: &[u8]) -> (u32, u32) {
    (number(&file[VERSION_AT]) as u32, number(&file[CHECKSUM_AT]) as u32)
}

/// For a file that [`Header::read`] has accepted.
pub(crate) fn verify_checksum(file: &[u8]) -> Result<(), String> {
    if u64::from(checksum(file)) == number(&file[CHECKSUM_AT]) {
        return Ok(());
    }
    Err("it is damaged: its checksum does not match; copy or generate it again".into())
}

/// The CRC-32 of every byte but the checksum's own.
fn checksum(file: &[u8]) -> u32 {
    let mut hasher = crc32fast::Hasher::new();
    hasher.update(&file[..CHECKSUM_AT.start]);
    hasher.update(&file[CHECKSUM_AT.end..]);
    hasher.finalize()
}

fn number(little_endian: &[u8]) -> u64 {
    little_endian.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
}
