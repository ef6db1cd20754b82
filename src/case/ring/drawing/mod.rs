//! One page: the ring in plan with its line of thrust, and diagrams along its axis.

mod diagram;
mod plan;

use kurbo::{Point, Rect};

use self::diagram::{Diagram, Layout};
use super::RingCase;
use super::analysis::{Analysis, StressPeaks};
use crate::arch::Side;
use crate::arch::ring::{Forces, Movement};
use crate::case::{MILLI, plausibility};
use crate::draw::{Align, Orientation, Page, Paper, Pen, Text, TitleBlock};
use crate::error::Result;
use crate::language::{Language, Phrase};
use crate::numeric::digits::significant;

/// The sections that the plan marks and the diagrams state, with their names. S is the crown and K a springing.
const QUARTERS: [(f64, &str); 9] = [
    (-1.0, "K"),
    (-0.75, "¾"),
    (-0.5, "½"),
    (-0.25, "¼"),
    (0.0, "S"),
    (0.25, "¼"),
    (0.5, "½"),
    (0.75, "¾"),
    (1.0, "K"),
];

pub(super) fn page(case: &RingCase, peaks: &StressPeaks, warnings: &[Phrase], language: Language) -> Result<Page> {
    const PER_HALF: i32 = 96;
    const SCALE_HEIGHT: f64 = 10.0;
    let shares: Vec<f64> = (-PER_HALF..=PER_HALF).map(|index| f64::from(index) / f64::from(PER_HALF)).collect();
    let analysis = Analysis::new(&case.ring, &case.all_loads(), &shares)?;
    let results = Results { case, trace: analysis.traced(), analysis, language };
    let (mut page, area) = title_block(case, warnings, language).page(Paper::A4.size(Orientation::Portrait));
    let plan_area = area.with_size((area.width(), 0.36 * area.height()));
    let top = plan::draw(&mut page, plan_area, &results.analysis, &results.trace, language) + 2.0;

    let quarters = QUARTERS.map(|(share, _)| results.along(share));
    let height = (area.y1 - top - SCALE_HEIGHT) / 4.8;
    let row = |index: f64| Rect::new(area.x0, top + index * height, area.x1, top + (index + 1.0) * height);
    let [moment, water, air] = results.main_diagrams(peaks);
    let stresses = (water.range().0.min(air.range().0), water.range().1.max(air.range().1));
    for (index, diagram, range) in [(0.0, &moment, moment.range()), (1.0, &water, stresses), (2.0, &air, stresses)] {
        diagram.draw(&mut page, &Layout { area: row(index), range, ordinates: &quarters, language });
    }
    length_scale(&mut page, &Layout { area: row(3.0), range: stresses, ordinates: &quarters, language });

    let (size, halves) = ((area.width() / 2.0 - 3.0, 0.9 * height), [0, 2, 4, 6, 8].map(|index| quarters[index]));
    for (diagram, (column, index)) in
        results.minor_diagrams().iter().zip([(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)])
    {
        let corner = (area.x0 + column * (area.width() - size.0), row(3.0).y0 + SCALE_HEIGHT + index * size.1);
        let area = Rect::from_origin_size(corner, size);
        diagram.draw(&mut page, &Layout { area, range: diagram.range(), ordinates: &halves, language });
    }
    Ok(page)
}

struct Results<'a> {
    case: &'a RingCase,
    analysis: Analysis<'a>,
    trace: Vec<Forces>,
    language: Language,
}

