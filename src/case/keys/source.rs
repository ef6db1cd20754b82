//! A case as it was written, with its declaration, and refusals that name one of its keys.

use std::collections::HashSet;
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use toml::{Table, Value};

use super::key::{Choice, Context, Form, Key};
use super::migration::{Moved, migrate};
use super::path::{KeyPath, Step};
use crate::case::kind::Kind;
use crate::case::units::Units;
use crate::error::{Error, Result};
use crate::files::{at_key, parse_toml};
use crate::numeric::digits::tidy;

#[derive(Clone, Debug)]
pub(in crate::case) struct Source {
    pub(in crate::case) kind: Kind,
    pub(in crate::case) path: Option<PathBuf>,
    /// The declaration of each kind of case.
    pub(super) kinds: &'static [Key],
    pub(super) root: Arc<Value>,
    /// The keys that were set after the file was read.
    pub(super) changed: Arc<HashSet<KeyPath>>,
    text: Arc<str>,
    moves: Arc<[Moved]>,
}

/// One key of a [`Source`], whether it has a value yet or not.
#[derive(Clone, Debug)]
pub(in crate::case) struct Target {
    pub(in crate::case) path: KeyPath,
    pub(in crate::case) key: Key,
}

impl Default for Source {
    fn default() -> Self {
        Self::new(Table::new(), Kind::Ring, &[])
    }
}

impl Source {
    /// A case that is no text.
    pub(in crate::case) fn new(root: Table, kind: Kind, kinds: &'static [Key]) -> Self {
        let (path, changed, text, moves) = Default::default();
        Self { kind, path, kinds, root: Arc::new(root.into()), changed, text, moves }
    }

    /// The case in `text`. Without `kind` it is a ring.
    pub(in crate::case) fn parse(text: &str, kinds: &'static [Key]) -> Result<Self> {
        let mut root = Value::Table(parse_toml(text)?);
        let moves = migrate(&mut root, text)?.into();
        Ok(Self { root: Arc::new(root), text: text.into(), moves, kinds, ..Self::default() })
    }

    /// The kind that knows more keys of this file than its own does.
    pub(in crate::case) fn likelier_kind(&self) -> Option<Kind> {
        let known = |kind: Kind| {
            let source = Self { kind, ..self.clone() };
            source.children(&source.top()).iter().filter(|child| source.value(child).is_some()).count()
        };
        Kind::ALL.into_iter().rev().max_by_key(|&kind| known(kind)).filter(|&kind| known(kind) > known(self.kind))
    }

    /// The whole case as a key.
    pub(super) fn top(&self) -> Target {
        let key = self.kinds.iter().find(|key| key.only.contains(&self.kind));
        Target { path: KeyPath::default(), key: key.copied().unwrap_or_default() }
    }

    /// A wrong word for the units is refused when the case is read.
    pub(in crate::case) fn units(&self) -> Units {
        self.root.get("units").and_then(Value::as_str).and_then(Units::named).unwrap_or_default()
    }

