//! The pages of a comparison: a chart over a key, and the shapes side by side as in Kettner 1959, Abb. 14.

use std::sync::Arc;

use indexmap::IndexMap;
use kurbo::{Affine, Point, Rect, Size, Vec2};

use super::changes::Change;
use super::comparison::VariantComparison;
use super::variant::{Figures, Variant, VariantResults, text_of};
use crate::arch::ring::Ring;
use crate::case::drawing::diagram::{Diagram, PENS};
use crate::case::drawing::schedule::Schedule;
use crate::case::drawing::symbols::{self, LegendSymbol};
use crate::case::drawing::view::{RoundScale, bounds_of, draw_body};
use crate::case::drawing::{Drawing, Style, cells, is_landscape, numbered};
use crate::case::head::Head;
use crate::case::keys::quantity::as_number;
use crate::case::model::Sketch;
use crate::case::ring::drawing::plan::draw_rock;
use crate::case::words;
use crate::draw::{Align, Axis, Edge, Page, Pen, Scale, Text, TitleBlock, literal};
use crate::error::Result;
use crate::language::{Language, Phrase};
use crate::numeric::digits::{fixed, significant};
use crate::numeric::extent;

const SHAPES_PER_PAGE: usize = 6;
/// The room above each shape for its name, in mm.
const SHAPE_HEADING: f64 = 11.0;
/// A chart reaches beyond its outermost variants by this share of their distance.
const CHART_MARGIN: f64 = 0.03;
/// A curve through more variants than this gets no dots, which would crowd.
const MOST_DOTS: usize = 40;

/// A result by which the variants are compared.
struct Compared {
    /// Its name and unit.
    heading: String,
    /// Gives NaN for a variant that lacks it.
    value: fn(&Figures) -> f64,
}

/// A variant whose shape is drawn.
struct Drawn<'a> {
    /// It counts from 1 over all pages.
    number: usize,
    variant: &'a Variant,
    results: &'a VariantResults,
    sketch: &'a Sketch,
}

impl Drawn<'_> {
    fn bounds(&self) -> Rect {
        bounds_of(self.sketch.lines.iter().flatten().copied())
    }
}

/// The chart comes first, if a key takes several numbers.
pub(super) fn all(comparison: VariantComparison) -> Vec<Drawing> {
    let (comparison, mut drawings) = (&Arc::new(comparison), Vec::new());
    if let Some(key) = comparison.charted_key() {
        for page in 0..comparison.families(key, Language::En).len().div_ceil(PENS.len()) {
            drawings
                .push(Drawing::of(comparison, numbered("chart", page), move |of, style| of.chart(key, page, style)));
        }
    }
    for page in 0..comparison.drawn().len().div_ceil(SHAPES_PER_PAGE) {
        drawings.push(Drawing::of(comparison, numbered("shapes", page), move |of, style| Ok(of.shapes(page, style))));
    }
    drawings
}

impl VariantComparison {
    /// The number of the key that takes the most different numbers, if that is more than one.
    fn charted_key(&self) -> Option<usize> {
        let count = |key: usize| {
            let mut numbers: Vec<f64> =
                self.variants.iter().map(|variant| as_number(&variant.values[key])).collect::<Option<_>>()?;
            numbers.sort_by(f64::total_cmp);
            numbers.dedup();
            Some((key, numbers.len()))
        };
        let swept = (0..self.changes.len()).filter_map(count).filter(|&(_, count)| count > 1);
        swept.max_by_key(|&(_, count)| count).map(|(key, _)| key)
    }

    /// The variants that differ only in this key, by what they share.
    fn families(&self, key: usize, language: Language) -> IndexMap<String, Vec<&Variant>> {
        let mut families = IndexMap::<_, Vec<_>>::new();
        for variant in &self.variants {
            families.entry(self.label(variant, Some(key), language)).or_default().push(variant);
        }
        families
    }

    fn page(&self, subject: Phrase, source: &str, style: Style) -> (Page, Rect) {
        let language = style.language;
        let has_positive_tension = self.first_solved().is_some_and(|first| first.kind.has_positive_tension());
        let signs = if has_positive_tension { words::TENSION_IS_POSITIVE } else { words::COMPRESSION_IS_POSITIVE };
        let mut lines = vec![subject.text(language)];
        let values = self.variants.first().into_iter().flat_map(|variant| &variant.values);
        for (change, value) in self.changes.iter().zip(values).filter(|(change, _)| !change.is_swept()) {
            lines.push(literal(&format!("{} = {}", change.key, text_of(value, language))));
        }
        let failed = self.variants.len() - self.solved().count();
        if failed > 0 {
            lines.push(words::without_result(failed).text(language));
        }
        let block = TitleBlock { lines, foot: format!("{source}{}", signs.get(language)), ..TitleBlock::default() };
        let title = if self.files.len() > 1 { words::SIDE_BY_SIDE } else { self.head.title.clone() };
        style.page(&Head { title, ..self.head.clone() }, block)
    }

