//! What makes a book of the sheets: their key sketches, the first page, the contents, and a page that opens each
//! family. All that names a sheet is taken from the sheets of the run.

mod contents;
mod entry;
mod flow;
mod front;
mod guide;
mod key;
mod notation;
mod opening;
mod words;

pub(super) use contents::{bookmarks, contents};
pub(crate) use entry::Family;
pub(crate) use flow::Part;
pub(super) use front::front;
pub(super) use key::key_sketch;
pub(crate) use opening::opening;
