//! The page of one combination: the load split, the movement and the stresses over the height.

use kurbo::Rect;

use crate::case::dam::complete::Complete;
use crate::case::dam::crown::{Crown, SAMPLES_PER_BAY, places};
use crate::case::dam::results::Solved;
use crate::case::dam::words;
use crate::case::dam::{DamCase, DamLevel};
use crate::case::drawing::diagram::{Diagram, Points, SHADES};
use crate::case::drawing::schedule::Schedule;
use crate::case::drawing::{Style, cells, is_landscape};
use crate::case::findings::Sense;
use crate::case::ring::DamFace;
use crate::draw::{Axis, Edge, Page, Scale};
use crate::error::Result;
use crate::language::{Language, Phrase};
use crate::numeric::digits::{fixed, tidy};

/// The room on the left of each frame, for the numbers of the elevations.
const LEFT: f64 = 9.0;
const HEADING: f64 = 5.0;
/// A curve through more levels than this gets no dots, which would crowd.
const MOST_DOTS: usize = 30;
/// The table takes at most this share of the page's height.
const TABLE_SHARE: f64 = 0.3;
/// The diagrams reach beyond the crest and the foot by this share of the dam's height.
const HEIGHT_MARGIN: f64 = 0.03;

/// The page of the combination at this index.
pub(in crate::case::dam) fn page(case: &DamCase, solved: &Solved, index: usize, style: Style) -> Result<Page> {
    let language = style.language;
    let subject = super::subject(case, &solved.complete, index, words::SPLIT_SUBJECT, language);
    let block = super::title_block(case, subject, &solved.method(), &words::SPLIT_SIGNS, language);
    let (mut page, area) = style.page(&case.head, block);
    let rows = &solved.results().combinations[index].rows;
    let curves = match &solved.crown {
        Some(crown) => Curves::by_crown(case, crown, index),
        None => Curves::complete(case, &solved.complete, index),
    };
    let schedule = schedule(case, rows, language);
    let parting = area.y1 - schedule.height().min(TABLE_SHARE * area.height());
    schedule.draw(&mut page, Rect { y0: parting, ..area });
    let (crest, margin) = (case.levels[0].elevation, HEIGHT_MARGIN * case.dam.body.height());
    let heights = Axis::new(crest - case.dam.body.height() - margin, crest + margin, Scale::Linear)?;
    let (columns, rows) = if is_landscape(area) { (6, 1) } else { (3, 2) };
    let cells = cells(Rect { y1: parting - 2.0, ..area }, columns, rows, 0.0);
    for (mut diagram, cell) in diagrams(case, curves, language).into_iter().zip(cells) {
        let area = Rect { x0: (cell.x0 + LEFT).ceil(), y0: (cell.y0 + HEADING).floor(), ..cell };
        diagram.is_upright = true;
        diagram.draw_framed(&mut page, area, Edge { axis: heights, caption: String::new() }, language)?;
    }
    Ok(page)
}

/// What the diagrams show over the elevation.
struct Curves {
    /// At the levels, or at many elevations if the method has results between them.
    rows: Vec<DamLevel>,
    pressures: Points,
    moments: Points,
    /// The cantilever's stresses at each face, and the points among which their extremes lie.
    cantilever: [Points; 2],
    peaks: Points,
}

impl Curves {
    fn complete(case: &DamCase, complete: &Complete, index: usize) -> Self {
        /// The steps over the height.
        const STEPS: u32 = 160;
        let (body, state) = (&case.dam.body, &complete.states[index]);
        let steps = (0..STEPS).map(|step| body.crest() - body.height() * f64::from(step) / f64::from(STEPS));
        let mut elevations: Vec<f64> = steps.chain(body.elevations.iter().copied()).collect();
        elevations.sort_by(|a, b| b.total_cmp(a));
        elevations.dedup();
        let rows: Vec<DamLevel> = elevations.into_iter().map(|at| case.at_crown(&complete.shell, state, at)).collect();
        let cantilever = DamFace::BOTH.map(|face| over(&rows, |row| face.of(row.cantilever)));
        let (pressures, moments) = (over(&rows, |row| row.pressure), over(&rows, |row| row.moment));
        Self { rows, pressures, moments, peaks: cantilever.concat(), cantilever }
    }

