//! The tables of a solved ring.

use super::RingCase;
use super::analysis::{Analysis, State, StressPeaks, first_largest, tidy};
use crate::arch::Side;
use crate::arch::ring::Forces;
use crate::case::{MILLI, Table, Units};
use crate::error::Result;
use crate::language::Language;
use crate::numeric::digits::{rounded, shortest};
use crate::table::Cell;

pub(super) fn all(case: &RingCase, whole: &Analysis, trace: &[Forces], peaks: &StressPeaks) -> Result<Vec<Table>> {
    let title = "Sections of a ring 1 m high (compression and upstream movement are positive)";
    let mut sections = Table::new("sections", title, columns(case.units)).split_before("x");
    whole.sections.iter().for_each(|state| sections.push(row(state, case.units)));

    let heads = [("load", "")].into_iter().chain(columns(case.units));
    let mut loads = Table::new("loads", "Each load alone", heads).split_before("x").long();
    for load in &case.loads {
        let alone =
            (case.loads.len() > 1).then(|| Analysis::new(&case.ring, &load.parts, &case.sections)).transpose()?;
        for state in &alone.as_ref().unwrap_or(whole).sections {
            loads.push([Cell::text(load.name.get(Language::En))].into_iter().chain(row(state, case.units)));
        }
    }
    Ok(vec![sections, summary(case, whole, peaks), input(case), loads, thrust_line(whole, trace)])
}

#[rustfmt::skip]
fn columns(units: Units) -> [(&'static str, &'static str); 15] {
    [
        ("section", ""), ("at", ""), ("phi", "°"), ("d", "m"),
        ("M", units.moment()), ("N", units.force()), ("Q", units.force()),
        ("sigma_water", units.stress()), ("sigma_air", units.stress()),
        ("x", "m"), ("y", "m"), ("e", "m"), ("radial", "mm"), ("tangential", "mm"), ("rotation", "mrad"),
    ]
}

fn row(&State { share, forces, movement }: &State, units: Units) -> impl Iterator<Item = Cell> {
    let centre = forces.section.centre;
    let [water, air] = forces.stresses().map(|stress| stress / units.pressure_per_stress());
    // Fourteen digits give back the round angles and sizes of the file.
    let [phi, d] = [centre.angle().degrees().copysign(share), forces.section.thickness].map(|size| rounded(size, 14));
    let moved = [movement.radial, movement.tangential, movement.rotation].map(|size| size * MILLI);
    let numbers = [
        share,
        phi,
        d,
        forces.moment,
        forces.normal,
        forces.shear,
        water,
        air,
        centre.x,
        centre.y,
        forces.eccentricity(),
    ];
    [Cell::Text(label(share))]
        .into_iter()
        .chain(numbers.into_iter().chain(moved).map(|number| Cell::Number(number + 0.0)))
}

/// `crown`, `left springing`, `right 0.25`.
pub(super) fn label(share: f64) -> String {
    match rounded(share.abs(), 4) {
        0.0 => "crown".to_owned(),
        _ if share.abs() == 1.0 => format!("{} springing", Side::of(share).name()),
        along => format!("{} {}", Side::of(share).name(), shortest(along)),
    }
}

fn summary(case: &RingCase, whole: &Analysis, peaks: &StressPeaks) -> Table {
    let (ring, span) = (&case.ring, case.chord());
    let mut table = Table::summary("The whole ring");
    let area =
        whole.frame.stations().iter().map(|station| ring.section(station.point.t).thickness * station.length).sum();
    let (x, y) = whole.frame.elastic_centre();
    table.add_quantity("chord", span, "m", "between the springings' centres");
    table.add_quantity("area in plan", area, "m²", "");
    table.add_quantity("elastic centre x", tidy(x, span), "m", "from the crown, positive to the right");
    table.add_quantity("elastic centre y", y, "m", "from the crown, positive upstream");
    for (quantity, sign, index) in [("largest stress", 1.0, 1), ("smallest stress", -1.0, 0)] {
        let of_faces = [0, 1].into_iter().filter_map(|face| Some((face, peaks[face][index]?)));
        let Some((face, forces)) = first_largest(of_faces, |(face, forces)| sign * forces.stresses()[*face]) else {
            continue;
        };
        let stress = forces.stresses()[face] / case.units.pressure_per_stress();
        let kind = if stress < 0.0 { "tension" } else { "compression" };
        let section = label(ring.lengths().share(forces.section.centre.t));
        let place = format!("{section}, {} face ({kind})", ["water", "air"][face]);
        table.add_quantity(quantity, stress, case.units.stress(), &place);
    }
    table
}

fn input(case: &RingCase) -> Table {
    let parts = case.description(Language::En).into_iter().chain(case.thickness_tables());
    Table::input(parts.map(|(heading, markup)| (heading, markup.replace(['{', '}'], ""))))
}

fn thrust_line(whole: &Analysis, trace: &[Forces]) -> Table {
    let columns = [("at", ""), ("e", "m"), ("x", "m"), ("y", "m")];
    let mut table = Table::new("thrust-line", "The line of thrust", columns).long();
    for forces in trace {
        let (centre, e) = (forces.section.centre, forces.eccentricity());
        let point = centre.offset(e);
        table.push(
            [rounded(whole.ring.lengths().share(centre.t), 14), e, point.x, point.y]
                .map(|number| Cell::Number(number + 0.0)),
        );
    }
    table.rows.dedup();
    table
}
