//! The x2–x3 plane, as the paper's Figure 2 shows it.

use std::f64::consts::PI;
use std::path::Path;

use anyhow::Result;
use plotters::prelude::*;

use super::energy::Model;
use super::field::{Field, evenly};
use super::pattern::Pattern;
use super::tensor::Tensor;
use crate::plot::{Area, BLUE_TO_RED, ColourScale, font, picture};

/// Sizes in pixels.
const PANEL: u32 = 520;
const TITLE: u32 = 36;
const BAR: u32 = 110;
const RADIUS: i32 = 236;
const ROD_SPACING: i32 = 22;
const ROD_LENGTH: f64 = 16.0;

const BIAXIALITY: ColourScale = ColourScale { range: 0.0..1.0, bands: 50, stops: &BLUE_TO_RED };

pub fn title(pattern: Pattern, model: Model) -> String {
    format!("{}, α₁ = {}", pattern.name(), model.alpha1)
}

/// Draws fields of Q side by side, each under its title, with one colour bar.
pub fn draw(path: &Path, panels: &[(String, &Field)]) -> Result<()> {
    let width = PANEL * panels.len() as u32;
    picture(path, (width + BAR, TITLE + PANEL), |area| {
        let (discs, bar) = area.split_horizontally(width);
        for (panel, (title, q)) in discs.split_evenly((1, panels.len())).iter().zip(panels) {
            let (heading, disc) = panel.split_vertically(TITLE);
            heading.margin(8, 0, 0, 0).titled(title, font(22))?;
            draw_disc(&disc, &Slice::new(q))?;
        }
        let bar = bar.margin(TITLE + 16, 16, 0, 0);
        BIAXIALITY.draw_bar(&bar, "biaxiality μ", |value| format!("{value:.1}"))
    })
}

fn draw_disc(area: &Area, slice: &Slice) -> Result<()> {
    let centre = PANEL as i32 / 2;
    let pixels = || (-RADIUS..=RADIUS).flat_map(|y| (-RADIUS..=RADIUS).map(move |x| (x, y)));
    let distance = |(x, y): (i32, i32)| f64::from(x).hypot(f64::from(y));
    let at = |(x, y): (i32, i32)| {
        slice.at(f64::from(x) / f64::from(RADIUS), f64::from(-y) / f64::from(RADIUS))
    };
    let paint = |(x, y): (i32, i32), colour: RGBColor, cover: f64| {
        area.draw_pixel((centre + x, centre + y), &colour.mix(cover.min(1.0)))
    };
    for pixel in pixels() {
        let cover = f64::from(RADIUS) + 0.5 - distance(pixel);
        if cover > 0.0 {
            paint(pixel, BIAXIALITY.colour(at(pixel).biaxiality()), cover)?;
        }
    }

    // Rods stand off the axes, where the director may have no direction. One that points out of
    // the plane is foreshortened.
    let has_rod = |coordinate: i32| coordinate.rem_euclid(ROD_SPACING) == ROD_SPACING / 2;
    let reach = ROD_SPACING / 2;
    for (x, y) in pixels().filter(|&(x, y)| has_rod(x) && has_rod(y)) {
        let (largest, director) = at((x, y)).principal();
        if distance((x, y)) > f64::from(RADIUS) - ROD_LENGTH / 2.0 || largest < 1e-4 {
            continue;
        }
        let (along_x, along_y) = (director.y * ROD_LENGTH / 2.0, -director.z * ROD_LENGTH / 2.0);
        let squared = (along_x * along_x + along_y * along_y).max(1e-12);
        for (i, j) in (-reach..=reach).flat_map(|i| (-reach..=reach).map(move |j| (i, j))) {
            let (u, v) = (f64::from(i), f64::from(j));
            let nearest = ((u * along_x + v * along_y) / squared).clamp(-1.0, 1.0);
            let cover = 1.6 - (u - nearest * along_x).hypot(v - nearest * along_y);
            if cover > 0.0 {
                paint((x + i, y + j), WHITE, cover)?;
            }
        }
    }

    let label = font(16).color(&BLACK);
    area.draw_text("x₂", &label, (centre + RADIUS + 5, centre - 8))?;
    area.draw_text("x₃", &label, (centre - 6, centre - RADIUS - 20))?;
    Ok(())
}

/// Q on the half planes x2 > 0 and x2 < 0, on a polar lattice about as fine as the pixels.
struct Slice(Vec<Tensor>);

impl Slice {
    const STEPS: usize = 256;

    fn new(q: &Field) -> Self {
        Self(q.sample([&evenly(Self::STEPS, 1.0), &evenly(Self::STEPS, PI), &[PI / 2.0, 1.5 * PI]]))
    }

    fn at(&self, x2: f64, x3: f64) -> Tensor {
        let cell = |share: f64| {
            let place = share.min(1.0) * Self::STEPS as f64;
            let index = (place as usize).min(Self::STEPS - 1);
            (index, place - index as f64)
        };
        let ((i, outward), (j, southward)) = (cell(x2.hypot(x3)), cell(x2.abs().atan2(x3) / PI));
        let row = Self::STEPS + 1;
        let corner = i + row * (j + row * usize::from(x2 < 0.0));
        let blend = |a: Tensor, b: Tensor, share: f64| a.scaled(1.0 - share).plus(share, b);
        let along_r = |first: usize| blend(self.0[first], self.0[first + 1], outward);
        blend(along_r(corner), along_r(corner + row), southward)
    }
}
