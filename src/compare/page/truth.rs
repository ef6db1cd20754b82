//! What the cells of a table should say.

pub(super) struct Truth {
    /// The argument of each row.
    pub(super) arguments: Vec<f64>,
    /// Down one column after the other; NaN outside the domain.
    pub(super) values: Vec<f64>,
}

impl Truth {
    pub(super) fn rows(&self) -> usize {
        self.arguments.len()
    }

    pub(super) fn columns(&self) -> usize {
        self.values.len() / self.rows()
    }

    /// The place of a cell among the values.
    pub(super) fn index(&self, row: usize, column: usize) -> usize {
        column * self.rows() + row
    }

    pub(super) fn value(&self, row: usize, column: usize) -> f64 {
        self.values[self.index(row, column)]
    }
}
