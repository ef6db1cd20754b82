//! Who made a page, and for what: a strip under the title block.

use kurbo::{Line, Rect};
use serde::{Deserialize, Deserializer, Serialize};

use super::{Align, Ink, Page, Pen, Text, literal, words, wrap};
use crate::language::{Language, Phrase};

const HEIGHT: f64 = 7.6;
const LABEL_SIZE: f64 = 1.9;
const SIZE: f64 = 2.8;
/// A text that would have to be smaller than this is cut short.
const LEAST_SIZE: f64 = 2.0;
const PADDING: f64 = 1.6;

/// What an office puts into the title block of its sheets. Each part is plain text, and may be left out.
///
/// ```
/// use tafeln::sheet::{Office, Sheet};
///
/// let sheet = Sheet::built_in("kettner/tafel-03")?.office(Office::new().project("Upper dam").revision("B"));
/// assert!(sheet.render()?.svg()[0].contains("Upper dam"));
/// # Ok::<(), tafeln::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct Office {
    #[serde(deserialize_with = "as_typed")]
    firm: Option<String>,
    #[serde(deserialize_with = "as_typed")]
    project: Option<String>,
    #[serde(deserialize_with = "as_typed")]
    author: Option<String>,
    #[serde(deserialize_with = "as_typed")]
    date: Option<String>,
    #[serde(deserialize_with = "as_typed")]
    revision: Option<String>,
}

/// A date and a whole number need no quotes. Another number does, since 1.10 would come back as 1.1.
fn as_typed<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<String>, D::Error> {
    match toml::Value::deserialize(deserializer)? {
        toml::Value::String(text) => Ok(Some(text)),
        toml::Value::Integer(number) => Ok(Some(number.to_string())),
        toml::Value::Datetime(date) => Ok(Some(date.to_string())),
        _ => Err(serde::de::Error::custom("expected a text in quotes")),
    }
}

impl Office {
    /// With no part.
    pub fn new() -> Self {
        Self::default()
    }

    /// The name of the firm.
    #[must_use]
    pub fn firm(self, firm: &str) -> Self {
        Self { firm: Some(firm.to_owned()), ..self }
    }

    /// The project that the sheet serves.
    #[must_use]
    pub fn project(self, project: &str) -> Self {
        Self { project: Some(project.to_owned()), ..self }
    }

    /// Who made the sheet.
    #[must_use]
    pub fn author(self, author: &str) -> Self {
        Self { author: Some(author.to_owned()), ..self }
    }

    /// The date, in any form.
    #[must_use]
    pub fn date(self, date: &str) -> Self {
        Self { date: Some(date.to_owned()), ..self }
    }

    /// The mark of the revision.
    #[must_use]
    pub fn revision(self, revision: &str) -> Self {
        Self { revision: Some(revision.to_owned()), ..self }
    }

    /// Its own parts, and those of `other` that it lacks.
    pub(crate) fn or(self, other: Self) -> Self {
        Self {
            firm: self.firm.or(other.firm),
            project: self.project.or(other.project),
            author: self.author.or(other.author),
            date: self.date.or(other.date),
            revision: self.revision.or(other.revision),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// The label and the text of each part that is not blank.
    pub(crate) fn parts(&self, language: Language) -> Vec<[String; 2]> {
        let all: [(Phrase, _); 5] = [
            (words::FIRM, &self.firm),
            (words::PROJECT, &self.project),
            (words::AUTHOR, &self.author),
            (words::DATE, &self.date),
            (words::REVISION, &self.revision),
        ];
        let part = |(label, text): (Phrase, &Option<String>)| Some([label.text(language), text.clone()?]);
        all.into_iter().filter_map(part).filter(|[_, text]| !text.trim().is_empty()).collect()
    }

    /// `Project: Upper dam; Revision: B`.
    pub(crate) fn line(&self, language: Language) -> String {
        self.parts(language).iter().map(|part| part.join(": ")).collect::<Vec<_>>().join("; ")
    }
}

/// Draws the [parts](Office::parts) under a `frame`, and returns the y of their lower edge.
pub(super) fn draw(parts: &[[String; 2]], page: &mut Page, frame: Rect) -> f64 {
    if parts.is_empty() {
        return frame.y1;
    }
    let (strip, mut x) = (Rect { y0: frame.y1, y1: frame.y1 + HEIGHT, ..frame }, frame.x0);
    // One long text must leave the others their room.
    let wanted = |[label, text]: &[String; 2]| {
        Text::new(&literal(text), SIZE).width().clamp(Text::new(label, SIZE).width(), strip.width() / 2.0)
            + 2.0 * PADDING
    };
    let stretch = strip.width() / parts.iter().map(wanted).sum::<f64>();
    page.outline("office", strip, Pen::solid(0.35));
    for part @ [label, text] in parts {
        let room = stretch * wanted(part) - 2.0 * PADDING;
        let size = Text::new(&literal(text), SIZE).shrunk_to(room).size().max(LEAST_SIZE);
        page.text(Text::new(label, LABEL_SIZE).inked(Ink::grey(70)).at((x + PADDING, strip.y0 + 2.5), Align::Start));
        for line in wrap(&literal(text), |markup| Text::new(markup, size), room * (1.0 + 1e-9), 1) {
            page.text(line.class("office").at((x + PADDING, strip.y1 - 1.6), Align::Start));
        }
        page.segments("", (x > strip.x0).then(|| Line::new((x, strip.y0), (x, strip.y1))), Pen::HAIRLINE);
        x += room + 2.0 * PADDING;
    }
    strip.y1
}
