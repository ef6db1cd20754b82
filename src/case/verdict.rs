//! Whether a case passes, and what that leaves open, for the head of its report and of its first drawing.

use super::Table;
use super::allowable::{Allowable, COMPRESSION, USUAL_BUCKLING, Utilisation, figure};
use super::read::Head;
use super::read::combinations::LoadCombination;
use super::summary::{BucklingKind, Summary};
use crate::draw::{TitleBlock, literal};
use crate::language::{Language, Phrase};
use crate::table::Cell;

#[derive(Clone, Debug)]
pub(super) struct Verdict {
    /// `None` if the case has no limits and does not buckle.
    pub(super) check: Option<Utilisation>,
    /// What the program has not looked at.
    unchecked: Vec<Phrase>,
}

impl Head {
    /// Records the verdict on `summary`. `unchecked` is what the method leaves out, and `combinations` hold the limits.
    pub(super) fn judge(&mut self, summary: &Summary, combinations: &[LoadCombination], unchecked: Vec<Phrase>) {
        let check = summary.check.clone();
        let of_results = open([
            (!self.warnings.is_empty(), "what the warnings doubt", "was die Warnungen bezweifeln"),
            (
                summary.joint.is_some(),
                "the stiffness that open joints lose",
                "der Steifigkeitsverlust klaffender Fugen",
            ),
        ]);
        if check.as_ref().is_none_or(Utilisation::is_met) {
            self.warnings.extend(second_order_warning(summary));
        }
        let unchecked = [unlimited(self.allowable, combinations), of_results, unchecked].concat();
        self.verdict = Some(Verdict { check, unchecked });
    }

    /// `block` with the verdict at its head, for the first drawing.
    pub(super) fn with_verdict(&self, mut block: TitleBlock, language: Language) -> TitleBlock {
        let Some(verdict) = &self.verdict else { return block };
        let figures = verdict.check.as_ref().map(|check| {
            let (utilisation, governs) = language.pick(("Utilisation", "Governs"), ("Ausnutzung", "Maßgebend"));
            format!(" {utilisation} {}. {governs}: {}.", check.figure(language), check.cause.get(language))
        });
        let outcome = verdict.outcome(language);
        let headline = if verdict.check.is_some() { outcome.to_uppercase() } else { outcome.to_owned() };
        let headline = format!("{}: {headline}.{}", language.pick("Verdict", "Ergebnis"), figures.unwrap_or_default());
        block.warnings.insert(0, literal(&headline.replace('`', "")));
        let unchecked = format!("{}: {}.", language.pick("Not checked", "Nicht geprüft"), verdict.unchecked(language));
        block.lines.insert(0, literal(&unchecked.replace('`', "")));
        block
    }
}

impl Verdict {
    fn outcome(&self, language: Language) -> &'static str {
        match &self.check {
            Some(check) if check.is_met() => language.pick("pass", "erfüllt"),
            Some(_) => language.pick("fail", "nicht erfüllt"),
            None => {
                language.pick("none, since no allowable stresses are given", "keines, da zulässige Spannungen fehlen")
            }
        }
    }

    fn unchecked(&self, language: Language) -> String {
        self.unchecked.iter().map(|phrase| phrase.get(language)).collect::<Vec<_>>().join("; ")
    }

    /// The table `verdict`.
    pub(super) fn table(&self) -> Table {
        let mut rows = vec![("verdict", self.outcome(Language::En).to_owned())];
        if let Some(check) = &self.check {
            rows.push(("utilisation", check.figure(Language::En)));
            rows.push(("governs", check.cause.get(Language::En).to_owned()));
        }
        rows.push(("not checked", self.unchecked(Language::En)));
        let mut table = Table::new("verdict", "Verdict", [("item", ""), ("finding", "")]);
        rows.into_iter().for_each(|(item, finding)| table.push([Cell::text(item), Cell::Text(finding)]));
        Table { is_printed_first: true, is_wrapped: true, ..table }
    }
}

/// Those of the `gaps` that a case leaves open. Each is whether it does, and its English and German words.
pub(super) fn open<const N: usize>(gaps: [(bool, &'static str, &'static str); N]) -> Vec<Phrase> {
    gaps.into_iter().filter(|&(is_open, ..)| is_open).map(|(_, english, german)| Phrase::new(english, german)).collect()
}

/// The stresses that have no limit. A case without `combinations` has only the limits `of_case`.
fn unlimited(of_case: Option<Allowable>, combinations: &[LoadCombination]) -> Vec<Phrase> {
    static STRESSES: Phrase = Phrase::new("the stresses", "die Spannungen");
    let lacking = |allowable: Option<Allowable>| match allowable {
        None => Some(&STRESSES),
        Some(allowable) => allowable.compression.is_none().then_some(&COMPRESSION),
    };
    if combinations.iter().all(|combination| combination.allowable == of_case) {
        return Vec::from_iter(lacking(of_case).cloned());
    }
    let of_combination = |combination: &LoadCombination| {
        let what = lacking(combination.allowable)?;
        Some(Phrase::from_fn(|language| {
            format!("{} {} “{}”", what.get(language), language.pick("under", "unter"), combination.name)
        }))
    };
    combinations.iter().filter_map(of_combination).collect()
}

/// A warning for an arch that is let off the usual buckling factor, and does not reach it.
fn second_order_warning(summary: &Summary) -> Option<Phrase> {
    let of_arch = summary.buckling.iter().filter(|buckling| buckling.kind != BucklingKind::Member);
    let least = of_arch.min_by(|a, b| a.factor.total_cmp(&b.factor))?;
    (least.factor < USUAL_BUCKLING * (1.0 - 1e-9)).then(|| {
        Phrase::from_fn(|language| {
            let (name, factor) = (least.kind.name(language), figure(least.factor, language));
            let percent = figure((100.0 / (least.factor - 1.0)).round(), language);
            language.pick(
                format!("the {name} is only {factor}, so the moments may be {percent} % above those of this theory."),
                format!("{name} nur {factor}; die Momente können um {percent} % über denen dieser Theorie liegen."),
            )
        })
    })
}
