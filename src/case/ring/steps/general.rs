//! Any ring under all its loads, cut at the crown: Kettner 1959, eqs. 1–14.
//!
//! Each term is E times a movement.

use super::words::{self, eq, eqs};
use super::{StepTables, on_half};
use crate::arch::ring::{Load, Reduction, Ring, SectionAction, crown_redundants};
use crate::arch::{Matrix, Plane, Side, Solution, Vector};
use crate::case::MILLI;
use crate::case::ring::analysis::{Analysis, without_noise};
use crate::case::words::side_name;
use crate::error::Result;
use crate::numeric::digits::rounded;

/// One term of the symmetric matrix of flexibilities.
struct Flexibility {
    /// Its row and column, in the order X₁, X₂, X₃.
    at: (usize, usize),
    /// Its name at the Bureau of Reclamation.
    name: &'static str,
    /// Kettner's equations for it: for a smooth ring, and for a stepped one.
    equations: [u8; 2],
    unit: &'static str,
}

const FLEXIBILITIES: [Flexibility; 6] = [
    Flexibility { at: (0, 0), name: "A₁", equations: [23, 98], unit: "1/m²" },
    Flexibility { at: (0, 1), name: "B₁", equations: [24, 99], unit: "1/m" },
    Flexibility { at: (0, 2), name: "C₁", equations: [25, 100], unit: "1/m" },
    Flexibility { at: (1, 1), name: "B₃", equations: [28, 103], unit: "" },
    Flexibility { at: (1, 2), name: "B₂", equations: [26, 101], unit: "" },
    Flexibility { at: (2, 2), name: "C₂", equations: [27, 102], unit: "" },
];
const INDICES: [char; 3] = ['₁', '₂', '₃'];

pub(super) fn add(steps: &mut StepTables, loads: &[Load], whole: &Analysis) -> Result<()> {
    for side in Side::BOTH {
        steps.begin(words::half_as_cantilever(side_name(side)));
        geometry(steps, whole, side)?;
        reductions(steps, whole.ring, loads, side);
        cantilever(steps, whole, side);
    }
    crown(steps, whole);
    springings(steps, whole);
    Ok(())
}

fn crown(steps: &mut StepTables, whole: &Analysis) {
    steps.begin(words::EQUATIONS_OF_ELASTICITY);
    let (units, modulus, basis) = (steps.units, whole.ring.modulus, crown_redundants(Side::Left));
    let flexibility = basis * whole.frame.flexibility() * basis * modulus;
    for Flexibility { at: (row, column), unit, .. } in FLEXIBILITIES {
        let scale = (flexibility[(row, row)] * flexibility[(column, column)]).sqrt();
        let name = format!("E·δ{}{}", INDICES[row], INDICES[column]);
        steps.put(&name, without_noise(flexibility[(row, column)], scale), unit, eqs("1–6, 12"));
    }
    let gap = basis * whole.frame.gap(&whole.loaded) * modulus;
    let (per_metre, scale) = (steps.force_per_metre(), gap[1].abs().max(gap[2].abs()));
    for (row, unit) in [per_metre.as_str(), units.force(), units.force()].into_iter().enumerate() {
        let term = if row == 2 { without_noise(gap[row], scale) } else { gap[row] };
        steps.put(format!("E·δ{}₀", INDICES[row]), term, unit, eqs("7–9, 12"));
    }
    let crown = whole.forces(-0.0, Side::Left);
    steps.put("X₁ = M_S", crown.moment, units.moment(), eq(13));
    steps.put("X₂ = N_S", crown.normal, units.force(), eq(13));
    steps.put("X₃ = Q_S", crown.shear, units.force(), eq(13));
    steps.stresses("S", None, [crown.moment, crown.normal, crown.section.thickness]);
    if let Some(state) = whole.sections.iter().find(|state| state.share == 0.0) {
        steps.put("ω_S", state.movement.rotation * MILLI, "mrad", eqs("10, 37"));
        steps.put("ϑ_S", state.movement.tangential * MILLI, "mm", eqs("10, 38"));
        steps.deflection(state.movement.radial, eqs("10, 39"));
    }
}

fn springings(steps: &mut StepTables, whole: &Analysis) {
    let units = steps.units;
    steps.begin(words::SPRINGINGS);
    for side in Side::BOTH {
        let (forces, half) = (whole.forces(side.sign(), side), Some(side));
        steps.put(on_half("M_K", half), forces.moment, units.moment(), eq(14));
        steps.put(on_half("N_K", half), forces.normal, units.force(), eq(14));
        steps.put(on_half("Q_K", half), forces.shear, units.force(), eq(14));
        steps.stresses("K", half, [forces.moment, forces.normal, forces.section.thickness]);
    }
}

