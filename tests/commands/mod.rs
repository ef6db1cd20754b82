//! `eval`, `table` and `list`, and what all commands share: arguments, errors, limits and files.

mod arguments;
mod files;
mod gate;
mod help;
mod limits;
mod reports;
mod sequences;
mod table;
mod table_options;
