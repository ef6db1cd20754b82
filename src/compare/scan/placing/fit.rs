//! Fits the perspective and the bend of the page to the lines that were measured.

use kurbo::{Point, Vec2};

use super::bend::{Bend, FlatLine, Prior};
use super::calibration::{
    CLICK_WEIGHT, Calibration, DotScales, INVERSION_STEPS, VectorField, constraints_of, coordinate, flat_dot,
};
use super::line::{LEAST_SCATTER, MeasuredLine};
use super::perspective::{AxisFix, Perspective};
use super::{click_error, spacing};
use crate::compare::scan::description::Click;
use crate::compare::statistics::{ONE_SIGMA, median, quantile, root_mean_square};

/// Even a page that looks flat is taken to bend by this many dots.
const LEAST_BEND: f64 = 0.2;
/// The bend is tabulated every so many dots.
const FINE_STEP: f64 = 12.0;
/// The residual is judged in squares of this many dots.
const SQUARE: f64 = 128.0;
/// The keystone that the first, loose fit allows for, as a share of the chart's longer side.
const LOOSE_KEYSTONE: f64 = 0.01;
/// A tick has one measurement where a line has many, so that one weighs this much in the perspective.
const TICK_WEIGHT: f64 = 8.0;
/// The worst square is sought around at most so many misfits.
const MOST_SQUARES: usize = 500;

/// The freedom that a fit has used.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum PageShape {
    /// An affine map.
    Flat,
    /// A perspective.
    Tilted,
    /// A perspective and a bend.
    Bent,
}

pub(crate) struct PageFit {
    pub(crate) shape: PageShape,
    pub(crate) calibration: Calibration,
    /// The number of frame and grid lines on which it rests.
    pub(crate) lines: usize,
    /// The number of ticks on which it rests.
    pub(crate) ticks: usize,
    /// Their root-mean-square misfit in pixels, without the outliers.
    pub(crate) residual: f64,
    /// The square in which the lines fit worst, and their misfit there in pixels.
    pub(crate) worst: Option<(Point, f64)>,
    /// How far the page departs from a flat one, in pixels.
    pub(crate) bend: f64,
    /// For each axis, the places of its frame and grid lines.
    pub(crate) ruled: [Vec<f64>; 2],
}

/// A misfit of a line, in dots.
struct Misfit {
    dot: Point,
    axis: usize,
    size: f64,
}

