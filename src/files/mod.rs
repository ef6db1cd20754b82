//! Reading users' files and writing results: the only code that opens a file.

mod decode;
mod read;
mod toml_text;
mod write;

pub(crate) use decode::{Decoded, decode};
pub(crate) use read::{find, read_bytes, read_text};
pub(crate) use toml_text::{at_key, check_format, parse_toml};
pub(crate) use write::{Staged, check_distinct, discard_unfinished, write_bytes, write_with};