    fn by_crown(case: &DamCase, crown: &Crown, index: usize) -> Self {
        let (body, rows, loads) = (&case.dam.body, &crown.results.combinations[index].rows, &crown.splits[index].loads);
        let carrying = crown.adjustment.cantilever.carry(loads);
        let forces: Vec<_> = places(rows.len(), SAMPLES_PER_BAY).map(|place| carrying.forces(place)).collect();
        // The pressure has a kink at each water surface between the foot and the crest.
        let surfaces = loads.waters.iter().map(|water| water.elevation);
        let mut elevations = body.elevations.clone();
        elevations.extend(surfaces.filter(|at| (body.foot()..body.crest()).contains(at)));
        elevations.sort_by(|a, b| b.total_cmp(a));
        let of_face = |face: DamFace| {
            forces.iter().map(|at| (at.section.elevation, case.stress(face.of(at.stresses())))).collect()
        };
        let peaks = |face: DamFace| {
            [Sense::Tension, Sense::Compression].map(|sense| case.cantilever_peak(&carrying, face, sense))
        };
        Self {
            rows: rows.clone(),
            pressures: elevations.into_iter().map(|at| (at, loads.pressure(at))).collect(),
            moments: forces.iter().map(|at| (at.section.elevation, at.moment)).collect(),
            cantilever: DamFace::BOTH.map(of_face),
            peaks: DamFace::BOTH.map(peaks).concat(),
        }
    }
}

fn over(rows: &[DamLevel], value: impl Fn(&DamLevel) -> f64) -> Points {
    rows.iter().map(|row| (row.elevation, value(row))).collect()
}

fn diagrams(case: &DamCase, curves: Curves, language: Language) -> [Diagram; 6] {
    let (Curves { rows, pressures, moments, cantilever, peaks }, units) = (curves, case.head.units);
    let heading = |name: Phrase, unit: &str| format!("{} [{unit}]", name.get(language));
    let faces = ["σ_{W}", "σ_{L}"];

    let on_rings = over(&rows, |row| row.ring_pressure);
    let names = [words::RINGS.get(language), words::WATER_PRESSURE.get(language)];
    let mut load = Diagram::new(
        heading(words::LOAD_SPLIT, units.pressure()),
        names.into_iter().zip([on_rings.clone(), pressures]),
    );
    load.shade(&on_rings, SHADES[0]);
    let mut movement = Diagram::new(heading(words::MOVEMENT, "mm"), [("radial", over(&rows, |row| row.radial))]);
    let moments = moments.into_iter().map(|(at, moment)| (at, moment / 1e3)).collect();
    let mut moment =
        Diagram::new(heading(words::CANTILEVER_MOMENT, &format!("1000 {}", units.moment())), [("moment", moments)]);
    for diagram in [&mut load, &mut movement, &mut moment] {
        diagram.ordinates.clone_from(&case.dam.body.elevations);
    }

    let mut cantilever = Diagram::new(heading(words::CANTILEVER, units.stress()), faces.into_iter().zip(cantilever));
    cantilever.mark_extremes(peaks);
    let of_rings = |name: Phrase, stresses: fn(&DamLevel) -> [f64; 2]| {
        let curves = DamFace::BOTH.map(|face| over(&rows, |row| face.of(stresses(row))));
        let mut diagram = Diagram::new(heading(name, units.stress()), faces.into_iter().zip(curves.clone()));
        diagram.mark_extremes(curves.concat());
        diagram.has_dots = rows.len() <= MOST_DOTS;
        diagram
    };
    let mut crowns = of_rings(words::RINGS_AT_CROWN, |row| row.crown);
    let mut springings = of_rings(words::RINGS_AT_SPRINGING, |row| row.springing);
    let common: Vec<f64> = [&cantilever, &crowns, &springings].map(Diagram::range).concat();
    for diagram in [&mut cantilever, &mut crowns, &mut springings] {
        diagram.spanning.clone_from(&common);
    }
    [load, movement, moment, cantilever, crowns, springings]
}

fn schedule(case: &DamCase, levels: &[DamLevel], language: Language) -> Schedule {
    let units = case.head.units;
    let names = [
        words::ELEVATION.get(language),
        "p",
        "p_{ring}",
        "δ",
        "N",
        "M",
        "σ_{W}",
        "σ_{L}",
        "σ_{SW}",
        "σ_{SL}",
        "σ_{KW}",
        "σ_{KL}",
    ];
    let of_columns =
        [["m", units.pressure(), units.pressure(), "mm", units.force(), units.moment()], [units.stress(); 6]].concat();
    let rows = levels.iter().map(|row| {
        let forces = [(row.pressure, 1), (row.ring_pressure, 1), (row.radial, 2), (row.normal, 0), (row.moment, 0)];
        let stresses = [row.cantilever, row.crown, row.springing].into_iter().flatten().map(|stress| (stress, 2));
        let figures = forces.into_iter().chain(stresses).map(|(value, decimals)| fixed(value, decimals));
        [tidy(row.elevation)].into_iter().chain(figures).map(|figure| language.number(&figure)).collect()
    });
    let heads = [&names[..], &of_columns].map(|row| row.iter().map(|&text| text.to_owned()).collect());
    Schedule { rows: heads.into_iter().chain(rows).collect(), header_rows: 2, text_columns: Vec::new() }
}