    pub(super) fn context<'a>(&self, table: Option<&'a Value>) -> Context<'a> {
        Context { kind: self.kind, units: self.units(), table }
    }

    pub(in crate::case) fn value(&self, target: &Target) -> Option<&Value> {
        target.path.get(&self.root)
    }

    /// The number of a key, in the units of the case.
    pub(in crate::case) fn number(&self, target: &Target) -> Option<f64> {
        target.key.quantity.number(self.value(target)?, self.units()).ok()
    }

    pub(super) fn child(&self, parent: &Target, name: &str) -> Option<Target> {
        let key = parent.key.child(name, self.context(self.value(parent)))?;
        Some(Target { path: parent.path.key(name.to_owned()), key })
    }

    /// Every key that the table `parent` may have.
    pub(super) fn children(&self, parent: &Target) -> Vec<Target> {
        let keys = parent.key.children(self.context(self.value(parent)));
        keys.into_iter().map(|key| Target { path: parent.path.key(key.name), key }).collect()
    }

    /// The items of a list, or the keys that a table has, in the order of the file.
    pub(super) fn parts(&self, parent: &Target) -> Vec<Target> {
        let item = |index: usize| Some(Target { path: parent.path.item(index), key: parent.key.item(index)? });
        match self.value(parent) {
            Some(Value::Array(items)) => (0..items.len()).filter_map(item).collect(),
            Some(Value::Table(table)) => table.keys().filter_map(|name| self.child(parent, name)).collect(),
            _ => Vec::new(),
        }
    }

    /// The key at `path`, if it is declared.
    pub(in crate::case) fn target(&self, path: &KeyPath) -> Option<Target> {
        path.0.iter().try_fold(self.top(), |parent, step| match step {
            Step::Name(name) => self.child(&parent, name),
            Step::Item(index) => Some(Target { path: parent.path.item(*index), key: parent.key.item(*index)? }),
        })
    }

    /// Puts `value` at `path`, and changes nothing else. Returns whether there is such a place.
    pub(super) fn insert(&mut self, path: &KeyPath, value: Value) -> bool {
        path.get_or_make(Arc::make_mut(&mut self.root)).map(|place| *place = value).is_some()
    }

    /// The place of a file that the case names.
    pub(super) fn beside(&self, file: &Path) -> PathBuf {
        self.path.as_deref().and_then(Path::parent).unwrap_or(Path::new("")).join(file)
    }

    /// `` `key` complaint``, at the line of the key.
    pub(in crate::case) fn refuse(&self, path: &KeyPath, complaint: impl Display) -> Error {
        self.locate(Error::input(format!("`{}` {complaint}", path.name())), path)
    }

    /// Gives `error` the line of a key, and the level that it belongs to.
    pub(super) fn locate(&self, error: Error, path: &KeyPath) -> Error {
        let error = self.level_name(path).into_iter().fold(error, Error::about);
        if path.ancestors().any(|path| self.changed.contains(&path)) {
            return error.about("as set");
        }
        let moved = self.moves.iter().filter(|moved| path.0.starts_with(&moved.to.0));
        let written = match moved.max_by_key(|moved| moved.to.0.len()) {
            Some(Moved { to, from }) => &KeyPath([&from.0[..], &path.0[to.0.len()..]].concat()),
            None => path,
        };
        if self.text.is_empty() { error } else { at_key(error, &self.text, &written.dotted(Some)) }
    }

    /// The index of the level in which a key lies.
    pub(in crate::case) fn level(&self, path: &KeyPath) -> Option<usize> {
        let [Step::Name(list), Step::Item(index), ..] = &path.0[..] else { return None };
        self.child(&self.top(), list)?.key.levels_by.map(|_| *index)
    }

    /// `level 3 at elevation 60`, for a key that lies in one.
    pub(in crate::case) fn level_name(&self, path: &KeyPath) -> Option<String> {
        let (index, list) = (self.level(path)?, self.target(&KeyPath(path.0[..1].to_vec()))?);
        let label = list.key.levels_by?;
        let height = self.target(&list.path.item(index).key(label)).and_then(|target| self.number(&target));
        let at = height.map(|height| format!(" at {label} {}", tidy(height)));
        Some(format!("{} {}{}", list.key.name, index + 1, at.unwrap_or_default()))
    }

    /// The text of a case file that is to lie in `folder`. Away from the original, it names other files by their whole
    /// path.
    pub(in crate::case) fn to_text(&self, folder: &Path) -> Result<String> {
        let whole = |path: &Path| std::path::absolute(Path::new(".").join(path));
        let (home, mut copy) = (whole(&self.beside(Path::new("")))?, self.clone());
        let mut open = if home == whole(folder)? { Vec::new() } else { vec![self.top()] };
        while let Some(target) = open.pop() {
            if let (Form::File, Some(Value::String(file))) = (target.key.form, self.value(&target)) {
                copy.insert(&target.path, home.join(file).display().to_string().into());
            }
            open.extend(self.parts(&target));
        }
        toml::to_string(&*copy.root).map_err(|error| Error::input(format!("cannot write the case: {error}")))
    }

    /// Names the file in an error, if the case is one.
    pub(in crate::case) fn in_file<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| self.path.iter().fold(error, Error::in_file))
    }
}
