//! The languages of the captions.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

/// The language of a sheet's captions and decimal mark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Language {
    /// English, decimal points
    #[default]
    En,
    /// German, decimal commas
    De,
}

impl Language {
    pub(crate) const ALL: [Self; 2] = [Self::En, Self::De];

    fn pick<T>(self, english: T, german: T) -> T {
        match self {
            Self::En => english,
            Self::De => german,
        }
    }

    /// Its code in HTML.
    pub(crate) fn code(self) -> &'static str {
        self.pick("en", "de")
    }

    pub(crate) fn decimal_mark(self) -> char {
        self.pick('.', ',')
    }

    /// Sets a number for print: a true minus sign and the language's decimal mark.
    pub(crate) fn number(self, plain: &str) -> String {
        self.decimal_marks(&plain.replace('-', "−"))
    }

    /// A formula's symbols with the language's decimal mark. Where that is a comma, semicolons part the arguments.
    pub(crate) fn formula(self, symbols: &str) -> String {
        self.decimal_marks(&symbols.replace(", ", self.separator()))
    }

    /// What parts the numbers of a list.
    pub(crate) fn separator(self) -> &'static str {
        self.pick(", ", "; ")
    }

    /// Gives every point between two digits the language's decimal mark.
    pub(crate) fn decimal_marks(self, text: &str) -> String {
        let is_digit = |at: usize| text.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
        text.char_indices()
            .map(
                |(at, c)| {
                    if c == '.' && at > 0 && is_digit(at - 1) && is_digit(at + 1) { self.decimal_mark() } else { c }
                },
            )
            .collect()
    }
}

/// Declares a module's words, in English and then in German. Each module keeps them in a file `words.rs`.
///
/// `CROWN = "Crown", "Scheitel";` gives a constant [`Phrase`]. `level(height) = "Level {height}", "Kote {height}";`
/// gives a function that returns one, and whose texts are those of `format!`.
macro_rules! words {
    ($($(#[$doc:meta])* $name:ident $(($($part:ident),+))? = $english:literal, $german:literal;)*) => {
        $($crate::language::words!(@one $(#[$doc])* $name $(($($part),+))? $english $german);)*
    };
    (@one $(#[$doc:meta])* $name:ident $english:literal $german:literal) => {
        $(#[$doc])*
        pub(crate) const $name: $crate::language::Phrase = $crate::language::Phrase {
            english: std::borrow::Cow::Borrowed($english),
            german: std::borrow::Cow::Borrowed($german),
        };
    };
    (@one $(#[$doc:meta])* $name:ident ($($part:ident),+) $english:literal $german:literal) => {
        $(#[$doc])*
        pub(crate) fn $name($($part: impl $crate::language::Part),+) -> $crate::language::Phrase {
            use $crate::language::Language;
            $crate::language::Phrase {
                english: format!($english, $($part = $part.worded(Language::En)),+).into(),
                german: format!($german, $($part = $part.worded(Language::De)),+).into(),
            }
        }
    };
}
pub(crate) use words;

/// What fills a gap in a phrase: another phrase, or anything that is written alike in both languages.
pub(crate) trait Part {
    fn worded(&self, language: Language) -> String;
}

impl<T: std::fmt::Display> Part for T {
    fn worded(&self, _: Language) -> String {
        self.to_string()
    }
}

impl Part for Phrase {
    fn worded(&self, language: Language) -> String {
        self.text(language)
    }
}

impl Part for &Phrase {
    fn worded(&self, language: Language) -> String {
        self.text(language)
    }
}

/// A caption in each language. A file gives it as one string or as `{ en = "…", de = "…" }`.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(from = "Written", into = "Written")]
pub(crate) struct Phrase {
    pub(crate) english: Cow<'static, str>,
    pub(crate) german: Cow<'static, str>,
}

impl Phrase {
    /// A phrase put together at run time, once for each language.
    pub(crate) fn from_fn(text: impl Fn(Language) -> String) -> Self {
        Self { english: text(Language::En).into(), german: text(Language::De).into() }
    }

    /// Several phrases that are put together at once. Each language must give as many.
    pub(crate) fn list_from_fn(texts: impl Fn(Language) -> Vec<String>) -> Vec<Self> {
        let pairs = texts(Language::En).into_iter().zip(texts(Language::De));
        pairs.map(|(english, german)| Self { english: english.into(), german: german.into() }).collect()
    }

    /// The same text in every language.
    pub(crate) fn same(text: &str) -> Self {
        Self::from_fn(|_| text.to_owned())
    }

    /// A number set for print, as by [`Language::number`].
    pub(crate) fn number(plain: &str) -> Self {
        Self::from_fn(|language| language.number(plain))
    }

    pub(crate) fn get(&self, language: Language) -> &str {
        language.pick(&self.english, &self.german)
    }

    pub(crate) fn text(&self, language: Language) -> String {
        self.get(language).to_owned()
    }
}

#[derive(Deserialize, Serialize)]
#[serde(untagged, deny_unknown_fields, expecting = "expected a text, or { en = \"…\", de = \"…\" }")]
enum Written {
    Same(String),
    Each { en: String, de: String },
}

impl From<Written> for Phrase {
    fn from(written: Written) -> Self {
        match written {
            Written::Same(text) => Self::same(&text),
            Written::Each { en, de } => Self { english: en.into(), german: de.into() },
        }
    }
}

impl From<Phrase> for Written {
    fn from(Phrase { english, german }: Phrase) -> Self {
        if english == german {
            Self::Same(english.into())
        } else {
            Self::Each { en: english.into(), de: german.into() }
        }
    }
}
