//! A sheet with other values, under a name and a number that cannot pass for the original's.

use super::{Sheet, select};
use crate::catalogue::{self, Formula};
use crate::draw::literal;
use crate::error::Result;
use crate::grid::Setting;
use crate::language::Phrase;

impl Sheet {
    /// `changes` replace the parameters of the same name, or those that give the same quantity.
    /// `marks` are worked readings to add to a chart, or a nomogram's sample line.
    pub(crate) fn variant(&self, changes: &[Setting], marks: &[super::chart::Mark]) -> Result<Self> {
        let names = Setting::names(changes);
        catalogue::check_names(&self.formulas, &names).map_err(|error| error.about(&self.name))?;
        let mut definition = self.definition.clone();
        if let Some(sibling) = self.nearest_sibling(changes)? {
            definition.parameters = sibling.definition.parameters;
        }
        let inputs: Vec<_> = self.formulas.iter().flat_map(Formula::inputs).collect();
        for change in changes {
            let mut rivals = inputs
                .iter()
                .filter(|input| input.iter().any(|parameter| parameter.name == change.name))
                .flat_map(|input| input.iter());
            let replaced = rivals.find_map(|rival| {
                self.definition.parameters.get_index_of(rival.name).filter(|_| !names.contains(&rival.name))
            });
            if let Some((index, old_name)) =
                replaced.and_then(|index| Some((index, self.definition.parameters.get_index(index)?.0)))
            {
                // It fails only if the new name is there already, which binding the sheet reports.
                let _ = definition.parameters.replace_index(index, change.name.clone());
                definition.chart.iter_mut().for_each(|chart| chart.rename(old_name, &change.name));
            }
            definition.parameters.insert(change.name.clone(), change.text.as_str().into());
        }
        let mut words: Vec<String> = changes.iter().map(|change| format!("{}={}", change.name, change.text)).collect();
        if !changes.is_empty() {
            definition.chart.iter_mut().for_each(super::chart::Options::forget_tuning);
            definition.nomogram.iter_mut().for_each(|nomogram| nomogram.mark = None);
            let remark = |language: crate::language::Language| {
                let name = literal(&self.name);
                format!("{} {name}: {}.", language.pick("Changed from", "Geändert gegenüber"), words.join(", "))
            };
            let number = self.definition.number.as_ref();
            definition.number = number.map(|number| {
                Phrase::from_fn(|language| {
                    format!("{} {}", language.pick("Variant of", "Variante zu"), number.get(language))
                })
            });
            let note = self.definition.note.as_ref();
            definition.note = Some(Phrase::from_fn(|language| {
                format!("{} {}", remark(language), note.map_or("", |note| note.get(language)))
            }));
        }
        if !marks.is_empty() {
            if definition.lookup.is_some() {
                return Err(crate::Error::input(format!("{} is not a chart", self.name)).remedy("leave out --mark"));
            }
            match (&mut definition.nomogram, marks) {
                (Some(nomogram), [mark]) => nomogram.mark = Some(mark.clone()),
                (Some(_), _) => {
                    return Err(crate::Error::input("a nomogram has one sample line").remedy("give --mark once"));
                }
                (None, _) => definition.chart.get_or_insert_default().marks.extend_from_slice(marks),
            }
            words.push("marked".to_owned());
        }
        Self::new(&format!("{}_{}", self.name, file_safe(&words.join("_"))), definition)
    }

    /// Of a built-in series that differs in one fixed value, as Tafel 8 to 13 do in φ_K, the sheet
    /// that lies nearer than this one to the value in `changes`. Its ranges suit that value better.
    fn nearest_sibling(&self, changes: &[Setting]) -> Result<Option<Self>> {
        let fixed = |sheet: &Self, name: &str| sheet.settings.iter().find(|setting| setting.name == name)?.single();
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
            sheet.definition.function == self.definition.function
                && sheet.definition.parameters.keys().eq(self.definition.parameters.keys())
                && sheet.definition.lookup.is_some() == self.definition.lookup.is_some()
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
    // FNV-1a
    let checksum = text.bytes().fold(0x811c_9dc5_u32, |sum, byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    if safe == spelt { safe } else { format!("{safe}_{checksum:08x}") }
}
