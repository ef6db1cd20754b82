//! Reads the cells of one column in turn, each in the light of those above it.

use super::marks::ColumnMarks;
use super::shortened::{self, Printed, Tail};
use super::{Reading, Role};
use crate::error::{Result, excerpt};
use crate::reader::number::{Content, Mark, Number, check_saved, with_unsigned_bracket};
use crate::reader::print::{likely_reading, not_a_number, typed_angle, without_footnote};
use crate::reader::wording::Remark;

/// The numbers of one column.
#[derive(Debug, Default)]
pub(crate) struct Column {
    /// NaN where a cell is empty, says `NaN` or could not be read.
    pub(crate) values: Vec<f64>,
    /// The power of ten of each cell's last digit, or [`Self::EMPTY`].
    last_digits: Vec<i16>,
    /// The cells that could not be read, by rising row.
    pub(crate) unread: Vec<Unread>,
    /// For a column of values, the rows whose cell may lack its leading digits, each with what it then means.
    pub(crate) completions: Vec<(usize, Printed)>,
    /// For a column of values, the rows such as `1.094(1)`, each with what it means if that is an exponent.
    pub(crate) bracketed: Vec<(usize, Printed)>,
    /// The rising rows whose value rests on a guess.
    pub(crate) guesses: Vec<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Unread {
    pub(crate) row: usize,
    pub(crate) cell: String,
    pub(crate) cause: String,
}

impl Column {
    const EMPTY: i16 = i16::MIN;

    /// The power of ten of the cell's last digit; `None` for an empty cell.
    pub(crate) fn last_digit(&self, row: usize) -> Option<i32> {
        Some(self.last_digits[row]).filter(|&last_digit| last_digit != Self::EMPTY).map(i32::from)
    }

    pub(crate) fn unread_at(&self, row: usize) -> Option<&Unread> {
        self.unread.binary_search_by_key(&row, |unread| unread.row).ok().map(|index| &self.unread[index])
    }

    pub(crate) fn is_guess(&self, row: usize) -> bool {
        self.guesses.binary_search(&row).is_ok()
    }

    pub(crate) fn set(&mut self, row: usize, Printed { value, last_digit }: Printed) {
        (self.values[row], self.last_digits[row]) = (value, last_digit);
    }

    pub(crate) fn set_last_digit(&mut self, row: usize, last_digit: i32) {
        self.last_digits[row] = last_digit as i16;
    }

    /// Reads the digits in brackets behind its numbers as exponents.
    pub(crate) fn take_brackets_for_exponents(&mut self) {
        std::mem::take(&mut self.bracketed).into_iter().for_each(|(row, scaled)| self.set(row, scaled));
    }

    pub(super) fn add_unread(&mut self, row: usize, cause: &str) {
        self.unread.push(Unread { row, cell: String::new(), cause: cause.to_owned() });
    }

    /// Takes over the unread cells and the guesses of `added`.
    pub(super) fn merge(&mut self, added: Self) {
        added.unread.iter().for_each(|unread| self.last_digits[unread.row] = 0);
        self.unread.extend(added.unread);
        self.unread.sort_by_key(|unread| unread.row);
        self.guesses.extend(added.guesses);
        self.guesses.sort_unstable();
    }

    pub(super) fn push(&mut self, value: f64, last_digit: i16) {
        self.values.push(value);
        self.last_digits.push(last_digit);
    }

    fn push_unread(&mut self, cell: &str, cause: String) {
        self.unread.push(Unread { row: self.values.len(), cell: cell.to_owned(), cause });
        self.push(f64::NAN, 0);
    }
}

/// What the columns of a table have in common while they are read.
#[derive(Default)]
pub(super) struct SharedState {
    /// The mark that the file declares.
    pub(super) decimal_mark: Option<Mark>,
    pub(super) footnotes: Remark,
    /// The last number so far in the present row of values.
    pub(super) left: Option<Printed>,
}

pub(super) struct ColumnReader {
    pub(super) reading: Reading,
    pub(super) role: Role,
    pub(super) column: Column,
    pub(super) marks: ColumnMarks,
    /// Whether a number has an exponent with its sign behind it, as `1.094(-1)` has.
    has_exponent_behind: bool,
    /// The first cell that has digits without a sign in that place.
    first_bracketed: String,
    /// The last number with decimals, or the last angle with degrees, whose leading digits a later cell may leave out.
    last_full: Option<Printed>,
    /// Whether an unreadable cell has come since, whose leading digits may have been others.
    is_last_full_stale: bool,
    /// The last exponent in brackets before a value, which a table may print only where it changes.
    exponent: Option<i16>,
    /// Whether the table runs along its rows, so that leading digits come from the left.
    completes_from_left: bool,
    /// Whether some angle has minutes.
    has_minutes: bool,
    /// Whether some number starts at its decimal mark, with no leading digits to add to it.
    omits_zeros: bool,
    pub(super) repeats: Vec<Repeat>,
}

/// A cell that repeats the one above.
pub(super) struct Repeat {
    pub(super) row: usize,
    /// Whether a sign says so. Otherwise it is only blank.
    pub(super) is_ditto: bool,
}

impl ColumnReader {
    pub(super) fn new(reading: Reading, role: Role) -> Self {
        Self {
            reading,
            role,
            column: Column::default(),
            marks: ColumnMarks::default(),
            has_exponent_behind: false,
            first_bracketed: String::new(),
            last_full: None,
            is_last_full_stale: false,
            exponent: None,
            completes_from_left: false,
            has_minutes: false,
            omits_zeros: false,
            repeats: Vec::new(),
        }
    }

