//! A sheet with other values, under a name and a number that cannot pass for the original's.

use super::chart::NamedPoint;
use super::{Kind, Sheet, select, words};
use crate::catalogue::distinct;
use crate::draw::literal;
use crate::error::{Error, Result};
use crate::formula::{Formula, Scope, check_names, check_scope};
use crate::grid::Mark;
use crate::grid::{Assignments, Setting};
use crate::language::Phrase;
use crate::limits::Limit;

impl Sheet {
    /// `changes` replace the values or definitions of the same name, or those that give the same quantity.
    pub(crate) fn variant(&self, changes: &Assignments) -> Result<Self> {
        let sibling = self.nearest_sibling(&changes.settings)?;
        let mut sheet = self.with_settings(sibling.map_or_else(|| self.settings.clone(), |sibling| sibling.settings));
        sheet.apply(changes).map_err(|error| error.about(&self.name))?;
        let texts = changes.texts();
        if texts.is_empty() {
            return Ok(sheet);
        }
        match &mut sheet.kind {
            Kind::Chart(chart) => chart.forget_tuning(),
            Kind::Nomogram(nomogram) => nomogram.mark = None,
            Kind::Fit(fit) => fit.formulas.clear(),
            Kind::Lookup(_) | Kind::Form => {}
        }
        sheet.number = self.number.as_ref().map(|number| {
            let prefix = words::variant_of("");
            words::variant_of(Phrase::from_fn(|language| {
                number.get(language).trim_start_matches(prefix.get(language)).to_owned()
            }))
        });
        if matches!(sheet.kind, Kind::Form) {
            // A form prints all its values, and they are too many for a name.
            return Ok(sheet.renamed(&checksum(&texts.join("_"))));
        }
        if !self.name.is_empty() {
            let note = self.note.clone().unwrap_or(Phrase::same(""));
            sheet.note = Some(words::changed_from(literal(&self.name), literal(&texts.join(", ")), note));
        }
        Ok(sheet.renamed(&texts.join("_")))
    }

    /// A sheet for each value of the parameters that its file names in `series`; or else just itself.
    ///
    /// # Errors
    /// If such a parameter has no list of values, or there are more sheets than [`Limit::Sheets`].
    pub fn series(&self) -> Result<Vec<Self>> {
        let mut sheets = vec![Self { series: Vec::new(), ..self.clone() }];
        for name in &self.series {
            let unknown = || Error::unknown("parameter", name, Setting::names(&self.settings));
            let place = self
                .settings
                .iter()
                .position(|own| own.name == *name)
                .ok_or_else(unknown)
                .map_err(self.at("series"))?;
            let values = self.settings[place].values().map_err(self.at("series"))?;
            Limit::Sheets.check(sheets.len() as u64 * values.len() as u64).map_err(self.at("series"))?;
            let member = |sheet: &Self, (value, number): (f64, usize)| {
                let mut sheet = sheet.clone();
                sheet.settings[place] = Setting::of_values(name, [value])?;
                sheet.name += &format!("_{}", file_safe(&format!("{name}={}", sheet.settings[place].text)));
                sheet.number =
                    sheet.number.map(|own| Phrase::from_fn(|language| format!("{}.{number}", own.get(language))));
                Ok(sheet)
            };
            let values = distinct(values.iter());
            let members = sheets.iter().flat_map(|sheet| values.iter().copied().zip(1..).map(|own| member(sheet, own)));
            sheets = members.collect::<Result<_>>()?;
        }
        Ok(sheets)
    }

    /// With worked readings on a chart, or with a nomogram's sample line.
    pub(crate) fn marked(mut self, marks: &[Mark]) -> Result<Self> {
        match (&mut self.kind, marks) {
            (Kind::Chart(chart), _) => chart.marks.extend_from_slice(marks),
            (Kind::Nomogram(nomogram), [mark]) => nomogram.mark = Some(mark.clone()),
            (Kind::Nomogram(_), _) => {
                return Err(Error::input("a nomogram has one sample line").remedy("give --mark once"));
            }
            (Kind::Lookup(_) | Kind::Fit(_) | Kind::Form, _) => {
                return Err(Error::input(format!("{} is not a chart", self.name)).remedy("leave out --mark"));
            }
        }
        Ok(self.renamed("marked"))
    }

    /// A chart with a user's points on it.
    pub(crate) fn with_points(mut self, points: Vec<NamedPoint>) -> Self {
        if let Kind::Chart(chart) = &mut self.kind {
            chart.points.extend(points);
        }
        self.renamed("points")
    }

