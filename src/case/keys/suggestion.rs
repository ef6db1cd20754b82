//! What an unknown key or word may have meant. A guess that is not near is worse than none.

use super::key::{Context, Key};
use super::source::{Source, Target};
use crate::error::{Error, excerpt, is_misspelling, nearest};

/// The one of `words` that `typed` is with a slip. Words that start differently, as `wind` and `kind`, are no slips.
pub(super) fn misspelt<'a>(typed: &str, words: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let initial = |word: &str| word.chars().next().filter(char::is_ascii).map(|c| c.to_ascii_lowercase());
    let starts_alike = |word: &str| initial(typed).is_none_or(|first| initial(word) == Some(first));
    nearest(typed, words.into_iter().filter(|word| starts_alike(word) && is_misspelling(typed, word)))
}

impl Key {
    fn answers_to(&self, name: &str) -> bool {
        [self.name].iter().chain(self.called).any(|own| own.eq_ignore_ascii_case(name))
    }

    /// The dotted names of the keys at any depth within this one that answer to `name`.
    fn find(&self, name: &str, context: Context) -> Vec<String> {
        let mut found = Vec::new();
        // The halves would only repeat the keys of their table.
        for key in self.item(0).unwrap_or(*self).children(context).iter().filter(|key| !key.is_as_parent) {
            found.extend(key.answers_to(name).then(|| key.name.to_owned()));
            found.extend(key.find(name, context).iter().map(|inner| format!("{}.{inner}", key.name)));
        }
        found
    }
}

impl Source {
    /// The refusal of a `name` that the table `parent` does not have.
    pub(super) fn unknown(&self, parent: &Target, name: &str) -> Error {
        let (kind, keys) = (self.top().key.name, parent.key.children(self.context(None)));
        let sibling = keys.iter().find(|key| key.answers_to(name)).map(|key| key.name);
        let has_it = |top: &&Key| {
            let other = Self::new(Default::default(), top.only[0], self.kinds);
            other.target(&parent.path.key(name.to_owned())).is_some()
        };
        let others: Vec<&str> = self.kinds.iter().filter(has_it).map(|top| top.name).collect();
        let slip = || misspelt(name, keys.iter().map(|key| key.name)).filter(|_| others.is_empty());
        let elsewhere = self.top().key.find(name, self.context(None));
        let meant = match sibling.or_else(slip) {
            Some(key) => vec![key.to_owned()],
            None => elsewhere,
        };
        let remedy = match meant.len() {
            1..=3 => format!("did you mean `{}`?", meant.join("` or `")),
            _ => format!("`tafeln list {kind}` shows the keys"),
        };
        let of_others =
            if others.is_empty() { String::new() } else { format!(": it is for a {}", others.join(" or a ")) };
        Error::input(format!("unknown key `{}`{of_others}", excerpt(name))).remedy(remedy)
    }
}
