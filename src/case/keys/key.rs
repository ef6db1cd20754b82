//! What is declared of a key.

use std::ops::{Bound, RangeBounds, RangeInclusive};

use toml::{Table, Value};

use super::quantity::{ANGLE, PLAIN, Quantity};
use super::usual::Usual;
use crate::arch::Side;
use crate::case::kind::Kind;
use crate::case::units::Units;
use crate::numeric::digits::tidy;

/// A type whose values a case gives as words: see [`choices!`](super::choices).
pub(in crate::case) trait Choice: Copy + PartialEq + 'static {
    const WORDS: &'static [&'static str];
    const VALUES: &'static [Self];

    /// The value that is `typed` in any case of letters.
    fn named(typed: &str) -> Option<Self> {
        Self::VALUES.iter().copied().find(|value| value.word().eq_ignore_ascii_case(typed.trim()))
    }

    fn word(self) -> &'static str {
        Self::WORDS.iter().zip(Self::VALUES).find(|(_, value)| **value == self).map_or("", |(word, _)| word)
    }
}

/// What a value looks like.
#[derive(Clone, Copy, Debug)]
pub(in crate::case) enum Form {
    Number,
    Count,
    Flag,
    Text,
    /// The name of a file beside the case.
    File,
    /// A text, or one for each language.
    Caption,
    Word(&'static [&'static str]),
    List(&'static Form),
    Pair(&'static Form),
    /// Numbers under names of the user's choice.
    Named,
    Table(&'static Declared),
    /// A table whose tables `left` and `right` override its keys for one half.
    Sided(&'static Declared),
    Either(&'static [Form; 2]),
}

/// The keys of a table.
#[derive(Debug)]
pub(in crate::case) struct Declared {
    pub(in crate::case) name: &'static str,
    /// The tables whose keys it has too.
    pub(in crate::case) bases: &'static [Declared],
    pub(in crate::case) own: &'static [Key],
}

/// What holds when a key is left out.
#[derive(Clone, Copy, Debug)]
pub(super) enum Absent {
    /// Nothing, or the mechanics ask for it when they need it.
    Nothing,
    Refused,
    Number(f64),
    Word(&'static str),
    Flag(bool),
    /// A value that the mechanics work out, in words for the manual.
    Derived(&'static str),
}

/// A key of the same table that a change of this one removes, though the two can stand together.
#[derive(Debug)]
pub(in crate::case) struct Replaces(pub(in crate::case) &'static str, pub(in crate::case) When);

#[derive(Debug)]
pub(in crate::case) enum When {
    Always,
    /// If the table has one of these keys.
    Beside(&'static [&'static str]),
    /// If the new value is this word.
    SetTo(&'static str),
}

/// What a declaration may [depend on](Key::depending).
#[derive(Clone, Copy)]
pub(in crate::case) struct Context<'a> {
    pub(in crate::case) kind: Kind,
    pub(in crate::case) units: Units,
    /// The table that holds the key, as it was written.
    pub(super) table: Option<&'a Value>,
}

/// A key. Each field is set by the method of its name, which says what it means.
#[derive(Clone, Copy, Debug)]
pub(in crate::case) struct Key {
    pub(in crate::case) name: &'static str,
    pub(in crate::case) meaning: &'static str,
    pub(super) form: Form,
    pub(in crate::case) quantity: Quantity,
    pub(super) rule: (Bound<f64>, Bound<f64>),
    pub(super) such_as: &'static str,
    pub(super) usual: Option<&'static Usual>,
    pub(super) absent: Absent,
    pub(super) times: (usize, usize),
    pub(super) columns: &'static [Key],
    pub(super) without: &'static str,
    pub(super) or: &'static [&'static str],
    pub(super) replaces: &'static [Replaces],
    pub(super) called: &'static [&'static str],
    pub(super) only: &'static [Kind],
    pub(super) levels_by: Option<&'static str>,
    pub(super) depending: Option<fn(Key, Context) -> Key>,
    pub(super) is_as_parent: bool,
    pub(super) overrides: bool,
    pub(super) names_item: bool,
    pub(in crate::case) is_size: bool,
    pub(super) is_fixed: bool,
    pub(super) is_described: bool,
    pub(super) is_tacit: bool,
}

/// A key of which nothing more is declared.
pub(in crate::case) const KEY: Key = Key {
    name: "",
    meaning: "",
    form: Form::Number,
    quantity: PLAIN,
    rule: (Bound::Unbounded, Bound::Unbounded),
    such_as: "",
    usual: None,
    absent: Absent::Nothing,
    times: (0, usize::MAX),
    columns: &[],
    without: "",
    or: &[],
    replaces: &[],
    called: &[],
    only: &Kind::ALL,
    levels_by: None,
    depending: None,
    is_as_parent: false,
    overrides: false,
    names_item: false,
    is_size: false,
    is_fixed: false,
    is_described: false,
    is_tacit: false,
};

/// A part of a law, which has the quantity, the rule and the usual values of the key that holds the law.
pub(in crate::case) const AS_PARENT: Key = Key { is_as_parent: true, ..KEY };

/// The range of a number that need only be finite.
pub(in crate::case) const ANY: RangeInclusive<f64> = f64::NEG_INFINITY..=f64::INFINITY;

/// Numbers that may be negative. Beyond these bounds, products of the inputs could leave the range of a double.
pub(in crate::case) const SIGNED: RangeInclusive<f64> = -1e12..=1e12;
/// The same for those that may be zero, and for those that must be positive.
pub(in crate::case) const AMOUNT: RangeInclusive<f64> = 0.0..=1e12;
pub(in crate::case) const SIZE: RangeInclusive<f64> = 1e-12..=1e12;

/// A key whose numbers measure `quantity`, and must lie in `range` in the units of the case.
pub(in crate::case) const fn number(quantity: Quantity, range: RangeInclusive<f64>) -> Key {
    Key { quantity, ..KEY }.within(range)
}

/// Defines methods that each give the key with one field changed.
macro_rules! setters {
    ($($(#[$doc:meta])* $method:ident($($argument:ident: $type:ty)?) => $field:ident = $value:expr;)+) => {$(
        $(#[$doc])*
        pub(in crate::case) const fn $method(self $(, $argument: $type)?) -> Self {
            Self { $field: $value, ..self }
        }
    )+};
}

impl Key {
    setters! {
        /// A value that a refusal suggests.
        such_as(example: &'static str) => such_as = example;
        /// A number unlike these gets a warning.
        usual(usual: &'static Usual) => usual = Some(usual);
        /// Every case that has its table must give it.
        needed() => absent = Absent::Refused;
        default(number: f64) => absent = Absent::Number(number);
        default_word(word: &'static str) => absent = Absent::Word(word);
        default_flag(flag: bool) => absent = Absent::Flag(flag);
        /// The mechanics work out its default, which the manual gives in these words.
        derived(words: &'static str) => absent = Absent::Derived(words);
        /// How many items its list may have.
        times(range: RangeInclusive<usize>) => times = (*range.start(), *range.end());
        /// The numbers of its list or pair, where they are not like the key itself. The last holds for all the rest.
        columns(keys: &'static [Key]) => columns = keys;
        /// A word of its type that it does not take.
        without(word: &'static str) => without = word;
        /// Earlier keys of its table that say the same in another way. Only one may be given, and a change of one
        /// removes the others.
        or(names: &'static [&'static str]) => or = names;
        replaces(keys: &'static [Replaces]) => replaces = keys;
        /// Other words for it, which a refusal answers with its name.
        called(names: &'static [&'static str]) => called = names;
        /// The kinds of case that have it.
        only(kinds: &'static [Kind]) => only = kinds;
        /// Its items are levels, which a message tells apart by this key. A change may leave out its name, and then
        /// means them all.
        levels_by(key: &'static str) => levels_by = Some(key);
        /// Adapts the declaration to the case.
        depending(adapt: fn(Key, Context) -> Key) => depending = Some(adapt);
        /// It overrides the table of the same name at the top of the case, key by key.
        overrides() => overrides = true;
        /// A change may choose an item of the list by this key.
        names_item() => names_item = true;
        /// It grows when the law that holds it is sized as a whole.
        size() => is_size = true;
        /// No change may set it.
        fixed() => is_fixed = true;
        /// The report states it in its own words, so the table `input` does not list it again.
        described() => is_described = true;
        /// Its default goes without saying in the table `input`, as a zero does.
        tacit() => is_tacit = true;
    }

    pub(in crate::case) const fn within(self, range: RangeInclusive<f64>) -> Self {
        const fn bound(end: f64) -> Bound<f64> {
            if end.is_finite() { Bound::Included(end) } else { Bound::Unbounded }
        }
        Self { rule: (bound(*range.start()), bound(*range.end())), ..self }
    }

    /// The least value is `end`, which is itself refused.
    pub(in crate::case) const fn above(self, end: f64) -> Self {
        Self { rule: (Bound::Excluded(end), self.rule.1), ..self }
    }

    pub(in crate::case) const fn below(self, end: f64) -> Self {
        Self { rule: (self.rule.0, Bound::Excluded(end)), ..self }
    }

    /// Takes the quantity, the rule and the usual values of `other`.
    pub(in crate::case) const fn measuring(self, other: Self) -> Self {
        Self { quantity: other.quantity, rule: other.rule, such_as: other.such_as, usual: other.usual, ..self }
    }

    /// Completes a declaration with what its field tells.
    pub(in crate::case) const fn declared(self, field: &'static str, comment: &'static str, form: Form) -> Self {
        let name = if let [b'r', b'#', ..] = field.as_bytes() { field.split_at(2).1 } else { field };
        Self { name, meaning: comment.trim_ascii(), form, ..self }
    }

    pub(in crate::case) fn admits(&self, number: f64) -> bool {
        number.is_finite() && self.rule.contains(&number)
    }

    /// Whether any text is a value of it, so that a comma there parts nothing.
    pub(in crate::case) fn takes_any_text(&self) -> bool {
        matches!(self.form, Form::Text | Form::File | Form::Caption)
    }

    pub(super) fn default_value(&self) -> Option<Value> {
        match self.absent {
            Absent::Number(number) => Some(number.into()),
            Absent::Word(word) => Some(word.into()),
            Absent::Flag(flag) => Some(flag.into()),
            Absent::Nothing | Absent::Refused | Absent::Derived(_) => None,
        }
    }

    pub(super) fn excludes(&self, other: &Self) -> bool {
        self.or.contains(&other.name) || other.or.contains(&self.name)
    }

    /// The key once for each form that its value may have.
    pub(super) fn forms(self) -> Vec<Self> {
        match self.form {
            Form::Either(forms) => forms.iter().flat_map(|&form| Self { form, ..self }.forms()).collect(),
            _ => vec![self],
        }
    }

    /// The declaration of its table, if it may be one.
    pub(super) fn table(&self) -> Option<&'static Declared> {
        match self.form {
            Form::Table(declared) | Form::Sided(declared) => Some(declared),
            Form::Either(forms) => forms.iter().find_map(|&form| Self { form, ..*self }.table()),
            _ => None,
        }
    }

    /// A `key` of its table as it holds in this context.
    pub(super) fn inner(&self, key: Self, context: Context) -> Self {
        let key = if key.is_as_parent { key.measuring(*self) } else { key };
        key.depending.map_or(key, |adapt| adapt(key, context))
    }

    /// The keys of its table in this context.
    pub(super) fn children(&self, context: Context) -> Vec<Self> {
        let Some(declared) = self.table() else { return Vec::new() };
        let keys = declared.keys().filter(|key| key.only.contains(&context.kind));
        let is_sided = self.forms().iter().any(|key| matches!(key.form, Form::Sided(_)));
        let halves = Side::BOTH.into_iter().filter(|_| is_sided).map(|side| declared.half(side));
        keys.copied().chain(halves).map(|key| self.inner(key, context)).collect()
    }

    pub(super) fn child(&self, name: &str, context: Context) -> Option<Self> {
        let has_names = self.forms().iter().any(|key| matches!(key.form, Form::Named));
        let named = has_names.then(|| KEY.measuring(*self));
        named.or_else(|| self.children(context).into_iter().find(|key| key.name == name))
    }

    /// An item of its list or pair, if it may be one.
    pub(super) fn item(&self, index: usize) -> Option<Self> {
        let form = match self.form {
            Form::List(form) | Form::Pair(form) => *form,
            Form::Either(forms) => return forms.iter().find_map(|&form| Self { form, ..*self }.item(index)),
            _ => return None,
        };
        let column = self.columns.get(index).or(self.columns.last()).filter(|_| matches!(form, Form::Number));
        let like_list = Self { columns: self.columns, is_size: self.is_size, ..KEY.measuring(*self) };
        Some(Self { form, is_as_parent: true, ..column.copied().unwrap_or(like_list) })
    }

    /// The words that it takes.
    pub(super) fn words(&self) -> Vec<&'static str> {
        let Form::Word(words) = self.form else { return Vec::new() };
        words.iter().copied().filter(|&word| word != self.without).collect()
    }

    /// The values that it takes, in words that complete "give …". Without `units` it names those of both systems.
    pub(in crate::case) fn wanted(&self, units: Option<Units>) -> String {
        let item = |index: usize| self.item(index).map(|item| item.wanted(units)).unwrap_or_default();
        let count = match self.times {
            (0, usize::MAX) => String::new(),
            (least, usize::MAX) => format!("{least} or more "),
            (0, most) => format!("up to {most} "),
            (least, most) => format!("{least} to {most} "),
        };
        match self.form {
            Form::Number => self.wanted_number(self.quantity.noun, units),
            Form::Count => self.wanted_number("a whole number", units),
            Form::Flag => "true or false".to_owned(),
            Form::Text | Form::Caption => "a text in quotes".to_owned(),
            Form::File => "the name of a file, in quotes".to_owned(),
            Form::Word(_) => {
                let words = self.words().join("\", \"");
                words.rsplit_once(", ").map_or(format!("\"{words}\""), |(some, last)| format!("\"{some} or {last}\""))
            }
            Form::List(Form::Table(_)) => format!("a list of {count}tables"),
            Form::List(_) => format!("a list of {count}items, each {}", item(0)),
            Form::Pair(_) if item(0) == item(1) => format!("a pair, each {}", item(0)),
            Form::Pair(_) => format!("a pair of {} and {}", item(0), item(1)),
            Form::Named => format!("a table of names, each with {}", self.wanted_number(self.quantity.noun, units)),
            Form::Table(_) => "a table".to_owned(),
            Form::Sided(_) => "a table, with `left` and `right` for one half".to_owned(),
            Form::Either(_) => self.forms().iter().map(|key| key.wanted(units)).collect::<Vec<_>>().join(", or "),
        }
    }

    fn wanted_number(&self, noun: &str, units: Option<Units>) -> String {
        let systems = units.map_or([Units::Si, Units::Technical], |units| [units; 2]);
        let (unit, mark) = match systems.map(|units| self.quantity.unit(units)) {
            _ if self.quantity == ANGLE => (String::new(), "°"),
            ["", _] => (String::new(), ""),
            [si, technical] => {
                let other = if si == technical { String::new() } else { format!(" ({technical})") };
                (format!(" {}{si}{other}", if si.starts_with("per") { "" } else { "in " }), "")
            }
        };
        let end = |bound: Bound<f64>, included: &str, excluded: &str| match bound {
            Bound::Included(end) => format!(" {included} {}{mark}", briefly(end)),
            Bound::Excluded(end) => format!(" {excluded} {}{mark}", briefly(end)),
            Bound::Unbounded => String::new(),
        };
        let (least, most) = (end(self.rule.0, "from", "above"), end(self.rule.1, "to", "to less than"));
        let example = if self.such_as.is_empty() { String::new() } else { format!(", such as {}", self.such_as) };
        format!("{noun}{unit}{least}{most}{example}")
    }
}

/// A bound, with an exponent if it has many zeros.
pub(super) fn briefly(number: f64) -> String {
    if number == 0.0 || (1e-4..1e6).contains(&number.abs()) { tidy(number) } else { format!("{number:e}") }
}

impl Default for Key {
    fn default() -> Self {
        KEY
    }
}

impl Declared {
    pub(super) fn keys(&self) -> impl Iterator<Item = &'static Key> + use<> {
        self.bases.iter().flat_map(|base| base.own).chain(self.own)
    }

    /// The table `left` or `right` within it.
    pub(super) fn half(&'static self, side: Side) -> Key {
        AS_PARENT.size().declared(side.name(), "Keys for this half alone.", Form::Table(self))
    }

    /// The table of the written `bases` and the `values` of its own keys, unless that is empty.
    pub(in crate::case) fn written<const BASES: usize>(
        &self,
        bases: [Option<Value>; BASES],
        values: impl IntoIterator<Item = Option<Value>>,
    ) -> Option<Value> {
        let inherited = bases.iter().flatten().filter_map(Value::as_table).flat_map(Table::clone);
        let own = self.own.iter().zip(values).filter_map(|(key, value)| Some((key.name.to_owned(), value?)));
        let table: Table = inherited.chain(own).collect();
        (!table.is_empty()).then(|| table.into())
    }
}
