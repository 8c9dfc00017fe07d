//! The weights of a code's non-zero words, as bars.

use super::{FONT, INK, page};
use anyhow::Result;
use jacobi::{BigUint, Field};
use jacobi_uses::WeightDistribution;
use plotters::prelude::*;

/// The most digits in the label of a tick.
const MAX_DIGITS: usize = 6;

/// A power of 10 in which the values of an axis have short labels.
struct Unit(usize);

impl Unit {
    fn of(largest: &BigUint) -> Self {
        let digits = largest.to_string().len();
        Self(if digits <= MAX_DIGITS { 0 } else { digits - 3 })
    }

    fn measure(&self, value: &BigUint) -> Result<f64> {
        Ok(format!("{value}e-{}", self.0).parse()?)
    }

    fn label(&self, name: &str) -> String {
        if self.0 == 0 { name.into() } else { format!("{name}, in units of 10^{}", self.0) }
    }
}

pub fn weights(alphabet: &Field, code: &WeightDistribution) -> Result<String> {
    let weights = &code.weights()[1..];
    let least = &weights[0].0;
    let greatest = &weights[weights.len() - 1].0;
    // Long weights share their first digits, so the axis then starts from the least.
    let (origin, name) = if Unit::of(greatest).0 == 0 {
        (&BigUint::ZERO, "weight")
    } else {
        (least, "weight above the least")
    };
    let across = Unit::of(&(greatest - origin));
    let up = Unit::of(weights.iter().map(|(_, count)| count).max().unwrap_or(least));
    let bar =
        |(weight, count): &(BigUint, BigUint)| Ok((across.measure(&(weight - origin))?, up.measure(count)?));
    let bars: Vec<(f64, f64)> = weights.iter().map(bar).collect::<Result<_>>()?;

    let left = bars[0].0;
    let right = bars[bars.len() - 1].0;
    let margin = ((right - left) / 12.0).max(1.5);
    let span = right - left + 2.0 * margin;
    let gap = bars.windows(2).map(|pair| pair[1].0 - pair[0].0).fold(span, f64::min);
    let half_width = (0.4 * gap).clamp(span / 800.0, span / 30.0);
    let top = 1.05 * bars.iter().map(|bar| bar.1).fold(0.0, f64::max);
    let setting = format!(
        "alphabet {alphabet}, length {}, dimension {}, least weight {least}",
        code.length(),
        code.dimension()
    );
    page((800, 520), "Weights of the non-zero words", &setting, |area| {
        let mut builder = ChartBuilder::on(area);
        let mut chart = builder
            .margin(10)
            .x_label_area_size(45)
            .y_label_area_size(90)
            .build_cartesian_2d(left - margin..right + margin, 0.0..top)?;
        // Weights and counts are whole and not negative, so other ticks get no label.
        let tick = |x: &f64| {
            let is_whole = (x - x.round()).abs() < 1e-6 && *x > -0.5;
            if is_whole { format!("{:.0}", x.abs()) } else { String::new() }
        };
        chart
            .configure_mesh()
            .x_labels(9)
            .x_label_formatter(&tick)
            .y_label_formatter(&tick)
            .disable_x_mesh()
            .light_line_style(TRANSPARENT)
            .label_style((FONT, 16))
            .x_desc(across.label(name))
            .y_desc(up.label("words"))
            .draw()?;
        // The rarest weight still shows.
        let rectangle = |&(x, count): &(f64, f64)| {
            Rectangle::new([(x - half_width, 0.0), (x + half_width, count.max(top / 200.0))], INK.filled())
        };
        chart.draw_series(bars.iter().map(rectangle))?;
        Ok(())
    })
}