impl Results<'_> {
    /// The length from the crown.
    fn along(&self, share: f64) -> f64 {
        share * self.case.ring.lengths().half(Side::of(share))
    }

    /// The extreme stresses are those of the table `summary`.
    fn main_diagrams(&self, peaks: &StressPeaks) -> [Diagram; 3] {
        let units = self.case.units;
        let stress = |face: usize, name: &'static str, words: [&str; 2]| {
            let value = |forces: &Forces| forces.stresses()[face] / units.pressure_per_stress();
            self.with_peaks(name, self.heading(words, units.stress()), peaks[face], value)
        };
        [
            self.of_forces("moment", ["Moment M", "Moment M"], units.moment(), |forces| forces.moment),
            stress(0, "stress-water", ["Stress at the water face σ_{W}", "Randspannung an der Wasserseite σ_{W}"]),
            stress(1, "stress-air", ["Stress at the air face σ_{L}", "Randspannung an der Luftseite σ_{L}"]),
        ]
    }

    fn minor_diagrams(&self) -> [Diagram; 4] {
        let force = self.case.units.force();
        [
            self.of_forces("thrust", ["Thrust N", "Normalkraft N"], force, |forces| forces.normal),
            self.of_forces("shear", ["Shear Q", "Querkraft Q"], force, |forces| forces.shear),
            self.of_movement("radial", ["Radial movement", "Radialverschiebung"], |moved| moved.radial),
            self.of_movement("tangential", ["Tangential movement", "Tangentialverschiebung"], |moved| moved.tangential),
        ]
    }

    fn heading(&self, [english, german]: [&str; 2], unit: &str) -> String {
        format!("{} in {unit}", self.language.pick(english, german))
    }

    fn of_forces(&self, name: &'static str, words: [&str; 2], unit: &str, value: impl Fn(&Forces) -> f64) -> Diagram {
        let peaks = [-1.0, 1.0].map(|sign| self.analysis.largest(&self.trace, |forces| sign * value(forces)));
        self.with_peaks(name, self.heading(words, unit), peaks, value)
    }

    fn with_peaks(
        &self,
        name: &'static str,
        heading: String,
        peaks: [Option<Forces>; 2],
        value: impl Fn(&Forces) -> f64,
    ) -> Diagram {
        let share = |forces: &Forces| self.case.ring.lengths().share(forces.section.centre.t);
        let point = |forces: &Forces| Point::new(self.along(share(forces)), value(forces));
        let (points, peaks) = (self.trace.iter().map(point).collect(), peaks.iter().flatten().map(point).collect());
        Diagram { heading, name, points, peaks, digits: 4 }
    }

    /// Its peaks are those of the sections, which is right to three digits.
    fn of_movement(&self, name: &'static str, words: [&str; 2], value: impl Fn(&Movement) -> f64) -> Diagram {
        let states = self.analysis.sections.iter();
        let points: Vec<Point> =
            states.map(|state| Point::new(self.along(state.share), value(&state.movement) * MILLI)).collect();
        let peak = |sign: f64| points.iter().copied().max_by(|a, b| (sign * a.y).total_cmp(&(sign * b.y)));
        let peaks = [-1.0, 1.0].into_iter().filter_map(peak).collect();
        Diagram { heading: self.heading(words, "mm"), name, points, peaks, digits: 3 }
    }
}

/// Names the quarter points along the top of the layout's area, with their lengths from the crown.
fn length_scale(page: &mut Page, layout: &Layout) {
    let (top, mut free_from) = (layout.area.y0, f64::NEG_INFINITY);
    page.line(layout.ordinates.iter().map(|&place| (layout.x_at(place), top)), Pen::THIN);
    for (&place, (_, name)) in layout.ordinates.iter().zip(QUARTERS) {
        let x = layout.x_at(place);
        page.line([(x, top - 1.0), (x, top + 1.0)], Pen::THIN);
        let length = if place == 0.0 { "0".to_owned() } else { layout.language.number(&significant(place.abs(), 3)) };
        let length = Text::new(&format!("{length} m"), 2.3);
        // One half may be so short that its points crowd.
        if x - length.width() / 2.0 > free_from {
            free_from = x + length.width() / 2.0 + 1.0;
            page.text(Text::new(name, 2.8).at((x, top + 4.2), Align::Middle));
            page.text(length.at((x, top + 7.6), Align::Middle));
        }
    }
}

fn title_block(case: &RingCase, warnings: &[Phrase], language: Language) -> TitleBlock {
    // The halves of one subject share a paragraph.
    let description = case.description(language);
    let subjects = description.chunk_by(|a, b| a.0.split(',').next() == b.0.split(',').next());
    let paragraph = |lines: &[(String, String)]| {
        lines.iter().map(|(heading, text)| format!("{heading}: {text}")).collect::<Vec<_>>().join(".  ")
    };
    TitleBlock {
        title: case.title.clone(),
        warnings: plausibility::on_drawing(warnings, language),
        lines: subjects.map(paragraph).collect(),
        foot: language
            .pick(
                "A ring 1 m high, after Kettner 1959, eqs. 1–17; S crown, K springing. Positive (light): compression, a moment that compresses the water face, movement upstream and to the right. Q is dM/ds toward the springing. Extremes are bold.",
                "Bogenlamelle von 1 m Höhe, nach Kettner 1959, Gl. 1–17; S Scheitel, K Kämpfer. Positiv (hell): Druck, ein Moment mit Druck an der Wasserseite, Verschiebung flussaufwärts und nach rechts. Q ist dM/ds zum Kämpfer hin. Größtwerte fett.",
            )
            .to_owned(),
        name: "tafeln solve".to_owned(),
        ..TitleBlock::default()
    }
}
