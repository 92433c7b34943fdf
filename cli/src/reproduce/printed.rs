//! The paper's three tables and its timing. The constants here are the figures that it prints.

use std::hint::black_box;
use std::io::Write;
use std::time::Instant;

use anyhow::Result;
use bingham_moments::Tables;
use bingham_moments::internal::paper::{PRESETS, Parameters, error_bound};

use super::{Comparison, simpson};
use crate::tables::accuracy::{NAMES, Point, Sample, Worst, evaluate, seam_points};
use crate::tables::text::{Columns, progress};

pub fn table_1(out: &mut impl Write) -> Result<()> {
    /// In the order of the presets.
    const PRINTED: [&str; 5] = ["6.038e-8", "4.4e-5", "3.6e-6", "4.5e-7", "4.5e-8"];
    writeln!(out, "\nTable 1. The theorem's bound on the error in Z_nm where both b <= -d")?;
    let mut table = Columns::default();
    table.row("d, N1", ["printed", "ours, n = m = 0", "ours, n + m <= 4"]);
    for (preset, printed) in PRESETS.iter().zip(PRINTED) {
        let Parameters { d, n1, .. } = preset.parameters;
        let [z, all] = [0, 4].map(|power| format!("{:.3e}", error_bound(d, n1, power)));
        table.row(format!("{d}, {n1}"), [printed, &z, &all]);
    }
    table.write(out)?;
    Ok(writeln!(
        out,
        "The paper's caption says n + m <= 4, but its two-digit figures are those of n = m = 0, cut\n\
         and not rounded. The default method has no series, and so no such bound."
    )?)
}

pub fn table_2(out: &mut impl Write, comparison: &Comparison) -> Result<()> {
    /// In the order of [`NAMES`].
    const PRINTED: [f64; 6] = [6.038e-8, 2.030e-8, 1.543e-8, 4.031e-9, 2.049e-8, 2.098e-8];
    let Comparison { paper, default, sample } = comparison;
    let seam = Sample::new(seam_points(Parameters::DEFAULT.d, sample.points.len() / 10));
    let (ours, of_default) = (sample.errors(paper)?.worst(), sample.errors(default)?.worst());
    let on_seam = seam.errors(paper)?.worst();
    writeln!(out, "\nTable 2. The largest errors at d = 30, N1 = N2 = 5")?;
    let mut table = Columns::default();
    table.row("", ["printed", "ours", "at (b1, b2)", "ours, b1 = -d", "default"]);
    for (i, name) in NAMES.into_iter().enumerate() {
        let [error, on_seam, default] = [ours, on_seam, of_default].map(|all| all[i].to_string());
        table.row(name, [format!("{:.3e}", PRINTED[i]), error, ours[i].place(), on_seam, default]);
    }
    table.write(out)?;
    Ok(writeln!(
        out,
        "Ours differ from the printed figures, which depend on where the points fall. The series are\n\
         worst on the seam b = -d, and the linear interpolation, which sets the error in Z, near b = 0.\n\
         Z is not within the abstract's 5e-8 in either column."
    )?)
}

pub fn table_3(out: &mut impl Write, samples: usize) -> Result<()> {
    let mut table = Columns::default();
    table.row("d, N1, N2", ["printed", "ours", "at (b1, b2)", "ours, b1 = -d", "met", "default"]);
    for preset in &PRESETS[1..] {
        let Parameters { d, n1, n2, .. } = preset.parameters;
        let Comparison { paper, default, sample } = Comparison::new(preset.parameters, samples)?;
        let ours = sample.errors(&paper)?.worst_moment();
        let on_seam = Sample::new(seam_points(d, samples / 10)).errors(&paper)?.worst_moment();
        let is_met = Worst::of([ours, on_seam]).error <= preset.accuracy;
        let cells = [
            format!("{:e}", preset.accuracy),
            ours.to_string(),
            ours.place(),
            on_seam.to_string(),
            if is_met { "yes" } else { "NO" }.to_string(),
            sample.errors(&default)?.worst_moment().to_string(),
        ];
        table.row(format!("{d}, {n1}, {n2}"), cells);
    }
    writeln!(out, "\nTable 3. The largest error in a moment, for the suggested parameters")?;
    Ok(table.write(out)?)
}

pub fn speed(out: &mut impl Write, comparison: &Comparison) -> Result<()> {
    const TOLERANCE: f64 = 5e-8;
    const SIMPSON_POINTS: usize = 1500;
    /// Seconds per point, by Simpson's rule and by the method.
    const PRINTED: [f64; 2] = [3117.761 / 30_000.0, 0.193 / 30_000.0];
    let Comparison { paper, default, sample } = comparison;
    let spinner = progress("timing", None);
    let part = Sample::new(sample.points[..sample.points.len().min(SIMPSON_POINTS)].to_vec());
    let (mut values, mut by_simpson) = (Vec::new(), 0.0);
    for &point in &part.points {
        let (seconds, moments) = fastest(3, || simpson::moments(black_box(point), TOLERANCE));
        by_simpson += seconds / part.points.len() as f64;
        values.push(moments);
    }
    let [ours, of_default] = [paper, default].map(|tables| time_per_point(tables, &sample.points));
    drop(spinner);
    let columns = [PRINTED, [by_simpson, ours?], [by_simpson, of_default?]];
    writeln!(out, "\nSpeed. One point at a time on one core, against adaptive Simpson at 5e-8")?;
    let mut table = Columns::default();
    table.row("", ["printed", "ours", "default"]);
    table.row("Simpson, ns per point", columns.map(|[simpson, _]| format!("{:.0}", simpson * 1e9)));
    table.row("method, ns per point", columns.map(|[_, method]| format!("{:.0}", method * 1e9)));
    table.row("speed-up", columns.map(|[simpson, method]| format!("{:.0}", simpson / method)));
    table.write(out)?;
    Ok(writeln!(
        out,
        "The speed-up depends on the baseline as much as on the method. Our Simpson's rule covers one\n\
         octant and shares its nodes among the six integrals; it is timed on the first {} points, where\n\
         its largest error is {}.",
        part.points.len(),
        Worst::of(part.errors_of(&values).worst())
    )?)
}

/// In seconds.
fn time_per_point(tables: &Tables, points: &[Point]) -> Result<f64> {
    let each = |&point: &Point| evaluate(tables, point).map(|values| _ = black_box(values));
    let (seconds, outcome) = fastest(20, || points.iter().try_for_each(each));
    outcome.map(|()| seconds / points.len() as f64)
}

/// The seconds that the fastest of these runs took, and its result.
fn fastest<T>(runs: usize, work: impl Fn() -> T) -> (f64, T) {
    let timed = || {
        let start = Instant::now();
        let result = black_box(work());
        (start.elapsed().as_secs_f64(), result)
    };
    (1..runs).map(|_| timed()).fold(timed(), |best, next| if next.0 < best.0 { next } else { best })
}
