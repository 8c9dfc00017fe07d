//! The matrix of cyclotomic numbers or of their classes, as a heat map.

use super::{FONT, page};
use crate::arguments::TypedField;
use anyhow::Result;
use jacobi::{BigUint, CyclotomicNumbers, Order, Parity};
use jacobi_formats::Setting;
use plotters::prelude::*;

/// A larger order shows only a sample of its rows and columns, to keep the file small.
const MAX_CELLS: usize = 200;

pub fn numbers(setting: &Setting, numbers: &CyclotomicNumbers, field: &TypedField) -> Result<String> {
    let counts = || numbers.minimal().map(|(_, count)| count);
    let least = counts().min().unwrap_or_default();
    let most = counts().max().unwrap_or_default();
    let spread = (&most - &least).max(1u8.into());
    let shade = |a, b| {
        f64::from(u16::try_from((numbers.get(a, b) - &least) * 1000u16 / &spread).unwrap_or(0)) / 1000.0
    };
    // Long counts differ only in their last half, so those show as differences.
    let is_short = most.bits() < 30;
    let label = |shade: f64| {
        let above: BigUint = &spread * (shade * 1000.0).round() as u32 / 1000u16;
        let digits = above.to_string();
        match digits.len() {
            _ if is_short => (above + &least).to_string(),
            ..8 => format!("+{digits}"),
            length => format!("+{}.{}e{}", &digits[..1], &digits[1..3], length - 1),
        }
    };
    let scale = if is_short { "count" } else { "count above the least" };
    let title = format!("Cyclotomic numbers (a,b) of order {}", numbers.order());
    draw(numbers.order(), [&title, &field.restate(&setting.summary(None)), scale], shade, label)
}

pub fn classes(order: Order, parity: Parity) -> Result<String> {
    let e = order.get();
    let mut last = 0.0;
    let mut indices = vec![0.0f32; e * e];
    for (index, class) in jacobi::classes(order, parity)?.enumerate() {
        last = index as f32;
        class.members().iter().for_each(|(a, b)| indices[a * e + b] = last);
    }
    let title = format!("Classes of (a,b) at order {e}");
    let setting = format!("{parity} parity, {} classes", last + 1.0);
    let label = |shade| format!("{:.0}", shade * f64::from(last) + 1.0);
    draw(
        order,
        [&title, &setting, "class, in lexicographic order"],
        |a, b| (indices[a * e + b] / last).into(),
        label,
    )
}

/// Draws the matrix and its colour scale. A shade runs from 0 to 1.
fn draw(
    order: Order,
    [title, setting, scale]: [&str; 3],
    shade: impl Fn(usize, usize) -> f64,
    label: impl Fn(f64) -> String,
) -> Result<String> {
    let e = order.get();
    let step = order.get().div_ceil(MAX_CELLS);
    let setting = if step == 1 { setting.into() } else { format!("1 in {step} rows and columns; {setting}") };
    let svg = page((780, 700), title, &setting, |area| {
        let (left, right) = area.split_horizontally(640);
        let end = e as f64 - 0.5;
        let mut builder = ChartBuilder::on(&left);
        builder.margin(10).x_label_area_size(45).y_label_area_size(55);
        // Row 0 is at the top, as in a printed matrix.
        let mut chart = builder.build_cartesian_2d(-0.5..end, end..-0.5)?;
        let index = |x: &f64| if x.fract().abs() < 1e-6 { format!("{:.0}", x.abs()) } else { String::new() };
        let mut mesh = chart.configure_mesh();
        mesh.disable_mesh()
            .label_style((FONT, 16))
            .x_desc("b")
            .y_desc("a")
            .x_labels(e.min(10))
            .y_labels(e.min(10));
        mesh.x_label_formatter(&index).y_label_formatter(&index).draw()?;
        let corner = |a: usize, b: usize| (b.min(e) as f64 - 0.5, a.min(e) as f64 - 0.5);
        let pairs = (0..e).step_by(step).flat_map(|a| (0..e).step_by(step).map(move |b| (a, b)));
        chart
            .draw_series(pairs.map(|(a, b)| {
                Rectangle::new([corner(a, b), corner(a + step, b + step)], color(shade(a, b)))
            }))?;

        let mut builder = ChartBuilder::on(&right);
        let mut bar = builder
            .margin(10)
            .margin_bottom(55)
            .right_y_label_area_size(85)
            .build_cartesian_2d(0.0..1.0, 0.0..1.0)?;
        let mut mesh = bar.configure_mesh();
        mesh.disable_mesh()
            .label_style((FONT, 16))
            .y_desc(scale)
            .y_labels(2)
            .y_label_formatter(&|&shade| format!("\u{a0}{}", label(shade)))
            .draw()?;
        let shades = (0..100).map(|step| f64::from(step) / 100.0);
        bar.draw_series(
            shades.map(|shade| Rectangle::new([(0.0, shade), (1.0, shade + 0.01)], color(shade))),
        )?;
        Ok(())
    })?;
    // Smoothed edges would show as a grid.
    Ok(svg.replacen("<svg ", "<svg shape-rendering=\"crispEdges\" ", 1))
}

fn color(shade: f64) -> ShapeStyle {
    ViridisRGB::get_color(shade).filled()
}
