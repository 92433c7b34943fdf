//! What every picture shares: the canvas, the font and the colour scale.

use std::ops::Range;
use std::path::Path;
use std::sync::Once;

use anyhow::{Context, Result};
use plotters::coord::Shift;
use plotters::prelude::*;

/// A part of a picture.
pub type Area<'a> = DrawingArea<BitMapBackend<'a>, Shift>;

const FAMILY: &str = "sans-serif";

/// Draws a PNG of `size` pixels on white. The font is compiled in, so no system font is needed.
pub fn picture(
    path: &Path,
    size: (u32, u32),
    draw: impl FnOnce(&Area) -> Result<()>,
) -> Result<()> {
    static FONT: Once = Once::new();
    FONT.call_once(|| {
        let font = dejavu::sans::regular();
        let registered = plotters::style::register_font(FAMILY, FontStyle::Normal, font);
        assert!(registered.is_ok(), "the bundled font is valid");
    });
    let area = BitMapBackend::new(path, size).into_drawing_area();
    area.fill(&WHITE)?;
    draw(&area)?;
    area.present().with_context(|| format!("cannot write \"{}\"", path.display()))
}

/// The font, at this height in pixels.
pub fn font(size: u32) -> FontDesc<'static> {
    (FAMILY, size).into_font()
}

/// From dark blue to pale yellow, and ever lighter.
pub const DARK_TO_LIGHT: [[f64; 3]; 5] = [
    [20.0, 15.0, 70.0],
    [45.0, 85.0, 160.0],
    [45.0, 160.0, 150.0],
    [165.0, 205.0, 90.0],
    [255.0, 245.0, 170.0],
];

/// From blue to red, and dark enough throughout for white marks to show.
pub const BLUE_TO_RED: [[f64; 3]; 5] = [
    [25.0, 45.0, 165.0],
    [20.0, 140.0, 205.0],
    [70.0, 175.0, 110.0],
    [235.0, 165.0, 30.0],
    [200.0, 25.0, 30.0],
];

/// Colours for a range of values.
pub struct ColourScale {
    pub range: Range<f64>,
    /// The number of distinct colours. Few of them make contours visible and the file small.
    pub bands: usize,
    /// Red, green and blue at evenly spaced values.
    pub stops: &'static [[f64; 3]],
}

impl ColourScale {
    /// A value outside the range takes the colour of the nearer end.
    pub fn colour(&self, value: f64) -> RGBColor {
        let stops = self.stops;
        let share = (value - self.range.start) / (self.range.end - self.range.start);
        let band = ((share * self.bands as f64) as usize).min(self.bands - 1);
        let position = (band * (stops.len() - 1)) as f64 / (self.bands - 1).max(1) as f64;
        let stop = (position as usize).min(stops.len() - 2);
        let [red, green, blue] = std::array::from_fn(|i| {
            (stops[stop][i] + (position - stop as f64) * (stops[stop + 1][i] - stops[stop][i]))
                as u8
        });
        RGBColor(red, green, blue)
    }

    /// Fills `area`, about 110 pixels wide, with an upright bar. `label` writes a tick's value.
    pub fn draw_bar(&self, area: &Area, title: &str, label: impl Fn(&f64) -> String) -> Result<()> {
        let mut chart = ChartBuilder::on(area)
            .margin(8)
            .right_y_label_area_size(72)
            .build_cartesian_2d(0.0..1.0, self.range.clone())?;
        let height = (self.range.end - self.range.start) / self.bands as f64;
        chart.draw_series((0..self.bands).map(|band| {
            let low = self.range.start + band as f64 * height;
            let colour = self.colour(low + height / 2.0);
            Rectangle::new([(0.0, low), (1.0, low + height)], colour.filled())
        }))?;
        // Labels on the right are set flush right, over their ticks unless they are padded.
        let label = |value: &f64| format!("  {}", label(value));
        let mut mesh = chart.configure_mesh();
        mesh.disable_mesh().y_label_formatter(&label).y_desc(title).label_style(font(15)).draw()?;
        Ok(())
    }
}
