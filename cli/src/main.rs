//! The `bingham` command.

use std::io;
use std::process::ExitCode;

use bingham_cli::terminal::report;
use bingham_cli::{droplet, reproduce, rows, tables};
use clap::{Parser, Subcommand};

const EXAMPLES: &str = "\
Examples:
  bingham moments -10 -20 0              the moments of B = diag(-10, -20, 0)
  bingham moments field.csv > out.csv    one matrix per row
  bingham reproduce                      the paper's tables and figures
  bingham droplet --start ring           a nematic droplet with a ring disclination
  bingham help moments                   more on one command

Exit status: 0 for success, 1 if anything failed, 2 for a wrong command line or BINGHAM_SIMD;
`bingham droplet` adds 3 for a run that did not converge and 130 for one that was interrupted.";

/// Moments of the Bingham distribution f(x) = exp(x'Bx) / Z on the unit sphere.
#[derive(Parser)]
#[command(name = "bingham", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Rows(rows::Command),
    Tables(tables::Args),
    Reproduce(reproduce::Args),
    Droplet(droplet::Args),
}

fn main() -> ExitCode {
    let command = Cli::parse().command;
    if let Err(cause) = bingham_moments::internal::simd_cap() {
        report(cause);
        return ExitCode::from(2);
    }
    let outcome = match command {
        Command::Rows(command) => rows::run(command),
        Command::Tables(args) => tables::run(args),
        Command::Reproduce(args) => reproduce::run(args),
        Command::Droplet(args) => droplet::run(args),
    };
    outcome.unwrap_or_else(|error| {
        if is_closed_pipe(&error) {
            return ExitCode::SUCCESS;
        }
        report(format_args!("{error:#}"));
        ExitCode::FAILURE
    })
}

/// A reader such as `head` has seen enough, which is no failure.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
    causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}
