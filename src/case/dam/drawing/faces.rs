//! The page of one face under one combination: its principal stresses, their directions, and the movement.

use kurbo::{Affine, Line, Point, Rect, Size, Vec2};

use super::{LABEL_PITCH, SMALL, heading, metres};
use crate::arch::dam::shell::{FACES, Peak, Peaks};
use crate::case::MILLI;
use crate::case::dam::complete::{Complete, face_of};
use crate::case::dam::{DamCase, DamSection, DamStresses, words};
use crate::case::drawing::diagram::GUIDE;
use crate::case::drawing::symbols::{self, LegendSymbol};
use crate::case::drawing::view::{RoundScale, bounds_of};
use crate::case::drawing::{Style, cells};
use crate::case::findings::Sense;
use crate::case::ring::DamFace;
use crate::draw::{Align, Field, Page, Pen, Text};
use crate::error::Result;
use crate::language::{Language, Phrase};
use crate::numeric::Angle;
use crate::numeric::digits::{RoundStep, fixed, shortest};

/// The grid has so many steps along each half of a ring, and rows about so many mm apart.
const STEPS: i32 = 60;
const ROW_PITCH: f64 = 0.7;
/// The room around each view: for its heading, for the elevations, and under all for the scale.
const ABOVE: f64 = 7.5;
const BESIDE: f64 = 13.0;
const SCALE_BAR: f64 = 6.0;
/// A stress below this share of the greatest is not told from none.
const NOISE: f64 = 0.005;
/// The distance between the crosses of the principal stresses, in mm.
const CROSS_PITCH: f64 = 5.0;
const PULLED: Pen = Pen::solid(0.6);
const PRESSED: Pen = Pen::solid(0.18);

/// A face, unrolled along its rings from the crown.
struct Unrolled {
    places: Vec<f64>,
    elevations: Vec<f64>,
    /// The length from the crown and the elevation, row after row from the crest down.
    points: Vec<Point>,
}

impl Unrolled {
    fn new(case: &DamCase, face: DamFace, elevations: Vec<f64>) -> Self {
        let places: Vec<f64> = (-STEPS..=STEPS).map(|step| f64::from(step) / f64::from(STEPS)).collect();
        let mut points = Vec::new();
        for row in case.dam.body.fibres(&places, &elevations).chunks(places.len()) {
            let mut lengths = vec![0.0];
            for [from, to] in row.array_windows() {
                lengths.push(lengths[lengths.len() - 1] + (to.at(face.of(FACES)) - from.at(face.of(FACES))).norm());
            }
            points.extend(lengths.iter().map(|length| Point::new(length - lengths[STEPS as usize], row[0].centre.z)));
        }
        Self { places, elevations, points }
    }

    fn rows(&self) -> impl DoubleEndedIterator<Item = &[Point]> {
        self.points.chunks(self.places.len())
    }

    fn outline(&self) -> Vec<Point> {
        let right = self.rows().rev().map(|row| row[row.len() - 1]);
        self.rows().map(|row| row[0]).chain(right).chain([self.points[0]]).collect()
    }
}

/// The point of a face at a place and an elevation.
fn point_at(case: &DamCase, face: DamFace, place: f64, elevation: f64) -> Point {
    let ring = Unrolled::new(case, face, vec![elevation]);
    let step = (place + 1.0) * f64::from(STEPS);
    let before = (step as usize).min(ring.points.len() - 2);
    ring.points[before].lerp(ring.points[before + 1], step - before as f64)
}

/// One face in one state, at the scale of its page.
struct View<'a> {
    case: &'a DamCase,
    face: DamFace,
    scale: RoundScale,
    levels: Unrolled,
    grid: Unrolled,
    sections: Vec<DamSection>,
    /// The size of the greatest stress of both faces.
    greatest: f64,
    language: Language,
}

