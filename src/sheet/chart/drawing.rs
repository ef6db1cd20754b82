//! Puts a chart on its page.

use super::points::PlacedPoints;
use super::top_scale::TopScale;
use super::{Chart, Member, marks, spacing, y_axis};
use crate::draw::{Axis, Curve, Edge, Page, Pen, Plot, PlotLayout, Scale, SecondScale, Trace};
use crate::error::{Error, Result};
use crate::language::Language;
use crate::numeric::digits::{RoundStep, decimals_of, fixed, shortest, significant};
use crate::sheet::captions::quantity;
use crate::sheet::{Rendered, Sheet};

/// Tell formulas apart where each has a family of curves.
const DASHES: [&[f64]; 4] = [&[], &[2.4, 0.9], &[3.0, 0.8, 0.5, 0.8], &[0.6, 0.7]];

/// Of all curves together. A smooth curve has about a hundred, so only oscillations reach this.
const MOST_POINTS: usize = 1_000_000;

impl Chart {
    pub(in crate::sheet) fn render(&self, sheet: &Sheet) -> Result<Rendered> {
        let (page, plot, warnings) = self.draw(&sheet.with_settings(self.settings.clone()))?;
        Ok(Rendered {
            pages: vec![page],
            table: self.listing()?,
            plot: Some((plot, self.clone())),
            accuracy: None,
            warnings,
        })
    }

    /// The page, the frame on it, and warnings.
    fn draw(&self, sheet: &Sheet) -> Result<(Page, Plot, Vec<String>)> {
        let (language, mut block) = (sheet.lang(), sheet.title_block());
        if let Some(parameter) = self.curves_parameter() {
            block.lines.push(format!("{}: {}", language.pick("Curves", "Kurven"), parameter.caption(language)));
        }
        let readings = marks::readings(self, sheet).map_err(sheet.at("chart.marks"))?;
        block.lines.extend(readings.iter().map(|reading| reading.caption.clone()));
        let (mut page, area) = block.page(sheet.page_size());

        let top = self.options.top_scale.as_ref().map(|options| TopScale::new(self, options, language));
        let top = top.transpose().map_err(sheet.at("chart.top_scale"))?;
        let x_of = |value: f64| top.as_ref().map_or(f64::NAN, |top| top.x_of(value));
        let (symbols, results) = (sheet.symbols(), (0..sheet.formulas.len()).map(|index| sheet.result(index)));
        let y_captions: Vec<String> = results
            .map(|result| if symbols.len() == 1 { result.caption(language) } else { result.with_unit(language) })
            .collect();
        let log =
            |axis: Axis| if axis.scale == Scale::Log { language.pick(",  log scale", ",  logarithmisch") } else { "" };
        let layout = PlotLayout {
            x: Edge { axis: self.x, caption: self.x_parameter().caption(language) + log(self.x) },
            y: Edge { axis: self.y, caption: y_captions.join(",  ") + log(self.y) },
            top: top.as_ref().map(|top| SecondScale { edge: top.edge.clone(), x_of: &x_of }),
            is_for_reading: true,
            language,
        };
        let plot = layout.draw(&mut page, area);

        let curves = self.curves(&plot, &symbols, language).map_err(sheet.at("function"))?;
        let absent: Vec<&str> =
            curves.iter().filter(|curve| curve.trace.is_empty()).map(|curve| curve.name.as_str()).collect();
        if absent.len() == curves.len() {
            return Err(sheet.at("chart.y_range")(self.nothing_visible()?));
        }
        let mut obstacles = marks::draw(&readings, &plot, &mut page);
        let points = PlacedPoints::new(&self.options.points, &plot, &curves, &mut obstacles)?;
        let changes = spacing::changes(&self.rising_values());
        let is_change = |member: &Member| member.value.is_some_and(|value| changes.contains(&value));
        let boxed: Vec<bool> = self.members().iter().map(is_change).collect();
        let unlabelled = plot.draw_boxed_curves(&mut page, &curves, &boxed, self.options.labels_at, &obstacles);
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
        let (low, high) = crate::numeric::extent(y_axis::sample(self)?);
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
            let is_smooth = self.evaluator.is_smooth(member.formula, &[self.x_index]);
            let trace = plot.trace(is_smooth, |xs| self.heights(member, xs));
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
        let (heavy, ends) = (heavy_values(&values), crate::numeric::extent(values.iter().copied()));
        let shared_decimals = values.iter().map(|&value| decimals_of(value)).max().filter(|&decimals| decimals <= 3);
        let curve = |(member, trace): (Member, Trace)| {
            let (name, symbol) = (self.name_of(member), &symbols[member.formula]);
            let Some((parameter, value)) = self.curves_parameter().zip(member.value) else {
                return Curve { trace, pen: Pen::solid(0.35), labels: vec![symbol.clone()], name };
            };
            let mut labels = vec![match shared_decimals {
                Some(decimals) if value != 0.0 && !parameter.is_angle() => language.number(&fixed(value, decimals)),
                _ => quantity(parameter, value, language),
            }];
            if symbols.len() > 1 {
                labels = vec![format!("{symbol}: {}", labels[0])];
            } else if value == ends.0 || value == ends.1 {
                labels.insert(0, format!("{} = {}", parameter.symbol, labels[0]));
            }
            let pen = if heavy.contains(&value) { Pen::HEAVY } else { Pen::solid(0.27) };
            Curve { trace, pen: pen.dashed(DASHES[member.formula % DASHES.len()]), labels, name }
        };
        Ok(self.members().into_iter().zip(self.traces(plot)?).map(curve).collect())
    }
}

/// The curves that are drawn heavier, to guide the eye: those at which the step changes, unless most are such.
/// In a large family of even steps, those at the roundest values.
fn heavy_values(values: &[f64]) -> Vec<f64> {
    let changes = spacing::changes(values);
    if !changes.is_empty() {
        return if 2 * changes.len() <= values.len() { changes } else { Vec::new() };
    }
    let (low, high) = crate::numeric::extent(values.iter().copied());
    let count = |step: RoundStep| values.iter().filter(|&&value| step.divides(value)).count();
    let steps =
        std::iter::successors(Some(RoundStep::at_least((high - low) / 9.0)), |step| Some(step.coarser())).take(3);
    let step =
        steps.into_iter().find(|&step| values.len() > 9 && count(step) >= 2 && 2 * count(step) <= values.len() + 1);
    values.iter().copied().filter(|&value| step.is_some_and(|step| step.divides(value))).collect()
}
