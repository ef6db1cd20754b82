//! What makes a book of the sheets.

mod key;

pub(super) use key::key_sketch;
