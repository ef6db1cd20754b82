//! Drafts a dam, reads its typed results, and sizes it.

use tafeln::case::parts::{Abutment, Axis, Concrete, Level, Thickness};
use tafeln::case::{Case, DamCase, DamResults, Model};

fn main() -> tafeln::Result<()> {
    let level = |elevation, chord, thickness| {
        Level::new(elevation, Axis::circle_over(chord, 50.0), Thickness::constant(thickness))
    };
    let draft = DamCase::draft(Concrete::new(25_000.0).unit_weight(24.0), 58.0)
        .abutment(Abutment::vogt(1.5))
        .level(level(60.0, 140.0, 4.0))
        .level(level(40.0, 115.0, 7.0))
        .level(level(20.0, 80.0, 10.0))
        .level(level(0.0, 35.0, 13.0))
        .allowable(6.0, 1.5);

    let DamResults { levels: results, thrusts, .. } = draft.clone().check()?.solve_all()?;
    for level in results.combinations.iter().flat_map(|combination| &combination.rows) {
        println!(
            "at {:>2} m the ring takes {:>3.0} of {:>3.0} kN/m²",
            level.elevation, level.ring_pressure, level.pressure
        );
    }
    println!("{:.2} MPa of tension: {}", results.summary.tension.size, results.summary.tension.place());

    for thrust in thrusts.combinations.iter().flat_map(|each| &each.rows) {
        if thrust.elevation.is_none() {
            println!("{:?}: {:.0} kN, dipping by {:.0}°", thrust.contact, thrust.resultant(), thrust.dip());
        }
    }

    if let Model::Dam(sized) = Case::from(draft).size("thickness.crown=3:30")?.model()? {
        let volumes = [results.summary.volume, sized.solve()?.summary.volume].map(Option::unwrap_or_default);
        println!("{:.0} m³ as drafted, and {:.0} m³ when sized", volumes[0], volumes[1]);
    }
    Ok(())
}
