//! The pages of a comparison: a chart over a key, and the shapes side by side as in Kettner 1959, Abb. 14.

use std::sync::Arc;

use indexmap::IndexMap;
use kurbo::{Point, Rect, Size, Vec2};

use super::comparison::Comparison;
use super::variant::{Figures, Variant};
use crate::case::drawing::diagram::{Diagram, PENS};
use crate::case::drawing::schedule::Schedule;
use crate::case::drawing::symbols::{self, Sample};
use crate::case::drawing::view::{RoundScale, bounds_of, draw_body};
use crate::case::drawing::{Drawing, Style, cells, is_lying, numbered};
use crate::case::read::{Head, as_number};
use crate::draw::{Align, Axis, Edge, Page, Pen, Scale, Text, TitleBlock, literal};
use crate::error::Result;
use crate::language::{Language, Phrase};
use crate::numeric::digits::{fixed, significant};
use crate::numeric::extent;

const SHAPES_PER_PAGE: usize = 6;
static UTILISATION: Phrase = Phrase::new("Utilisation", "Ausnutzung");

/// A figure of each variant, with its name and unit.
type Quantity<'a> = (String, Box<dyn Fn(&Figures) -> f64 + 'a>);

/// The chart comes first, if a key takes several numbers.
pub(super) fn all(comparison: Comparison) -> Vec<Drawing> {
    let (comparison, mut drawings) = (Arc::new(comparison), Vec::new());
    if let Some(key) = comparison.charted_key() {
        for index in 0..comparison.families(key).len().div_ceil(PENS.len()) {
            let comparison = Arc::clone(&comparison);
            drawings.push(Drawing::new(numbered("chart", index), move |style| comparison.chart(key, index, style)));
        }
    }
    let count = comparison.solved().filter(|(_, figures)| figures.sketch.is_some()).count();
    for index in 0..count.div_ceil(SHAPES_PER_PAGE) {
        let comparison = Arc::clone(&comparison);
        drawings.push(Drawing::new(numbered("shapes", index), move |style| Ok(comparison.shapes(index, style))));
    }
    drawings
}

impl Comparison {
    /// The number of the key that takes the most different numbers, if that is more than one.
    fn charted_key(&self) -> Option<usize> {
        let count = |key: usize| {
            let mut numbers: Vec<f64> =
                self.variants.iter().map(|variant| as_number(&variant.values[key])).collect::<Option<_>>()?;
            numbers.sort_by(f64::total_cmp);
            numbers.dedup();
            Some((key, numbers.len()))
        };
        (0..self.keys.len())
            .filter_map(count)
            .filter(|&(_, count)| count > 1)
            .max_by_key(|&(_, count)| count)
            .map(|(key, _)| key)
    }

    /// The variants that differ only in this key, by what they share.
    fn families(&self, key: usize) -> IndexMap<String, Vec<&Variant>> {
        let mut families = IndexMap::<_, Vec<_>>::new();
        self.variants
            .iter()
            .for_each(|variant| families.entry(self.label(variant, Some(key))).or_default().push(variant));
        families
    }

    fn page(&self, subject: &str, source: &str, style: Style) -> (Page, Rect) {
        let language = style.language;
        let has_positive_tension = self.solved().next().is_some_and(|(_, first)| first.kind.has_positive_tension());
        let signs = language
            .pick(["Compression is positive.", "Tension is positive."], ["Druck ist positiv.", "Zug ist positiv."]);
        let fixed = self
            .keys
            .iter()
            .zip(self.variants.iter().take(1).flat_map(|variant| &variant.values))
            .filter(|((_, is_swept), _)| !is_swept);
        let fixed = fixed.map(|((key, _), value)| literal(&format!("{key} = {}", super::variant::text_of(value))));
        let failed = self.variants.len() - self.solved().count();
        let missing = (failed > 0).then(|| {
            language.pick(format!("Variants without a result: {failed}"), format!("Varianten ohne Ergebnis: {failed}"))
        });
        let lines = [subject.to_owned()].into_iter().chain(fixed).chain(missing).collect();
        let block = TitleBlock {
            lines,
            foot: format!("{source}{}", signs[usize::from(has_positive_tension)]),
            ..TitleBlock::default()
        };
        let title = if self.files.len() > 1 {
            language.pick(self.head.title.as_str(), "Varianten im Vergleich")
        } else {
            &self.head.title
        };
        style.page(&Head { title: title.to_owned(), ..self.head.clone() }, block)
    }