    /// The quantities that any variant has.
    fn quantities(&self, has_ring_stresses: bool, language: Language) -> Vec<Compared> {
        let Some(first) = self.first_solved() else { return Vec::new() };
        let (stress, has_volume) = (first.units.stress(), first.assessment.summary.volume.is_some());
        let measured =
            |name: Phrase, unit: &str, value| Compared { heading: format!("{} [{unit}]", name.get(language)), value };
        let sized = first.sized_values.first().map(|sized_value| literal(&sized_value.key)).unwrap_or_default();
        let of_ring = [
            measured(words::CROWN_WATER_FACE, stress, |of| of.of_ring[0]),
            measured(words::CROWN_AIR_FACE, stress, |of| of.of_ring[1]),
            measured(words::SPRINGING_WATER_FACE, stress, |of| of.of_ring[2]),
            measured(words::SPRINGING_AIR_FACE, stress, |of| of.of_ring[3]),
        ];
        let of_all = [
            Compared { heading: words::sized(sized).text(language), value: |of| of.sized },
            measured(words::LARGEST_STRESS, stress, |of| of.largest),
            measured(words::SMALLEST_STRESS, stress, |of| of.smallest),
            if has_volume {
                measured(words::VOLUME, "m³", |of| of.volume)
            } else {
                measured(words::AREA, "m²", |of| of.area)
            },
            measured(words::MOVEMENT_OF_CROWN, "mm", |of| of.movement),
            Compared { heading: words::UTILISATION.text(language), value: |of| of.utilisation },
        ];
        let is_known = |quantity: &Compared| self.solved().any(|(_, results)| !self.figure(quantity, results).is_nan());
        of_ring.into_iter().filter(|_| has_ring_stresses).chain(of_all).filter(is_known).collect()
    }

    fn figure(&self, quantity: &Compared, results: &VariantResults) -> f64 {
        (quantity.value)(&results.figures(self.first_solved().unwrap_or(results)))
    }

    /// One page of diagrams of the quantities over the key at this index, with a curve for each family of variants.
    fn chart(&self, key: usize, page_number: usize, style: Style) -> Result<Page> {
        const LEFT: f64 = 13.0;
        let (language, name) = (style.language, literal(&self.changes[key].key));
        let (mut page, mut area) = self.page(words::variants_over(&name), "", style);
        let families: Vec<_> =
            self.families(key, language).into_iter().skip(page_number * PENS.len()).take(PENS.len()).collect();
        for ((label, _), pen) in families.iter().zip(PENS).filter(|((label, _), _)| !label.is_empty()) {
            let at = Point::new(area.x0 + LEFT, area.y0 + 2.0);
            symbols::legend(&mut page, at, &[(LegendSymbol::Line(pen), &literal(label))]);
            area.y0 += 4.5;
        }
        let place = |variant: &Variant| as_number(&variant.values[key]).unwrap_or(f64::NAN);
        let (least, most) = extent(self.variants.iter().map(place));
        let margin = CHART_MARGIN * (most - least);
        let places = Axis::new(least - margin, most + margin, Scale::Linear)?;
        let quantities = self.quantities(false, language);
        let columns = if is_landscape(area) { quantities.len().div_ceil(2) } else { 2 };
        let cells = cells(area, columns, quantities.len().div_ceil(columns), 2.0);
        for (quantity @ Compared { heading, .. }, cell) in quantities.iter().zip(cells) {
            let point = |variant: &&Variant| {
                let value = variant.outcome.as_ref().map_or(f64::NAN, |results| self.figure(quantity, results));
                (place(variant), if value.is_finite() { value } else { f64::NAN })
            };
            let curves = families.iter().map(|(_, variants)| {
                let mut points: Vec<(f64, f64)> = variants.iter().map(point).collect();
                points.sort_by(|a, b| a.0.total_cmp(&b.0));
                ("", points)
            });
            let mut diagram = Diagram::new(heading, curves).unshaded();
            diagram.limits.extend((heading == words::UTILISATION.get(language)).then_some(1.0));
            diagram.has_dots = families.iter().all(|(_, variants)| variants.len() <= MOST_DOTS);
            let bottom = cell.y1.min(cell.y0 + cell.width());
            let area = Rect::new((cell.x0 + LEFT).ceil(), (cell.y0 + 7.0).floor(), cell.x1, bottom);
            diagram.draw_framed(&mut page, area, Edge { axis: places, caption: name.clone() }, language)?;
        }
        Ok(page)
    }