impl PageFit {
    /// `click_scatters` has the standard deviation of each click, in pixels. The result is `None` if the lines
    /// contradict each other.
    pub(super) fn new(
        rough: &Calibration,
        mut lines: Vec<MeasuredLine>,
        clicks: &[Click],
        click_scatters: &[f64],
    ) -> Option<Self> {
        let scales = rough.scales;
        let flattened = |lines: &[MeasuredLine], perspective: &Perspective| {
            [0, 1].map(|axis| flat_lines(axis, lines, clicks, click_scatters, perspective, rough))
        };
        let bend = [0, 1].map(|along| bend_along(along, &lines, rough));
        if lines.iter().any(|line| !line.has_value) {
            // A perspective needs the place of each line, so a first, loose fit finds those.
            let flat = flattened(&lines, &rough.perspective);
            let bends = fit_bends(&flat, &scales, Prior { bend, keystone: LOOSE_KEYSTONE * scales.longer_side() })?;
            for axis in 0..2 {
                let own = lines.iter_mut().filter(|line| line.axis == axis);
                own.zip(&flat[axis]).for_each(|(line, flat)| line.place = bends[axis].place(flat));
                spacing::give_values(&mut lines, &scales, axis);
            }
        }
        let (perspective, shape, left_over) = perspective(&lines, clicks, rough)?;
        let long = lines.iter().filter(|line| line.is_long()).count();
        let flat = flattened(&lines, &perspective);
        let scatter = median(lines.iter().map(|line| line.scatter)).unwrap_or(0.0);
        let prior = Prior { bend, keystone: (left_over - scatter).max(0.0) + LEAST_BEND };
        let bends = if shape == PageShape::Bent { Some(fit_bends(&flat, &scales, prior)?) } else { None };
        let bends = bends.as_ref();
        // The standard deviation of a measurement of weight 1, as the ticks or else the clicks have it.
        let of_clicks = root_mean_square(click_scatters.iter().copied()) / rough.pixels_per_dot() * CLICK_WEIGHT.sqrt();
        let noise = of_clicks.max(left_over * TICK_WEIGHT.sqrt());

        let misfits = misfits(&flat, bends);
        let shift = |dot: Point| bends.map_or(Vec2::ZERO, |[x, y]| Vec2::new(x.shift(dot), y.shift(dot)));
        let uncertainty = |dot: Point| {
            let shares = [dot.x / scales.dots[0], dot.y / scales.dots[1]];
            let along = |axis: usize| {
                let local = local_residual(&misfits, dot, axis);
                match bends {
                    Some(bends) => libm::hypot(2.0 * bends[axis].standard_deviation(dot), local),
                    // What a flat page leaves unexplained is in doubt everywhere.
                    None => libm::hypot(2.0 * noise * perspective.leverage(shares, axis), local.max(left_over)),
                }
            };
            Vec2::new(along(0), along(1))
        };
        let calibration = Calibration {
            scales,
            perspective,
            bend: VectorField::new(&scales, FINE_STEP, &|dot| {
                (0..INVERSION_STEPS).fold(Vec2::ZERO, |bend, _| -shift(dot + bend))
            }),
            misplacement: VectorField::zero(&scales),
            uncertainty: VectorField::new(&scales, 0.75 * SQUARE, &uncertainty),
        };
        let in_pixels = calibration.pixels_per_dot();
        let outlier = 4.0 * median(misfits.iter().map(|misfit| misfit.size)).unwrap_or(0.0) + 0.5;
        let local = |misfit: &Misfit| (misfit.dot, in_pixels * local_residual(&misfits, misfit.dot, misfit.axis));
        let squares = misfits.iter().step_by(1 + misfits.len() / MOST_SQUARES).map(local);
        Some(Self {
            lines: long,
            ticks: lines.len() - long,
            residual: in_pixels
                * root_mean_square(misfits.iter().map(|misfit| misfit.size).filter(|&size| size < outlier)),
            worst: squares.max_by(|(_, a), (_, b)| a.total_cmp(b)),
            bend: in_pixels * misfits.iter().map(|misfit| shift(misfit.dot).hypot()).fold(0.0, f64::max),
            shape,
            ruled: [0, 1].map(|axis| {
                lines.iter().filter(|line| line.axis == axis && line.is_long()).map(|line| line.place).collect()
            }),
            calibration,
        })
    }

    /// Notes how far hand-ruled `lines` lie from the even division that the frame alone gives, as in `framed`.
    pub(super) fn with_misplacement(mut self, framed: &Calibration, lines: &[MeasuredLine]) -> Self {
        // With fewer lines, a bend cannot be told from an unsteady hand.
        const FEWEST: usize = 8;
        let most = [0, 1].map(|axis| {
            let scatters: Vec<f64> = lines.iter().filter(|line| line.axis == axis).map(|line| line.scatter).collect();
            scatters.get(FEWEST - 1).map_or(0.0, |scatter| 3.0 * (scatter - LEAST_SCATTER))
        });
        let misplacement = |dot: Point| {
            let shift = framed.dot(self.calibration.pixel(dot)) - dot;
            Vec2::new(shift.x.max(-most[0]).min(most[0]), shift.y.max(-most[1]).min(most[1]))
        };
        self.calibration.misplacement = VectorField::new(&framed.scales, FINE_STEP, &misplacement);
        self
    }
}

