//! Sheets as a Rust program makes them, and their joint with plotters.

use std::error::Error as _;

use kurbo::Point;
use plotters::prelude::*;
use tafeln::sheet::{ChartOptions, Kind, LookupOptions, NomogramOptions, Rendered, Scale, Sheet};
use tafeln::{ErrorKind, Formula, Precision};

use super::points::dots;
use super::reading::{distance, rulers};
use crate::support::Scratch;
use crate::support::svg::Drawing;

fn product(kind: Kind) -> Sheet {
    Sheet::new([Formula::from_fn("w", ["u", "v"], |at| at[0] * at[1]).unwrap()], kind)
}

fn log_chart() -> Rendered {
    let sheet = product(Kind::Chart(ChartOptions::new().y_scale(Scale::Log).y_range(1.0, 100.0)));
    sheet.span("u", 1.0, 10.0).unwrap().values("v", [2.0, 7.0]).unwrap().render().unwrap()
}

#[test]
fn a_closure_gives_a_chart_in_every_format() {
    let chart = log_chart();
    let drawing = Drawing::read(&chart.svg()[0]);
    let (x, y) = rulers(&drawing);
    for (curve, v) in drawing.paths("curve").zip([2.0, 7.0]) {
        assert!([1.0, 3.3, 10.0].iter().all(|&u| distance(curve, Point::new(x.place(u), y.place(u * v))) < 0.05));
    }
    assert_eq!(chart.header(), ["u", "v", "w"]);
    assert!(chart.rows().all(|row| (row[0].unwrap() * row[1].unwrap() - row[2].unwrap()).abs() < 1e-9));
    assert!(chart.pdf().unwrap().starts_with(b"%PDF"));
    assert_eq!(image::load_from_memory(&chart.png(254).unwrap()[0]).unwrap().width(), 2100);
}

#[test]
fn a_closure_gives_a_look_up_table_and_a_nomogram() {
    let options = LookupOptions::new().precision(Precision::Decimals(2)).differences(false);
    let table = product(Kind::Lookup(options)).steps("u", 0.1, 0.3, 0.1).unwrap().fixed("v", 3.0).unwrap();
    let rows: Vec<_> = table.render().unwrap().rows().map(|row| [row[0].unwrap(), row[1].unwrap()]).collect();
    assert_eq!(rows, [[0.1, 0.3], [0.2, 0.6], [0.3, 0.9]]);

    let nomogram = product(Kind::Nomogram(NomogramOptions::new())).span("u", 1.0, 10.0).unwrap();
    assert!(nomogram.span("v", 2.0, 5.0).unwrap().render().unwrap().stated_error().unwrap() <= 0.1);
}

#[test]
fn the_library_draws_the_committed_tafel() {
    let committed = std::fs::read_to_string(crate::support::repository("output/kettner/tafel-09.svg")).unwrap();
    assert!(Sheet::built_in("kettner/tafel-09").unwrap().render().unwrap().svg() == [committed]);
}

#[test]
fn bad_values_are_errors() {
    let chart = |options| product(Kind::Chart(options)).span("u", 1.0, 2.0)?.fixed("v", 1.0)?.render();
    let plain = || product(Kind::Chart(ChartOptions::new()));
    assert!(chart(ChartOptions::new()).is_ok());
    assert!(chart(ChartOptions::new().y_range(f64::NAN, 1.0)).is_err());
    assert!(chart(ChartOptions::new().y_range(1.0, 1.0)).is_err());
    assert!(chart(ChartOptions::new().x("q")).is_err());
    assert!(chart(ChartOptions::new().mark(&[("u", f64::INFINITY)])).is_err());
    assert_eq!(chart(ChartOptions::new().point("lost", f64::NAN, 1.0)).unwrap().warnings().count(), 1);
    assert!(chart(ChartOptions::new()).unwrap().png(0).is_err());
    assert!(plain().span("u", 1.0, f64::NAN).is_err() && plain().steps("u", 0.0, 1.0, 0.0).is_err());
    assert!(plain().values("u", []).is_err() && plain().fixed("q", 1.0).is_err() && plain().render().is_err());
    assert!(Sheet::new([], Kind::Chart(ChartOptions::new())).render().is_err());
}

#[test]
fn an_error_has_its_file_line_and_source() {
    let scratch = Scratch::with("s.toml", "function = 'B'\n\n[chart]\ny_scale = 'square'\n");
    let error = Sheet::read(scratch.path("s.toml")).unwrap_err();
    assert_eq!((error.file(), error.line()), (Some(scratch.path("s.toml").as_path()), Some(4)));

    let error = Sheet::read(scratch.path("none.toml")).unwrap_err();
    let source = error.source().unwrap().downcast_ref::<std::io::Error>().unwrap();
    assert_eq!((error.kind(), source.kind()), (ErrorKind::Io, std::io::ErrorKind::NotFound));
}

#[test]
fn a_series_lies_where_the_scales_say() {
    let mut chart = log_chart();
    chart.draw_series(|axes| axes.draw(&Circle::new((2.5, 30.0), 16, RED.filled()))).unwrap();
    let (x, y) = rulers(&Drawing::read(&chart.svg()[0]));
    assert!(dots(&chart.svg()[0], "#ff0000")[0].distance(Point::new(x.place(2.5), y.place(30.0))) < 0.06);
}

#[test]
fn a_sheet_draws_on_a_bitmap_of_plotters() {
    const PER_MM: f64 = 5.0;
    let (chart, size) = (log_chart(), (2100, 1485));
    let mut pixels = vec![0; 3 * 2100 * 1485];
    {
        let (_, right) = BitMapBackend::with_buffer(&mut pixels, size).into_drawing_area().split_horizontally(1050);
        let axes = chart.draw_on(0, &right).unwrap().unwrap();
        axes.draw(&Circle::new((2.5, 30.0), 2, RED.filled())).unwrap();
        assert!(chart.draw_on(1, &right).is_err());
    }
    let drawing = Drawing::read(&chart.svg()[0]);
    let (x, y) = rulers(&drawing);
    let at = |point: Point| {
        let [column, row] = [1050.0 + PER_MM * point.x, PER_MM * point.y].map(|place| place.round() as usize);
        &pixels[3 * (2100 * row + column)..][..3]
    };
    assert_eq!(at(Point::new(x.place(2.5), y.place(30.0))), [255, 0, 0]);
    assert_eq!(at(Point::new(1.0, 1.0)), [255; 3]);
    let has_ink_near = |centre: Point, reach: i32| {
        let offsets = (-reach..=reach).flat_map(|dx| (-reach..=reach).map(move |dy| (f64::from(dx), f64::from(dy))));
        offsets.map(|(dx, dy)| centre + (dx / PER_MM, dy / PER_MM)).any(|point| at(point)[0] < 128)
    };
    assert!(has_ink_near(Point::new(x.place(1.37), y.place(1.37 * 7.0)), 1));
    assert!(drawing.labels.iter().all(|label| has_ink_near(label.centre(), 12)));
}

#[test]
fn on_an_svg_of_plotters_text_stays_text() {
    let (table, mut svg) = (Sheet::built_in("tables/perkins-b").unwrap().render().unwrap(), String::new());
    assert!(table.draw_on(0, &SVGBackend::with_string(&mut svg, (1050, 1485)).into_drawing_area()).unwrap().is_none());
    assert!(
        roxmltree::Document::parse(&svg).unwrap().descendants().filter(|node| node.has_tag_name("text")).count() > 100
    );
}
