//! Pictures, as SVG.

mod caption;
mod file;
mod heat_map;
mod histogram;
mod labels;
mod plane;
mod weights;

use anyhow::Result;
pub use file::{check_replaceable, write};
pub use plane::{gauss_sums, periods, sums};
use plotters::coord::Shift;
use plotters::prelude::*;
pub use {heat_map::classes, heat_map::numbers, histogram::Coverage, histogram::Histogram, weights::weights};

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

const INK: RGBColor = RGBColor(33, 102, 172);
const FONT: &str = "sans-serif";
/// The width of a digit of the caption in the widest common sans-serif font, in pixels, rounded up.
const CAPTION_DIGIT_WIDTH: u32 = 9;
const CAPTION_LINE_HEIGHT: u32 = 22;

/// The label of a value on an axis. Adding 0 turns −0 into 0.
fn tick(x: &f64) -> String {
    ((x * 1e4).round() / 1e4 + 0.0).to_string()
}

/// A white page with a title and a caption that states the setting. It grows with the caption.
fn page(
    (width, height): (u32, u32),
    title: &str,
    setting: &str,
    draw: impl FnOnce(&Area) -> Result<()>,
) -> Result<String> {
    let caption = caption::lines(setting, (width / CAPTION_DIGIT_WIDTH) as usize);
    let height = height + CAPTION_LINE_HEIGHT * (caption.len() as u32 - 1);
    let mut svg = String::new();
    {
        let root = SVGBackend::with_string(&mut svg, (width, height)).into_drawing_area();
        root.fill(&WHITE)?;
        let mut area = root.margin(10, 5, 5, 15).titled(title, (FONT, 24))?;
        for line in &caption {
            area = area.titled(line, (FONT, 16))?;
        }
        draw(&area)?;
        root.present()?;
    }
    Ok(svg)
}
