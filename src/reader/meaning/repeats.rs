//! Fills in the cells that repeat the one above: by a ditto mark, or by being left blank.

use std::collections::HashSet;
use std::ops::Range;

use super::Role;
use super::column::{Column, ColumnReader, Repeat};

/// Fills the column `index`, and returns the blank rows that it has given a value.
pub(super) fn fill(readers: &mut [ColumnReader], index: usize, printed_arguments: &[usize]) -> Vec<usize> {
    let repeats = std::mem::take(&mut readers[index].repeats);
    let others: Vec<usize> = printed_arguments.iter().copied().filter(|&other| other != index).collect();
    let has_blanks = repeats.iter().any(|repeat| !repeat.is_ditto);
    let is_grouped = has_blanks && is_sorted_into_groups(readers, index, &others);
    let role = readers[index].role;
    let fills_blanks = role == Role::Argument || (role == Role::Point && is_grouped);

    let (mut added, mut filled) = (Column::default(), Vec::new());
    for Repeat { row, is_ditto } in repeats {
        // If no other argument changes, the row would be the one above it over again.
        let changes = |&other: &usize| {
            let column = &readers[other].column;
            column.last_digit(row).is_some() && column.values[row] != column.values[row - 1]
        };
        let has_value_above = row > 0 && readers[index].column.last_digit(row - 1).is_some();
        if has_value_above && (is_ditto || (fills_blanks && others.iter().any(changes))) {
            readers[index].repeat(row, !is_ditto && !is_grouped, &mut added);
            filled.extend((!is_ditto).then_some(row));
        } else if is_ditto {
            added.add_unread(row, "a ditto mark has no value above it");
        }
    }
    readers[index].column.merge(added);
    filled
}

/// Whether the column is printed only where it changes, as in a book. In any other, a blank is a missing value.
///
/// Its values then run one way, and under each of them one of the `others` starts over.
fn is_sorted_into_groups(readers: &[ColumnReader], index: usize, others: &[usize]) -> bool {
    let values = &readers[index].column.values;
    let mut starts: Vec<usize> = (0..values.len()).filter(|&row| !values[row].is_nan()).collect();
    // A new page prints the value of its group again.
    starts.dedup_by_key(|row| values[*row]);
    let heads: Vec<f64> = starts.iter().map(|&row| values[row]).collect();
    starts.push(values.len());
    let groups: Vec<Range<usize>> = starts.array_windows().map(|&[start, end]| start..end).collect();
    let starts_over = |&other: &usize| {
        let inner = &readers[other].column.values;
        let varies = |group: &Range<usize>| inner[group.clone()].iter().any(|&value| value != inner[group.start]);
        let shares_a_value = |[one, next]: &[Range<usize>; 2]| {
            let earlier: HashSet<u64> = inner[one.clone()].iter().map(|value| value.to_bits()).collect();
            inner[next.clone()].iter().any(|value| !value.is_nan() && earlier.contains(&value.to_bits()))
        };
        groups.iter().any(varies) && groups.array_windows().all(shares_a_value)
    };
    groups.len() > 1 && runs_one_way(&heads) && others.iter().any(starts_over)
}

/// Whether `heads` rise or fall throughout, but for returns to an earlier value, as under a further argument.
fn runs_one_way(heads: &[f64]) -> bool {
    let mut seen = HashSet::from([heads[0].to_bits()]);
    let is_rising = heads[1] > heads[0];
    heads.array_windows().all(|&[last, next]| !seen.insert(next.to_bits()) || (next > last) == is_rising)
}
