//! The files of a run.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::energy::Model;
use super::field::Field;
use super::pattern::Pattern;
use super::{saved, slice, vtk};

pub struct Folder(PathBuf);

impl Folder {
    pub fn create(path: PathBuf) -> Result<Self> {
        fs::create_dir_all(&path)
            .with_context(|| format!("cannot create the folder \"{}\"", path.display()))?;
        Ok(Self(path))
    }

    pub fn saved_field(&self) -> PathBuf {
        self.0.join("field.bdf")
    }

    pub fn save(&self, model: Model, q: &Field) -> Result<()> {
        self.replace(&self.saved_field(), |path| Ok(fs::write(path, saved::encode(model, q))?))
    }

    /// Writes the files that are for looking at.
    pub fn illustrate(&self, model: Model, q: &Field, pattern: Pattern) -> Result<()> {
        self.replace(&self.0.join("field.vtk"), |path| Ok(fs::write(path, vtk::encode(q))?))?;
        let panel = (slice::title(pattern, model), q);
        self.replace(&self.0.join("slice.png"), |path| slice::draw(path, &[panel]))
    }

    /// The file is written under another name, so whenever the run ends it is whole, old or new.
    fn replace(&self, path: &Path, write: impl FnOnce(&Path) -> Result<()>) -> Result<()> {
        let attempt = || {
            let scratch = tempfile::Builder::new().prefix(".partial").tempdir_in(&self.0)?;
            let draft = scratch.path().join(path.file_name().unwrap_or_default());
            write(&draft)?;
            fs::File::options().write(true).open(&draft)?.sync_all()?;
            anyhow::Ok(fs::rename(draft, path)?)
        };
        attempt().with_context(|| format!("cannot write \"{}\"", path.display()))
    }
}
