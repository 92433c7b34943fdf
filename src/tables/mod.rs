//! Table files and their mappings. What the numbers in a file mean is its method's business.

mod format;
mod storage;

pub(crate) use format::{
    HEADER_BYTES, Header, MAGIC, PARAMETERS, verify_checksum, version_and_checksum,
};
pub use storage::save;
pub(crate) use storage::{Shared, forget_mappings};
