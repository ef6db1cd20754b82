//! Summaries of noisy numbers.

/// The quantile of the sizes of normal errors that equals their standard deviation.
#[cfg(feature = "scans")]
pub(super) const ONE_SIGMA: f64 = 0.68;

/// The value below which this `share` of `values` lies.
pub(super) fn quantile<T: Copy + PartialOrd>(values: impl IntoIterator<Item = T>, share: f64) -> Option<T> {
    // A NaN has no place in the order.
    let mut values: Vec<T> = values.into_iter().filter(|value| value.partial_cmp(value).is_some()).collect();
    quantile_of(&mut values, share)
}

/// The [`quantile`] of `values` that hold no NaN. It reorders them, and so needs no copy.
pub(super) fn quantile_of<T: Copy + PartialOrd>(values: &mut [T], share: f64) -> Option<T> {
    let index = (values.len().checked_sub(1)? as f64 * share).round() as usize;
    Some(*values.select_nth_unstable_by(index, |a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal)).1)
}

pub(super) fn median<T: Copy + PartialOrd>(values: impl IntoIterator<Item = T>) -> Option<T> {
    quantile(values, 0.5)
}

/// The arithmetic mean, or NaN if there are no values.
pub(super) fn mean(values: impl IntoIterator<Item = impl Into<f64>>) -> f64 {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value.into(), count + 1.0));
    sum / count
}

pub(super) fn root_mean_square(values: impl IntoIterator<Item = f64>) -> f64 {
    mean(values.into_iter().map(|value| value * value)).sqrt()
}
