//! Points in the complex plane: Jacobi and Gauss sums on their circle, and periods.

use super::labels::{self, Place, Point};
use super::{Area, FONT, INK, page, tick};
use crate::arguments::TypedField;
use anyhow::Result;
use jacobi_formats::report::{GaussSums, NamedSum, Periods, Sums};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<RangedCoordf64, RangedCoordf64>>;

/// The space between a label and the line on which the points lie, in pixels.
const CLEARANCE: f64 = 6.0;

/// The size of a picture with so many points. It grows to leave room for their labels.
fn size(points: usize) -> (u32, u32) {
    let side = (720.0 * (points as f64 / 100.0).sqrt().max(1.0)) as u32;
    (side, side + 20)
}

fn caption(summary: String, field: Option<&TypedField>) -> String {
    field.map(|field| field.restate(&summary)).unwrap_or(summary)
}

pub fn sums(report: &Sums, field: Option<&TypedField>) -> Result<String> {
    let order = report.setting.order;
    let points: Vec<_> = report
        .sums
        .iter()
        .filter(|sum| !sum.is_degenerate())
        .map(|sum| (sum.value.argument(), sum.j))
        .collect();
    let title = match &report.sums[..] {
        [NamedSum { i, j, .. }] => format!("Jacobi sum J({i},{j}) of order {order}"),
        _ => format!("Jacobi sums J(1,n) of order {order}, marked by n"),
    };
    let left_out = report.sums.len() - points.len();
    page(
        size(points.len()),
        &title,
        &caption(report.setting.summary(Some(report.convention)), field),
        |area| circle(area, "J", points, left_out),
    )
}

pub fn gauss_sums(report: &GaussSums, field: Option<&TypedField>) -> Result<String> {
    let scaled = report.sums.iter().map(|(n, sum)| (sum.over_root_of(report.character.size()), *n));
    // A sum whose size is not √q is left out. Over √q, its size is at most 1/√2.
    let points: Vec<_> =
        scaled.filter(|((re, im), _)| re.hypot(*im) > 0.85).map(|((re, im), n)| (im.atan2(re), n)).collect();
    let left_out = report.sums.len() - points.len();
    page(
        size(points.len()),
        "Gauss sums g(χ^n), marked by n",
        &caption(report.character.summary(), field),
        |area| circle(area, "g", points, left_out),
    )
}

pub fn periods(report: &Periods, field: &TypedField) -> Result<String> {
    let Periods { setting, periods, .. } = report;
    let points: Vec<_> = periods.iter().map(|period| period.over_root_of(setting.field.size())).collect();
    let reach = 1.2 * points.iter().map(|(re, im)| re.abs().max(im.abs())).fold(1e-3, f64::max);
    let title = format!("Periods η(a) of order {}, marked by a", setting.order);
    page(size(points.len()), &title, &field.restate(&report.summary()), |area| {
        let mut chart = axes(area, "η", reach)?;
        chart.draw_series(points.iter().map(|&point| Circle::new(point, 4, INK.mix(0.7).filled())))?;
        // Real periods crowd one line, and others may lie anywhere.
        let scale = pixels(&chart);
        let is_clear = |place: &Place| {
            points.iter().all(|&(re, im)| {
                distance(place.nearest((re * scale, im * scale)), (re * scale, im * scale)) > CLEARANCE
            })
        };
        mark(&mut chart, points.iter().copied().zip(0..).collect(), is_clear)
    })
}

fn distance(a: Point, b: Point) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

/// The pixels in one unit of the plane, along the shorter axis.
fn pixels(chart: &Chart) -> f64 {
    let (width, height) = chart.plotting_area().dim_in_pixel();
    f64::from(width.min(height)) / (2.0 * chart.x_range().end)
}

/// Labels every point with its number. Equal points share a label, and a line leads to each label.
fn mark(chart: &mut Chart, mut points: Vec<(Point, usize)>, is_clear: impl Fn(&Place) -> bool) -> Result<()> {
    const MAX_NAMES: usize = 8;
    let scale = pixels(chart);
    points.sort_by(|(a, _), (b, _)| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let name = |equal: &[(Point, usize)]| {
        let names: Vec<_> = equal.iter().take(MAX_NAMES).map(|point| point.1.to_string()).collect();
        let others =
            if equal.len() > MAX_NAMES { format!(", … ({} in all)", equal.len()) } else { String::new() };
        let (re, im) = equal[0].0;
        ((re * scale, im * scale), names.join(", ") + &others)
    };
    let labels: Vec<_> = points.chunk_by(|a, b| a.0 == b.0).map(name).collect();
    let places = labels::place(&labels, chart.x_range().end * scale, is_clear);
    let in_plane = |(x, y): Point| (x / scale, y / scale);
    for ((point, text), place) in labels.into_iter().zip(places) {
        let edge = place.nearest(point);
        chart.draw_series([PathElement::new([point, edge].map(in_plane), INK.mix(0.4))])?;
        chart.draw_series([Text::new(text, in_plane(place.centre), label(HPos::Center))])?;
    }
    Ok(())
}

fn label(side: HPos) -> TextStyle<'static> {
    TextStyle::from((FONT, 14)).pos(Pos::new(side, VPos::Center))
}

fn axes<'a, 'b>(area: &'a Area<'b>, symbol: &str, reach: f64) -> Result<Chart<'a, 'b>> {
    let mut builder = ChartBuilder::on(area);
    let mut chart = builder
        .margin(10)
        .x_label_area_size(45)
        .y_label_area_size(70)
        .build_cartesian_2d(-reach..reach, -reach..reach)?;
    let mut mesh = chart.configure_mesh();
    mesh.x_label_formatter(&tick).y_label_formatter(&tick);
    mesh.light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.08))
        .label_style((FONT, 16))
        .x_desc(format!("Re {symbol} / √q"))
        .y_desc(format!("Im {symbol} / √q"))
        .draw()?;
    Ok(chart)
}

/// Each point is an angle, and the number that marks it.
fn circle(area: &Area, symbol: &str, points: Vec<(f64, usize)>, left_out: usize) -> Result<()> {
    let mut chart = axes(area, symbol, 1.4)?;
    let polar = |radius: f64, angle: f64| (radius * angle.cos(), radius * angle.sin());
    chart.draw_series(LineSeries::new(
        (0..=360).map(|degree| polar(1.0, f64::from(degree).to_radians())),
        BLACK.mix(0.4),
    ))?;
    chart.draw_series(points.iter().map(|&(angle, _)| Circle::new(polar(1.0, angle), 4, INK.filled())))?;
    let radius = pixels(&chart);
    let is_clear = |place: &Place| {
        let (least, greatest) = place.distances();
        least > radius + CLEARANCE || greatest < radius - CLEARANCE
    };
    mark(&mut chart, points.into_iter().map(|(angle, n)| (polar(1.0, angle), n)).collect(), is_clear)?;
    if left_out > 0 {
        let note = format!("not shown: {left_out} with |{symbol}| ≠ √q");
        chart.draw_series([Text::new(note, (-1.35, -1.32), label(HPos::Left))])?;
    }
    Ok(())
}