/// The `lines` of one axis as `perspective` flattens them, and then each click as a line of one dot.
fn flat_lines(
    axis: usize,
    lines: &[MeasuredLine],
    clicks: &[Click],
    click_scatters: &[f64],
    perspective: &Perspective,
    rough: &Calibration,
) -> Vec<FlatLine> {
    let flat = |pixel: &Point| flat_dot(perspective, &rough.scales, *pixel);
    let of_line = |line: &MeasuredLine| FlatLine {
        place: line.place,
        has_value: line.has_value,
        is_click: false,
        scatter: line.scatter,
        dots: line.pixels.iter().map(flat).collect(),
    };
    let of_click = |(click, scatter): (&Click, &f64)| FlatLine {
        place: rough.scales.place(axis, click.value[axis]),
        has_value: true,
        is_click: true,
        scatter: scatter / rough.pixels_per_dot(),
        dots: vec![flat(&click.pixel)],
    };
    let lines = lines.iter().filter(|line| line.axis == axis).map(of_line);
    lines.chain(clicks.iter().zip(click_scatters).map(of_click)).collect()
}

fn fit_bends(lines: &[Vec<FlatLine>; 2], scales: &DotScales, prior: Prior) -> Option<[Bend; 2]> {
    let (x, y) = rayon::join(|| Bend::fit(0, scales, &lines[0], prior), || Bend::fit(1, scales, &lines[1], prior));
    Some([x?, y?])
}

/// How much the page bends along an axis, in dots. The lines that run along it are then not straight, and those
/// across it are not where any perspective would put them.
fn bend_along(axis: usize, lines: &[MeasuredLine], rough: &Calibration) -> f64 {
    // What measuring alone makes of a straight line, in dots.
    const STRAIGHT_LINE_SCATTER: f64 = 0.25;
    // A curl lies mostly at one end, so its size is several times what a straight line leaves on average.
    const PEAK_OVER_RESIDUAL: f64 = 4.0;
    let flat = |pixel: &Point| flat_dot(&rough.perspective, &rough.scales, *pixel);
    let crookedness = |line: &MeasuredLine| {
        let points: Vec<[f64; 2]> =
            line.pixels.iter().map(flat).map(|dot| [coordinate(dot, axis), coordinate(dot, 1 - axis)]).collect();
        polynomial_residual(&points, 1) - STRAIGHT_LINE_SCATTER
    };
    let along = quantile(lines.iter().filter(|line| line.axis != axis && line.is_long()).map(crookedness), 0.9);
    let across = || lines.iter().filter(|line| line.axis == axis);
    let drawn = |line: &MeasuredLine| {
        Some([line.place, median(line.pixels.iter().map(|pixel| coordinate(flat(pixel), axis)))?])
    };
    let scatter = median(across().map(|line| line.scatter)).unwrap_or(0.0);
    let uneven = polynomial_residual(&across().filter_map(drawn).collect::<Vec<_>>(), 2) - scatter;
    LEAST_BEND + PEAK_OVER_RESIDUAL * along.unwrap_or(0.0).max(uneven).max(0.0)
}

/// What the best polynomial of this `degree` leaves of most of the `points`.
fn polynomial_residual(points: &[[f64; 2]], degree: usize) -> f64 {
    let terms =
        nalgebra::DMatrix::from_fn(points.len(), degree + 1, |row, power| (points[row][0] / 1e3).powi(power as i32));
    let values = nalgebra::DVector::from_iterator(points.len(), points.iter().map(|point| point[1]));
    let Some(normal) = terms.tr_mul(&terms).cholesky().filter(|_| points.len() > degree + 1) else { return 0.0 };
    let left = &terms * normal.solve(&terms.tr_mul(&values)) - values;
    quantile(left.iter().map(|left| left.abs()), ONE_SIGMA).unwrap_or(0.0)
}

