//! What a family declares: its functions, and how to evaluate them on a batch of points.

use super::parameter::{Input, Parameter};
use super::words;
use crate::language::{Language, Phrase};

/// An entry of the catalogue, such as `perkins.B`.
#[derive(Debug)]
pub struct Function {
    /// The full name, which starts with the family and a dot.
    pub(crate) name: String,
    /// Its symbol, in the markup of [`crate::draw::Text`]: `H_{1}`.
    pub(crate) symbol: String,
    pub(crate) meaning: Phrase,
    /// The right-hand side of `symbol = …`, in the same markup and free of words.
    pub(crate) definition: String,
    /// Author, year and equation.
    pub(crate) source: Phrase,
    pub(crate) inputs: Vec<Input>,
}

impl Function {
    /// The full name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What it stands for, in English.
    pub fn meaning(&self) -> &str {
        self.meaning.get(Language::En)
    }

    /// The publication and equation that define it.
    pub fn source(&self) -> &str {
        self.source.get(Language::En)
    }

    /// For each quantity that it needs, the parameters of which exactly one gives it.
    pub fn inputs(&self) -> impl Iterator<Item = &'static [&'static Parameter]> + '_ {
        self.inputs.iter().copied()
    }

    /// `symbol = definition`, in markup.
    pub(crate) fn defined(&self) -> String {
        format!("{} = {}", self.symbol, self.definition)
    }

    pub(crate) fn family(&self) -> &str {
        self.name.split('.').next().unwrap_or_default()
    }
}

/// `Kettner 1959, eq. 48`.
pub(crate) fn equation(publication: &str, number: &str) -> Phrase {
    if number.contains(['–', ',']) {
        words::equations(publication, number)
    } else {
        words::one_equation(publication, number)
    }
}

type Kernel = dyn Fn(&Batch, &mut [Vec<f64>]) + Send + Sync;

/// Functions that share their work at a point. A family has one group or several.
pub(crate) struct Group {
    pub(crate) functions: Vec<Function>,
    /// Whether the functions also go by the part of their name after the dot. No new group may
    /// set this: it could make an old script ambiguous.
    pub(crate) short_names: bool,
    /// If each value is a root or a minimum, and so costs as much as many others: what it takes for there to be one.
    pub(crate) search: Option<&'static str>,
    /// Bounds on several parameters at once.
    pub(crate) joint_bounds: Vec<JointBound>,
    /// Fills one column for each function, in their order. The columns come sized and full of
    /// NaN; a value that is left so, or is infinite, counts as outside the domain.
    pub(crate) kernel: Box<Kernel>,
}

impl Group {
    pub(super) fn new(
        functions: Vec<Function>,
        kernel: impl Fn(&Batch, &mut [Vec<f64>]) + Send + Sync + 'static,
    ) -> Self {
        Self { functions, short_names: false, search: None, joint_bounds: Vec::new(), kernel: Box::new(kernel) }
    }

    /// A group whose points share no work. `values_at` gives the values of the functions in their order.
    pub(super) fn pointwise<V: IntoIterator<Item = f64>>(
        functions: Vec<Function>,
        values_at: impl Fn(&Batch, Point) -> V + Send + Sync + 'static,
    ) -> Self {
        Self::new(functions, move |batch, columns| batch.fill(columns, |point| values_at(batch, point)))
    }

    pub(super) fn within(self, joint_bounds: Vec<JointBound>) -> Self {
        Self { joint_bounds, ..self }
    }
}

/// A condition such as `a·phi_k < 90°`. It is tested only where each parameter is within its own bounds.
pub(crate) struct JointBound {
    pub(crate) text: &'static str,
    pub(crate) holds: fn(Point) -> bool,
}

/// Points to evaluate, as one column for each parameter. Defaults are filled in.
pub(crate) struct Batch<'a> {
    pub(super) columns: Vec<(&'static Parameter, &'a [f64])>,
    pub(super) inside: Vec<bool>,
    pub(super) wanted: &'a [bool],
}

impl Batch<'_> {
    /// The points inside the domain.
    pub(crate) fn points(&self) -> impl Iterator<Item = Point<'_>> {
        (0..self.inside.len()).filter(|&index| self.inside[index]).map(|index| Point { columns: &self.columns, index })
    }

    /// Whether anyone will read this function's column.
    pub(crate) fn wants(&self, function: usize) -> bool {
        self.wanted[function]
    }

    /// Fills `columns` point by point, from the functions' values in their order.
    pub(crate) fn fill<V: IntoIterator<Item = f64>>(
        &self,
        columns: &mut [Vec<f64>],
        mut values_at: impl FnMut(Point) -> V,
    ) {
        for point in self.points() {
            for (column, value) in columns.iter_mut().zip(values_at(point)) {
                column[point.index] = value;
            }
        }
    }
}

/// One point of a [`Batch`].
#[derive(Clone, Copy)]
pub(crate) struct Point<'a> {
    pub(super) columns: &'a [(&'static Parameter, &'a [f64])],
    pub(crate) index: usize,
}

impl Point<'_> {
    /// The value, if this parameter is the one that was given for its input.
    #[inline]
    pub(crate) fn get(self, parameter: &Parameter) -> Option<f64> {
        self.columns.iter().find(|(given, _)| std::ptr::eq(*given, parameter)).map(|(_, column)| column[self.index])
    }

    /// The value, or NaN if no wanted function needs this parameter.
    #[inline]
    pub(crate) fn value(self, parameter: &Parameter) -> f64 {
        self.get(parameter).unwrap_or(f64::NAN)
    }
}