fn geometry(steps: &mut StepTables, whole: &Analysis, side: Side) -> Result<()> {
    let (ring, springing) = (whole.ring, whole.ring.section(side.sign()));
    let half_angle = steps.put("φ_K", rounded(springing.centre.angle().degrees(), 14), "°", "");
    steps.put("x_K", springing.centre.x.abs(), "m", "");
    steps.put("y_K", -springing.centre.y, "m", "");
    steps.put("d_K", springing.thickness, "m", "");
    let mut own: Vec<_> = ring.steps_of(side).collect();
    own.sort_by(|a, b| a.to.abs().total_cmp(&b.to.abs()));
    for (step, number) in own.into_iter().zip(1..) {
        steps.put(words::thickness_of_step(number), step.thickness, "m", words::SECTION_ON_STEPS);
    }
    if ring.axis.half(side).as_circle().is_some() && ring.thickness[side.index()].is_constant() && !ring.has_fillets() {
        let names = ["A1", "B1", "C1", "B2I", "B2II", "C2I", "C2II", "B3I", "B3II"];
        for (name, number) in names.into_iter().zip([23, 24, 25, 26, 26, 27, 27, 28, 28]) {
            let (letter, index) = name.split_at(1);
            let source = words::of_circle(name, number);
            steps.look_up(&format!("{letter}′{index}"), name, &[("phi_k", half_angle.min(90.0))], &source)?;
        }
    }
    let rock = ring.abutments[side.index()].yielding(springing.thickness);
    steps.put("E·ε₁₁", rock.turn * ring.modulus, "1/m²", eq(40));
    steps.put("E·ε₂₂", rock.push * ring.modulus, "", eq(41));
    steps.put("E·ε₃₃", rock.shear * ring.modulus, "", eq(42));
    steps.put("E·ε₁₃", rock.coupling * ring.modulus, "1/m", eq(43));
    Ok(())
}

/// The factors of each reduction of water to the axis that a load on this half uses.
fn reductions(steps: &mut StepTables, ring: &Ring, loads: &[Load], side: Side) {
    let is_used = |reduction| {
        loads.iter().any(|load| match load {
            Load::Spread(action, ramp) => *action == SectionAction::Water(Some(reduction)) && ramp.side == side,
            _ => false,
        })
    };
    if is_used(Reduction::MeanThickness) {
        steps.put("d_m", ring.mean_thickness(side.sign().min(0.0), side.sign().max(0.0)), "m", eq(64));
        steps.put("p′/p", ring.reduced_water(side, Reduction::MeanThickness).0, "", eq(63));
    }
    if is_used(Reduction::ArcLength) || is_used(Reduction::Rolin) {
        let face = ring.face_circle(side);
        steps.put("φ_KW", face.angle.degrees(), "°", eq(61));
        steps.put("r_W", face.radius, "m", eq(62));
        steps.put("p′/p", ring.reduced_water(side, Reduction::ArcLength).0, "", eq(60));
    }
    if is_used(Reduction::Rolin) {
        let (springing, thickness) = (ring.axis.springing(side), &ring.thickness[side.index()]);
        let (radial, tangential) = ring.reduced_water(side, Reduction::Rolin);
        let growth = (thickness.springing - thickness.crown) / springing.versine();
        steps.put("C", thickness.crown / growth, "", eq("87a"));
        steps.put("Z₁/p", radial / springing.curvature, "m", eq("89b"));
        let z2 = steps.put("Z₂/p", tangential / springing.curvature, "m", eq("89b"));
        steps.put("Z₃/p", z2 * growth / 2.0, "m²", eq("89b"));
    }
}

/// The Bureau of Reclamation's A₁ to C₂ and D₁ to D₃ of the crown, and M₀, N₀, Q₀ of the springing.
fn cantilever(steps: &mut StepTables, whole: &Analysis, side: Side) {
    let (ring, units, basis) = (whole.ring, steps.units, crown_redundants(side));
    let is_stepped = ring.is_stepped();
    let released = Solution { redundants: Vector::zeros(), ..whole.solution() };
    let stations = || whole.frame.stations().iter().filter(|station| Side::of(station.point.t) == side);
    let flexibility =
        basis * stations().map(|station| station.flexibility(Plane::In)).sum::<Matrix>() * basis * ring.modulus;
    for Flexibility { at, name, equations, unit } in FLEXIBILITIES {
        let source = eq(equations[usize::from(is_stepped)]);
        steps.put(format!("E·{name}"), flexibility[at], unit, &source);
    }
    let springing = released.ring_forces(side.sign(), side);
    steps.put("M₀K", -springing.moment, units.moment(), "Tabelle 2");
    steps.put("N₀K", springing.normal, units.force(), "Tabelle 2");
    steps.put("Q₀K", -springing.shear, units.force(), "Tabelle 2");
    let end = springing.section.centre;
    let of_heat = Vector::new(0.0, end.x.abs(), end.y) * whole.loaded.heat;
    let terms =
        (of_heat - basis * stations().map(|station| released.deformation(station)).sum::<Vector>()) * ring.modulus;
    let source = |plain| if is_stepped { eqs("104–108") } else { plain };
    steps.put("E·D₁", terms[0], &steps.force_per_metre(), source(eq(29)));
    steps.put("E·D₂", terms[2], units.force(), source(eq(30)));
    steps.put("E·D₃", terms[1], units.force(), source(eq(31)));
}
