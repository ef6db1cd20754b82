//! Puts a chart on its page.

use super::points::PlacedPoints;
use super::top_scale::TopScale;
use super::{Chart, Member, marks, spacing, y_axis};
use crate::draw::Room;
use crate::draw::{Axis, Curve, Edge, Page, Pen, Plot, PlotLayout, Scale, SecondScale, Trace};
use crate::error::{Error, Result};
use crate::language::Language;
use crate::numeric::digits::{RoundStep, decimals_of, fixed, shortest, significant};
use crate::numeric::extent;
use crate::sheet::{Rendered, Sheet, words};

/// These dashes tell formulas apart where each has a family of curves.
const DASHES: [&[f64]; 4] = [&[], &[2.4, 0.9], &[3.0, 0.8, 0.5, 0.8], &[0.6, 0.7]];

/// The most points of all curves together. A smooth curve has about a hundred, so only oscillations reach this.
const MOST_POINTS: usize = 1_000_000;

/// The labels of all curves get the same number of decimals, unless one of them needs more than this.
const MOST_SHARED_DECIMALS: usize = 3;

impl Chart {
    pub(in crate::sheet) fn render(&self, sheet: &Sheet) -> Result<Rendered> {
        let (page, plot, warnings) = self.draw(&sheet.with_settings(self.settings.clone()))?;
        Ok(Rendered { plot: Some((plot, self.clone())), warnings, ..Rendered::new(vec![page], self.listing()?) })
    }

    /// The page, the frame on it, and warnings.
    fn draw(&self, sheet: &Sheet) -> Result<(Page, Plot, Vec<String>)> {
        let (language, mut block) = (sheet.lang(), sheet.title_block());
        if let Some(parameter) = self.curves_parameter() {
            block.lines.push(words::curves(parameter.caption(language)).text(language));
        }
        let readings = marks::readings(self, sheet).map_err(sheet.at("chart.marks"))?;
        block.lines.extend(readings.iter().map(|reading| reading.caption.clone()));
        block.lines.extend(self.options.shade.iter().map(|shade| shade.legend(language)));
        let (mut page, area) = block.page(sheet.page_size());

        let top = self.options.top_scale.as_ref().map(|options| TopScale::new(self, options, language));
        let top = top.transpose().map_err(sheet.at("chart.top_scale"))?;
        let x_of = |value: f64| top.as_ref().map_or(f64::NAN, |top| top.x_of(value));
        let symbols = sheet.symbols();
        let edge = |axis: Axis, caption: String| Edge {
            axis,
            caption: if axis.scale == Scale::Log { words::logarithmic(caption).text(language) } else { caption },
        };
        let layout = PlotLayout {
            x: edge(self.x, self.x_parameter().caption(language)),
            y: edge(self.y, y_caption(sheet)),
            top: top.as_ref().map(|top| SecondScale { edge: top.edge.clone(), x_of: &x_of }),
            is_for_reading: true,
            language,
        };
        let under_grid = page.items.len();
        let plot = layout.draw(&mut page, area);
        if let Some(shade) = &self.options.shade {
            page.items.insert(under_grid, shade.bands(self, &plot).map_err(sheet.at("chart.shade"))?);
        }

        let curves = self.curves(&plot, &symbols, language).map_err(sheet.at("function"))?;
        let absent: Vec<&str> =
            curves.iter().filter(|curve| curve.trace.is_empty()).map(|curve| curve.name.as_str()).collect();
        if absent.len() == curves.len() {
            return Err(sheet.at("chart.y_range")(self.nothing_visible()?));
        }
        let mut room = Room { taken: marks::draw(&readings, &plot, &mut page), ..Room::within(plot.frame) };
        let points = PlacedPoints::new(&self.options.points, &plot, &curves, &mut room)?;
        let changes = spacing::changes(&self.rising_values());
        let is_change = |member: &Member| member.value.is_some_and(|value| changes.contains(&value));
        let boxed: Vec<bool> = self.members().iter().map(is_change).collect();
        let unlabelled = plot.draw_boxed_curves(&mut page, &curves, &boxed, self.options.labels_at, &room.taken);
        points.draw(&plot, &mut page);
        let accuracy = self.accuracy(sheet, &plot, !changes.is_empty());
        page.remarks(area, &accuracy.text, self.options.caution.as_ref().map(|caution| caution.get(language)));
        let warnings = [
            (!absent.is_empty())
                .then(|| format!("not drawn, since outside the domain or the frame: {}", absent.join(", "))),
            (unlabelled > 0)
                .then(|| format!("{unlabelled} curves have no room for a label; draw fewer, or take larger paper")),
            accuracy.warning,
        ];
        Ok((page, plot, warnings.into_iter().flatten().chain(points.warnings).collect()))
    }