/// The page of the water face has the movement too.
pub(super) fn page(case: &DamCase, complete: &Complete, index: usize, face: DamFace, style: Style) -> Result<Page> {
    let (language, shell, state) = (style.language, &complete.shell, &complete.states[index]);
    let subject =
        super::subject(case, complete, index, face.of([words::WATER_FACE_SUBJECT, words::AIR_FACE_SUBJECT]), language);
    let (mut page, area) = style
        .page(&case.head, super::title_block(case, subject, &words::COMPLETE_METHOD, &words::FACE_SIGNS, language));
    let levels = Unrolled::new(case, face, case.dam.body.elevations.clone());
    let count = face.of([4, 3]);
    let (scale, cells) = arranged(bounds_of(levels.outline()).size(), count, Rect { y1: area.y1 - SCALE_BAR, ..area });
    let (body, parts) = (&case.dam.body, shell.peaks_of_parts(state));
    let rows = (body.height() * scale.mm_per_metre() / ROW_PITCH).ceil().max(8.0);
    let grid = Unrolled::new(
        case,
        face,
        (0..=rows as usize).map(|row| body.crest() - body.height() * row as f64 / rows).collect(),
    );
    let places = grid.elevations.iter().flat_map(|&elevation| grid.places.iter().map(move |&at| (at, elevation)));
    let sections = places.map(|(at, elevation)| case.section(shell, state, at, elevation)).collect();
    let all = Peaks::of_all(parts.iter().copied());
    let greatest = case.stress(all.compression.size.max(all.tension.size)).max(1e-9);
    let view = View { case, face, scale, levels, grid, sections, greatest, language };

    let Peaks { compression, tension } = Peaks::of_all(parts.into_iter().filter(|part| face_of(&part.tension) == face));
    let (unit, stress) = (case.head.units.stress(), |size: f64| language.number(&fixed(case.stress(size), 2)));
    view.draw_stress(
        &mut page,
        cells[0],
        &words::greater_stress(unit, stress(compression.size)),
        compression,
        |face| face.max,
    );
    view.draw_stress(&mut page, cells[1], &words::lesser_stress(unit, stress(-tension.size)), tension, |face| face.min);
    view.draw_crosses(&mut page, cells[2]);
    if let Some(&cell) = cells.get(3) {
        let largest = shell.largest_movement(state);
        let to_page =
            view.frame(&mut page, cell, &words::radial_movement(language.number(&fixed(MILLI * largest.radial, 1))));
        let points: Vec<Point> = view.grid.points.iter().map(|&point| to_page * point).collect();
        let field = view.field(&points, |section| section.radial);
        let mark = to_page * point_at(case, face, largest.place, largest.elevation);
        view.draw_contours(&mut page, &field, (NOISE * MILLI * largest.radial.abs()).max(1e-9), mark);
    }
    scale.draw_bar(&mut page, Point::new(area.x1 - 4.0, area.y1 - 1.0), language);
    Ok(page)
}

/// The largest scale at which so many views of this size fit into `area`, and their cells.
fn arranged(metres: Size, count: usize, area: Rect) -> (RoundScale, Vec<Rect>) {
    let with_columns = |columns: usize| {
        let cells: Vec<Rect> = cells(area, columns, count.div_ceil(columns), 0.0).take(count).collect();
        (RoundScale::fitting(metres, cells[0].size() - Size::new(BESIDE + 3.0, ABOVE + 2.0)), cells)
    };
    let larger = |best: (RoundScale, _), next: (RoundScale, _)| {
        if next.0.mm_per_metre() > best.0.mm_per_metre() { next } else { best }
    };
    (2..=count).map(with_columns).fold(with_columns(1), larger)
}

