//! Looks for the shortest formula: first for promising forms, then for their best terms, and last for short constants.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::form::Form;
use super::measure::Miss;
use super::problem::{Problem, Samples};
use super::rational::{LEVELLING_STEPS, Rational};
use super::selection::{Choice, Selection};
use super::short_formula::{ShortFormula, Unmeasured};
use super::target::Target;
use super::variables::Variable;
use super::{MOST_CONSTANTS, MOST_INPUTS, text};
use crate::error::{Error, Result};
use crate::numeric::digits::rounded;

/// The forms that are rated for one, two and three inputs. Long formulas cost more, and get fewer.
const MOST_FORMS: [f64; MOST_INPUTS] = [1200.0, 700.0, 400.0];
const USUAL_LENGTH: f64 = 10.0;
/// The choices of terms that are kept while a form is rated, and for the best few forms.
const KEPT_IN_RATING: usize = 3;
const KEPT: usize = 20;
const BEST_FORMS: usize = 12;
/// Of each size and form, so many choices are levelled; and of each size, so many of those are measured.
const LEVELLED: usize = 4;
const MEASURED: usize = 6;
/// The mean error, as a share of the greatest, that levelling usually leaves; and one that it hardly ever exceeds.
const USUAL_MEAN_ERROR: f64 = 0.45;
const MOST_MEAN_ERROR: f64 = 0.9;
/// By about this much does a further constant lower the logarithm of the error.
const GAIN_PER_CONSTANT: f64 = 0.6;
/// Of two forms that need about as many constants, the simpler is better: an operation counts as so many.
const WEIGHT_OF_OPERATION: f64 = 0.06;
/// The share of the allowed error that the samples may show, since the peaks lie between them.
const ON_SAMPLES: f64 = 0.995;
/// A formula that misses between the samples adds so many of its peaks to them, and is levelled again so often.
const ADDED_PEAKS: usize = 12;
const MOST_EXCHANGES: usize = 6;
/// If the samples have had to grow, the search starts again on them, at most so often.
const MOST_STARTS: usize = 2;

struct Search<'a> {
    target: &'a Target,
    /// Those of each input.
    variables: Vec<Vec<Variable>>,
    samples: Samples,
}

#[derive(Clone)]
struct Candidate {
    form: Form,
    rational: Rational,
    /// As a share of what is allowed.
    error: f64,
}

impl Target {
    /// The shortest formula that is found. Fails as [`Unmet`](crate::ErrorKind::Unmet) if none meets the error.
    pub(crate) fn shortest(&self) -> Result<ShortFormula> {
        let variables: Vec<_> = (0..self.inputs.len()).map(|input| Variable::all(self, input)).collect();
        let mut search = Search { target: self, samples: Samples::new(self.samples(), &variables), variables };
        let mut nearest = Vec::new();
        for _ in 0..MOST_STARTS {
            let count = search.samples.spots.len();
            let by_length = search.candidates(&search.best_forms());
            if let Some(found) = by_length.iter().find_map(|candidates| search.finished_any(candidates)) {
                return Ok(found);
            }
            nearest = by_length.concat();
            if search.samples.spots.len() == count {
                break;
            }
        }
        let reached = search.nearest(nearest).ok_or_else(|| Error::input("the values are too extreme for a fit"))?;
        Err(self.unmet(&reached))
    }
}

