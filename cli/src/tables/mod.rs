//! `bingham tables`: writes table files, says what they hold, and measures their errors.

pub mod accuracy;
mod contents;
mod generate;
pub(crate) mod text;
mod verify;

use std::io;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;

use contents::Contents;

const EXAMPLES: &str = "\
Examples:
  bingham tables generate paper paper.bmt           the paper's method
  bingham tables generate published binghamData.bi  the published routine's file
  bingham tables info paper.bmt                     what a file holds
  bingham tables verify paper.bmt                   its errors, against a slow quadrature
  BINGHAM_TABLES=paper.bmt ./solver                 a program that uses it

The library needs no file: the default method's tables are built in.";

/// Write, describe and verify table files
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    Generate(generate::Args),
    /// Check that a table file is whole, and say what it holds
    #[command(after_help = "Example:\n  bingham tables info paper.bmt")]
    Info(Source),
    Verify(verify::Args),
}

#[derive(clap::Args)]
struct Source {
    /// The table file [default: that of BINGHAM_TABLES, or else the built-in tables]
    file: Option<PathBuf>,
}

impl Source {
    fn open(self) -> Result<Contents> {
        let of_environment = || std::env::var_os("BINGHAM_TABLES").filter(|path| !path.is_empty());
        Contents::open(self.file.or_else(|| of_environment().map(PathBuf::from)))
    }
}

pub fn run(args: Args) -> Result<ExitCode> {
    match args.action {
        Action::Generate(args) => generate::run(args)?,
        Action::Info(source) => source.open()?.describe(&mut io::stdout())?,
        Action::Verify(args) => verify::run(args)?,
    }
    Ok(ExitCode::SUCCESS)
}
