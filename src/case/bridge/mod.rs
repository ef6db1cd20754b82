//! Case files of bridge arches and of their centring.

mod cells;
mod centring;
mod combination;
mod drawing;
mod envelope;
mod file;
mod geometry;
mod influence;
mod input;
mod model;
mod number_or;
mod read_arch;
mod read_loads;
mod read_section;
mod reader;
mod results;

pub(crate) use centring::Truss;
use envelope::Envelope;
use influence::Lines;
pub(crate) use model::Model;

use super::{Options, Report, Source};
use crate::arch::Plane;
use crate::arch::bridge::Direction;
use crate::error::{Error, Result};

pub(super) fn solve(source: &Source, options: &Options) -> Result<Report> {
    let mut model = Model::read(source, options.segments)?;
    for &direction in model.directions() {
        model.bridge.frame(direction.plane(), &[]).map_err(|error| {
            let remedy =
                "look for a section, a modulus or an abutment that is out of all proportion, or take more segments";
            source.refuse("section", format_args!("gives no solution: {error}")).remedy(remedy)
        })?;
    }
    let is_loaded = model.is_loaded();
    let envelope = is_loaded.then(|| Envelope::new(&model)).transpose()?;
    let doubt = envelope.as_ref().and_then(|envelope| envelope.deformation(&model).doubt());
    model.warnings.extend(doubt);
    let mut report = Report { title: model.title.clone(), notes: model.notes.clone(), ..Report::default() }
        .with_warnings(&model.warnings);
    report.steps.push(model.elastic_weights());
    report.tables.extend(envelope.iter().flat_map(|envelope| envelope.tables(&model)));
    let [shares, influence_shares] = model.shares()?;
    if !model.cases.is_empty() {
        report.tables.extend([model.reactions()?, model.forces()?, shares]);
        if !model.bridge.section.has_one_modulus() {
            report.tables.push(model.moduli()?);
        }
    }
    if model.wind > 0.0 {
        report.tables.push(model.wind_table()?);
    }
    if let Some(arch) = &model.power_arch {
        model.check_power_law(arch, &mut report)?;
    }
    for &direction in model.directions() {
        let lines = Lines::new(&model, direction)?;
        let mut reactions = lines.reactions()?;
        // Without loads, the influence lines are what was asked for.
        reactions.is_long = is_loaded || direction != Direction::Vertical;
        report.tables.extend([reactions, lines.sections()]);
        if direction.plane() == Plane::In {
            report.tables.push(lines.springing_lines()?);
        }
        if direction == Direction::Vertical {
            report.tables.push(lines.hyperbola()?);
        }
    }
    report.tables.extend([influence_shares, model.constants()?, model.geometry()]);
    report.tables.push(input::table(&model.settings, model.units));
    report.drawings = drawing::of_bridge(model, envelope);
    Ok(report)
}

pub(super) fn solve_centring(source: &Source, options: &Options) -> Result<Report> {
    if options.segments.is_some() {
        return Err(Error::input("a truss has no segments").remedy("leave out --segments"));
    }
    let truss = Truss::read(source)?;
    Ok(Report { drawings: vec![drawing::of_centring(&truss)], ..truss.report() })
}