    /// Those that some variant has. The first four are the stresses at the crown and the springing of a ring.
    fn quantities(&self, language: Language) -> Vec<Option<Quantity<'_>>> {
        let Some((_, first)) = self.solved().next() else { return Vec::new() };
        let named = |english: &str, german: &str, unit: &str| format!("{} [{unit}]", language.pick(english, german));
        let stress = |index: usize, english: &str, german: &str| -> Quantity {
            (named(english, german, first.units.stress()), Box::new(move |figures| figures.stresses(first)[index]))
        };
        let of_summary = |name: String, value: fn(&crate::case::Summary) -> Option<f64>| -> Quantity {
            (name, Box::new(move |figures| value(&figures.assessment.summary).unwrap_or(f64::NAN)))
        };
        let sized = first.findings.first().map(|finding| literal(&finding.key)).unwrap_or_default();
        let all = [
            stress(2, "Crown, water face σ_{W}", "Scheitel, Wasserseite σ_{W}"),
            stress(3, "Crown, air face σ_{L}", "Scheitel, Luftseite σ_{L}"),
            stress(4, "Springing, water face σ_{W}", "Kämpfer, Wasserseite σ_{W}"),
            stress(5, "Springing, air face σ_{L}", "Kämpfer, Luftseite σ_{L}"),
            (
                format!("{} {sized}", language.pick("Sized", "Bemessen:")),
                Box::new(|figures| figures.findings.first().map_or(f64::NAN, |found| found.value)),
            ),
            stress(0, "Largest stress", "Größte Spannung"),
            stress(1, "Smallest stress", "Kleinste Spannung"),
            if first.assessment.summary.volume.is_some() {
                of_summary(named("Volume", "Inhalt", "m³"), |summary| summary.volume)
            } else {
                of_summary(named("Area", "Fläche", "m²"), |summary| summary.area)
            },
            of_summary(named("Movement of the crown", "Scheitelverschiebung", "mm"), |summary| summary.movement),
            of_summary(UTILISATION.get(language).to_owned(), |summary| summary.utilisation),
        ];
        all.map(|(name, value)| self.solved().any(|(_, figures)| !value(figures).is_nan()).then_some((name, value)))
            .into()
    }

    fn chart(&self, key: usize, page_number: usize, style: Style) -> Result<Page> {
        const LEFT: f64 = 13.0;
        let (language, name) = (style.language, literal(&self.keys[key].0));
        let (mut page, mut area) =
            self.page(&format!("{} {name}", language.pick("Variants over", "Varianten über")), "", style);
        let families: Vec<_> = self.families(key).into_iter().skip(page_number * PENS.len()).take(PENS.len()).collect();
        for ((label, _), pen) in families.iter().zip(PENS).filter(|((label, _), _)| !label.is_empty()) {
            symbols::legend(
                &mut page,
                Point::new(area.x0 + LEFT, area.y0 + 2.0),
                &[(Sample::Line(pen), &literal(label))],
            );
            area.y0 += 4.5;
        }
        let place = |variant: &Variant| as_number(&variant.values[key]).unwrap_or(f64::NAN);
        let (least, most) = extent(self.variants.iter().map(place));
        let places = Axis::new(least - 0.03 * (most - least), most + 0.03 * (most - least), Scale::Linear)?;
        let quantities: Vec<Quantity> = self.quantities(language).into_iter().skip(4).flatten().collect();
        let columns = if is_lying(area) { quantities.len().div_ceil(2) } else { 2 };
        for ((heading, value), cell) in
            quantities.iter().zip(cells(area, columns, quantities.len().div_ceil(columns), 2.0))
        {
            let point = |variant: &&Variant| {
                (
                    place(variant),
                    variant.outcome.as_ref().ok().map(value).filter(|value| value.is_finite()).unwrap_or(f64::NAN),
                )
            };
            let curves = families.iter().map(|(_, variants)| {
                let mut points: Vec<(f64, f64)> = variants.iter().map(point).collect();
                points.sort_by(|a, b| a.0.total_cmp(&b.0));
                ("", points)
            });
            let mut diagram = Diagram::new(heading, curves).unshaded();
            diagram.limit = (heading == UTILISATION.get(language)).then_some(1.0);
            diagram.has_dots = families.iter().all(|(_, variants)| variants.len() <= 40);
            let area = Rect::new(
                (cell.x0 + LEFT).ceil(),
                (cell.y0 + 7.0).floor(),
                cell.x1,
                cell.y1.min(cell.y0 + cell.width()),
            );
            diagram.draw_framed(&mut page, area, Edge { axis: places, caption: name.clone() }, language)?;
        }
        Ok(page)
    }

    fn shapes(&self, page_number: usize, style: Style) -> Page {
        const HEADING: f64 = 11.0;
        let language = style.language;
        let subject = language.pick(
            "The shapes to one scale, with the edge stresses",
            "Die Formen in einem Maßstab, mit den Randspannungen",
        );
        let source =
            language.pick("After Kettner 1959, Abb. 14 and Tabelle 7. ", "Nach Kettner 1959, Abb. 14 und Tabelle 7. ");
        let (mut page, area) = self.page(subject, source, style);
        let drawn =
            || self.solved().filter_map(|(variant, figures)| Some((variant, figures, figures.sketch.as_ref()?)));
        let shown: Vec<_> = drawn().zip(1..).skip(page_number * SHAPES_PER_PAGE).take(SHAPES_PER_PAGE).collect();
        let heads =
            [String::new()].into_iter().chain(shown.iter().map(|(_, number): &(_, usize)| format!("({number})")));
        let rows = self.quantities(language).into_iter().flatten().map(|(name, value)| {
            let (low, high) =
                extent(shown.iter().map(|((_, figures, _), _)| value(figures).abs()).filter(|size| size.is_finite()));
            let decimals = (3.0 - libm::log10(high.max(low).max(1e-3)).floor()).max(0.0) as usize;
            let figure = |value: f64| {
                if value.is_finite() {
                    fixed(value, decimals)
                } else if value.is_nan() {
                    String::new()
                } else {
                    "∞".to_owned()
                }
            };
            [name]
                .into_iter()
                .chain(shown.iter().map(|((_, figures, _), _)| language.number(&figure(value(figures)))))
                .collect()
        });
        let schedule = Schedule { rows: [heads.collect()].into_iter().chain(rows).collect(), heads: 1, words: vec![0] };
        let above = Rect { y1: area.y1 - schedule.height() - 9.0, ..area };
        schedule.draw(&mut page, Rect { y0: area.y1 - schedule.height() - 1.0, ..area });

        let size = drawn()
            .map(|(_, _, sketch)| bounds_of(sketch.lines.iter().flatten().copied()).size())
            .fold(Size::ZERO, Size::max);
        let count = drawn().count().min(SHAPES_PER_PAGE);
        let layout = |columns: usize| {
            let cells: Vec<Rect> = cells(above, columns, count.div_ceil(columns), 4.0).collect();
            (RoundScale::fitting(size, cells[0].size() - Size::new(18.0, HEADING + 6.0)), cells)
        };
        let layouts = (1..=count).map(layout);
        let Some((scale, cells)) =
            layouts.reduce(|best, next| if next.0.mm_per_metre() > best.0.mm_per_metre() { next } else { best })
        else {
            return page;
        };
        for (((variant, figures, sketch), number), cell) in shown.into_iter().zip(cells) {
            let is_titled = self.files.len() > 1 && self.keys.iter().all(|(_, is_swept)| !is_swept);
            let name = if is_titled { figures.title.clone() } else { literal(&self.label(variant, None)) };
            let heading = Text::new(&format!("({number})  {name}"), 2.9).bold().shrunk_to(cell.width());
            page.text(heading.class("caption").at((cell.x0, cell.y0 + 4.0), Align::Start));
            let to_page = scale.hanging(
                bounds_of(sketch.lines.iter().flatten().copied()),
                Point::new(cell.center().x, cell.y0 + HEADING),
            );
            match &sketch.lines[..] {
                [outline] => draw_body(&mut page, "shape", outline, to_page),
                bars => page.lines(
                    "shape",
                    bars.iter().map(|bar| bar.iter().map(|&end| to_page * end).collect()).collect(),
                    Pen::HEAVY,
                ),
            }
            let Some((ring, first)) = sketch.ring.as_ref().zip(self.solved().next()) else { continue };
            crate::case::ring::drawing::plan::draw_rock(&mut page, ring, to_page);
            let faces =
                [(0.0, 1.0), (0.0, -1.0), (figures.assessment.springing, 1.0), (figures.assessment.springing, -1.0)];
            for ((t, side), stress) in faces.into_iter().zip(&figures.stresses(first.1)[2..]) {
                let section = ring.section(t);
                let face = section.centre.offset(side * section.thickness / 2.0);
                let text = Text::new(&language.number(&significant(*stress, 3)), 2.6).class("value");
                let outward = Vec2::new(-face.sin, -face.cos) * side;
                // A figure at a springing also keeps clear of the rock.
                let clearance = outward * (2.6 + outward.x.abs() * text.width() / 2.0)
                    + Vec2::new(-face.cos, face.sin) * t * (text.width() / 2.0);
                page.text(text.centred_on(to_page * Point::new(face.x, face.y) + clearance, Align::Middle));
            }
        }
        scale.draw_bar(&mut page, Point::new(area.x1 - 4.0, above.y1 + 4.0), language);
        page
    }
}
