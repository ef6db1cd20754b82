//! What the drawings of all kinds of case share.

pub(super) mod diagram;
pub(super) mod schedule;
pub(super) mod stack;
pub(super) mod symbols;
pub(super) mod view;

use std::fmt;
use std::sync::Arc;

use kurbo::Rect;

use super::head::Head;
use super::words;
use crate::draw::{Office, Orientation, Page, Paper, TitleBlock, literal};
use crate::error::Result;
use crate::language::{Language, Phrase};
use crate::numeric::digits::{rounded, shortest};

/// The office, the paper and the language of a drawing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Style<'a> {
    pub(crate) office: &'a Office,
    pub(crate) language: Language,
    pub(crate) paper: Paper,
    pub(crate) orientation: Orientation,
}

impl Style<'_> {
    /// A page with the title and the warnings of a case and the rest of `block`, and the area that is left on it.
    pub(super) fn page(self, head: &Head, mut block: TitleBlock) -> (Page, Rect) {
        let shown = |warning: &Phrase| literal(&words::warning(warning).get(self.language).replace('`', ""));
        block.warnings.extend(head.warnings.iter().map(shown));
        TitleBlock {
            office: self.office.parts(self.language),
            title: head.title.text(self.language),
            name: "tafeln solve".to_owned(),
            ..block
        }
        .page(self.paper.size(self.orientation))
    }
}

/// A page that is drawn only when it is asked for.
pub(crate) struct Drawing {
    /// The name is in lower case with hyphens, since it names a file too.
    pub(crate) name: String,
    draw: Box<dyn Fn(Style) -> Result<Page> + Send + Sync>,
}

impl Drawing {
    pub(crate) fn new(name: impl Into<String>, draw: impl Fn(Style) -> Result<Page> + Send + Sync + 'static) -> Self {
        Self { name: name.into(), draw: Box::new(draw) }
    }

    /// A drawing of a `subject` that it shares with others.
    pub(super) fn of<T: Send + Sync + 'static>(
        subject: &Arc<T>,
        name: impl Into<String>,
        draw: impl Fn(&T, Style) -> Result<Page> + Send + Sync + 'static,
    ) -> Self {
        let subject = Arc::clone(subject);
        Self::new(name, move |style| draw(&subject, style))
    }

    pub(crate) fn page(&self, style: Style) -> Result<Page> {
        (self.draw)(style)
    }
}

impl fmt::Debug for Drawing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Drawing").field("name", &self.name).finish_non_exhaustive()
    }
}

/// `name`, then `name-2`, `name-3` and so on.
pub(super) fn numbered(name: &str, index: usize) -> String {
    if index == 0 { name.to_owned() } else { format!("{name}-{}", index + 1) }
}

/// A size to five digits at the most.
pub(super) fn number(value: f64, language: Language) -> String {
    language.number(&shortest(rounded(value, 5)))
}

/// `area` in cells of one size, row by row, with a `gap` between the columns.
pub(super) fn cells(area: Rect, columns: usize, rows: usize, gap: f64) -> impl Iterator<Item = Rect> {
    let (pitch, height) = ((area.width() + gap) / columns as f64, area.height() / rows as f64);
    (0..columns * rows).map(move |index| {
        let corner = (area.x0 + (index % columns) as f64 * pitch, area.y0 + (index / columns) as f64 * height);
        Rect::from_origin_size(corner, (pitch - gap, height))
    })
}

/// Whether `area` is clearly wider than high, and wide enough in mm for two columns.
pub(super) fn is_landscape(area: Rect) -> bool {
    const LEAST_ASPECT: f64 = 1.2;
    const LEAST_WIDTH: f64 = 200.0;
    area.width() > LEAST_ASPECT * area.height() && area.width() > LEAST_WIDTH
}
