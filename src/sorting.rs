//! Stable sorting by a key.
//!
//! The standard library compiles a whole sort for each closure that it is given. Here they all share one, which
//! sorts the items' indices.

use std::cmp::Ordering;

pub(crate) trait SortBy<T> {
    /// Sorts by a rising number, in the order of [`f64::total_cmp`]. Equal items keep their order.
    fn sort_by_number(&mut self, number: impl FnMut(&T) -> f64);

    /// Sorts by a rising rank. Equal items keep their order.
    fn sort_by_rank<R: Ord>(&mut self, rank: impl FnMut(&T) -> R);
}

impl<T> SortBy<T> for [T] {
    fn sort_by_number(&mut self, mut number: impl FnMut(&T) -> f64) {
        let numbers = keys(self, &mut number);
        rearrange(self, order_of_numbers(&numbers));
    }

    fn sort_by_rank<R: Ord>(&mut self, mut rank: impl FnMut(&T) -> R) {
        let ranks = keys(self, &mut rank);
        rearrange(self, order(ranks.len(), &|a, b| ranks[a].cmp(&ranks[b])));
    }
}

fn keys<T, K>(items: &[T], key: &mut dyn FnMut(&T) -> K) -> Vec<K> {
    items.iter().map(key).collect()
}

fn order_of_numbers(numbers: &[f64]) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..numbers.len()).collect();
    indices.sort_by(|&a, &b| numbers[a].total_cmp(&numbers[b]));
    indices
}

fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

/// Moves the item at `sources[place]` to each place, one cycle of the permutation after another.
fn rearrange<T>(items: &mut [T], mut sources: Vec<usize>) {
    for start in 0..items.len() {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            items.swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(500))]

        #[test]
        fn it_sorts_as_the_standard_library(keys in prop::collection::vec(-5..5i32, 0..60)) {
            let items: Vec<(usize, i32)> = keys.into_iter().enumerate().collect();
            let [mut expected, mut by_rank, mut by_number] = [items.clone(), items.clone(), items];
            expected.sort_by_key(|item| item.1);
            by_rank.sort_by_rank(|item| item.1);
            by_number.sort_by_number(|item| f64::from(item.1));
            prop_assert_eq!([&by_rank, &by_number], [&expected; 2]);
        }
    }
}
