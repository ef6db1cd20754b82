//! Variants side by side, as in Kettner 1959, Tabelle 7.

use indexmap::IndexSet;
use rayon::prelude::*;

use super::Study;
use super::changes::{CELLS_PER_VARIANT, Change};
use super::variant::{Figures, Variant, VariantResults, text_of};
use crate::case::allowable::Utilisation;
use crate::case::cells::{Cell, numbers};
use crate::case::head::Head;
use crate::case::keys::quantity::as_number;
use crate::case::sized::SizedValue;
use crate::case::words;
use crate::case::{Report, Table};
use crate::error::{Error, Result};
use crate::language::{Language, Phrase};
use crate::limits::Limit;

/// More variants than this are charted, but not drawn one by one.
const MOST_DRAWN: usize = 60;
const RING_STRESSES: [&str; 4] =
    ["sigma_crown_water", "sigma_crown_air", "sigma_springing_water", "sigma_springing_air"];

pub(super) struct VariantComparison {
    pub(super) head: Head,
    /// The name of each file.
    pub(super) files: Vec<String>,
    pub(super) changes: Vec<Change>,
    pub(super) variants: Vec<Variant>,
}

/// The report, which has no drawings yet, and what they are drawn from.
pub(super) fn solve(study: &Study) -> Result<(Report, VariantComparison)> {
    if study.options.wants_steps {
        return Err(Error::input("--steps follows one case, but here are several")
            .remedy("give one file, and one value for each key"));
    }
    let counts = study.changes.iter().map(|change| change.values.len() as u64);
    let count = counts.fold(study.cases.len() as u64, u64::saturating_mul);
    Limit::Cells.check(count.saturating_mul(CELLS_PER_VARIANT))?;
    let count = count as usize;
    let variants: Vec<Variant> =
        (0..count).into_par_iter().map(|number| Variant::solve(study, number, count <= MOST_DRAWN)).collect();
    // A value may be impossible, but a file that gives nothing at all is wrong.
    for of_file in variants.chunk_by(|a, b| a.file == b.file) {
        if of_file.iter().all(|variant| variant.fault().is_some())
            && let Some(error) = of_file.first().and_then(Variant::fault)
        {
            return Err(error.clone());
        }
    }
    let changes = study.changes.clone();
    let mut comparison = VariantComparison { head: Head::default(), files: file_names(study), changes, variants };
    comparison.head = comparison.head();
    let Some(first) = comparison.first_solved() else {
        let error = comparison.variants.iter().find_map(|variant| variant.outcome.as_ref().err());
        return Err(error.cloned().unwrap_or_else(|| Error::input("no case is given")));
    };
    let tables =
        [comparison.table(first)].into_iter().chain(study.goal.as_ref().map(|_| comparison.sizing())).collect();
    let mut report = Report::new(&comparison.head, tables, Vec::new());
    let exceeding = comparison.variants.iter().filter(|variant| variant.exceeds_allowable()).count();
    report.excess = (exceeding > 0).then(|| format!("{exceeding} of {count} variants do not meet their limits"));
    Ok((report, comparison))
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

impl VariantComparison {
    pub(super) fn solved(&self) -> impl Iterator<Item = (&Variant, &VariantResults)> {
        self.variants.iter().filter_map(|variant| Some((variant, variant.outcome.as_ref().ok()?)))
    }

    /// The results of the first variant that has any. Their units and signs hold for the whole comparison.
    pub(super) fn first_solved(&self) -> Option<&VariantResults> {
        self.solved().next().map(|(_, results)| results)
    }

    /// What sets a variant apart: its file and its values of the swept keys, without the key at the index `omitted`.
    pub(super) fn label(&self, variant: &Variant, omitted: Option<usize>, language: Language) -> String {
        let mut parts = Vec::new();
        if self.files.len() > 1 {
            parts.push(self.files[variant.file].clone());
        }
        for (index, (change, value)) in self.changes.iter().zip(&variant.values).enumerate() {
            if change.is_swept() && Some(index) != omitted {
                parts.push(format!("{} = {}", change.key, text_of(value, language)));
            }
        }
        parts.join(language.separator())
    }

    /// The title of the first file if it is the only one, and each remark once.
    fn head(&self) -> Head {
        let of_file = |variant: &Variant, text: &str| {
            if self.files.len() > 1 { format!("{}: {text}", self.files[variant.file]) } else { text.to_owned() }
        };
        let (mut notes, mut warnings) = (IndexSet::new(), Vec::new());
        for (variant, results) in self.solved() {
            notes.extend(results.notes.iter().map(|note| of_file(variant, note)));
            for warning in &results.warnings {
                let warning = Phrase::from_fn(|language| of_file(variant, warning.get(language)));
                if !warnings.contains(&warning) {
                    warnings.push(warning);
                }
            }
        }
        let (count, failed) = (self.variants.len(), self.variants.len() - self.solved().count());
        if failed > 0 {
            notes.insert(format!("{failed} of {count} variants have no result; the column `remark` says why"));
        }
        let deformed = self.solved().filter(|(_, results)| results.assessment.theory_warning.is_some()).count();
        if deformed > 0 {
            warnings.push(words::variants_deform(deformed, count));
        }
        let only = self.first_solved().filter(|_| self.files.len() == 1);
        let caption = only.map_or(words::SIDE_BY_SIDE, |results| results.title.clone());
        Head { title: caption, notes: notes.into_iter().collect(), warnings, ..Head::default() }
    }

    /// The table `variants`, without the columns that no variant fills.
    fn table(&self, first: &VariantResults) -> Table {
        let sized_values = self.solved().flat_map(|(_, results)| &results.sized_values);
        let sized: IndexSet<&str> = sized_values.map(|sized_value| sized_value.key.as_str()).collect();

        let mut columns = vec![("variant", "")];
        columns.extend(self.changes.iter().map(|change| (change.key.as_str(), "")));
        columns.extend(sized.iter().map(|&key| (key, "")));
        columns.extend(["sigma_max", "sigma_min"].map(|name| (name, first.units.stress())));
        columns.extend([("area", "m²"), ("volume", "m³"), ("movement", "mm"), ("utilisation", "")]);
        columns.extend(RING_STRESSES.map(|name| (name, first.units.stress())));
        columns.extend([("combination", ""), ("governs", ""), ("buckling_factor", ""), ("remark", "")]);
        let sign = if first.kind.has_positive_tension() { words::TENSION } else { words::COMPRESSION };
        let mut table = Table::titled("variants", words::variants_title(sign), columns);
        // A key keeps the spelling of the file in every language.
        let keys = self.changes.iter().map(|change| change.key.as_str()).chain(sized.iter().copied());
        table.captions.splice(..0, keys.map(Phrase::same));
        for (variant, number) in self.variants.iter().zip(1..) {
            let name = if self.files.len() > 1 {
                Cell::words(&self.files[variant.file])
            } else {
                Cell::Fixed(f64::from(number), 0)
            };
            let text = |value| Cell::words(Phrase::from_fn(|language| text_of(value, language)));
            let cell = |value| as_number(value).map_or_else(|| text(value), Cell::Number);
            let mut row: Vec<Cell> = [name].into_iter().chain(variant.values.iter().map(cell)).collect();
            match &variant.outcome {
                Ok(results) => row.extend(cells(results, first, &sized)),
                Err(error) => {
                    row.resize(table.header.len() - 1, Cell::Empty);
                    row.push(Cell::words(words::refused(error)));
                }
            }
            table.add(row);
        }
        table.label_columns = Some(1 + self.changes.len());
        table.without_columns(|_, is_empty| is_empty).split_before("sigma_crown_water").split_before("governs")
    }

    fn sizing(&self) -> Table {
        let columns = SizedValue::COLUMNS.into_iter().chain([("variant", "")]);
        let mut table = Table::titled("sizing", words::EACH_SIZED, columns).long();
        for (variant, results) in self.solved() {
            let label = Phrase::from_fn(|language| self.label(variant, None, language));
            for sized_value in &results.sized_values {
                table.add(sized_value.cells().into_iter().chain([Cell::words(&label)]));
            }
        }
        table
    }
}

/// The cells after those of the keys that are set.
fn cells(results: &VariantResults, first: &VariantResults, sized: &IndexSet<&str>) -> Vec<Cell> {
    let summary = &results.assessment.summary;
    let Figures { largest, smallest, of_ring, area, volume, movement, utilisation, .. } = results.figures(first);
    let found = |key: &&str| results.sized_values.iter().find(|sized_value| sized_value.key == *key);
    let sized = sized.iter().map(|key| found(key).map_or(f64::NAN, |sized_value| sized_value.value));
    let numbers = numbers(sized.chain([largest, smallest, area, volume, movement, utilisation]).chain(of_ring));
    let [_, governs] = Utilisation::cells(summary.check.as_ref());
    let remark = results.assessment.theory_warning.as_ref().map_or(Cell::words(""), Cell::words);
    let buckling = Cell::Number(summary.buckling_factor().unwrap_or(f64::NAN));
    numbers.chain([Cell::words(&results.assessment.combination), governs, buckling, remark]).collect()
}
