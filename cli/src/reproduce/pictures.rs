//! The histograms of the paper's Figure 1, and maps of the error.

use std::path::Path;

use anyhow::Result;
use plotters::prelude::*;

use super::Comparison;
use crate::plot::{Area, ColourScale, DARK_TO_LIGHT, font, picture};
use crate::tables::accuracy::{Errors, NAMES, REGIONS, Sample};

const METHODS: [&str; 2] = ["The paper's method", "The default method"];

/// Four boundaries a decade apart make five bins, of which the outer two are open.
const BINS: usize = 5;

/// The paper's colours for the regions.
const COLOURS: [RGBColor; 3] =
    [RGBColor(50, 70, 160), RGBColor(50, 165, 135), RGBColor(240, 195, 50)];

/// A row for each method. The first has the paper's bins; they would hold all of the default
/// method's errors in one, so the second has its own.
pub fn histograms(path: &Path, comparison: &Comparison) -> Result<()> {
    /// Z, Z20/Z and Z04/Z.
    const QUANTITIES: [usize; 3] = [0, 1, 4];
    let rows = [(&comparison.paper, -10), (&comparison.default, -18)];
    picture(path, (1200, 660), |area| {
        for ((row, (tables, lowest)), method) in
            area.split_evenly((2, 1)).iter().zip(rows).zip(METHODS)
        {
            let errors = comparison.sample.errors(tables)?;
            for (panel, quantity) in row.split_evenly((1, 3)).iter().zip(QUANTITIES) {
                let title = format!("{method}: {}", NAMES[quantity]);
                draw_histogram(panel, &title, lowest, &shares(&errors, quantity, lowest))?;
            }
        }
        Ok(())
    })
}

/// The percentage of each region's points in each bin. The first boundary is 10^`lowest`.
fn shares(errors: &Errors, quantity: usize, lowest: i32) -> [[f64; BINS]; 3] {
    std::array::from_fn(|region| {
        let in_region = errors.at_points.iter().skip(region).step_by(REGIONS.len());
        let (mut shares, each) = ([0.0; BINS], 100.0 / in_region.len() as f64);
        for errors in in_region {
            let bin = (errors[quantity].log10() - f64::from(lowest) + 1.0) as usize;
            shares[bin.min(BINS - 1)] += each;
        }
        shares
    })
}

fn draw_histogram(area: &Area, title: &str, lowest: i32, shares: &[[f64; BINS]; 3]) -> Result<()> {
    let mut chart = ChartBuilder::on(area)
        .caption(title, font(18))
        .margin(12)
        .x_label_area_size(44)
        .y_label_area_size(52)
        .build_cartesian_2d(0.0..BINS as f64, 0.0..100.0)?;
    let boundary = |&x: &f64| match x.round() as usize {
        0 => "0".into(),
        BINS => "∞".into(),
        bin => format!("1e{}", lowest + bin as i32 - 1),
    };
    chart
        .configure_mesh()
        .max_light_lines(0)
        .x_labels(BINS + 1)
        .y_labels(6)
        .x_label_formatter(&boundary)
        .y_label_formatter(&|share| format!("{share:.0}"))
        .x_desc("absolute error")
        .y_desc("% of the region's points")
        .label_style(font(15))
        .draw()?;
    for (region, colour) in COLOURS.into_iter().enumerate() {
        let bars = shares[region].iter().enumerate().filter(|(_, share)| **share > 0.0);
        let bars = bars.map(|(bin, &share)| {
            let left = bin as f64 + 0.11 + 0.26 * region as f64;
            Rectangle::new([(left, 0.0), (left + 0.26, share)], colour.filled())
        });
        let key = move |(x, y)| Rectangle::new([(x, y - 5), (x + 12, y + 5)], colour.filled());
        chart.draw_series(bars)?.label(REGIONS[region]).legend(key);
    }
    let mut legend = chart.configure_series_labels();
    legend.position(SeriesLabelPosition::UpperRight).legend_area_size(18);
    Ok(legend.background_style(WHITE).label_font(font(14)).draw()?)
}

/// The map covers −EXTENT ≤ b ≤ 0.
const EXTENT: f64 = 60.0;

/// The points in each square of the map. They are random, so that they do not fall in step with
/// a table's nodes, where interpolation has no error.
const PER_SQUARE: usize = 4;

/// The largest error in any moment, over (b1, b2), for both methods on one scale.
pub fn error_map(path: &Path, comparison: &Comparison) -> Result<()> {
    let side = (comparison.sample.points.len() * 12 / 25).isqrt().min(120);
    let width = EXTENT / side as f64;
    let corner = |square: usize| [square % side, square / side].map(|i| -(i as f64) * width);
    let mut random = fastrand::Rng::with_seed(4);
    let points = (0..side * side * PER_SQUARE)
        .map(|point| corner(point / PER_SQUARE).map(|b| b - width * random.f64()));
    let sample = Sample::new(points.collect());
    let scale = ColourScale { range: -18.0..-7.0, bands: 11, stops: &DARK_TO_LIGHT };
    picture(path, (1160, 530), |area| {
        let (maps, bar) = area.split_horizontally(1050);
        let methods = [&comparison.paper, &comparison.default].into_iter().zip(METHODS);
        for (panel, (tables, method)) in maps.split_evenly((1, 2)).iter().zip(methods) {
            let mut chart = ChartBuilder::on(panel)
                .caption(method, font(18))
                .margin(12)
                .x_label_area_size(44)
                .y_label_area_size(52)
                .build_cartesian_2d(-EXTENT..0.0, -EXTENT..0.0)?;
            let errors = sample.errors(tables)?.at_points;
            chart.draw_series(errors.chunks(PER_SQUARE).enumerate().map(|(square, errors)| {
                let largest = errors.iter().flat_map(|at| &at[1..]).fold(0.0, |a, &b| b.max(a));
                let ([b1, b2], colour) = (corner(square), scale.colour(largest.log10()));
                Rectangle::new([(b1 - width, b2 - width), (b1, b2)], colour.filled())
            }))?;
            let whole = |b: &f64| format!("{b:.0}");
            let mut mesh = chart.configure_mesh();
            mesh.disable_mesh().x_label_formatter(&whole).y_label_formatter(&whole);
            mesh.x_labels(7).y_labels(7).x_desc("b1").y_desc("b2").label_style(font(15)).draw()?;
        }
        let title = "largest absolute error in a moment";
        scale.draw_bar(&bar.margin(30, 48, 0, 0), title, |power| format!("1e{power:.0}"))
    })
}
