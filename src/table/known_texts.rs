//! The texts of a grid's parameter values, so that each is formatted once and not in every row.

use crate::numeric::digits::push_shortest;

const SLOT_BITS: u32 = 13;
/// A slot fills half a cache line.
const LONGEST: usize = 23;

#[derive(Clone, Copy)]
struct Slot {
    value: f64,
    text: [u8; LONGEST],
    length: u8,
}

/// Of a fixed size. A value that finds its slot taken is formatted when it is needed.
pub(super) struct KnownTexts(Vec<Slot>);

impl KnownTexts {
    pub(super) fn new(values: impl Iterator<Item = f64>) -> Self {
        let mut slots = vec![Slot { value: f64::NAN, text: [0; LONGEST], length: 0 }; 1 << SLOT_BITS];
        let mut text = Vec::new();
        for value in values.take(slots.len()).filter(|value| value.is_finite()) {
            text.clear();
            push_shortest(&mut text, value);
            let slot = &mut slots[index_of(value)];
            if let Some(start) = slot.text.get_mut(..text.len()) {
                start.copy_from_slice(&text);
                (slot.value, slot.length) = (value, text.len() as u8);
            }
        }
        Self(slots)
    }

    /// Appends the shortest text of `value`, and nothing if it is not finite.
    #[inline]
    pub(super) fn push(&self, out: &mut Vec<u8>, value: f64) {
        let slot = &self.0[index_of(value)];
        if slot.value == value {
            // A copy of fixed length needs no call.
            let end = out.len() + usize::from(slot.length);
            out.extend_from_slice(&slot.text);
            out.truncate(end);
        } else if value.is_finite() {
            push_shortest(out, value);
        }
    }
}

/// Fibonacci hashing.
fn index_of(value: f64) -> usize {
    (value.to_bits().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - SLOT_BITS)) as usize
}