    /// The variants that have a sketch.
    fn drawn(&self) -> Vec<Drawn<'_>> {
        let mut drawn = Vec::new();
        for (variant, results) in self.solved() {
            if let Some(sketch) = &results.sketch {
                drawn.push(Drawn { number: drawn.len() + 1, variant, results, sketch });
            }
        }
        drawn
    }

    /// One page of shapes, with a table of their quantities under them. All pages have the same scale.
    fn shapes(&self, page_number: usize, style: Style) -> Page {
        let language = style.language;
        let (mut page, area) = self.page(words::SHAPES_SUBJECT, words::SHAPES_SOURCE.get(language), style);
        let drawn = self.drawn();
        let shown = drawn.chunks(SHAPES_PER_PAGE).nth(page_number).unwrap_or_default();
        let schedule = self.schedule(shown, language);
        let above = Rect { y1: area.y1 - schedule.height() - 9.0, ..area };
        schedule.draw(&mut page, Rect { y0: area.y1 - schedule.height() - 1.0, ..area });

        let size = drawn.iter().map(|shape| shape.bounds().size()).fold(Size::ZERO, Size::max);
        let Some((scale, cells)) = largest_layout(above, size, drawn.len().min(SHAPES_PER_PAGE)) else { return page };
        for (shape, cell) in shown.iter().zip(cells) {
            self.draw_shape(&mut page, shape, cell, scale, language);
        }
        scale.draw_bar(&mut page, Point::new(area.x1 - 4.0, above.y1 + 4.0), language);
        page
    }

    /// A row for each quantity and a column for each shape. The largest number of a row has four digits.
    fn schedule(&self, shown: &[Drawn], language: Language) -> Schedule {
        let mut heads = vec![String::new()];
        heads.extend(shown.iter().map(|shape| format!("({})", shape.number)));
        let mut rows = vec![heads];
        for quantity in self.quantities(true, language) {
            let values: Vec<f64> = shown.iter().map(|shape| self.figure(&quantity, shape.results)).collect();
            let (low, high) = extent(values.iter().map(|value| value.abs()).filter(|size| size.is_finite()));
            let decimals = (3.0 - libm::log10(high.max(low).max(1e-3)).floor()).max(0.0) as usize;
            let mut row = vec![quantity.heading];
            row.extend(values.into_iter().map(|value| language.number(&schedule_entry(value, decimals))));
            rows.push(row);
        }
        Schedule { rows, header_rows: 1, text_columns: vec![0] }
    }

    fn draw_shape(&self, page: &mut Page, shape: &Drawn, cell: Rect, scale: RoundScale, language: Language) {
        let is_titled = self.files.len() > 1 && !self.changes.iter().any(Change::is_swept);
        let name = if is_titled {
            shape.results.title.text(language)
        } else {
            literal(&self.label(shape.variant, None, language))
        };
        let heading = Text::new(&format!("({})  {name}", shape.number), 2.9).bold().shrunk_to(cell.width());
        page.text(heading.class("caption").at((cell.x0, cell.y0 + 4.0), Align::Start));
        let to_page = scale.hanging(shape.bounds(), Point::new(cell.center().x, cell.y0 + SHAPE_HEADING));
        match &shape.sketch.lines[..] {
            [outline] => draw_body(page, "shape", outline, to_page),
            bars => {
                let on_page = bars.iter().map(|bar| bar.iter().map(|&end| to_page * end).collect());
                page.lines("shape", on_page.collect(), Pen::HEAVY);
            }
        }
        if let (Some(ring), Some(first)) = (&shape.sketch.ring, self.first_solved()) {
            draw_rock(page, ring, to_page);
            let stresses = shape.results.figures(first).of_ring;
            write_stresses(page, ring, shape.results.assessment.springing, stresses, to_page, language);
        }
    }
}

/// The grid of `count` cells in `area` that lets a shape of `size` metres be drawn largest, and that scale.
fn largest_layout(area: Rect, size: Size, count: usize) -> Option<(RoundScale, Vec<Rect>)> {
    let layout = |columns: usize| {
        let cells: Vec<Rect> = cells(area, columns, count.div_ceil(columns), 4.0).collect();
        (RoundScale::fitting(size, cells[0].size() - Size::new(18.0, SHAPE_HEADING + 6.0)), cells)
    };
    (1..=count).map(layout).reduce(|best, next| if next.0.mm_per_metre() > best.0.mm_per_metre() { next } else { best })
}

fn schedule_entry(value: f64, decimals: usize) -> String {
    if value.is_finite() {
        fixed(value, decimals)
    } else if value.is_nan() {
        String::new()
    } else {
        "∞".to_owned()
    }
}

/// Writes the stresses beside the water and the air face of the crown, and of the springing at t = `springing`.
fn write_stresses(
    page: &mut Page,
    ring: &Ring,
    springing: f64,
    stresses: [f64; 4],
    to_page: Affine,
    language: Language,
) {
    let faces = [(0.0, 1.0), (0.0, -1.0), (springing, 1.0), (springing, -1.0)];
    for ((t, side), stress) in faces.into_iter().zip(stresses) {
        let section = ring.section(t);
        let face = section.centre.offset(side * section.thickness / 2.0);
        let text = Text::new(&language.number(&significant(stress, 3)), 2.6).class("value");
        let outward = Vec2::new(-face.sin, -face.cos) * side;
        // A figure at a springing also keeps clear of the rock.
        let clearance = outward * (2.6 + outward.x.abs() * text.width() / 2.0)
            + Vec2::new(-face.cos, face.sin) * t * (text.width() / 2.0);
        page.text(text.centred_on(to_page * Point::new(face.x, face.y) + clearance, Align::Middle));
    }
}
