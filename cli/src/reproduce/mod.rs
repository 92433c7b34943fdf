//! `bingham reproduce`: the paper's tables and figures, beside our own.

mod pictures;
mod printed;
pub mod simpson;

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result};
use bingham_moments::Tables;
use bingham_moments::internal::paper::{self, Parameters};
use bingham_moments::internal::tables_from_bytes;

use crate::droplet;
use crate::tables::accuracy::{REACH, Sample, random_points};
use crate::tables::text::{Columns, progress};

const EXAMPLES: &str = "\
Examples:
  bingham reproduce                  the tables, and the pictures in this folder
  bingham reproduce --out figures    the pictures in the folder figures
  bingham reproduce --samples 3000   a quicker, rougher run

It computes the tables that it needs in memory, and ignores BINGHAM_TABLES.";

/// Reproduce the tables and figures of Luo, Xu and Zhang, beside the default method's
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The folder for the pictures; it is created if need be
    #[arg(long, value_name = "DIR", default_value = ".")]
    out: PathBuf,
    /// The number of random points, a third in each region
    #[arg(long, value_name = "N", default_value_t = 30_000)]
    #[arg(value_parser = clap::value_parser!(u32).range(3..=1_000_000))]
    samples: u32,
}

/// The two methods, and the points at which they are compared.
struct Comparison {
    paper: Tables,
    default: Tables,
    sample: Sample,
}

impl Comparison {
    fn new(parameters: Parameters, samples: usize) -> Result<Self> {
        let _spinner = progress(&format!("preparing d = {}", parameters.d), None);
        Ok(Self {
            paper: tables_from_bytes(&paper::generate(parameters, &mut |_| ())?)?,
            default: Tables::built_in(),
            sample: Sample::new(random_points(parameters.d, samples)),
        })
    }
}

pub fn run(args: Args) -> Result<ExitCode> {
    let (out, samples) = (&mut io::stdout(), args.samples as usize);
    fs::create_dir_all(&args.out)
        .with_context(|| format!("cannot create the folder \"{}\"", args.out.display()))?;
    writeln!(
        out,
        "Luo, Xu and Zhang, A Fast Algorithm for the Moments of Bingham Distribution (2018).\n\
         \"printed\" is the paper's figure, \"ours\" is its method in this library, and \"default\" is\n\
         this library's default method. Errors are absolute, against a quadrature good to 1e-20.\n\
         The paper gives no sampling range. Ours is {samples} uniform points, a third in each region,\n\
         with each b in (-d, 0] or in (-d - {REACH}, -d]."
    )?;
    let comparison = Comparison::new(Parameters::DEFAULT, samples)?;
    printed::table_1(out)?;
    printed::table_2(out, &comparison)?;
    printed::table_3(out, samples)?;
    printed::speed(out, &comparison)?;

    let histograms = args.out.join("paper-histograms.png");
    pictures::histograms(&histograms, &comparison)?;
    writeln!(out, "\nFigure 1, the histograms of the errors: {}", histograms.display())?;
    let map = args.out.join("paper-error-map.png");
    pictures::error_map(&map, &comparison)?;
    writeln!(out, "The errors over (b1, b2): {}", map.display())?;
    let patterns = args.out.join("droplet-patterns.png");
    let solved = droplet::figure_2(&patterns)?;
    writeln!(out, "\nFigure 2, the droplet's three axisymmetric patterns: {}", patterns.display())?;
    let mut columns = Columns::default();
    for (title, energy) in solved {
        columns.row(title, [format!("F = {energy:.7}")]);
    }
    columns.write(out)?;
    Ok(ExitCode::SUCCESS)
}