impl View<'_> {
    fn of_face(&self, section: &DamSection) -> DamStresses {
        self.face.of([section.water, section.air])
    }

    fn field<'p>(&self, points: &'p [Point], value: impl Fn(&DamSection) -> f64) -> Field<'p> {
        Field { points, columns: self.grid.places.len(), values: self.sections.iter().map(value).collect() }
    }

    /// Draws the heading, the outline and the elevations in a `cell`, and gives the way from metres to the page.
    fn frame(&self, page: &mut Page, cell: Rect, title: &Phrase) -> Affine {
        heading(page, title.get(self.language), cell);
        let mut outline: Vec<Point> =
            [&self.levels, &self.grid].iter().flat_map(|face| face.rows().map(|row| row[0])).collect();
        let mut right: Vec<Point> =
            [&self.levels, &self.grid].iter().flat_map(|face| face.rows().map(|row| row[row.len() - 1])).collect();
        outline.sort_by(|a, b| b.y.total_cmp(&a.y));
        right.sort_by(|a, b| a.y.total_cmp(&b.y));
        outline.extend(right.into_iter().chain([outline[0]]));
        let bounds = bounds_of(outline.iter().copied());
        let to_page = self.scale.hanging(bounds, Point::new(cell.center().x + BESIDE / 2.0, cell.y0 + ABOVE));
        page.lines("face", vec![outline.into_iter().map(|point| to_page * point).collect()], Pen::solid(0.3));
        let (frame, mut last) = (to_page.transform_rect_bbox(bounds), f64::NEG_INFINITY);
        for row in self.levels.rows() {
            let edge = to_page * row[0];
            if edge.y - last >= LABEL_PITCH && (frame.y1 - edge.y >= LABEL_PITCH || row[0].y == bounds.y0) {
                page.segments("level", [Line::new(edge - (0.6, 0.0), edge - (2.2, 0.0))], GUIDE);
                page.text(Text::new(&metres(row[0].y, self.language), SMALL).centred_on(edge - (3.0, 0.0), Align::End));
                last = edge.y;
            }
        }
        to_page
    }

    fn draw_contours(&self, page: &mut Page, field: &Field, noise: f64, mark: Point) {
        field.draw(page, noise, -noise, vec![Rect::from_center_size(mark, (3.0, 3.0))], self.language);
        page.ring(mark);
    }

    fn draw_stress(&self, page: &mut Page, cell: Rect, title: &Phrase, peak: Peak, value: fn(DamStresses) -> f64) {
        let to_page = self.frame(page, cell, title);
        let points: Vec<Point> = self.grid.points.iter().map(|&point| to_page * point).collect();
        let field = self.field(&points, |section| value(self.of_face(section)));
        field.hatch_below(page, -NOISE * self.greatest);
        self.draw_contours(
            page,
            &field,
            NOISE * self.greatest,
            to_page * point_at(self.case, self.face, peak.place, peak.elevation),
        );
    }

    /// Draws each principal stress as a stroke in its direction, as long as it is great.
    fn draw_crosses(&self, page: &mut Page, cell: Rect) {
        let to_page = self.frame(page, cell, &words::DIRECTIONS);
        let (per_stress, mut pressed, mut pulled) = (1.6 * CROSS_PITCH / self.greatest, Vec::new(), Vec::new());
        let rows = self.grid.rows().zip(self.sections.chunks(self.grid.places.len()));
        let every = (CROSS_PITCH / ROW_PITCH) as usize;
        for (points, sections) in rows.skip(every / 2).step_by(every) {
            let column = |point: Point| (point.x * self.scale.mm_per_metre() / CROSS_PITCH).floor();
            for (&[from, to], section) in points.array_windows().zip(&sections[1..]) {
                if column(from) == column(to) {
                    continue;
                }
                let centre = to_page * Point::new(column(to) * CROSS_PITCH / self.scale.mm_per_metre(), to.y);
                let DamStresses { max, min, direction, .. } = self.of_face(section);
                for (stress, degrees) in [(max, direction), (min, direction + 90.0)] {
                    let angle = Angle::from_degrees(degrees);
                    let arm = Vec2::new(angle.cos(), -angle.sin()) * (stress * per_stress / 2.0);
                    let strokes = if stress < 0.0 { &mut pulled } else { &mut pressed };
                    strokes.extend((arm.hypot() > 0.1).then(|| Line::new(centre - arm, centre + arm)));
                }
            }
        }
        page.segments("compression", pressed, PRESSED);
        page.segments("tension", pulled, PULLED);
        let sample = RoundStep::at_least(self.greatest / 2.0).size();
        let size = format!("{} {}", self.language.number(&shortest(sample)), self.case.head.units.stress());
        let entries = [
            (LegendSymbol::Line(PRESSED), Sense::Compression.name()),
            (LegendSymbol::Line(PULLED), Sense::Tension.name()),
        ];
        let entries = entries.each_ref().map(|(symbol, words)| (*symbol, words.get(self.language)));
        let needed = symbols::legend_width(&entries) + sample * per_stress + 20.0;
        // A narrow cell has its key under the view.
        let is_wide = cell.width() > needed + 40.0;
        let start =
            if is_wide { Point::new(cell.x1 - needed, cell.y0 + 2.6) } else { Point::new(cell.x0, cell.y1 + 0.5) };
        symbols::legend(page, start, &entries);
        let bar = start + (symbols::legend_width(&entries), 0.0);
        page.line([bar, bar + (sample * per_stress, 0.0)], PRESSED);
        page.text(Text::new(&size, symbols::SIZE).centred_on(bar + (sample * per_stress + 1.5, 0.0), Align::Start));
    }
}