    /// Adds the cell of a row that does not fit its header.
    pub(super) fn push_unread(&mut self, cause: &str) {
        self.column.push_unread("", cause.to_owned());
        self.is_last_full_stale = true;
    }

    pub(super) fn push(&mut self, cell: &str, line: usize, shared: &mut SharedState) -> Result<()> {
        let content = match (Content::of(cell), shared.decimal_mark) {
            (Content::Number(number), Some(mark)) => Content::Number(number.with_decimal_mark(mark)),
            // No angle is a thousand times as large.
            (Content::Number(number @ Number { mark: Some((own, _)), .. }), None) if self.reading.is_angle() => {
                Content::Number(number.with_decimal_mark(own))
            }
            (content, _) => content,
        };
        let row = self.column.values.len();
        match (self.reading.value(cell, content), content) {
            (Some(value), Content::Number(number)) => {
                self.marks.see(number, row, line, cell);
                self.has_exponent_behind |= cell.ends_with(')');
                self.push_number(cell, Printed { value, last_digit: number.last_digit }, shared);
            }
            (Some(value), Content::Text) => self.push_angle_or_fraction(cell, value),
            (Some(value), Content::NotANumber) => self.column.push(value, 0),
            (Some(_), _) | (None, Content::Ditto) => {
                let is_ditto = content == Content::Ditto;
                if is_ditto || (cell.is_empty() && self.role != Role::Value) {
                    self.repeats.push(Repeat { row, is_ditto });
                }
                self.column.push(f64::NAN, Column::EMPTY);
            }
            (None, _) => return self.push_text(cell, line, shared),
        }
        Ok(())
    }

    fn last_full(&self, shared: &SharedState) -> Option<Printed> {
        shared.left.filter(|_| self.completes_from_left).or(self.last_full)
    }

    fn push_number(&mut self, cell: &str, literal: Printed, shared: &mut SharedState) {
        let is_value = self.role == Role::Value;
        let tail = if self.last_full.is_some() || literal.last_digit < 0 || shared.left.is_some() {
            Tail::of(cell)
        } else {
            None
        };
        self.completes_from_left |= is_value && self.column.values.is_empty() && tail.is_some();
        let last_full = self.last_full(shared);
        let completed = match (tail, last_full) {
            // Below `20° 00'`, a bare `15` may be minutes or degrees.
            (_, Some(last_full))
                if self.has_minutes && literal.last_digit == 0 && (0.0..60.0).contains(&literal.value) =>
            {
                shortened::completed_angle("'", literal.value / 60.0, last_full.value)
                    .map(|value| Printed { value, last_digit: 0 })
            }
            (Some(tail), Some(last_full)) if self.reading.is_as_printed() => tail.after(last_full),
            _ => None,
        };
        let completed = completed.or_else(|| self.with_earlier_exponent(cell, literal));
        self.omits_zeros |= completed.is_none() && tail.is_some_and(|tail| tail.has_mark);
        let row = self.column.values.len();
        match completed.filter(|completed| completed.value != literal.value) {
            Some(completed) => {
                self.column.completions.push((row, completed));
                if self.is_last_full_stale || self.has_minutes {
                    self.column.guesses.push(row);
                }
            }
            None => (self.last_full, self.is_last_full_stale) = (Some(literal), false),
        }
        if is_value {
            shared.left = completed.or(Some(literal));
        }
        self.column.push(literal.value, literal.last_digit);
    }

    /// What a value means if it shares the exponent above it: `3.6171` below `(-3)1.5282`.
    fn with_earlier_exponent(&mut self, cell: &str, literal: Printed) -> Option<Printed> {
        if let Some(Content::Number(mantissa)) = cell.split_once(')').map(|(_, rest)| Content::of(rest.trim())) {
            self.exponent = Some(literal.last_digit - mantissa.last_digit);
            return None;
        }
        let exponent = self.exponent.filter(|_| self.role == Role::Value)?;
        let value = format!("{}e{exponent}", literal.value).parse().ok()?;
        Some(Printed { value, last_digit: literal.last_digit + exponent })
    }

