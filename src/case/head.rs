//! What every kind of case has.

use super::Table;
use super::allowable::{Allowable, AllowableKeys, Utilisation};
use super::combinations::LoadCombination;
use super::keys::quantity::PLAIN;
use super::keys::{Content, Entry, KEY, Key, Material, Place, choices, keys, number};
use super::kind::Kind;
use super::summary::Summary;
use super::units::Units;
use super::verdict::{self, Verdict};
use super::words::{self, joined};
use crate::draw::TitleBlock;
use crate::error::{Error, Result};
use crate::language::{Language, Phrase};

/// The newest layout of case files that this version reads.
pub(super) const FORMAT: u32 = 1;

choices!(Kind: "ring" => Kind::Ring, "dam" => Kind::Dam, "bridge" => Kind::Bridge, "centring" => Kind::Centring);
choices!(Units: "SI" => Units::Si, "technical" => Units::Technical);

keys! {
    struct HeadKeys {
        /// The layout of the file.
        format: Entry<usize> = number(PLAIN, 1.0..=FORMAT as f64).default(1.0).fixed().described(),
        /// What the file describes.
        kind: Entry<Kind> = KEY.default_word("ring").fixed().described(),
        /// The title of the report.
        title: Entry<String> = KEY.derived("that of its kind").described(),
        /// The units of plain numbers. Those of `"technical"` stand in brackets.
        units: Entry<Units> = KEY.default_word("SI").described(),
        /// The limits for the verdict and for sizing.
        allowable: AllowableKeys = KEY
            .called(&["limits", "allowed"])
            .depending(|key, case| if matches!(case.kind, Kind::Ring | Kind::Dam) { key.described() } else { key }),
    }
}

/// The declaration of a whole case, whose keys are those of `T`.
pub(super) const fn declaration<T: Content>(kind: &'static [Kind; 1], word: &'static str, about: &'static str) -> Key {
    KEY.only(kind).declared(word, about, T::FORM)
}

#[derive(Clone, Debug, Default)]
pub(super) struct Head {
    /// The whole case, and its table `allowable`, for what only the solution shows.
    pub(super) place: Place,
    pub(super) limits_place: Place,
    pub(super) title: Phrase,
    pub(super) units: Units,
    pub(super) allowable: Option<Allowable>,
    /// Remarks on the input.
    pub(super) notes: Vec<String>,
    /// Doubts about the input.
    pub(super) warnings: Vec<Phrase>,
    /// It is known once the case is solved.
    pub(super) verdict: Option<Verdict>,
}

impl Head {
    pub(super) fn read(keys: &HeadKeys, default_title: Phrase) -> Result<Self> {
        keys.format.pass_over();
        keys.kind.pass_over();
        let units = keys.units.get()?;
        Ok(Self {
            place: keys.place.clone(),
            limits_place: keys.allowable.place.clone(),
            title: keys.title.value().map_or(default_title, |title| Phrase::same(&title)),
            units,
            allowable: keys.allowable.read(units)?,
            ..Self::default()
        })
    }

    /// Ends the reading: refuses a key that had no effect, and gathers the remarks and the warnings.
    pub(super) fn finish(&mut self, material: Material) -> Result<()> {
        (self.notes, self.warnings) = (self.place.finish()?, self.place.warnings(material));
        Ok(())
    }

    /// Records the verdict on `summary`. `unchecked` is what the method leaves out, and `combinations` hold the limits.
    pub(super) fn judge(&mut self, summary: &Summary, combinations: &[LoadCombination], unchecked: Vec<Phrase>) {
        let of_results = verdict::open([
            (!self.warnings.is_empty(), words::WHAT_WARNINGS_DOUBT),
            (summary.joint.is_some(), words::LOST_STIFFNESS),
        ]);
        if summary.check.as_ref().is_none_or(Utilisation::is_met) {
            self.warnings.extend(verdict::second_order_warning(summary));
        }
        let unchecked =
            joined([verdict::unlimited(self.allowable, combinations), of_results, unchecked].concat(), "; ");
        self.verdict = Some(Verdict { check: summary.check.clone(), unchecked });
    }

    /// `block` with the verdict at its head, if there is one.
    pub(super) fn with_verdict(&self, block: TitleBlock, language: Language) -> TitleBlock {
        self.verdict.iter().fold(block, |block, verdict| verdict.heading(block, language))
    }

    pub(super) fn lacks_limits(&self) -> Error {
        let error = self.limits_place.refuse("is missing, and sizing needs it");
        error.remedy("add one like allowable = { compression = 7, tension = 1 }")
    }

    /// The table `input` for a case that has no description in words.
    pub(super) fn input(&self) -> Table {
        let units = words::units(self.units.force(), self.units.stress());
        Table::input(|language| {
            [vec![(words::UNITS.text(language), units.text(language))], self.place.input(language)].concat()
        })
    }
}
