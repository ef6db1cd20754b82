//! The points of a table: every combination of some values, or a list.

use std::ops::Range;

use super::{Setting, Values};
use crate::error::{Error, Result};
use crate::limits::Limit;

/// Points at which to evaluate. Angles are in degrees.
#[derive(Clone, Debug)]
pub struct Grid {
    names: Vec<String>,
    /// The grid is the product of these. The first factor varies slowest.
    factors: Vec<Factor>,
    len: usize,
}

#[derive(Clone, Debug)]
enum Factor {
    Values(Values),
    /// Columns of equal length, for parameters that vary together.
    Listed(Vec<Vec<f64>>),
}

impl Factor {
    fn len(&self) -> usize {
        match self {
            Self::Values(values) => values.len(),
            Self::Listed(columns) => columns.first().map_or(0, Vec::len),
        }
    }
}

impl Grid {
    /// Every combination of the values, written as on the command line. The last parameter
    /// varies fastest.
    ///
    /// ```
    /// let grid = tafeln::Grid::parse(["phi_k=20,22°30'", "a=0:2.9:0.1"])?;
    /// assert_eq!(grid.len(), 60);
    /// # Ok::<(), tafeln::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a text is not `name=` and a value, a list or `start:stop:step`, or past [`Limit::Points`].
    pub fn parse(settings: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        Self::from_settings(
            &settings.into_iter().map(|text| Setting::parse(text.as_ref())).collect::<Result<Vec<_>>>()?,
        )
    }

    /// Single points, as one named column for each parameter.
    ///
    /// # Errors
    /// If there is no column, or the columns differ in length.
    pub fn from_columns(columns: impl IntoIterator<Item = (impl Into<String>, Vec<f64>)>) -> Result<Self> {
        let (names, columns): (Vec<String>, Vec<Vec<f64>>) =
            columns.into_iter().map(|(name, column)| (name.into(), column)).unzip();
        match columns.first().map(Vec::len) {
            Some(len) if columns.iter().all(|column| column.len() == len) => {
                Ok(Self { names, factors: vec![Factor::Listed(columns)], len })
            }
            _ => Err(Error::input("the columns are missing or differ in length")
                .remedy("give each parameter one value for each point")),
        }
    }

    pub(crate) fn from_settings(settings: &[Setting]) -> Result<Self> {
        Self::one_point().times(settings)
    }

    pub(crate) fn from_values(axes: impl IntoIterator<Item = (impl Into<String>, Values)>) -> Result<Self> {
        axes.into_iter().try_fold(Self::one_point(), |grid, (name, values)| grid.with(name.into(), values))
    }

    fn one_point() -> Self {
        Self { names: Vec::new(), factors: Vec::new(), len: 1 }
    }

    /// Each of its points with every combination of `settings`.
    pub(crate) fn times(self, settings: &[Setting]) -> Result<Self> {
        settings.iter().try_fold(self, |grid, setting| grid.with(setting.name.clone(), setting.values()?.clone()))
    }

    fn with(mut self, name: String, values: Values) -> Result<Self> {
        Limit::Points.check((self.len as u64).saturating_mul(values.len() as u64))?;
        self.len *= values.len();
        self.names.push(name);
        self.factors.push(Factor::Values(values));
        Ok(self)
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no point.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub(crate) fn names(&self) -> Vec<&str> {
        self.names.iter().map(String::as_str).collect()
    }

    /// The points of `rows`, which is not empty, as one column for each parameter.
    pub(crate) fn columns(&self, rows: Range<usize>) -> Vec<Vec<f64>> {
        let mut columns = Vec::with_capacity(self.names.len());
        let mut stride = self.len;
        for factor in &self.factors {
            stride /= factor.len();
            let spread = |value_at: &dyn Fn(usize) -> f64| cycled_column(value_at, factor.len(), stride, rows.clone());
            match factor {
                Factor::Values(values) => columns.push(spread(&|index| values.get(index))),
                Factor::Listed(listed) => columns.extend(listed.iter().map(|column| spread(&|index| column[index]))),
            }
        }
        columns
    }
}

/// The `rows` of a column in which each of `count` values stands `stride` times in a row, over and over.
fn cycled_column(value_at: &dyn Fn(usize) -> f64, count: usize, stride: usize, rows: Range<usize>) -> Vec<f64> {
    let mut column = Vec::with_capacity(rows.len());
    let mut index = rows.start / stride % count;
    // The first run may have begun before these rows.
    let mut run = stride - rows.start % stride;
    while column.len() < rows.len() {
        column.resize(rows.len().min(column.len() + run), value_at(index));
        index = if index + 1 == count { 0 } else { index + 1 };
        run = stride;
    }
    column
}
