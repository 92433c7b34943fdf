//! `bingham moments`, `closure` and `inverse`: one matrix in, one row of results out.

mod advice;
mod arguments;
mod job;
mod output;
pub mod reader;
mod task;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result};
use bingham_moments::Tables;

pub use arguments::Command;

use crate::terminal::report;
use arguments::Input;
use job::Job;
use output::Destination;
use reader::{Given, Order, Quantity, Request, Space, Typed, is_numbers};
use task::Task;

const WRONG_COMMAND_LINE: u8 = 2;

pub fn run(command: Command) -> Result<ExitCode> {
    let (input, given) = match &command {
        Command::Moments { input } => (input, None),
        Command::Closure { input, form, .. } | Command::Inverse { input, form, .. } => {
            (input, form.given)
        }
    };
    let tables = open_tables(input.tables.clone())?;
    let (job, source) = match plan(&command, input, given, tables) {
        Ok(plan) => plan,
        Err(cause) => {
            report(format_args!("{cause}; see --help"));
            return Ok(ExitCode::from(WRONG_COMMAND_LINE));
        }
    };
    match source {
        Source::Typed(typed) => job.one(typed)?,
        Source::StandardInput => job.rows(io::stdin().lock(), None, "standard input")?,
        Source::File(path) => {
            let name = path.display().to_string();
            let file = File::open(&path).with_context(|| format!("cannot open {name}"))?;
            let again = path.is_file().then(|| File::open(&path).ok()).flatten();
            // Where /dev/stdin is a file, opening it may give the first handle again.
            job.rows(file, again.filter(|_| !path.starts_with("/dev")), &name)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn open_tables(option: Option<PathBuf>) -> Result<Tables> {
    let variable = std::env::var_os("BINGHAM_TABLES").filter(|path| !path.is_empty());
    Ok(match (option, variable) {
        (Some(path), _) => Tables::open(path)?,
        (None, Some(path)) => Tables::open(path).context("BINGHAM_TABLES")?,
        (None, None) => Tables::built_in(),
    })
}

/// All that can be wrong with the command line is found here.
fn plan(
    command: &Command,
    input: &Input,
    given: Option<Given>,
    tables: Tables,
) -> Result<(Job, Source), String> {
    let space = if input.planar { Space::Circle } else { Space::Sphere };
    let task = task(command, &tables, space)?;
    let path = input.output.clone().filter(|path| path != Path::new("-"));
    let destination = Destination { path, has_raw_labels: input.raw_labels };
    if let Some(ending) = destination.other_format() {
        return Err(format!("--output writes CSV or .npy, and not .{ending}"));
    }
    let mut request = Request {
        space,
        quantity: task.quantity(),
        columns: input.columns.clone(),
        tensor: input.tensor.clone(),
        order: None,
        given,
        wrap: input.wrap.map(usize::from),
        components_first: input.components_first,
        drops_others: destination.is_array(),
    };
    if let Some(text) = &input.order {
        set_order(&mut request, text).map_err(|cause| format!("--order has {cause}"))?;
    }
    let source = source(input, &request)?;
    let is_input = match &source {
        Source::Typed(_) => false,
        Source::File(path) => destination.is(Some(path)),
        Source::StandardInput => destination.is(None),
    };
    if is_input {
        return Err("the output is the input file; write to another".into());
    }
    Ok((Job { tables, task, request, destination, is_quiet: input.quiet }, source))
}

/// As in the field calls, `trace=0` at the end means Q, and `trace=1` D.
fn set_order(request: &mut Request, text: &str) -> Result<(), String> {
    let (list, trace) = text.split_once("trace=").unzip();
    let given = match trace.map(str::trim) {
        None => None,
        Some("0") if request.quantity == Quantity::Parameter => None,
        Some("0") => Some(Given::Q),
        Some("1") if request.quantity == Quantity::SecondMoment => Some(Given::D),
        Some(other) => return Err(format!("trace={other}, which this command cannot take")),
    };
    if given.is_some_and(|given| *request.given.get_or_insert(given) != given) {
        return Err("a trace that --given contradicts".into());
    }
    request.order = Some(Order::parse(list.unwrap_or(text), request.space)?);
    Ok(())
}

fn task(command: &Command, tables: &Tables, space: Space) -> Result<Task, String> {
    Ok(match *command {
        Command::Moments { .. } => Task::Moments,
        Command::Inverse { potential, .. } => Task::Inverse { potential },
        Command::Closure { ref contract, project, extended, .. } => {
            let request = Request { space, ..Request::default() };
            let contract = contract.as_ref().map(|text| Typed::parse(text, &request)).transpose();
            let contract = contract.map_err(|cause| format!("--contract: {cause}"))?;
            let task =
                Task::Closure { contract: contract.map(|e| e.matrix), margin: project, extended };
            // A bad E or margin is named once, and not on every row.
            let isotropic = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
            task.evaluate(tables, space, &[isotropic], &mut Vec::new())?;
            task
        }
    })
}

enum Source {
    Typed(Typed),
    File(PathBuf),
    StandardInput,
}

fn source(input: &Input, request: &Request) -> Result<Source, String> {
    let is_file =
        |word: &OsString| Path::new(word).exists() || !is_numbers(&word.to_string_lossy());
    let for_files = [
        (!input.columns.is_empty(), "--columns"),
        (input.tensor.is_some(), "--tensor"),
        (input.wrap.is_some(), "--wrap"),
        (input.components_first, "--components-first"),
    ];
    match &input.operands.0[..] {
        [] if io::stdin().is_terminal() => Err("give a matrix or a file, or pipe rows in".into()),
        [] => Ok(Source::StandardInput),
        [word] if word == "-" => Ok(Source::StandardInput),
        [word] if is_file(word) => Ok(Source::File(word.into())),
        words if words.iter().all(is_file) && Path::new(&words[0]).is_file() => {
            Err("give one file at a time".into())
        }
        words => {
            if let Some((_, option)) = for_files.iter().find(|(is_given, _)| *is_given) {
                return Err(format!("{option} needs a file or standard input"));
            }
            let words: Vec<_> = words.iter().map(|word| word.to_string_lossy()).collect();
            Typed::parse(&words.join(" "), request).map(Source::Typed)
        }
    }
}
