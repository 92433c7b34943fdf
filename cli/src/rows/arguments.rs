//! The command lines of the three commands, and their help.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{OsStringValueParser, TypedValueParser};
use clap::{Arg, ArgMatches, Args, FromArgMatches, Subcommand};

use super::reader::{Given, is_numbers};

const INPUT: &str = "\
A matrix is 3, 6 or 9 numbers, or with --planar 2, 3 or 4:
  3  the diagonal   xx yy zz                      2  xx yy
  6  a triangle     xx xy xz yy yz zz             3  xx xy yy
  9  row by row     xx xy xz yx yy yz zx zy zz    4  xx xy yx yy
Component names in a header (xx, B12, n23) decide the order instead, and so does --order. Five
entries of a traceless B, of Q, or of a D of trace 1 serve too: xx xy xz yy yz.

The output is CSV with a header and one row for each input row. Columns that are not the matrix
come first, unchanged. A bad row gets NaN and is named on standard error, and the exit status is 1.";

const MOMENTS: &str = "\
Examples:
  bingham moments -10 -20 0                 B = diag(-10, -20, 0)
  bingham moments 1 0.5 0 -2 0 1            the upper triangle of B
  bingham moments field.npy > moments.csv   one B per row
  bingham moments --columns 2-7 run.txt     a time, then six entries
  bingham moments --planar 3 -3             on the circle";

const CLOSURE: &str = "\
Examples:
  bingham closure 0.6 0.2 0.2                      D = diag(0.6, 0.2, 0.2)
  bingham closure fibres.csv > fourth.csv          one D per row
  bingham closure --contract 0,0.5,0,0,0,0 d.csv   S:E in a shear flow
  bingham closure --given Q --columns 4-8 q.txt    five entries of Q
  bingham closure d.npy --output s.npy             from array to array
  bingham closure --project 0 noisy.csv            where noise has put D out of range
  bingham closure --extended stages.csv            what a time stepper gets there";

const INVERSE: &str = "\
Examples:
  bingham inverse 0.6 0.2 0.2                   the B that has this second moment
  bingham inverse --potential field.csv         with psi and its Hessian
  bingham moments -10 -20 0 | bingham inverse   back to B, less its trace";

fn usage(name: &str) -> String {
    format!("bingham {name} [OPTIONS] [FILE]\n       bingham {name} [OPTIONS] NUMBER...")
}

fn help(examples: &str) -> String {
    format!("{INPUT}\n\n{examples}")
}

#[derive(Subcommand)]
pub enum Command {
    /// From B to log Z and the moments of order 2 and 4
    #[command(override_usage = usage("moments"), after_help = help(MOMENTS))]
    Moments {
        #[command(flatten)]
        input: Input,
    },
    /// From the second moment D to the fourth moment S, by the Bingham closure
    #[command(override_usage = usage("closure"), after_help = help(CLOSURE))]
    Closure {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        form: Form,
        /// Write S:E instead of S, for this one matrix E, with commas between its numbers
        #[arg(long, value_name = "E", allow_hyphen_values = true)]
        contract: Option<String>,
        /// First move D to the nearest matrix with no eigenvalue below MARGIN * tr D
        #[arg(long, value_name = "MARGIN", allow_hyphen_values = true)]
        project: Option<f64>,
        /// Use the closure for time steppers, which carries on where D has a negative eigenvalue
        #[arg(long, conflicts_with = "project")]
        extended: bool,
    },
    /// From the second moment D to the traceless B that has it
    #[command(override_usage = usage("inverse"), after_help = help(INVERSE))]
    Inverse {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        form: Form,
        /// Add the Ball-Majumdar potential psi and its Hessian H at Q = D / tr D - I/3
        #[arg(long)]
        potential: bool,
    },
}

#[derive(Args)]
pub struct Form {
    /// What the input holds [default: as its names say, or else D]
    #[arg(long, value_name = "D|Q", ignore_case = true)]
    pub(super) given: Option<Given>,
}

/// What the three commands share.
#[derive(Args)]
pub struct Input {
    #[command(flatten)]
    pub(super) operands: Operands,
    /// The columns of the matrix, by name, number from 1, or range: b1,b2,b3 or 2-7
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub(super) columns: Vec<String>,
    /// The tensor to read, where the file has several
    #[arg(long, value_name = "NAME", conflicts_with = "columns")]
    pub(super) tensor: Option<String>,
    /// The components in the columns: voigt (xx yy zz yz xz xy), vtk (xx yy zz xy yz xz), or a list
    #[arg(long, value_name = "LIST")]
    pub(super) order: Option<String>,
    /// Every N fields are one row, whatever the lines: 9 for 3x3 blocks
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(2..=10_000))]
    pub(super) wrap: Option<u16>,
    /// The first axes of a .npy array hold the matrix, as in (6, n) or (3, 3, nx, ny)
    #[arg(long, conflicts_with = "wrap")]
    pub(super) components_first: bool,
    /// Write to this file, whole or not at all: an array if its name ends in .npy, or else CSV
    #[arg(short, long, value_name = "FILE")]
    pub(super) output: Option<PathBuf>,
    /// Do not put ' before a label that a spreadsheet would run as a formula
    #[arg(long)]
    pub(super) raw_labels: bool,
    /// Do not note what was assumed or skipped
    #[arg(short, long)]
    pub(super) quiet: bool,
    /// The distribution is on the circle, and matrices are 2x2
    #[arg(long)]
    pub(super) planar: bool,
    /// The table file to use [default: $BINGHAM_TABLES, or else the built-in tables]
    #[arg(long, value_name = "FILE")]
    pub(super) tables: Option<PathBuf>,
}

/// A file name, or the numbers of a matrix.
///
/// Each is an argument of its own to clap. A single list would either refuse `-1.0D-03` or swallow
/// the options that follow it.
pub(super) struct Operands(pub Vec<OsString>);

const OPERANDS: [&str; 9] = ["FILE", "2nd", "3rd", "4th", "5th", "6th", "7th", "8th", "9th"];

fn operand(word: OsString) -> Result<OsString, &'static str> {
    let text = word.to_string_lossy();
    if text.starts_with('-') && text != "-" && !is_numbers(&text) {
        return Err("it is neither an option nor a number");
    }
    Ok(word)
}

impl Args for Operands {
    fn augment_args(command: clap::Command) -> clap::Command {
        let argument = |id: &'static str| {
            let parser = OsStringValueParser::new().try_map(operand);
            let argument = Arg::new(id).allow_hyphen_values(true).value_parser(parser);
            if id == OPERANDS[0] {
                argument
                    .help("A table, .npy, legacy VTK or OpenFOAM file [default: standard input]")
            } else {
                argument.value_name("NUMBER").hide(true)
            }
        };
        command.args(OPERANDS.map(argument))
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Operands {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(OPERANDS.iter().filter_map(|id| matches.get_one(id).cloned()).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|operands| *self = operands)
    }
}
