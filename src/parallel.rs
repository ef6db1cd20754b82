//! Work on all cores, with the results in order.
//!
//! Each closure that is handed to rayon compiles its own copy of rayon's machinery. Here they all share one.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

/// `work` for each of 0..`count`.
pub(crate) fn map_range<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    collect(count, &work)
}

/// `work` for each of `items`.
pub(crate) fn map<'a, I: Sync, T: Send>(items: &'a [I], work: impl Fn(&'a I) -> T + Sync) -> Vec<T> {
    collect(items.len(), &|index| work(&items[index]))
}

/// `work` for each run of `size` items. The last run may be shorter.
pub(crate) fn map_chunks<'a, I: Sync, T: Send>(
    items: &'a [I],
    size: usize,
    work: impl Fn(&'a [I]) -> T + Sync,
) -> Vec<T> {
    map(&items.chunks(size).collect::<Vec<_>>(), |chunk| work(chunk))
}

/// As [`map`], without the items for which `work` has no result.
pub(crate) fn filter_map<'a, I: Sync, T: Send>(items: &'a [I], work: impl Fn(&'a I) -> Option<T> + Sync) -> Vec<T> {
    map(items, work).into_iter().flatten().collect()
}

/// As [`filter_map`], for `work` that takes its item.
pub(crate) fn filter_map_owned<I: Send, T: Send>(items: Vec<I>, work: impl Fn(I) -> Option<T> + Sync) -> Vec<T> {
    let items: Vec<Mutex<Option<I>>> = items.into_iter().map(|item| Mutex::new(Some(item))).collect();
    filter_map(&items, |item| {
        let item = item.lock().unwrap_or_else(PoisonError::into_inner).take();
        work(item?)
    })
}

fn collect<T: Send>(count: usize, work: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    let slots: Vec<Mutex<Option<T>>> = (0..count).map(|_| Mutex::new(None)).collect();
    for_each(count, &|index| {
        let result = work(index);
        *slots[index].lock().unwrap_or_else(PoisonError::into_inner) = Some(result);
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().unwrap_or_else(PoisonError::into_inner)).collect()
}

/// Calls `work` with each of 0..`count`.
pub(crate) fn for_each(count: usize, work: &(dyn Fn(usize) + Sync)) {
    /// Jobs differ much in length, so the range is cut into at least this many parts that an idle core can take.
    const LEAST_PARTS: usize = 256;
    // One job needs no threads, so it does not start them.
    if count <= 1 {
        return (0..count).for_each(work);
    }
    (0..count).into_par_iter().with_max_len(count.div_ceil(LEAST_PARTS).max(1)).for_each(work);
}
