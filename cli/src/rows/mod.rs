//! `bingham moments`, `closure` and `inverse`: one matrix in, one row of CSV out.

mod arguments;
pub mod reader;
mod task;
mod writer;

use std::ffi::OsString;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result};
use bingham_moments::Tables;

pub use arguments::Command;

use arguments::Input;
use reader::{Matrix, Reader, Request, Row, Space, is_numbers, typed_matrix};
use task::Task;
use writer::Writer;

const WRONG_COMMAND_LINE: u8 = 2;
const CANNOT_WRITE: &str = "cannot write the output";

pub fn run(command: Command) -> Result<ExitCode> {
    let (Command::Moments { input }
    | Command::Closure { input, .. }
    | Command::Inverse { input, .. }) = &command;
    let tables = open_tables(input.tables.clone())?;
    let space = if input.planar { Space::Circle } else { Space::Sphere };
    let plan = task(&command, &tables, space).and_then(|task| Ok((task, source(input, space)?)));
    let (task, source) = match plan {
        Ok(plan) => plan,
        Err(cause) => {
            report(format_args!("{cause}; see --help"));
            return Ok(ExitCode::from(WRONG_COMMAND_LINE));
        }
    };
    let request = Request { space, quantity: task.quantity(), columns: input.columns.clone() };
    let job = Job { tables, task, request };
    match source {
        Source::Typed(matrix) => job.one(matrix),
        Source::StandardInput => job.rows(io::stdin().lock(), "standard input"),
        Source::File(path) => {
            let name = path.display().to_string();
            job.rows(File::open(&path).with_context(|| format!("cannot open {name}"))?, &name)
        }
    }
}

fn open_tables(option: Option<PathBuf>) -> Result<Tables> {
    let variable = std::env::var_os("BINGHAM_TABLES").filter(|path| !path.is_empty());
    Ok(match (option, variable) {
        (Some(path), _) => Tables::open(path)?,
        (None, Some(path)) => Tables::open(path).context("BINGHAM_TABLES")?,
        (None, None) => Tables::built_in(),
    })
}

fn task(command: &Command, tables: &Tables, space: Space) -> Result<Task, String> {
    Ok(match *command {
        Command::Moments { .. } => Task::Moments,
        Command::Inverse { potential, .. } => Task::Inverse { potential },
        Command::Closure { ref contract, project, extended, .. } => {
            let contract = contract.as_ref().map(|text| typed_matrix(text, space)).transpose();
            let contract = contract.map_err(|cause| format!("--contract: {cause}"))?;
            let task = Task::Closure { contract, margin: project, extended };
            // A bad E or margin is named once, and not on every row.
            let isotropic = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
            task.evaluate(tables, space, isotropic)?;
            task
        }
    })
}

enum Source {
    Typed(Matrix),
    File(PathBuf),
    StandardInput,
}

fn source(input: &Input, space: Space) -> Result<Source, String> {
    let is_file =
        |word: &OsString| Path::new(word).exists() || !is_numbers(&word.to_string_lossy());
    match &input.operands.0[..] {
        [] if io::stdin().is_terminal() => Err("give a matrix or a file, or pipe rows in".into()),
        [] => Ok(Source::StandardInput),
        [word] if word == "-" => Ok(Source::StandardInput),
        [word] if is_file(word) => Ok(Source::File(word.into())),
        words if words.iter().all(is_file) && Path::new(&words[0]).is_file() => {
            Err("give one file at a time".into())
        }
        _ if !input.columns.is_empty() => Err("--columns needs a file or standard input".into()),
        words => {
            let words: Vec<_> = words.iter().map(|word| word.to_string_lossy()).collect();
            typed_matrix(&words.join(" "), space).map(Source::Typed)
        }
    }
}

struct Job {
    tables: Tables,
    task: Task,
    request: Request,
}

impl Job {
    fn evaluate(&self, matrix: Matrix) -> Result<Vec<f64>, String> {
        self.task.evaluate(&self.tables, self.request.space, matrix)
    }

    fn one(&self, matrix: Matrix) -> Result<ExitCode> {
        let results = self.evaluate(matrix).map_err(anyhow::Error::msg)?;
        let names = self.task.names(self.request.space);
        let mut writer = Writer::new(io::stdout().lock(), Vec::new(), &names)?;
        writer.row(&[], &results).and_then(|()| writer.flush()).context(CANNOT_WRITE)?;
        Ok(ExitCode::SUCCESS)
    }

    fn rows(&self, input: impl Read, name: &str) -> Result<ExitCode> {
        let mut reader = Reader::new(input, &self.request).with_context(|| name.to_owned())?;
        let names = self.task.names(self.request.space);
        let mut writer =
            Writer::new(io::stdout().lock(), reader.other_names(), &names).context(CANNOT_WRITE)?;
        let unit = reader.unit();
        let (mut count, mut failed) = (0_u64, 0_u64);
        for row in &mut reader {
            let Row { number, others, matrix } = row.with_context(|| name.to_owned())?;
            let results = matrix.and_then(|a| self.evaluate(a));
            let results = results.unwrap_or_else(|cause| {
                report(format_args!("{name}, {unit} {number}: {cause}"));
                failed += 1;
                vec![f64::NAN; names.len()]
            });
            writer.row(&others, &results).context(CANNOT_WRITE)?;
            count += 1;
        }
        writer.flush().context(CANNOT_WRITE)?;
        for doubt in reader.doubts() {
            report(format_args!("{name}: note: {doubt}"));
        }
        anyhow::ensure!(failed == 0, "{failed} of {count} rows failed; their results are NaN");
        Ok(ExitCode::SUCCESS)
    }
}

/// One write for each message, so that it stays whole among those of other processes.
fn report(message: impl Display) {
    let _ = io::stderr().write_all(format!("bingham: {message}\n").as_bytes());
}
