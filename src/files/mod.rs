//! Reading users' files: the only code that opens an input.

mod decode;
mod read;
mod toml_text;

pub(crate) use decode::{Decoded, decode};
pub(crate) use read::{find, read_bytes, read_text, was_read};
pub(crate) use toml_text::{at_key, check_format, parse_toml};
