//! One page: the ring in plan with its line of thrust, and diagrams along its axis.

mod plan;

use kurbo::Rect;

use super::RingCase;
use super::analysis::Analysis;
use crate::arch::Side;
use crate::arch::ring::Forces;
use crate::case::MILLI;
use crate::draw::{Axis, Curve, Edge, Orientation, Page, Paper, Pen, PlotLayout, Scale, TitleBlock};
use crate::error::Result;
use crate::language::Language;
use crate::numeric::digits::{rounded, shortest};
use crate::numeric::extent;

/// A curve of a diagram: its label, and pairs of s and value.
type Series<'a> = (&'a str, Vec<(f64, f64)>);

pub(super) fn page(case: &RingCase, language: Language) -> Result<Page> {
    const PER_HALF: i32 = 60;
    let shares: Vec<f64> = (-PER_HALF..=PER_HALF).map(|index| f64::from(index) / f64::from(PER_HALF)).collect();
    let analysis = Analysis::new(&case.ring, &case.all_loads(), &shares)?;
    let trace = analysis.traced();
    let (mut page, area) = title_block(case, language).page(Paper::A4.size(Orientation::Portrait));
    let top =
        plan::draw(&mut page, area.with_size((area.width(), 0.42 * area.height())), &analysis, &trace, language) + 5.0;

    let (units, lengths) = (case.units, case.ring.lengths());
    let along = |share: f64| share * lengths.half(Side::of(share));
    let of_forces = |value: &dyn Fn(&Forces) -> f64| {
        trace.iter().map(|forces| (along(lengths.share(forces.section.centre.t)), value(forces))).collect()
    };
    let stress = |face: usize| of_forces(&|forces| forces.stresses()[face] / units.pressure_per_stress());
    let (radial, tangential) = analysis
        .sections
        .iter()
        .map(|state| {
            [state.movement.radial, state.movement.tangential].map(|size| (along(state.share), size * MILLI)).into()
        })
        .unzip();
    let diagrams: [(&str, &str, Vec<Series>); 4] = [
        (language.pick("moment M", "Moment M"), units.moment(), vec![("M", of_forces(&|forces| forces.moment))]),
        (
            language.pick("edge stress σ", "Randspannung σ"),
            units.stress(),
            vec![
                (language.pick("water face", "Wasserseite"), stress(0)),
                (language.pick("air face", "Luftseite"), stress(1)),
            ],
        ),
        (
            language.pick("thrust N, shear Q", "Normalkraft N, Querkraft Q"),
            units.force(),
            vec![("N", of_forces(&|forces| forces.normal)), ("Q", of_forces(&|forces| forces.shear))],
        ),
        (language.pick("movement", "Verschiebung"), "mm", vec![("radial", radial), ("tangential", tangential)]),
    ];
    let caption = language.pick("length from the crown [m]", "Bogenlänge vom Scheitel [m]").to_owned();
    let x = Edge { axis: Axis::new(along(-1.0), along(1.0), Scale::Linear)?, caption };
    let cell = (area.width() / 2.0, (area.y1 - top) / 2.0);
    for ((name, unit, series), (column, row)) in diagrams.iter().zip([(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)]) {
        let place = Rect::from_origin_size((area.x0 + column * cell.0, top + row * cell.1), (cell.0, cell.1 - 2.0));
        diagram(&mut page, place, &x, format!("{name} [{unit}]"), series, language)?;
    }
    Ok(page)
}

fn title_block(case: &RingCase, language: Language) -> TitleBlock {
    let (ring, units) = (&case.ring, case.units);
    let number = |value: f64| language.number(&shortest(rounded(value, 5)));
    let both = |[left, right]: [f64; 2]| {
        if left == right { number(left) } else { format!("{} / {}", number(left), number(right)) }
    };
    let loads: Vec<&str> = case.loads.iter().map(|load| load.name.get(language)).collect();
    TitleBlock {
        title: case.title.clone(),
        lines: vec![format!("{}: {}", language.pick("Loads", "Lasten"), loads.join("; ").replace(" -", " −"))],
        fixed: vec![
            format!("d_{{S}} = {} m", number(ring.thickness[0].crown)),
            format!("d_{{K}} = {} m", both(ring.thickness.each_ref().map(|half| half.springing))),
            format!("E = {} {}", number(ring.modulus / units.pressure_per_stress()), units.stress()),
            format!("E/E_{{F}} = {}", both(ring.abutments.map(|rock| rock.softness * ring.modulus))),
        ],
        foot: language
            .pick(
                "A ring 1 m high, after Kettner 1959, eqs. 1–17. Positive: compression, a moment that compresses the water face, movement upstream and to the right; Q is dM/ds toward the springing.",
                "Bogenlamelle von 1 m Höhe, nach Kettner 1959, Gl. 1–17. Positiv: Druck, ein Moment mit Druck an der Wasserseite, Verschiebung flussaufwärts und nach rechts; Q ist dM/ds zum Kämpfer hin.",
            )
            .to_owned(),
        name: "tafeln solve".to_owned(),
        ..TitleBlock::default()
    }
}

fn diagram(
    page: &mut Page,
    area: Rect,
    x: &Edge,
    caption: String,
    series: &[Series],
    language: Language,
) -> Result<()> {
    let (low, high) = extent(series.iter().flat_map(|(_, points)| points).map(|&(_, value)| value).chain([0.0]));
    // The margin keeps a level curve off the frame.
    let y = Edge { axis: Axis::around(1.04 * low, 1.04 * high, Scale::Linear)?, caption };
    let plot = PlotLayout { x: x.clone(), y, top: None, is_for_reading: false, language }.draw(page, area);
    let curve = |((label, points), pen): (&Series, Pen)| Curve {
        trace: plot.polyline(points.iter().copied()),
        pen,
        labels: if series.len() > 1 { vec![(*label).to_owned()] } else { Vec::new() },
        name: (*label).to_owned(),
    };
    let curves: Vec<Curve> = series.iter().zip([Pen::HEAVY, Pen::HEAVY.dashed(&[2.0, 0.9])]).map(curve).collect();
    plot.draw_curves(page, &curves, None, &[]);
    Ok(())
}
