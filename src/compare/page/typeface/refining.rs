//! A better type, from the cells whose true values are known.

use rayon::prelude::*;

use super::sort::is_mark;
use super::strip::COLUMNS;
use super::{FEWEST_IMPRESSIONS, Impression, Reading, Typeface};
use crate::compare::page::figures::Figures;

impl Typeface {
    /// The type by those `readings` that their true values bear out. They hold touching glyphs too.
    pub(in crate::compare::page) fn refined(&self, readings: &[(Reading, f64)]) -> Self {
        let of_cell = |(reading, value): &(Reading, f64)| self.impressions(reading, *value).unwrap_or_default();
        let mut impressions: Vec<Impression> = readings.par_iter().flat_map_iter(of_cell).collect();
        // A figure that is left out could not cast doubt on its like. Other signs that no value bears out were errors.
        for sort in self.sorts.iter().filter(|sort| sort.name.is_ascii_digit() || is_mark(sort.name)) {
            let count = impressions.iter().filter(|one| one.name == sort.name).count();
            let own = Impression { name: sort.name, shape: sort.shape.clone() };
            impressions.extend(std::iter::repeat_n(own, FEWEST_IMPRESSIONS.saturating_sub(count)));
        }
        Self::new(&impressions, FEWEST_IMPRESSIONS)
    }

    /// Those of a reading that has the digits of `value`.
    fn impressions(&self, reading: &Reading, value: f64) -> Option<Vec<Impression>> {
        let names = self.true_names(reading, value)?;
        let mut impressions: Vec<Impression> =
            names.iter().zip(self.shapes(reading)).map(|(&name, shape)| Impression { name, shape }).collect();
        let others: Vec<usize> = (0..names.len()).filter(|&place| names[place] != '.').collect();
        let is_place_of_point = |&[before, _]: &[usize; 2]| {
            let text =
                others.iter().flat_map(|&place| [names[place]].into_iter().chain((place == before).then_some('.')));
            names[before].is_ascii_digit() && Figures::of(&text.collect::<String>()).is_near(value, 0.0)
        };
        // A point that was missed lies between these two, or the first has taken it into its own shape.
        if let Some([before, after]) = others.array_windows().copied().find(is_place_of_point)
            && after == before + 1
        {
            let (one, next) = (&reading.glyphs[before], &reading.glyphs[after]);
            let start = one.middle + self.sorts[one.sort].body.end - COLUMNS / 2;
            let end = next.middle + self.sorts[next.sort].body.start - COLUMNS / 2;
            impressions.remove(before);
            impressions.retain(|one| one.name != '.');
            if end >= start + 2 {
                impressions.push(Impression { name: '.', shape: reading.strip.shape(start.midpoint(end), start..end) });
            }
        }
        Some(impressions)
    }

    /// The names of the glyphs if they give the digits of `value`. One may be renamed as a figure that was not taught.
    fn true_names(&self, reading: &Reading, value: f64) -> Option<Vec<char>> {
        let names: Vec<char> = reading.glyphs.iter().map(|glyph| self.sorts[glyph.sort].name).collect();
        let renamed = self.untaught().flat_map(|name| (0..names.len()).map(move |place| (place, name)));
        let renamed = renamed.map(|(place, name)| [&names[..place], &[name], &names[place + 1..]].concat());
        let is_true = |names: &Vec<char>| Figures::of(&String::from_iter(names)).weight(value).is_some();
        [names.clone()].into_iter().chain(renamed).find(is_true)
    }
}
