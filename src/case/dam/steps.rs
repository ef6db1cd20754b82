//! The hand calculation of a dam: each ring by the Tafeln, the cantilever, and the equations that join them.

use super::crown::Crown;
use super::level::ring_name;
use super::{DamCase, words};
use crate::case::heads::caption;
use crate::case::ring::read::{UniformLoads, uniform};
use crate::case::ring::steps::StepTables;
use crate::case::{MILLI, Table};
use crate::error::Result;
use crate::language::Phrase;
use crate::limits::Limit;

pub(super) fn all(case: &DamCase, solved: &Crown) -> Result<Vec<Table>> {
    // A line has four cells. Each level has a line for every other level, and about this many more.
    const LINES_PER_RING: usize = 200;
    const LINES_PER_COMBINATION: usize = 20;
    let count = case.levels.len();
    Limit::Cells
        .check((4 * count * (count + LINES_PER_RING + LINES_PER_COMBINATION * case.combinations.len())) as u64)?;
    let mut steps = StepTables::new(case.head.units);
    for index in 0..count {
        add_ring(&mut steps, case, solved, index)?;
    }
    add_cantilever(&mut steps, case, solved);
    for index in 0..case.combinations.len() {
        add_split(&mut steps, case, solved, index);
    }
    Ok(steps.tables)
}

fn movement_per_pressure(case: &DamCase) -> String {
    format!("mm per {}", case.head.units.pressure())
}

/// The ring of one level under a unit pressure, and under 1 K of each kind of temperature that acts on it.
fn add_ring(steps: &mut StepTables, case: &DamCase, solved: &Crown, index: usize) -> Result<()> {
    let (level, number) = (&case.levels[index], index + 1);
    let temperatures = || case.combinations.iter().map(|combination| case.temperatures(combination, index));
    let (has_heat, has_gradient) = (temperatures().any(|at| at.t != 0.0), temperatures().any(|at| at.delta_t != 0.0));
    let sizes = UniformLoads { p: 1.0, t: has_heat.into(), delta_t: has_gradient.into() };
    let unit_loads = uniform(sizes, case.expansion(), case.head.units);
    let subject = words::steps_of_level(number, ring_name(level.elevation));
    steps.subject.clone_from(&subject);
    steps.add_each_load(&level.ring.under(unit_loads, None))?;
    steps.subject = subject;
    steps.begin(words::MOVEMENTS_FOR_SPLIT);
    let [pressure, heat, gradient] = solved.adjustment.rings[index].map(|movement| MILLI * movement);
    steps.put(format!("δ_p({number})"), pressure, &movement_per_pressure(case), words::BY_WATER);
    if has_heat {
        steps.put(format!("δ_t({number})"), heat * case.expansion(), "mm per K", words::BY_WARMING);
    }
    if has_gradient {
        steps.put(format!("δ_Δt({number})"), gradient * case.expansion(), "mm per K", words::BY_GRADIENT);
    }
    Ok(())
}

fn add_cantilever(steps: &mut StepTables, case: &DamCase, solved: &Crown) {
    let (count, per_pressure) = (case.levels.len(), movement_per_pressure(case));
    steps.subject = Phrase::default();
    steps.begin(words::CANTILEVER_SECTIONS);
    for level in 0..count {
        let section = solved.adjustment.cantilever.at_level(level);
        let mut put = |name: &str, value: f64, unit: &str, source: Phrase| {
            steps.put(format!("{name}({})", level + 1), value, unit, source)
        };
        put("b_W", section.widths[0], "m", words::WIDTH_AT_WATER_FACE);
        put("b_L", section.widths[1], "m", words::WIDTH_AT_AIR_FACE);
        put("F", section.area, "m²", Phrase::same("d (b_W + b_L)/2"));
        put("c_W", section.centroid, "m", words::CENTROID);
        put("J", section.inertia, "m⁴", Phrase::same("d³ (b_W² + 4 b_W b_L + b_L²)/36(b_W + b_L)"));
    }
    steps.begin(words::CANTILEVER_MOVEMENTS);
    let source = words::BY_WORK;
    for row in 0..count {
        for column in 0..count {
            let movement = MILLI * solved.adjustment.flexibility[(row, column)];
            steps.put(format!("f({}, {})", row + 1, column + 1), movement, &per_pressure, &source);
        }
    }
}

fn add_split(steps: &mut StepTables, case: &DamCase, solved: &Crown, index: usize) {
    let (combination, split, units) = (&case.combinations[index], &solved.splits[index], case.head.units);
    steps.subject = combination.title_prefix();
    steps.begin(words::EQUATIONS);
    for (level, ([_, heat, gradient], [_, per_heat, per_gradient])) in
        split.ring_loads.iter().zip(&solved.adjustment.rings).enumerate()
    {
        steps.put(format!("u₀({})", level + 1), MILLI * split.unaided[level], "mm", words::CANTILEVER_ALONE);
        steps.put(
            format!("δ_T({})", level + 1),
            MILLI * (heat * per_heat + gradient * per_gradient),
            "mm",
            "δ_t·t + δ_Δt·Δt",
        );
    }
    steps.begin(words::SOLUTION);
    for (row, number) in solved.results.combinations[index].rows.iter().zip(1..) {
        let mut put = |name: &str, value: f64, unit: &str, source: Phrase| {
            steps.put(words::at_level(caption(name), number), value, unit, source)
        };
        put("p_ring", row.ring_pressure, units.pressure(), words::FROM_EQUATIONS);
        put("u", row.radial, "mm", words::SUM_OF_MOVEMENTS);
        put("N", row.normal, units.force(), words::OF_WEIGHTS);
        put("M", row.moment, units.moment(), words::OF_PRESSURES);
        put("σ_W", row.cantilever[0], units.stress(), words::AT_WATER_FACE);
        put("σ_L", row.cantilever[1], units.stress(), words::AT_AIR_FACE);
        for (name, stress) in ["σ_SW", "σ_SL", "σ_KW", "σ_KL"].into_iter().zip([row.crown, row.springing].concat())
        {
            put(name, stress, units.stress(), words::OF_LOADED_RING);
        }
    }
}
