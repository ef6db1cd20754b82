//! Variants side by side, as in Kettner 1959, Tabelle 7.

use indexmap::IndexSet;
use rayon::prelude::*;

use super::changes::CELLS_PER_VARIANT;
use super::sizing::Finding;
use super::variant::{Figures, Variant, text_of};
use super::{Study, pages};
use crate::case::read::{Head, as_number};
use crate::case::summary::Verdict;
use crate::case::{Report, Table};
use crate::error::{Error, ErrorKind, Result};
use crate::language::{Language, Phrase};
use crate::limits::Limit;
use crate::table::Cell;

/// More variants than this are charted, but not drawn one by one.
const MOST_DRAWN: usize = 60;
const STRESSES: [&str; 6] =
    ["sigma_max", "sigma_min", "sigma_crown_water", "sigma_crown_air", "sigma_springing_water", "sigma_springing_air"];

pub(super) struct Comparison {
    pub(super) head: Head,
    /// The name of each file.
    pub(super) files: Vec<String>,
    /// Each key that is set, and whether it takes several values.
    pub(super) keys: Vec<(String, bool)>,
    pub(super) variants: Vec<Variant>,
}

pub(super) fn report(study: &Study) -> Result<Report> {
    if study.options.wants_steps {
        return Err(Error::input("--steps follows one case, but here are several")
            .remedy("give one file, and one value for each key"));
    }
    let count = study
        .changes
        .iter()
        .fold(study.cases.len() as u64, |count, change| count.saturating_mul(change.values.len() as u64));
    Limit::Cells.check(count.saturating_mul(CELLS_PER_VARIANT))?;
    let count = count as usize;
    let variants: Vec<Variant> =
        (0..count).into_par_iter().map(|number| Variant::solve(study, number, count <= MOST_DRAWN)).collect();
    // A value may be impossible, but a file that gives nothing at all is wrong.
    for of_file in variants.chunk_by(|a, b| a.file == b.file) {
        let faults: Option<Vec<&Error>> = of_file
            .iter()
            .map(|variant| variant.outcome.as_ref().err().filter(|error| error.kind() != ErrorKind::Unmet))
            .collect();
        faults.into_iter().flatten().next().map_or(Ok(()), |error| Err(error.clone()))?;
    }
    let keys = study.changes.iter().map(|change| (change.key.clone(), change.values.len() > 1)).collect();
    let mut comparison = Comparison { head: Head::default(), files: file_names(study), keys, variants };
    comparison.head = comparison.head();
    let Some(first) = comparison.solved().next().map(|(_, figures)| figures) else {
        return Err(comparison
            .variants
            .iter()
            .find_map(|variant| variant.outcome.as_ref().err().cloned())
            .unwrap_or_else(|| Error::input("no case is given")));
    };
    let tables =
        [comparison.table(first)].into_iter().chain(study.goal.as_ref().map(|_| comparison.sizing())).collect();
    let mut report = Report::new(&comparison.head, None, tables, Vec::new());
    let is_past = |variant: &&Variant| match &variant.outcome {
        Ok(figures) => figures.verdict.as_ref().is_some_and(|verdict| !verdict.is_met()),
        Err(error) => error.kind() == ErrorKind::Unmet,
    };
    let past = comparison.variants.iter().filter(is_past).count();
    report.excess = (past > 0).then(|| format!("{past} of {count} variants do not meet the allowable stresses"));
    Ok(Report { drawings: pages::all(comparison), ..report })
}

/// The files without their folders and extensions, unless two would then have one name.
fn file_names(study: &Study) -> Vec<String> {
    let paths = || study.cases.iter().map(|case| case.source.path.clone().unwrap_or_default());
    let stems: IndexSet<String> =
        paths().map(|path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned()).collect();
    if stems.len() == study.cases.len() {
        stems.into_iter().collect()
    } else {
        paths().map(|path| path.display().to_string()).collect()
    }
}

impl Comparison {
    pub(super) fn solved(&self) -> impl Iterator<Item = (&Variant, &Figures)> {
        self.variants.iter().filter_map(|variant| Some((variant, variant.outcome.as_ref().ok()?)))
    }

    /// What sets a variant apart, leaving out the key of the number `but`.
    pub(super) fn label(&self, variant: &Variant, but: Option<usize>) -> String {
        let file = (self.files.len() > 1).then(|| self.files[variant.file].clone());
        let swept = self
            .keys
            .iter()
            .zip(&variant.values)
            .enumerate()
            .filter(|&(index, ((_, is_swept), _))| *is_swept && Some(index) != but);
        let settings = swept.map(|(_, ((key, _), value))| format!("{key} = {}", text_of(value)));
        file.into_iter().chain(settings).collect::<Vec<_>>().join(", ")
    }