    fn nothing_visible(&self) -> Result<Error> {
        let (low, high) = y_axis::Spread::of(self)?.extent();
        let error =
            Error::input(format!("no curve enters the y range {}:{}", shortest(self.y.low), shortest(self.y.high)));
        Ok(error.remedy(format!("the values run from {} to {}", significant(low, 3), significant(high, 3))))
    }

    /// `phi_k=30`, with the formula before it if there are several.
    fn name_of(&self, member: Member) -> String {
        let formulas = self.evaluator.formulas();
        let Some((parameter, value)) = self.curves_parameter().zip(member.value) else {
            return formulas[member.formula].to_string();
        };
        let setting = format!("{parameter}={}", shortest(value));
        if formulas.len() > 1 { format!("{} {setting}", formulas[member.formula]) } else { setting }
    }

    /// The graph of each member.
    fn traces(&self, plot: &Plot) -> Result<Vec<Trace>> {
        let (mut traces, mut points) = (Vec::new(), 0);
        for member in self.members() {
            let trace = plot.trace(&self.evaluator, member.formula, self.ranges(member), self.x_index);
            let trace = trace.map_err(|error| error.about(format_args!("the curve {}", self.name_of(member))))?;
            points += trace.point_count();
            if points > MOST_POINTS {
                return Err(Error::input("the curves rise and fall too often to be drawn to 0.05 mm on one sheet")
                    .remedy("narrow the range of x, or draw fewer curves"));
            }
            traces.push(trace);
        }
        Ok(traces)
    }

    fn curves(&self, plot: &Plot, symbols: &[String], language: Language) -> Result<Vec<Curve>> {
        let values = self.rising_values();
        let heavy = heavy_values(&values);
        let (least, greatest) = extent(values.iter().copied());
        let shared_decimals =
            values.iter().map(|&value| decimals_of(value)).max().filter(|&decimals| decimals <= MOST_SHARED_DECIMALS);
        let curve = |(member, trace): (Member, Trace)| {
            let (name, symbol) = (self.name_of(member), &symbols[member.formula]);
            let Some((parameter, value)) = self.curves_parameter().zip(member.value) else {
                return Curve { trace, pen: Pen::solid(0.35), labels: vec![symbol.clone()], name };
            };
            let number = match shared_decimals {
                Some(decimals) if value != 0.0 && !parameter.is_angle() => language.number(&fixed(value, decimals)),
                _ => parameter.quantity(value, language),
            };
            let labels = if symbols.len() > 1 {
                vec![format!("{symbol}: {number}")]
            } else if value == least || value == greatest {
                vec![format!("{} = {number}", parameter.symbol), number]
            } else {
                vec![number]
            };
            let pen = if heavy.contains(&value) { Pen::HEAVY } else { Pen::solid(0.27) };
            Curve { trace, pen: pen.dashed(DASHES[member.formula % DASHES.len()]), labels, name }
        };
        Ok(self.members().into_iter().zip(self.traces(plot)?).map(curve).collect())
    }
}

/// The whole caption of a single result, or the symbols and units of several.
fn y_caption(sheet: &Sheet) -> String {
    let (count, language) = (sheet.formulas.len(), sheet.lang());
    if count == 1 {
        return sheet.result(0).caption(language);
    }
    (0..count).map(|index| sheet.result(index).with_unit(language)).collect::<Vec<_>>().join(",  ")
}

/// The curves that are drawn heavier, to guide the eye: those at which the step changes, unless most are such.
/// In a large family of even steps, those at the roundest values.
fn heavy_values(values: &[f64]) -> Vec<f64> {
    // A family of no more curves needs no guide, and a larger one gets at most this many heavy steps.
    const SMALL_FAMILY: usize = 9;
    let changes = spacing::changes(values);
    if !changes.is_empty() {
        return if 2 * changes.len() <= values.len() { changes } else { Vec::new() };
    }
    let (low, high) = extent(values.iter().copied());
    let mut step = RoundStep::at_least((high - low) / SMALL_FAMILY as f64);
    if values.len() > SMALL_FAMILY {
        for _ in 0..3 {
            let round: Vec<f64> = values.iter().copied().filter(|&value| step.divides(value)).collect();
            // At least two curves must be heavy, and at most every other.
            if round.len() >= 2 && 2 * round.len() <= values.len() + 1 {
                return round;
            }
            step = step.coarser();
        }
    }
    Vec::new()
}
