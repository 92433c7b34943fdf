//! Where the results go: CSV on standard output, or a file.

mod csv;
mod file;
mod npy;

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use same_file::Handle;

use super::reader::Field;
use csv::Csv;
use file::Draft;
use npy::Npy;

const BUFFER: usize = 1 << 16;

pub struct Destination {
    /// `None` for standard output.
    pub path: Option<PathBuf>,
    pub has_raw_labels: bool,
}

impl Destination {
    fn ends_in(&self, wanted: &str) -> bool {
        let ending = self.path.as_deref().and_then(Path::extension);
        ending.is_some_and(|ending| ending.eq_ignore_ascii_case(wanted))
    }

    pub fn is_array(&self) -> bool {
        self.ends_in("npy")
    }

    /// The ending of a name that promises a format which is not written.
    pub fn other_format(&self) -> Option<&'static str> {
        "npz vtk vtu vti h5 hdf5 nc mat xlsx json gz".split(' ').find(|ending| self.ends_in(ending))
    }

    /// Whether this is the input, which is standard input if it has no path.
    pub fn is(&self, input: Option<&Path>) -> bool {
        // Opening a pipe would block, and a terminal may be both.
        let handle = |path: Option<&Path>, standard: fn() -> io::Result<Handle>| match path {
            Some(path) => fs::metadata(path)
                .ok()
                .filter(|it| it.is_file())
                .and_then(|_| Handle::from_path(path).ok()),
            None => {
                standard().ok().filter(|it| it.as_file().metadata().is_ok_and(|it| it.is_file()))
            }
        };
        let input = handle(input, Handle::stdin);
        input.is_some() && input == handle(self.path.as_deref(), Handle::stdout)
    }

    /// Starts a table with these columns, or an array with these axes before the results'.
    pub fn open(
        &self,
        others: Vec<Field>,
        results: &[String],
        points: Option<&[u64]>,
    ) -> Result<Output> {
        let failure = match &self.path {
            Some(path) => format!("cannot write the output to {}", path.display()),
            None => "cannot write the output".into(),
        };
        let open = || {
            let (file, draft) = self.path.as_deref().map(file::create).transpose()?.unzip();
            let draft = draft.flatten();
            let is_for_terminal =
                file.as_ref().map_or_else(|| io::stdout().is_terminal(), File::is_terminal);
            let form = match file {
                Some(mut file) if self.is_array() => {
                    ensure!(draft.is_some(), "an array needs a regular file");
                    Form::Array(Npy::start(&mut file, points, results.len())?, file)
                }
                _ => {
                    let out = file.map_or_else(
                        || Box::new(io::stdout().lock()) as Box<dyn Write>,
                        |file| Box::new(file),
                    );
                    let mut out = BufWriter::with_capacity(BUFFER, out);
                    let csv = Csv { guards_formulas: !self.has_raw_labels, is_for_terminal };
                    csv.header(&mut out, others, results)?;
                    Form::Table(csv, out)
                }
            };
            Ok(Output { form, draft, failure: failure.clone() })
        };
        open().context(failure.clone())
    }
}

enum Form {
    Table(Csv, BufWriter<Box<dyn Write>>),
    Array(Npy, File),
}

/// Dropped before it is finished, it leaves no file.
pub struct Output {
    form: Form,
    draft: Option<Draft>,
    failure: String,
}

impl Output {
    /// Both lists have as many items for each row.
    pub fn write(&mut self, rows: usize, others: &[Field], results: &[f64]) -> Result<()> {
        fn part<T>(all: &[T], row: usize, rows: usize) -> &[T] {
            &all[all.len() / rows * row..][..all.len() / rows]
        }
        let written = match &mut self.form {
            Form::Array(npy, file) => npy.rows(file, results),
            Form::Table(csv, out) => (0..rows).try_for_each(|row| {
                csv.row(out, part(others, row, rows), part(results, row, rows))
            }),
        };
        written.with_context(|| self.failure.clone())
    }

    pub fn finish(self) -> Result<()> {
        let written = match self.form {
            Form::Table(_, mut out) => out.flush(),
            Form::Array(npy, mut file) => npy.finish(&mut file),
        };
        written.and_then(|()| self.draft.map_or(Ok(()), Draft::publish)).context(self.failure)
    }
}
