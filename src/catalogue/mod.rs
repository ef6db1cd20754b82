//! Every function, declared once.
//!
//! Tables, sheets and comparisons work from these entries, and know no family by name.

mod bridges;
mod call;
mod circle;
mod ellipse;
mod group;
mod parameter;
mod perkins;
mod rings;
mod words;

use std::collections::HashMap;
use std::sync::LazyLock;

pub(crate) use call::{Call, Request};
pub use group::Function;
use group::Group;
pub(crate) use parameter::Input;
pub use parameter::Parameter;
pub(crate) use parameter::conversion;
pub(crate) use rings::branches;

use crate::error::{Error, Result};

static GROUPS: LazyLock<Vec<Group>> = LazyLock::new(|| {
    let mut groups = vec![perkins::group(), ellipse::group(), circle::group()];
    groups.extend(rings::groups());
    groups.extend(bridges::groups());
    groups
});

/// Where a function stands in the catalogue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Entry {
    group: usize,
    index: usize,
}

impl Entry {
    fn all() -> impl Iterator<Item = Self> {
        GROUPS
            .iter()
            .enumerate()
            .flat_map(|(group, members)| (0..members.functions.len()).map(move |index| Self { group, index }))
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        static BY_NAME: LazyLock<HashMap<&str, Entry>> =
            LazyLock::new(|| Entry::all().flat_map(|entry| entry.names().map(move |name| (name, entry))).collect());
        BY_NAME.get(plain_name(name).as_str()).copied()
    }

    pub(crate) fn function(self) -> &'static Function {
        &GROUPS[self.group].functions[self.index]
    }

    /// If each of its values is a root or a minimum: what it takes for there to be one.
    pub(crate) fn search(self) -> Option<&'static str> {
        GROUPS[self.group].search
    }

    /// The parameters of all functions that share its work.
    pub(crate) fn parameters_of_group(self) -> impl Iterator<Item = &'static Parameter> {
        GROUPS[self.group].functions.iter().flat_map(Function::inputs).flatten().copied()
    }

    fn names(self) -> impl Iterator<Item = &'static str> {
        let name = self.function().name();
        let short = name.split_once('.').filter(|_| GROUPS[self.group].short_names);
        std::iter::once(name).chain(short.map(|(_, short)| short))
    }
}

/// A name without its primes, and with plain digits for subscripts: `H₁` is `H1`.
pub(crate) fn plain_name(name: &str) -> String {
    let plain = |c: char| match c {
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10),
        _ if is_prime(c) => None,
        _ => Some(c),
    };
    name.chars().filter_map(plain).collect()
}

/// The prime, and what keyboards and word processors make of it.
pub(crate) fn is_prime(c: char) -> bool {
    matches!(c, '\'' | '′' | '’' | '´')
}

/// Every function of the catalogue, family by family.
///
/// ```
/// assert!(tafeln::functions().any(|function| function.name() == "ellipse.J16"));
/// ```
pub fn functions() -> impl Iterator<Item = &'static Function> {
    Entry::all().map(Entry::function)
}

/// The function of this full or short name.
pub(crate) fn function(name: &str) -> Option<&'static Function> {
    Entry::named(name).map(Entry::function)
}

/// The full and short names of all functions.
pub(crate) fn function_names() -> impl Iterator<Item = &'static str> {
    Entry::all().flat_map(Entry::names)
}

/// The bounds that `function` puts on several parameters at once.
pub(crate) fn joint_bounds(function: &Function) -> impl Iterator<Item = &'static str> {
    Entry::named(function.name())
        .into_iter()
        .flat_map(|entry| &GROUPS[entry.group].joint_bounds)
        .map(|bound| bound.text)
}

/// Every parameter name, once. Families may bound a name differently, but agree on its unit.
pub(crate) fn parameters() -> &'static [&'static Parameter] {
    static ALL: LazyLock<Vec<&Parameter>> =
        LazyLock::new(|| distinct(functions().flat_map(Function::inputs).flatten().copied()));
    &ALL
}

pub(crate) fn parameter(name: &str) -> Result<&'static Parameter> {
    let known = parameters().iter().copied().find(|parameter| parameter.name == name);
    known.ok_or_else(|| Error::unknown("parameter", name, parameters().iter().map(|parameter| parameter.name)))
}

/// `items` in their order, without repeats.
pub(crate) fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = Vec::new();
    for item in items {
        if !seen.contains(&item) {
            seen.push(item);
        }
    }
    seen
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_name_is_taken_twice() {
        assert_eq!(distinct(function_names()).len(), function_names().count());
    }

    #[test]
    fn only_three_groups_have_short_names() {
        assert_eq!(function_names().filter(|name| !name.contains('.')).count(), 19 + 16 + 9);
    }

    #[test]
    fn a_parameter_name_has_one_unit_and_a_usual_range_inside_its_domain() {
        for used in functions().flat_map(Function::inputs).flatten() {
            assert_eq!(used.unit, parameter(used.name).unwrap().unit, "{used}");
            assert!(used.usual.0 < used.usual.1 && used.admits(used.usual.0) && used.admits(used.usual.1), "{used}");
        }
    }
}
