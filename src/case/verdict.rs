//! Whether a case passes, and what that leaves open, for the head of its report and of its first drawing.

use super::Table;
use super::allowable::{Allowable, USUAL_BUCKLING, Utilisation};
use super::cells::Cell;
use super::combinations::LoadCombination;
use super::findings::BucklingKind;
use super::summary::Summary;
use super::words::{self, figure};
use crate::draw::{TitleBlock, literal};
use crate::language::{Language, Phrase};

#[derive(Clone, Debug)]
pub(super) struct Verdict {
    /// `None` if the case has no limits and does not buckle.
    pub(super) check: Option<Utilisation>,
    /// What the program has not looked at.
    pub(super) unchecked: Phrase,
}

impl Verdict {
    /// `block` with the verdict at its head, for the first drawing.
    pub(super) fn heading(&self, mut block: TitleBlock, language: Language) -> TitleBlock {
        let headline = match &self.check {
            Some(check) => {
                words::verdict_on(self.outcome().get(language).to_uppercase(), check.figure(language), &check.cause)
            }
            None => words::verdict(self.outcome()),
        };
        let shown = |words: Phrase| literal(&words.get(language).replace('`', ""));
        block.warnings.insert(0, shown(headline));
        block.lines.insert(0, shown(words::not_checked(&self.unchecked)));
        block
    }

    fn outcome(&self) -> Phrase {
        match &self.check {
            Some(check) if check.is_met() => words::PASS,
            Some(_) => words::FAIL,
            None => words::NO_VERDICT,
        }
    }

    /// The table `verdict`.
    pub(super) fn table(&self) -> Table {
        let mut table = Table::titled("verdict", words::VERDICT, [("item", ""), ("finding", "")]);
        table.add([words::VERDICT_ROW, self.outcome()].map(Cell::words));
        if let Some(check) = &self.check {
            table.add([words::UTILISATION_ROW, Phrase::from_fn(|language| check.figure(language))].map(Cell::words));
            table.add([&words::GOVERNS, &check.cause].map(Cell::words));
        }
        table.add([&words::NOT_CHECKED, &self.unchecked].map(Cell::words));
        Table { is_printed_first: true, is_wrapped: true, ..table }
    }
}

/// Those of the `gaps` that a case leaves open. Each is whether it does, and its words.
pub(super) fn open<const N: usize>(gaps: [(bool, Phrase); N]) -> Vec<Phrase> {
    gaps.into_iter().filter_map(|(is_open, words)| is_open.then_some(words)).collect()
}

/// The stresses that have no limit. A case without `combinations` has only the limits `of_case`.
pub(super) fn unlimited(of_case: Option<Allowable>, combinations: &[LoadCombination]) -> Vec<Phrase> {
    let lacking = |allowable: Option<Allowable>| match allowable {
        None => Some(words::STRESSES),
        Some(allowable) => allowable.compression.is_none().then_some(words::COMPRESSION),
    };
    if combinations.iter().all(|combination| combination.allowable == of_case) {
        return Vec::from_iter(lacking(of_case));
    }
    let of_combination = |each: &LoadCombination| Some(words::under(lacking(each.allowable)?, &each.name));
    combinations.iter().filter_map(of_combination).collect()
}

/// A warning for an arch that is let off the usual buckling factor, and does not reach it.
pub(super) fn second_order_warning(summary: &Summary) -> Option<Phrase> {
    let of_arch = summary.buckling.iter().filter(|buckling| buckling.kind != BucklingKind::Member);
    let least = of_arch.min_by(|a, b| a.factor.total_cmp(&b.factor))?;
    (least.factor < USUAL_BUCKLING * (1.0 - 1e-9)).then(|| {
        words::second_order(least.kind.name(), figure(least.factor), figure((100.0 / (least.factor - 1.0)).round()))
    })
}
