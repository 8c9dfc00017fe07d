//! The plot of time against q.

use crate::measure::scratch;
use plotters::prelude::*;
use std::path::PathBuf;

pub struct Series {
    pub name: String,
    pub is_peer: bool,
    pub points: Vec<(f64, f64)>,
}

/// Okabe and Ito's colours and Paul Tol's wine and indigo, which stay apart for colour-blind readers.
const COLORS: [(u8, u8, u8); 10] = [
    (0, 158, 115),
    (0, 114, 178),
    (86, 180, 233),
    (136, 34, 85),
    (51, 34, 136),
    (0, 0, 0),
    (213, 94, 0),
    (230, 159, 0),
    (120, 120, 120),
    (204, 121, 167),
];

pub fn draw(series: Vec<Series>) -> PathBuf {
    assert!(series.len() <= COLORS.len(), "each series needs a colour");
    let path = scratch().join("performance.svg");
    let root = SVGBackend::new(&path, (900, 560)).into_drawing_area();
    root.fill(&WHITE).unwrap();
    let mut builder = ChartBuilder::on(&root);
    builder.caption(
        "Order 49, one thread: our time for all sums (solid), and the peers' for one (dashed)",
        ("sans-serif", 22),
    );
    let mut chart = builder
        .margin(20)
        .x_label_area_size(45)
        .y_label_area_size(70)
        .build_cartesian_2d(2.0..13.3, -6.0..2.0)
        .unwrap();
    let power = |x: &f64| format!("1e{x:.0}");
    let mut mesh = chart.configure_mesh();
    mesh.light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.1))
        .label_style(("sans-serif", 16))
        .x_labels(12)
        .y_labels(9);
    mesh.x_desc("q").y_desc("seconds").x_label_formatter(&power).y_label_formatter(&power).draw().unwrap();
    for (Series { name, is_peer, points }, (r, g, b)) in series.into_iter().zip(COLORS) {
        let points = points.iter().map(|(q, time)| (q.log10(), time.log10()));
        let style = RGBColor(r, g, b).stroke_width(2);
        let drawn = match is_peer {
            true => chart.draw_series(DashedLineSeries::new(points, 6, 4, style)),
            false => chart.draw_series(LineSeries::new(points, style)),
        };
        drawn.unwrap().label(name).legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    let mut legend = chart.configure_series_labels();
    legend
        // Each corner has a curve in it.
        .position(SeriesLabelPosition::Coordinate(435, 2))
        .label_font(("sans-serif", 16))
        .background_style(WHITE)
        .border_style(BLACK)
        .draw()
        .unwrap();
    root.present().unwrap();
    path.clone()
}
