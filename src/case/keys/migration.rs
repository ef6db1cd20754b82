//! Brings a stored case file to today's spelling, before anything reads it.
//!
//! Format 1 may have `material` for `concrete`, `half_angle` for `phi_k`, and `left_KEY` or `right_KEY` for a key of
//! the table `left` or `right`.

use toml::{Table, Value};

use super::path::KeyPath;
use crate::error::{Error, Result};
use crate::files::at_key;

/// The keys of these tables are names that the user chose.
const TABLES_OF_NAMES: [&str; 4] = ["t", "delta_t", "elevation", "loads"];

/// A key that the file spells in another way.
#[derive(Debug)]
pub(super) struct Moved {
    pub(super) to: KeyPath,
    pub(super) from: KeyPath,
}

/// Respells the keys of `root`, which was read from `text`, and lists those that moved.
pub(super) fn migrate(root: &mut Value, text: &str) -> Result<Vec<Moved>> {
    let mut moves = Vec::new();
    match respell(root, &Moved { to: KeyPath::default(), from: KeyPath::default() }, &mut moves) {
        Ok(()) => Ok(moves),
        Err(Moved { to, from }) => {
            let error = Error::input(format!("`{}` says what `{}` says", from.name(), to.name())).remedy("keep one");
            Err(at_key(error, text, &from.dotted(Some)))
        }
    }
}

/// Where a key of this name belongs within its table.
fn todays_path(written: &str) -> KeyPath {
    let (table, name) = match written.split_once('_') {
        Some((side @ ("left" | "right"), name)) => (KeyPath::default().key(side.to_owned()), name),
        _ => (KeyPath::default(), written),
    };
    table.key(match name {
        "half_angle" => "phi_k".to_owned(),
        "material" => "concrete".to_owned(),
        name => name.to_owned(),
    })
}

/// Respells `value`, which lies `at` these paths. An error is a key whose new place is taken.
fn respell(value: &mut Value, at: &Moved, moves: &mut Vec<Moved>) -> std::result::Result<(), Moved> {
    if let Value::Array(items) = value {
        for (index, item) in items.iter_mut().enumerate().filter(|(_, item)| item.is_table()) {
            respell(item, &Moved { to: at.to.item(index), from: at.from.item(index) }, moves)?;
        }
    }
    let Value::Table(table) = value else { return Ok(()) };
    let mut old = Vec::new();
    for (name, mut inner) in std::mem::take(table) {
        let path = todays_path(&name);
        let moved = Moved { to: KeyPath([&at.to.0[..], &path.0].concat()), from: at.from.key(name.clone()) };
        if !TABLES_OF_NAMES.contains(&name.as_str()) {
            respell(&mut inner, &moved, moves)?;
        }
        if path.name() == name {
            table.insert(name, inner);
        } else {
            old.push((path, inner, moved));
        }
    }
    for (path, inner, moved) in old {
        if !path.get_or_make(value).is_some_and(|place| merged(place, inner)) {
            return Err(moved);
        }
        moves.push(moved);
    }
    Ok(())
}

/// Puts `value` into `place`, unless a key of both would be given twice. An empty table is a free place.
fn merged(place: &mut Value, value: Value) -> bool {
    match (place, value) {
        (Value::Table(table), Value::Table(more)) => {
            more.into_iter().all(|(name, value)| merged(table.entry(name).or_insert(Table::new().into()), value))
        }
        (place, value) => std::mem::replace(place, value).as_table().is_some_and(Table::is_empty),
    }
}
