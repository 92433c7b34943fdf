//! `bingham droplet`: the nematic droplet of the paper's section 4. See docs/droplet.md.

mod axis;
pub mod energy;
pub mod euler;
pub mod field;
mod folder;
pub mod grid;
mod line_search;
pub mod margin;
mod minimiser;
mod options;
pub mod pattern;
mod preconditioner;
pub mod saved;
mod slice;
pub mod start;
pub mod tensor;
mod vtk;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};

use energy::Model;
use folder::Folder;
use grid::{Azimuth, Shape};
use minimiser::{Minimiser, Point};
pub use options::Args;
use options::{DEFAULT_ITERATIONS, DEFAULT_NODES};
use pattern::Pattern;
use start::{GUESSES, Start};

/// The longest wait for a line of progress, and the most work that a killed run loses.
const CHECKPOINT: Duration = Duration::from_secs(2);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Why a run ended.
#[derive(Clone, Copy, PartialEq)]
enum End {
    Converged,
    Evaluated,
    OutOfIterations,
    Stalled,
    Interrupted,
}

impl End {
    /// The answer to "converged?", and the exit status.
    fn verdict(self) -> (&'static str, u8) {
        match self {
            Self::Converged => ("yes", 0),
            Self::Evaluated => ("no, only evaluated", 0),
            Self::OutOfIterations => ("no, it reached --max-iterations", 3),
            Self::Stalled => ("no, no step lowers the energy", 3),
            Self::Interrupted => ("no, it was interrupted", 130),
        }
    }
}

/// Writes to standard error. A run does not end because nobody is watching.
fn remark(text: std::fmt::Arguments) {
    let _ = writeln!(io::stderr(), "{text}");
}

pub fn run(args: Args) -> Result<ExitCode> {
    let began = Instant::now();
    let start = args.start()?;
    let setup = match args.setup(&start) {
        Ok(setup) => setup,
        Err(error) => {
            remark(format_args!("bingham: {error:#}"));
            return Ok(ExitCode::from(2));
        }
    };
    let model = setup.model;
    let mut minimiser = Minimiser::new(model, setup.first_q(start)?)?;
    let folder = args.out.map(Folder::create).transpose()?;
    let save = |minimiser: &Minimiser| {
        folder.iter().try_for_each(|folder| folder.save(model, &minimiser.physical_point()?.q))
    };
    // If there can be no handler, an interrupt still leaves the latest checkpoint.
    let _ = ctrlc::set_handler(|| INTERRUPTED.store(true, Ordering::Relaxed));

    let mut last_checkpoint: Option<Instant> = None;
    let end = solve(&mut minimiser, args.max_iterations, |minimiser| {
        let is_due = last_checkpoint.is_none_or(|last| last.elapsed() >= CHECKPOINT);
        if is_due {
            save(minimiser)?;
            last_checkpoint = Some(Instant::now());
        }
        if is_due || minimiser.iterations().is_power_of_two() {
            show_progress(minimiser, began);
        }
        Ok(())
    })?;

    // The result is printed even if a file cannot be written, and the other way round.
    let point = minimiser.physical_point()?;
    let q = &point.q;
    let (saving, pattern) = (save(&minimiser), Pattern::of(q));
    let printing = report(&mut io::stdout(), model, &point, minimiser.iterations(), end, pattern);
    saving?;
    let (verdict, status) = end.verdict();
    if status != 0 {
        remark(format_args!("bingham: converged: {verdict}"));
    }
    if let Some(folder) = &folder {
        if status != 0 {
            remark(format_args!("resume with --start \"{}\"", folder.saved_field().display()));
        }
        folder.illustrate(model, q, pattern)?;
    }
    match printing {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(ExitCode::from(status)),
    }
}

/// Iterates to the end. `watch` sees each field from which a step is about to be taken.
fn solve(
    minimiser: &mut Minimiser,
    max_iterations: u64,
    mut watch: impl FnMut(&Minimiser) -> Result<()>,
) -> Result<End> {
    loop {
        if minimiser.point().has_converged() {
            return Ok(End::Converged);
        } else if max_iterations == 0 {
            return Ok(End::Evaluated);
        } else if minimiser.iterations() >= max_iterations {
            return Ok(End::OutOfIterations);
        } else if INTERRUPTED.load(Ordering::Relaxed) {
            return Ok(End::Interrupted);
        }
        watch(minimiser)?;
        if !minimiser.advance()? {
            return Ok(End::Stalled);
        }
    }
}

fn show_progress(minimiser: &Minimiser, began: Instant) {
    remark(format_args!(
        "iteration {:5}   F {:16.10}   gradient {:8.2e}   {:6.2} s",
        minimiser.iterations(),
        minimiser.point().terms.total(),
        minimiser.point().gradient_norm(),
        began.elapsed().as_secs_f64()
    ));
}

fn report(
    out: &mut impl Write,
    Model { alpha1, alpha2, eta }: Model,
    point: &Point,
    iterations: u64,
    end: End,
    pattern: Pattern,
) -> io::Result<()> {
    writeln!(out, "energy: {:.12}", point.terms.total())?;
    writeln!(out, "bulk term: {:.12}", point.terms.bulk)?;
    writeln!(out, "gradient term: {:.12}", point.terms.gradient)?;
    writeln!(out, "penalty term: {:.12}", point.terms.penalty)?;
    writeln!(out, "gradient norm: {:.2e}", point.gradient_norm())?;
    writeln!(out, "iterations: {iterations}")?;
    writeln!(out, "converged: {}", end.verdict().0)?;
    writeln!(out, "pattern: {}", pattern.name())?;
    writeln!(out, "defects: {pattern}")?;
    if let Some(jump) = point.q.seam() {
        writeln!(out, "seam: {jump:.2e}")?;
    }
    writeln!(out, "model: alpha1 {alpha1}, alpha2 {alpha2}, eta {eta}")?;
    writeln!(out, "grid: {}", point.q.shape)
}

/// Solves for the three axisymmetric patterns of the paper's Figure 2 and draws them. Returns the
/// title and the energy of each.
pub fn figure_2(path: &Path) -> Result<Vec<(String, f64)>> {
    let shape = Shape::new(DEFAULT_NODES, Azimuth::Axisymmetric)?;
    let mut solved = Vec::new();
    for guess in GUESSES {
        let model = Model::of_paper(guess.alpha1);
        let mut minimiser = Minimiser::new(model, Start::Guess(guess).q(shape, None)?)?;
        let end = solve(&mut minimiser, DEFAULT_ITERATIONS, |_| Ok(()))?;
        ensure!(end == End::Converged, "the droplet did not converge from the {}", guess.name);
        solved.push((slice::title(Pattern::of(&minimiser.point().q), model), minimiser));
    }
    let panels = solved.iter().map(|(title, minimiser)| (title.clone(), &minimiser.point().q));
    slice::draw(path, &panels.collect::<Vec<_>>())?;
    Ok(solved.into_iter().map(|(title, end)| (title, end.point().terms.total())).collect())
}
