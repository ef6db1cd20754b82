//! `eval`, `table` and `list`, and what all commands share: arguments, errors, limits and files.

#[path = "../support/mod.rs"]
mod support;

mod arguments;
mod files;
mod help;
mod limits;
mod reports;
mod table;
mod table_options;
