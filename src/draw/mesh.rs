//! The reading grid, laid out by plotters through a backend that collects lines in millimetres.

use std::cell::RefCell;
use std::convert::Infallible;
use std::ops::Range;

use kurbo::{Line, Point, Rect};
use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint, Ranged};
use plotters::prelude::{BLACK, Cartesian2d, IntoDrawingArea};
use plotters_backend::{BackendColor, BackendCoord, BackendStyle, DrawingBackend, DrawingErrorKind};

use super::{Axis, Rank, Tick};

/// plotters has integer coordinates.
const UNITS_PER_MM: f64 = 1000.0;

/// The lines across `frame` at the ticks of this rank.
pub(super) fn grid_lines(frame: Rect, x: (Axis, &[Tick]), y: (Axis, &[Tick]), rank: Rank) -> Vec<Line> {
    let ruling = |(axis, ticks): (Axis, &[Tick])| Ruling {
        axis,
        values: ticks.iter().filter(|tick| tick.rank == rank).map(|tick| tick.value).collect(),
    };
    let units = |mm: f64| (mm * UNITS_PER_MM).round() as i32;
    let coordinates = Cartesian2d::<Ruling, Ruling>::new(
        ruling(x),
        ruling(y),
        (units(frame.x0)..units(frame.x1), units(frame.y1)..units(frame.y0)),
    );
    let lines = RefCell::new(Vec::new());
    let area = Collector(&lines).into_drawing_area().apply_coord_spec(coordinates);
    // The collector cannot fail.
    let _ = area.draw_mesh(|backend, line| line.draw(backend, &BLACK.into()), usize::MAX, usize::MAX);
    lines.take()
}

struct Ruling {
    axis: Axis,
    values: Vec<f64>,
}

impl Ranged for Ruling {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (start, end): (i32, i32)) -> i32 {
        start + (self.axis.share(*value) * f64::from(end - start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        self.values.clone()
    }

    fn range(&self) -> Range<f64> {
        self.axis.low..self.axis.high
    }
}

struct Collector<'a>(&'a RefCell<Vec<Line>>);

type Drawn = Result<(), DrawingErrorKind<Infallible>>;

impl DrawingBackend for Collector<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        let metre = (1000.0 * UNITS_PER_MM) as u32;
        (metre, metre)
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, point: BackendCoord, colour: BackendColor) -> Drawn {
        self.draw_line(point, point, &colour)
    }

    fn draw_line<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, _: &S) -> Drawn {
        let in_mm = |(x, y): BackendCoord| Point::new(f64::from(x) / UNITS_PER_MM, f64::from(y) / UNITS_PER_MM);
        self.0.borrow_mut().push(Line::new(in_mm(from), in_mm(to)));
        Ok(())
    }
}