/// The perspective with no more freedom than the lines and clicks call for, and the usual misfit of the lines, in dots.
fn perspective(lines: &[MeasuredLine], clicks: &[Click], rough: &Calibration) -> Option<(Perspective, PageShape, f64)> {
    // A keystone that rests on ticks grows toward the far corner. So it takes this many, which fit it this much better.
    const FEWEST_TICKS: usize = 8;
    const CLEARLY_BETTER: f64 = 2.0;
    let DotScales { axes, dots } = rough.scales;
    let constraints_on = |line: &MeasuredLine| -> Vec<AxisFix> {
        let (axis, share, weight) =
            (line.axis, line.place / dots[line.axis], if line.is_long() { 1.0 } else { TICK_WEIGHT });
        line.pixels.iter().map(|&pixel| AxisFix { pixel, axis, share, weight }).collect()
    };
    let of_clicks = constraints_of(axes, clicks);
    let constraints: Vec<AxisFix> = lines.iter().flat_map(constraints_on).chain(of_clicks.iter().copied()).collect();
    let left = |fit: &Perspective| {
        let of_line = |line: &MeasuredLine| {
            root_mean_square(constraints_on(line).iter().map(|constraint| fit.misfit(constraint)))
                / rough.pixels_per_dot()
        };
        quantile(lines.iter().map(of_line), ONE_SIGMA).unwrap_or(0.0)
    };
    let at_ticks = |fit: &Perspective| {
        let ticks = lines.iter().filter(|line| !line.is_long()).flat_map(constraints_on);
        root_mean_square(ticks.map(|constraint| fit.misfit(&constraint)))
    };
    let keystoned = Perspective::fit(&constraints);
    // Only lines on all sides show a bend away from the axes.
    let is_enclosed = (0..2).all(|axis| lines.iter().filter(|line| line.axis == axis && line.is_long()).count() > 1);
    let is_good = |affine: &Perspective| {
        let is_bettered = |keystoned: &Perspective| at_ticks(affine) > CLEARLY_BETTER * at_ticks(keystoned) + 0.05;
        let has_keystone = lines.len() >= 2 + FEWEST_TICKS && keystoned.as_ref().is_some_and(is_bettered);
        let meets_clicks =
            clicks.len() == 3 || of_clicks.iter().all(|constraint| affine.misfit(constraint) < click_error(rough));
        meets_clicks && !is_enclosed && !has_keystone
    };
    let (chosen, shape) = match Perspective::fit_affine(&constraints).filter(is_good) {
        Some(affine) => (affine, PageShape::Flat),
        None => (keystoned?, if is_enclosed { PageShape::Bent } else { PageShape::Tilted }),
    };
    Some((chosen, shape, left(&chosen)))
}

/// The misfits of the long lines. Each is taken against its own middle, since where it was drawn is not the page's
/// doing.
fn misfits(lines: &[Vec<FlatLine>; 2], bends: Option<&[Bend; 2]>) -> Vec<Misfit> {
    let mut all = Vec::new();
    for axis in 0..2 {
        for line in lines[axis].iter().filter(|line| line.dots.len() > 1) {
            let unbent = || line.dots.iter().map(|&dot| coordinate(dot, axis)).collect();
            let misfits = bends.map_or_else(unbent, |bends| bends[axis].misfits(line));
            let offset = median(misfits.iter().copied()).unwrap_or(0.0);
            all.extend(line.dots.iter().zip(misfits).map(|(&dot, misfit)| Misfit {
                dot,
                axis,
                size: (misfit - offset).abs(),
            }));
        }
    }
    all
}

/// The usual misfit along `axis` in the square around `dot`.
fn local_residual(misfits: &[Misfit], dot: Point, axis: usize) -> f64 {
    let is_near = |misfit: &&Misfit| {
        misfit.axis == axis && (misfit.dot.x - dot.x).abs().max((misfit.dot.y - dot.y).abs()) < 0.7 * SQUARE
    };
    quantile(misfits.iter().filter(is_near).map(|misfit| misfit.size), ONE_SIGMA).unwrap_or(0.0)
}