impl Search<'_> {
    fn problem(&self, form: Form) -> Option<Problem> {
        Problem::new(form, &self.variables, &self.samples, self.target)
    }

    fn rating(&self, form: Form, most: usize) -> f64 {
        self.length(form, most) + WEIGHT_OF_OPERATION * form.operations(&self.variables) as f64
    }

    /// About how many constants a form needs. Beyond the `most`, that is extrapolated.
    fn length(&self, form: Form, most: usize) -> f64 {
        let Some(problem) = self.problem(form) else { return f64::INFINITY };
        let (mut length, mut excess) = (form.constants(&self.variables), f64::INFINITY);
        for choices in Selection::new(&problem, KEPT_IN_RATING).take(most.saturating_sub(length)) {
            let next = libm::log(choices[0].error / USUAL_MEAN_ERROR);
            if next < 0.0 {
                return length as f64 + 1.0 / (1.0 - next / excess.min(GAIN_PER_CONSTANT));
            }
            (length, excess) = (length + 1, next);
        }
        length as f64 + excess / GAIN_PER_CONSTANT
    }

    /// Rates the neighbours of the best form that has not had that done, again and again.
    fn best_forms(&self) -> Vec<(f64, Form)> {
        let first = Form::default();
        let (mut rated, mut seen) = (vec![(self.rating(first, MOST_CONSTANTS), first)], BTreeSet::from([first]));
        let (mut visited, mut work) = (BTreeSet::new(), 0.0);
        while work < MOST_FORMS[self.variables.len() - 1]
            && let Some(&(_, form)) = rated.iter().find(|(_, form)| !visited.contains(form))
        {
            visited.insert(form);
            let mut new = form.neighbours(&self.variables);
            new.retain(|&form| seen.insert(form));
            let most = (rated[0].0 + 2.0).min(MOST_CONSTANTS as f64);
            work += new.len() as f64 * (most / USUAL_LENGTH).max(1.0);
            rated.par_extend(new.into_par_iter().map(|form| (self.rating(form, most as usize), form)));
            rated.sort_by(|a, b| a.0.total_cmp(&b.0));
        }
        rated.truncate(BEST_FORMS);
        rated
    }

    /// The best choices of terms of the `forms`, by their count of constants.
    fn candidates(&self, forms: &[(f64, Form)]) -> Vec<Vec<Candidate>> {
        let most = (1.3 * forms[0].0 + 5.0).min(MOST_CONSTANTS as f64) as usize;
        let of_form = |&(_, form): &(f64, Form)| {
            let Some(problem) = self.problem(form) else { return Vec::new() };
            let sizes = Selection::new(&problem, KEPT).take(most - form.constants(&self.variables));
            let best = sizes.flat_map(|choices| choices.into_iter().take(LEVELLED));
            best.map(|Choice { rational, error }| Candidate { form, rational, error }).collect()
        };
        let mut by_length = vec![Vec::new(); most + 1];
        for candidate in forms.par_iter().flat_map_iter(of_form).collect::<Vec<_>>() {
            by_length[candidate.rational.parts.len() + candidate.form.constants(&self.variables)].push(candidate);
        }
        by_length
    }

    fn unmeasured(&self, problem: &Problem, rational: &Rational) -> Option<Unmeasured> {
        Unmeasured::new(text::lines(problem, rational, &self.variables, self.target), self.target).ok()
    }

    /// The shortest of these `candidates` that meets the error, if one does.
    fn finished_any(&mut self, candidates: &[Candidate]) -> Option<ShortFormula> {
        let levelled = |Candidate { form, rational, .. }: &Candidate| {
            let (problem, mut rational) = (self.problem(*form)?, rational.clone());
            (rational.level(&problem, LEVELLING_STEPS, [ON_SAMPLES; 2]) <= ON_SAMPLES).then_some(())?;
            let with_ones = rational.clone().with_ones(&problem, ON_SAMPLES);
            let forms = [Some(with_ones.clone()), (with_ones.constants() < rational.constants()).then_some(rational)];
            let sized = |rational: Rational| Some((self.unmeasured(&problem, &rational)?.size, *form, rational));
            Some(forms.into_iter().flatten().filter_map(sized).collect::<Vec<_>>())
        };
        let hopeful = candidates.par_iter().filter(|candidate| candidate.error < MOST_MEAN_ERROR);
        let mut passed: Vec<_> = hopeful.filter_map(levelled).flatten_iter().collect();
        passed.sort_by_key(|&(size, ..)| size);
        passed.into_iter().take(MEASURED).find_map(|(_, form, rational)| self.finished(form, rational))
    }

    /// Rounds the constants and measures the text. Where that misses, the samples gain its peaks (Remez's exchange).
    fn finished(&mut self, form: Form, mut rational: Rational) -> Option<ShortFormula> {
        for _ in 0..MOST_EXCHANGES {
            let problem = self.problem(form)?;
            let error = rational.level(&problem, 2 * LEVELLING_STEPS, [0.0, ON_SAMPLES]);
            (error <= ON_SAMPLES && rational.has_no_pole(&problem.ranges)).then_some(())?;
            let short = rational.clone().with_few_digits(&problem, error, ON_SAMPLES);
            let mut peaks = self.target.peaks(&self.unmeasured(&problem, &short)?.evaluator);
            if peaks[0].share <= 1.0 && short.has_no_pole(&problem.ranges) {
                let unmeasured = self.unmeasured(&problem, &self.trimmed(&problem, short))?;
                let worst = self.target.worst_miss(&unmeasured.evaluator).ok()?;
                if worst.share <= 1.0 {
                    return Some(unmeasured.with(worst, self.target));
                }
                peaks = vec![worst];
            }
            self.add_samples(&peaks);
        }
        None
    }

    fn add_samples(&mut self, peaks: &[Miss]) {
        let added = peaks.iter().take(ADDED_PEAKS).filter(|peak| peak.share > ON_SAMPLES).map(|peak| peak.spot);
        self.samples = Samples::new(self.samples.spots.iter().copied().chain(added).collect(), &self.variables);
    }

    /// Without any last digit that the error can do without.
    fn trimmed(&self, problem: &Problem, mut rational: Rational) -> Rational {
        for part in 0..rational.parts.len() {
            let constant = rational.parts[part].constant;
            let digits = (1..17).find(|&digits| rounded(constant, digits) == constant).unwrap_or(17);
            for digits in (1..digits).rev() {
                let mut shorter = rational.clone();
                shorter.parts[part].constant = rounded(constant, digits);
                let holds = shorter.level(problem, 0, [1.0; 2]) <= 1.0
                    && self
                        .unmeasured(problem, &shorter)
                        .is_some_and(|own| self.target.peaks(&own.evaluator)[0].share <= 1.0);
                if !(holds && shorter.has_no_pole(&problem.ranges)) {
                    break;
                }
                rational = shorter;
            }
        }
        rational
    }

    /// The formula with the least error, of `candidates` that all miss.
    fn nearest(&self, mut candidates: Vec<Candidate>) -> Option<ShortFormula> {
        const TRIED: usize = 4;
        candidates.sort_by(|a, b| a.error.total_cmp(&b.error));
        let measured = |Candidate { form, rational, .. }: &Candidate| {
            let (problem, mut rational) = (self.problem(*form)?, rational.clone());
            rational.level(&problem, LEVELLING_STEPS, [0.0, f64::INFINITY]);
            let unmeasured = self.unmeasured(&problem, &rational).filter(|_| rational.has_no_pole(&problem.ranges))?;
            let worst = self.target.peaks(&unmeasured.evaluator)[0];
            Some(unmeasured.with(worst, self.target))
        };
        // The longest may swing between the samples, so some shorter ones are tried too.
        let tried = (0..).map(|rank: usize| if rank < TRIED { rank } else { TRIED << (rank - TRIED) });
        let tried: Vec<&Candidate> = tried.map_while(|rank| candidates.get(rank)).collect();
        let reached: Vec<ShortFormula> = tried.into_par_iter().filter_map(measured).collect();
        reached.into_iter().min_by(|a, b| a.error().total_cmp(&b.error()))
    }
}