    /// The title of the first file if it is the only one, and each remark once.
    fn head(&self) -> Head {
        let of_file = |variant: &Variant, text: &str| {
            if self.files.len() > 1 { format!("{}: {text}", self.files[variant.file]) } else { text.to_owned() }
        };
        let (mut notes, mut warnings) = (IndexSet::new(), Vec::new());
        for (variant, figures) in self.solved() {
            notes.extend(figures.notes.iter().map(|note| of_file(variant, note)));
            for warning in figures
                .warnings
                .iter()
                .map(|warning| Phrase::from_fn(|language| of_file(variant, warning.get(language))))
            {
                warnings.extend((!warnings.contains(&warning)).then_some(warning));
            }
        }
        let (count, failed) = (self.variants.len(), self.variants.len() - self.solved().count());
        notes.extend(
            (failed > 0).then(|| format!("{failed} of {count} variants have no result; the column `remark` says why")),
        );
        let doubted = self.solved().filter(|(_, figures)| figures.assessment.doubt.is_some()).count();
        warnings.extend((doubted > 0).then(|| {
            Phrase::from_fn(|language| {
                language.pick(
                    format!("{doubted} of {count} variants deform too much for this theory."),
                    format!("{doubted} von {count} Varianten verformen sich zu stark für diese Theorie."),
                )
            })
        }));
        let first = self.solved().next().map(|(_, figures)| figures);
        let title = first
            .filter(|_| self.files.len() == 1)
            .map_or("Variants side by side", |figures| &figures.title)
            .to_owned();
        Head {
            title,
            units: first.map(|figures| figures.units).unwrap_or_default(),
            notes: notes.into_iter().collect(),
            warnings,
            ..Head::default()
        }
    }

    /// The columns that no variant fills are left out.
    fn table(&self, first: &Figures) -> Table {
        let sized: IndexSet<&str> =
            self.solved().flat_map(|(_, figures)| &figures.findings).map(|finding| finding.key.as_str()).collect();
        let keys = self.keys.iter().map(|(key, _)| key.as_str()).chain(sized.iter().copied());
        let columns = ["variant"].into_iter().chain(keys).map(|name| (name, ""));
        let [extremes, of_ring] =
            [&STRESSES[..2], &STRESSES[2..]].map(|names| names.iter().map(|&name| (name, first.units.stress())));
        let columns =
            columns.chain(extremes).chain([("area", "m²"), ("volume", "m³"), ("movement", "mm"), ("utilisation", "")]);
        let columns = columns.chain(of_ring).chain([("combination", ""), ("governs", ""), ("remark", "")]);
        let sign = if first.kind.has_positive_tension() { "tension" } else { "compression" };
        let mut table = Table::new("variants", format!("Variants, with {sign} positive"), columns);
        for (variant, number) in self.variants.iter().zip(1..) {
            let name = if self.files.len() > 1 {
                Cell::text(&self.files[variant.file])
            } else {
                Cell::Fixed(f64::from(number), 0)
            };
            let values = variant
                .values
                .iter()
                .map(|value| as_number(value).map_or_else(|| Cell::Text(text_of(value)), Cell::Number));
            let mut row: Vec<Cell> = [name].into_iter().chain(values).collect();
            match &variant.outcome {
                Ok(figures) => row.extend(cells(figures, first, &sized)),
                Err(error) => {
                    row.resize(table.columns.len() - 1, Cell::Empty);
                    row.push(Cell::Text(error.to_string()));
                }
            }
            table.push(row);
        }
        table.labels = Some(1 + self.keys.len());
        ["sigma_crown_water", "governs"].into_iter().fold(table.without_empty_columns(), Table::split_before)
    }

    fn sizing(&self) -> Table {
        let mut table =
            Table::new("sizing", "Each variant, sized", Finding::COLUMNS.into_iter().chain([("variant", "")])).long();
        for (variant, figures) in self.solved() {
            let label = Cell::Text(self.label(variant, None));
            figures.findings.iter().for_each(|finding| table.push(finding.cells().into_iter().chain([label.clone()])));
        }
        table
    }
}

/// The cells after those of the keys that are set.
fn cells(figures: &Figures, first: &Figures, sized: &IndexSet<&str>) -> Vec<Cell> {
    let (summary, stresses) = (&figures.assessment.summary, figures.stresses(first).map(Some));
    let found = sized
        .iter()
        .map(|&key| figures.findings.iter().find(|finding| finding.key == key).map(|finding| finding.value));
    let numbers =
        found.chain([stresses[0], stresses[1], summary.area, summary.volume, summary.movement, summary.utilisation]);
    let numbers = numbers.chain(stresses[2..].iter().copied()).map(|number| Cell::Number(number.unwrap_or(f64::NAN)));
    let [_, governs] = Verdict::cells(figures.verdict.as_ref());
    let remark = figures.assessment.doubt.as_ref().map_or("", |doubt| doubt.get(Language::En));
    numbers.chain([Cell::text(&figures.assessment.combination), governs, Cell::text(remark)]).collect()
}