    /// Appends the `change` to its name. It is no longer what its file says, and must not replace the original's files.
    fn renamed(self, change: &str) -> Self {
        let name = if self.name.is_empty() { String::new() } else { format!("{}_{}", self.name, file_safe(change)) };
        Self { name, origin: None, ..self }
    }

    /// Makes the `changes` to its settings and definitions.
    fn apply(&mut self, changes: &Assignments) -> Result<()> {
        let defined: Vec<&str> = changes.scope.definitions().map(|(name, _)| name).collect();
        let (given, mut scope) = (Setting::names(&changes.settings), Scope::of(&self.formulas));
        let changed = [&given[..], &defined].concat();
        let inputs: Vec<_> =
            self.formulas.iter().flat_map(Formula::functions).flat_map(|function| function.inputs()).collect();
        for &name in &changed {
            // A name also replaces the other parameters that give the same input, as `a` does `ds_over_dk`.
            let alike = inputs.iter().filter(|input| input.iter().any(|parameter| parameter.name == name));
            let rivals = alike.copied().flatten().map(|rival| rival.name).filter(|rival| !changed.contains(rival));
            let replaced: Vec<&str> = rivals.chain([name]).collect();
            scope = replaced.iter().fold(scope, |scope, name| scope.without(name));
            let place = self.settings.iter().position(|own| replaced.contains(&own.name.as_str()));
            let old = place.map(|place| self.settings.remove(place));
            if let (Some(old), Kind::Chart(chart)) = (old.filter(|old| old.name != name), &mut self.kind) {
                chart.rename(&old.name, name);
            }
            if let Some(new) = changes.settings.iter().find(|setting| setting.name == name) {
                self.settings.insert(place.unwrap_or(self.settings.len()), new.clone());
            }
        }
        let scope = scope.overridden_by(&changes.scope).with_variables(Setting::names(&self.settings));
        self.formulas = self.formulas.iter().map(|formula| formula.in_scope(&scope)).collect();
        check_names(&self.formulas, &given)?;
        check_scope(&changes.scope, &self.formulas, |_, _, error| error)
    }

    /// Of a built-in series that differs in one fixed value, as Tafel 8 to 13 do in φ_K, the sheet
    /// that lies nearer than this one to the value in `changes`. Its ranges suit that value better.
    fn nearest_sibling(&self, changes: &[Setting]) -> Result<Option<Self>> {
        let fixed = |sheet: &Self, name: &str| sheet.settings.iter().find(|setting| setting.name == name)?.single();
        if matches!(self.kind, Kind::Form) {
            return Ok(None);
        }
        let Some(change) = changes.iter().find(|change| change.single().and(fixed(self, &change.name)).is_some())
        else {
            return Ok(None);
        };
        let distance =
            |sheet: &Self| fixed(sheet, &change.name).map_or(f64::INFINITY, |value| (value - change.extent().0).abs());
        let mut family = select::built_in(|name| name.split('/').next() == Some(self.family()))?;
        if family.iter().all(|sheet| sheet.text() != self.text()) {
            return Ok(None);
        }
        family.retain(|sheet| {
            sheet.formulas.iter().map(Formula::text).eq(self.formulas.iter().map(Formula::text))
                && Setting::names(&sheet.settings) == Setting::names(&self.settings)
                && matches!(sheet.kind, Kind::Lookup(_)) == matches!(self.kind, Kind::Lookup(_))
                && self.settings.iter().all(|own| own.name == change.name || own.single() == fixed(sheet, &own.name))
                && distance(sheet) < distance(self)
        });
        Ok(family.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b))))
    }
}

/// `text` in characters that every file system takes. If that loses anything, a checksum keeps
/// different texts apart.
fn file_safe(text: &str) -> String {
    const LONGEST: usize = 80;
    let kept = |c: char| if c.is_ascii_alphanumeric() || "_=.,-~".contains(c) { c } else { '_' };
    let spelt = text.replace(':', "~");
    let safe: String = spelt.chars().take(LONGEST).map(kept).collect();
    if safe == spelt { safe } else { format!("{safe}_{}", checksum(text)) }
}

/// FNV-1a, in eight hexadecimal digits.
fn checksum(text: &str) -> String {
    let sum = text.bytes().fold(0x811c_9dc5_u32, |sum, byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    format!("{sum:08x}")
}