    fn push_angle_or_fraction(&mut self, cell: &str, literal: f64) {
        let typed = typed_angle(cell);
        let completed =
            self.last_full.and_then(|last_full| shortened::completed_angle(&typed, literal, last_full.value));
        if completed.is_some() && self.is_last_full_stale {
            self.column.guesses.push(self.column.values.len());
        }
        self.is_last_full_stale &= completed.is_some();
        self.has_minutes |= typed.contains('\'');
        let value = completed.unwrap_or(literal);
        self.last_full = Some(Printed { value, last_digit: 0 });
        self.column.push(value, 0);
    }

    /// A cell that is no number as it stands.
    fn push_text(&mut self, cell: &str, line: usize, shared: &mut SharedState) -> Result<()> {
        check_saved(cell)?;
        if let Some([plain, scaled]) = with_unsigned_bracket(cell).filter(|_| self.reading.is_as_printed()) {
            if self.column.bracketed.is_empty() {
                self.first_bracketed = excerpt(cell);
            }
            let scaled = Printed { value: scaled.value, last_digit: scaled.last_digit };
            self.column.bracketed.push((self.column.values.len(), scaled));
            self.column.push(plain.value, plain.last_digit);
            return Ok(());
        }
        let last_full = self.last_full(shared);
        if let Some(number) =
            without_footnote(cell).filter(|number| self.reading.value(number, Content::of(number)).is_some())
        {
            shared.footnotes.add(line, cell);
            return self.push(number, line, shared);
        }
        if self.role == Role::Value
            && let (Some(tail), Some(last_full)) = (Tail::of(cell), last_full)
            && let Some(completed) = tail.after(last_full)
        {
            (self.last_full, shared.left) = (Some(completed), Some(completed));
            self.column.push(completed.value, completed.last_digit);
            return Ok(());
        }
        // A misread cell still tells which leading digits hold below it.
        match likely_reading(cell).as_deref().map(|text| (Tail::of(text), Content::of(text))) {
            Some((None, Content::Number(number))) => {
                self.last_full = Some(Printed { value: number.value, last_digit: number.last_digit })
            }
            Some((Some(_), _)) if self.role == Role::Value => {}
            _ => self.is_last_full_stale = true,
        }
        self.column.push_unread(cell, not_a_number(cell));
        Ok(())
    }

    /// Forgets all but the first `rows`.
    pub(super) fn truncate(&mut self, rows: usize) {
        let column = &mut self.column;
        column.values.truncate(rows);
        column.last_digits.truncate(rows);
        column.unread.retain(|unread| unread.row < rows);
        column.completions.retain(|&(row, _)| row < rows);
        self.repeats.retain(|repeat| repeat.row < rows);
    }

    /// Settles what digits in brackets are, as far as the column shows it. Of values, the comparison can tell the rest.
    pub(super) fn settle_brackets(&mut self) {
        if self.has_exponent_behind {
            self.column.take_brackets_for_exponents();
        } else if self.role != Role::Value {
            let cause = format!(
                "the brackets in `{}` may hold an exponent, an uncertainty or a footnote; \
                 give an exponent its sign, as in 1.5(+1), or leave them out",
                self.first_bracketed
            );
            let mut added = Column::default();
            for (row, scaled) in std::mem::take(&mut self.column.bracketed) {
                if scaled.value != self.column.values[row] {
                    added.add_unread(row, &cause);
                }
            }
            self.column.merge(added);
        }
    }

    /// Gives a column of arguments its leading digits if it means them, and returns the rows that get some.
    pub(super) fn complete_arguments(&mut self) -> Vec<usize> {
        if self.role == Role::Value {
            return Vec::new();
        }
        let completions = std::mem::take(&mut self.column.completions);
        if completions.is_empty() || self.omits_zeros || !shortened::is_meant(&self.column.values, &completions) {
            return Vec::new();
        }
        completions.iter().for_each(|&(row, completed)| self.column.set(row, completed));
        let rows: Vec<usize> = completions.into_iter().map(|(row, _)| row).collect();
        self.column.guesses.retain(|row| rows.binary_search(row).is_err());
        rows
    }

    /// Gives `row` what the row above it holds, with all doubts about that.
    pub(super) fn repeat(&mut self, row: usize, is_guess: bool, added: &mut Column) {
        let Some(above) = row.checked_sub(1) else { return };
        let column = &mut self.column;
        let completed = column.completions.binary_search_by_key(&above, |&(row, _)| row).ok();
        let own = Printed { value: column.values[above], last_digit: column.last_digits[above] };
        column.set(row, completed.map_or(own, |index| column.completions[index].1));
        if let Some(unread) = column.unread_at(above).or(added.unread_at(above)) {
            added.unread.push(Unread { row, ..unread.clone() });
        }
        if is_guess || column.is_guess(above) || added.is_guess(above) {
            added.guesses.push(row);
        }
    }
}
