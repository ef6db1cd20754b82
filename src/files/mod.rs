//! Reading users' files and writing results: the only code that opens a file.

mod read;
mod toml_text;
mod write;

pub(crate) use read::{decode, find, read_bytes, read_text};
pub(crate) use toml_text::{at_key, check_format, parse_toml};
pub(crate) use write::{Staged, check_distinct, discard_unfinished, write_bytes, write_with};
