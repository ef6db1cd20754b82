//! A function as straight pieces: finding them, and reading between their corners.

/// Halves the `chords` until none `misses` its middle, and gives them in their order. `middles` takes many at once.
///
/// # Errors
/// If there would be more than the `most`. The error is a corner among those that still miss.
pub(crate) fn halved<Corner: Copy>(
    chords: impl IntoIterator<Item = [Corner; 2]>,
    most: usize,
    middles: impl Fn(&[[Corner; 2]]) -> Vec<Corner>,
    misses: impl Fn([Corner; 2], Corner) -> bool,
) -> Result<Vec<[Corner; 2]>, Corner> {
    // Each with whether it is still to be tried.
    let mut all: Vec<([Corner; 2], bool)> = chords.into_iter().map(|chord| (chord, true)).collect();
    loop {
        let open: Vec<[Corner; 2]> = all.iter().filter(|(_, is_open)| *is_open).map(|&(chord, _)| chord).collect();
        match open.get(open.len() / 2) {
            None => return Ok(all.into_iter().map(|(chord, _)| chord).collect()),
            Some(&[corner, _]) if all.len() > most => return Err(corner),
            Some(_) => {}
        }
        let mut middles = middles(&open).into_iter();
        for (chord @ [left, right], is_open) in std::mem::take(&mut all) {
            match is_open.then(|| middles.next()).flatten().filter(|&middle| misses(chord, middle)) {
                Some(middle) => all.extend([([left, middle], true), ([middle, right], true)]),
                None => all.push((chord, false)),
            }
        }
    }
}

/// The corners of `chords` that follow one another.
pub(crate) fn corners<Corner: Copy>(chords: &[[Corner; 2]]) -> Vec<Corner> {
    chords.first().map(|&[first, _]| first).into_iter().chain(chords.iter().map(|&[_, next]| next)).collect()
}

/// The two `corners` between which `key`, which never falls, is `wanted`, and the share of the way from one to the other.
///
/// Beyond the ends the first or the last chord goes straight on. `None` if there are fewer than two corners.
pub(crate) fn around<Corner>(
    corners: &[Corner],
    wanted: f64,
    key: impl Fn(&Corner) -> f64,
) -> Option<([&Corner; 2], f64)> {
    let after = corners.partition_point(|corner| key(corner) < wanted).min(corners.len().saturating_sub(1)).max(1);
    let (one, other) = (corners.get(after - 1)?, corners.get(after)?);
    let share = if key(other) > key(one) { (wanted - key(one)) / (key(other) - key(one)) } else { 0.0 };
    Some(([one, other], share))
}

/// The value at a `share` of the way. At either end the other one does not count, so it need have no value.
pub(crate) fn blend(from: f64, to: f64, share: f64) -> f64 {
    match share {
        0.0 => from,
        1.0 => to,
        _ => from + share * (to - from),
    }
}

/// The value at `x` of a function that runs straight between its `corners`, of which `point` gives the x and the value.
///
/// It is NaN without two corners.
pub(crate) fn piecewise_linear<Corner>(corners: &[Corner], point: impl Fn(&Corner) -> (f64, f64), x: f64) -> f64 {
    let chord = around(corners, x, |corner| point(corner).0);
    chord.map_or(f64::NAN, |([one, other], share)| blend(point(one).1, point(other).1, share))
}
