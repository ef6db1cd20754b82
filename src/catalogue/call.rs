//! One run of a group's kernel, for all the functions that can share it.

use std::cell::Cell;

use super::group::{Batch, Point};
use super::{Entry, GROUPS, Parameter};

/// Longer columns than this are not kept for the next run.
const LONGEST_SPARE: usize = 2048;

thread_local! {
    /// The columns that nobody asked for. Freeing them after each run would hand their pages back to the system each time.
    static SPARE_COLUMNS: Cell<Vec<Vec<f64>>> = const { Cell::new(Vec::new()) };
}

/// A function with its arguments, each a parameter and the number of the column that holds it.
#[derive(Clone, Debug)]
pub(crate) struct Request {
    pub(crate) entry: Entry,
    pub(crate) arguments: Vec<(&'static Parameter, usize)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Call {
    /// The first has every argument that the others have.
    requests: Vec<Request>,
    wanted: Vec<bool>,
}

impl Call {
    pub(crate) fn new(request: Request) -> Self {
        let mut wanted = vec![false; GROUPS[request.entry.group].functions.len()];
        wanted[request.entry.index] = true;
        Self { requests: vec![request], wanted }
    }

    pub(crate) fn arguments(&self) -> &[(&'static Parameter, usize)] {
        &self.requests[0].arguments
    }

    /// Whether this run can give the function of `request` too.
    pub(crate) fn can_serve(&self, request: &Request) -> bool {
        request.entry.group == self.requests[0].entry.group
            && request.arguments.iter().all(|argument| self.arguments().contains(argument))
    }

    pub(crate) fn add(&mut self, request: Request) {
        self.wanted[request.entry.index] = true;
        self.requests.push(request);
    }

    /// One column for each request, in the order in which they came. It holds NaN outside the domain.
    pub(crate) fn run<'a>(&self, column: impl Fn(usize) -> &'a [f64], count: usize) -> Vec<Vec<f64>> {
        let group = &GROUPS[self.requests[0].entry.group];
        let columns: Vec<_> = self.arguments().iter().map(|&(parameter, index)| (parameter, column(index))).collect();
        let is_common = |argument: &(&'static Parameter, usize)| {
            self.requests.iter().all(|request| request.arguments.contains(argument))
        };
        let mut inside = vec![true; count];
        for &(parameter, index) in self.arguments().iter().filter(|argument| is_common(argument)) {
            inside.iter_mut().zip(column(index)).for_each(|(inside, &value)| *inside &= parameter.admits(value));
        }
        for bound in &group.joint_bounds {
            for (index, inside) in inside.iter_mut().enumerate() {
                *inside = *inside && (bound.holds)(Point { columns: &columns, index });
            }
        }
        let mut spare = SPARE_COLUMNS.take();
        let blank = |_| {
            let mut values = spare.pop().unwrap_or_default();
            values.clear();
            values.resize(count, f64::NAN);
            values
        };
        let mut results: Vec<Vec<f64>> = group.functions.iter().map(blank).collect();
        (group.kernel)(&Batch { columns, inside, wanted: &self.wanted }, &mut results);
        let of_request = |request: &Request| {
            let mut values = std::mem::take(&mut results[request.entry.index]);
            for &(parameter, index) in request.arguments.iter().filter(|argument| !is_common(argument)) {
                let outside = values.iter_mut().zip(column(index)).filter(|(_, given)| !parameter.admits(**given));
                outside.for_each(|(value, _)| *value = f64::NAN);
            }
            values
        };
        let wanted = self.requests.iter().map(of_request).collect();
        spare.extend(results.into_iter().filter(|values| (1..=LONGEST_SPARE).contains(&values.capacity())));
        SPARE_COLUMNS.set(spare);
        wanted
    }
}

impl Request {
    /// The first bound that is broken where each column has the one `value`.
    pub(crate) fn broken_bound(&self, value: impl Fn(usize) -> f64) -> Option<String> {
        let values: Vec<[f64; 1]> = self.arguments.iter().map(|&(_, index)| [value(index)]).collect();
        let columns: Vec<(&'static Parameter, &[f64])> =
            self.arguments.iter().zip(&values).map(|(&(parameter, _), value)| (parameter, &value[..])).collect();
        if let Some((parameter, _)) = columns.iter().find(|(parameter, value)| !parameter.admits(value[0])) {
            return Some(parameter.bounds());
        }
        let mut joint = GROUPS[self.entry.group].joint_bounds.iter();
        joint.find(|bound| !(bound.holds)(Point { columns: &columns, index: 0 })).map(|bound| bound.text.to_owned())
    }
}
