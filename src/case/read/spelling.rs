//! Keys that may be spelt in two ways. The readers see only the one that the manual teaches.

use toml::{Table, Value};

use crate::arch::Side;

/// The keys of these tables are names that the user chose.
const TABLES_OF_NAMES: [&str; 4] = ["t", "delta_t", "elevation", "loads"];

/// The parts of the usual key for a name as it was written: `right_half_angle` is `right.phi_k`.
pub(super) fn usual_parts(written: &str) -> Vec<&str> {
    let of_side = |side: Side| Some((side.name(), written.strip_prefix(side.name())?.strip_prefix('_')?));
    let (side, name) = Side::BOTH.into_iter().find_map(of_side).unzip();
    let name = match name.unwrap_or(written) {
        "half_angle" => "phi_k",
        "material" => "concrete",
        name => name,
    };
    side.into_iter().chain([name]).collect()
}

/// A dotted key in both spellings.
#[derive(Clone, Debug, Default)]
pub(super) struct Spelling {
    pub(super) usual: String,
    pub(super) written: String,
}

impl Spelling {
    fn inner(&self, usual: &str, written: &str) -> Self {
        Self { usual: dotted(&self.usual, usual), written: dotted(&self.written, written) }
    }
}

pub(super) fn dotted(parent: &str, name: &str) -> String {
    if parent.is_empty() { name.to_owned() } else { format!("{parent}.{name}") }
}

/// Moves the keys of `table` into `target` under their usual spelling, and lists them in `found`.
///
/// # Errors
/// Gives a key that says what an earlier one said.
pub(super) fn respell(
    table: Table,
    target: &mut Table,
    parent: &Spelling,
    found: &mut Vec<Spelling>,
) -> Result<(), Spelling> {
    for (written, mut value) in table {
        let mut parts = usual_parts(&written);
        let key = parent.inner(&parts.join("."), &written);
        let name = parts.pop().unwrap_or_default();
        let holder = parts.into_iter().try_fold(&mut *target, inner_table).ok_or_else(|| key.clone())?;
        found.push(key.clone());
        if let ("level", Value::Array(levels)) = (name, &mut value) {
            for (index, level) in levels.iter_mut().enumerate() {
                let Value::Table(level) = level else { continue };
                respell(std::mem::take(level), level, &key.inner(&index.to_string(), &index.to_string()), found)?;
            }
        }
        match value {
            Value::Table(inner) if !TABLES_OF_NAMES.contains(&name) => {
                respell(inner, inner_table(holder, name).ok_or_else(|| key.clone())?, &key, found)?;
            }
            _ if holder.contains_key(name) => return Err(key),
            value => drop(holder.insert(name.to_owned(), value)),
        }
    }
    Ok(())
}

/// The table of this name, made if need be. `None` if the name holds something else.
pub(super) fn inner_table<'a>(table: &'a mut Table, name: &str) -> Option<&'a mut Table> {
    table.entry(name).or_insert_with(|| Table::new().into()).as_table_mut()
}
