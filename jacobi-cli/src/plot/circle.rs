//! Sums on the circle of radius √q.

use super::{FONT, INK, page};
use crate::evaluators::NamedSum;
use crate::report::sums::Sums;
use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// A label is left out if it would come closer than this angle to the one before.
const LABEL_GAP: f64 = 0.045;

pub fn sums(report: &Sums) -> Result<String> {
    let order = report.setting.order;
    let mut points: Vec<_> = report
        .sums
        .iter()
        .filter(|sum| !sum.is_degenerate())
        .map(|sum| (sum.value.argument(), sum))
        .collect();
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    let title = match &report.sums[..] {
        [NamedSum { i, j, .. }] => format!("Jacobi sum J({i},{j}) of order {order}"),
        _ => format!("Jacobi sums J(1,n) of order {order}, marked by n"),
    };
    page((720, 740), &title, &report.setting.summary(Some(report.convention)), |area| {
        let mut builder = ChartBuilder::on(area);
        let mut chart = builder
            .margin(10)
            .x_label_area_size(45)
            .y_label_area_size(70)
            .build_cartesian_2d(-1.4..1.4, -1.4..1.4)?;
        let mut mesh = chart.configure_mesh();
        mesh.light_line_style(TRANSPARENT)
            .bold_line_style(BLACK.mix(0.08))
            .label_style((FONT, 16))
            .x_desc("Re J / √q")
            .y_desc("Im J / √q")
            .draw()?;
        let polar = |radius: f64, angle: f64| (radius * angle.cos(), radius * angle.sin());
        chart.draw_series(LineSeries::new(
            (0..=360).map(|degree| polar(1.0, f64::from(degree).to_radians())),
            BLACK.mix(0.4),
        ))?;
        chart
            .draw_series(points.iter().map(|&(angle, _)| Circle::new(polar(1.0, angle), 4, INK.filled())))?;
        let style = |side| TextStyle::from((FONT, 14)).pos(Pos::new(side, VPos::Center));
        let mut labelled = [f64::NEG_INFINITY; 2];
        for equal in points.chunk_by(|a, b| a.1.value == b.1.value) {
            let (angle, names): (_, Vec<_>) =
                (equal[0].0, equal.iter().take(2).map(|point| point.1.j.to_string()).collect());
            // Labels go outside the circle, or inside if that place is taken. They are wider than high.
            let gap = LABEL_GAP * (1.0 + 3.0 * angle.sin().powi(8));
            let Some(side) = labelled.iter().position(|last| angle - last > gap) else { continue };
            labelled[side] = angle;
            let text = names.join(", ") + if equal.len() > 2 { ", …" } else { "" };
            let reach = 0.06 + 0.012 * text.chars().count() as f64 * angle.cos().abs();
            chart.draw_series([Text::new(
                text,
                polar([1.0 + reach, 1.0 - reach][side], angle),
                style(HPos::Center),
            )])?;
        }
        if let left_out @ 1.. = report.sums.len() - points.len() {
            chart.draw_series([Text::new(
                format!("not shown: {left_out} with |J| ≠ √q"),
                (-1.35, -1.32),
                style(HPos::Left),
            )])?;
        }
        Ok(())
    })
}
