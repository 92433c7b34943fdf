//! The bytes of a table file: built in, mapped, or read into memory.
#![allow(unsafe_code)]

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::ptr::NonNull;
use std::sync::{Arc, Weak};

use bytemuck::Pod;
use memmap2::{Mmap, MmapMut};

use crate::process::{self, Guarded};

/// No method has a larger table, and reading a larger file whole could exhaust the memory.
const LARGEST_FILE: u64 = 1 << 32;

/// The files that are mapped now.
static MAPPED: Guarded<Vec<(Identity, Weak<Mmap>)>> = Guarded::new();

/// Frees the list of mapped files. Each mapping lasts for as long as it has an owner.
pub(crate) fn forget_mappings() {
    MAPPED.clear();
}

/// Tells a file from a later one at the same path.
#[derive(Clone, PartialEq)]
struct Identity {
    path: PathBuf,
    length: u64,
    modified: Option<std::time::SystemTime>,
    #[cfg(unix)]
    inode: u64,
}

impl Identity {
    fn of(path: &Path, metadata: &fs::Metadata) -> io::Result<Self> {
        Ok(Self {
            path: fs::canonicalize(path)?,
            length: metadata.len(),
            modified: metadata.modified().ok(),
            #[cfg(unix)]
            inode: std::os::unix::fs::MetadataExt::ino(metadata),
        })
    }
}

/// A read-only slice that keeps its mapping alive.
#[derive(Clone)]
pub(crate) struct Shared<T: 'static> {
    items: NonNull<[T]>,
    owner: Option<Arc<Mmap>>,
}

// SAFETY: it is a shared reference to plain numbers, with a counted owner.
unsafe impl<T: Pod> Send for Shared<T> {}
// SAFETY: as for `Send`.
unsafe impl<T: Pod> Sync for Shared<T> {}

impl<T> Deref for Shared<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        // SAFETY: the items are static, or lie in the mapping that `owner` keeps.
        unsafe { self.items.as_ref() }
    }
}

impl Shared<u8> {
    pub fn built_in(bytes: &'static [u8]) -> Self {
        Self { items: bytes.into(), owner: None }
    }

    /// Maps the file or, if `BINGHAM_TABLES_COPY` is set to anything but 0, reads it. A file that
    /// is in memory already is shared.
    pub fn open(path: &Path) -> io::Result<Self> {
        // Opening a named pipe would block, so the kind of file is checked first.
        let metadata = fs::metadata(path)?;
        let refusal = match metadata.len() {
            _ if metadata.is_dir() => Some("it is a directory"),
            _ if !metadata.is_file() => Some("it is not a regular file"),
            0 => Some("it is empty"),
            LARGEST_FILE.. => Some("it is not a table file: it holds 4 GiB or more"),
            _ => None,
        };
        if let Some(cause) = refusal {
            return Err(io::Error::other(cause));
        }
        let identity = Identity::of(path, &metadata)?;
        MAPPED.update(|mapped| {
            mapped.retain(|(_, map)| map.strong_count() > 0);
            let mut same = mapped.iter().filter(|(known, _)| *known == identity);
            if let Some(map) = same.find_map(|(_, map)| map.upgrade()) {
                return Ok(Self::of(map));
            }
            let map = Arc::new(map_or_read(path, identity.length)?);
            mapped.push((identity, Arc::downgrade(&map)));
            Ok(Self::of(map))
        })
    }

    /// A copy that is aligned as a file would be.
    pub fn copy_of(bytes: &[u8]) -> io::Result<Self> {
        let mut copy = MmapMut::map_anon(bytes.len())?;
        copy.copy_from_slice(bytes);
        Ok(Self::of(copy.make_read_only()?.into()))
    }

    fn of(map: Arc<Mmap>) -> Self {
        Self { items: (**map).into(), owner: Some(map) }
    }

    /// The bytes before the last `count` items, and those items, if they are there and aligned.
    pub fn split_tail<T: Pod>(&self, count: usize) -> Option<(Self, Shared<T>)> {
        let start = self.len().checked_sub(count * size_of::<T>())?;
        let head = Self { items: self[..start].into(), owner: self.owner.clone() };
        Some((head, self.cast(start, count)?))
    }

    /// The bytes from `start` on, if they are exactly `count` aligned items.
    pub fn cast<T: Pod>(&self, start: usize, count: usize) -> Option<Shared<T>> {
        let items: &[T] = bytemuck::try_cast_slice(self.get(start..)?).ok()?;
        (items.len() == count).then(|| Shared { items: items.into(), owner: self.owner.clone() })
    }
}

fn map_or_read(path: &Path, length: u64) -> io::Result<Mmap> {
    let (mut file, wants_copy) = (File::open(path)?, process::variable(c"BINGHAM_TABLES_COPY"));
    if wants_copy.is_empty() || wants_copy == "0" {
        // SAFETY: nobody may change the file in place while it is mapped. The docs say so, `save`
        // never does, and the values are only ever used as numbers.
        return unsafe { Mmap::map(&file) };
    }
    let mut copy = MmapMut::map_anon(length as usize)?;
    file.read_exact(&mut copy)?;
    copy.make_read_only()
}

/// Writes a file under a temporary name and renames it. No reader sees half of it, and a process
/// that has the old file mapped keeps the old one.
pub fn save(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut temporary = path.as_os_str().to_owned();
    temporary.push(format!(".{}.partial", std::process::id()));
    let mut file = File::create(&temporary)?;
    let outcome = file
        .write_all(bytes)
        .and_then(|()| file.sync_all())
        .and_then(|()| fs::rename(&temporary, path));
    if outcome.is_err() {
        let _ = fs::remove_file(&temporary);
    }
    outcome
}
