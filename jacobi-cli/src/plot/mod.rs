//! Pictures, as SVG.

mod circle;
mod heat_map;
mod histogram;

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
pub use {circle::sums, heat_map::classes, heat_map::numbers, histogram::Histogram};

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

const INK: RGBColor = RGBColor(33, 102, 172);
const FONT: &str = "sans-serif";

/// A white page with a title and a line that states the setting.
fn page(
    size: (u32, u32),
    title: &str,
    setting: &str,
    draw: impl FnOnce(&Area) -> Result<()>,
) -> Result<String> {
    let mut svg = String::new();
    {
        let root = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        root.fill(&WHITE)?;
        let cut = setting
            .char_indices()
            .nth(100)
            .map_or(setting.into(), |(end, _)| format!("{}…", &setting[..end]));
        draw(&root.margin(10, 5, 5, 15).titled(title, (FONT, 24))?.titled(&cut, (FONT, 16))?)?;
        root.present()?;
    }
    Ok(svg)
}
