//! A file that takes its name only once it is whole.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use tempfile::{Builder, TempPath};

const INTERRUPTED: i32 = 130;

/// Dropped, it removes the temporary file.
pub struct Draft {
    temporary: TempPath,
    destination: PathBuf,
}

/// A pipe or a device is written directly, and so has no draft.
pub fn create(path: &Path) -> io::Result<(File, Option<Draft>)> {
    let old = fs::metadata(path).ok();
    if let Some(old) = &old {
        // The rename would also replace a file that is protected.
        let file = File::options().append(true).open(path)?;
        let is_descriptor = ["/dev/fd", "/dev/stdout", "/dev/stderr", "/proc"]
            .iter()
            .any(|it| path.starts_with(it));
        if !old.is_file() || is_descriptor {
            return Ok((file, None));
        }
    }
    // A link is followed, and not replaced.
    let linked =
        fs::read_link(path).map_or(path.into(), |target| path.with_file_name("").join(target));
    let destination = fs::canonicalize(path).or_else(|_| std::path::absolute(linked))?;
    let folder = destination.parent().unwrap_or(Path::new("."));
    let create = |path: &Path| File::create_new(path);
    let (file, temporary) =
        Builder::new().prefix(".bingham").suffix(".partial").make_in(folder, create)?.into_parts();
    if let Some(old) = old {
        file.set_permissions(old.permissions())?;
    }
    let leftover = temporary.to_path_buf();
    let _ = ctrlc::set_handler(move || {
        let _ = fs::remove_file(&leftover);
        std::process::exit(INTERRUPTED)
    });
    Ok((file, Some(Draft { temporary, destination })))
}

impl Draft {
    pub fn publish(self) -> io::Result<()> {
        Ok(self.temporary.persist(self.destination)?)
    }
}
