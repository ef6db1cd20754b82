//! Which sheet serves what: the sheets of a family, gathered by their subjects.

use kurbo::Rect;

use super::entry::{Entry, Family, differences_within, joined};
use super::flow::{Block, GREY, NUMBER_WIDTH, PITCH, SIZE};
use crate::catalogue::distinct;
use crate::draw::{Align, Text};
use crate::language::Language;

/// In a family of more sheets than this, those for one arch under one load stand together.
const MOST_BY_TITLE: usize = 24;
const CELL_SIZE: f64 = 2.4;
const CELL_GAP: f64 = 3.5;
/// The width that a symbol may take beside its subject.
const WIDEST_SYMBOL: f64 = 15.0;
/// The same with the number of its sheet.
const WIDEST_LABEL: f64 = 23.0;
/// So many rows of cells stay with their heading. A longer list may run on into the next column.
const KEPT_ROWS: usize = 6;

/// Sheets under one heading.
struct Subject<'a> {
    heading: String,
    entries: Vec<&'a Entry<'a>>,
}

pub(super) fn guide(family: &Family, width: f64, language: Language) -> Vec<Block> {
    let fits = |markup: &str, room: f64| Text::new(markup, SIZE).width() <= room;
    let has_numbers =
        family.entries.iter().all(|entry| !entry.block.number.is_empty() && fits(&entry.label(), WIDEST_LABEL));
    let cases = if family.entries.len() > MOST_BY_TITLE { load_cases(family, language) } else { Vec::new() };
    let subjects = if has_numbers { one_by_one(family, language) } else { gathered(family, &cases) };
    let label = |subject: &Subject| {
        let (first, last) = (subject.entries[0], subject.entries[subject.entries.len() - 1]);
        // Results such as M and N have no order, so no range can stand for them.
        let is_case = cases.iter().any(|case| case.heading == subject.heading);
        let symbols = match subject.shared_symbol() {
            _ if has_numbers => return first.label(),
            None => (!is_case).then(|| format!("{} … {}", symbol(first), symbol(last))),
            shared => shared,
        };
        symbols.filter(|symbols| fits(symbols, WIDEST_SYMBOL)).unwrap_or_else(|| first.kind(language).to_owned())
    };
    let labels: Vec<Text> = subjects.iter().map(|subject| Text::new(&label(subject), SIZE)).collect();
    let indent = labels.iter().map(Text::width).fold(0.0, f64::max) + 2.5;
    subjects.iter().zip(labels).flat_map(|(subject, label)| subject.blocks(label, [indent, width], language)).collect()
}

/// For sheets that all have a short number, by which their notes may name each other.
fn one_by_one<'a>(family: &'a Family<'a>, language: Language) -> Vec<Subject<'a>> {
    let entries: Vec<&Entry> = family.entries.iter().collect();
    let differences =
        differences_within(&entries, |entry| joined([&entry.block.symbol, &entry.block.title], " "), language);
    let subject = |(entry, difference): (&'a Entry, String)| Subject {
        heading: joined([&entry.block.title, &difference], ", "),
        entries: vec![entry],
    };
    entries.into_iter().zip(differences).map(subject).collect()
}

/// By their load case if they have one among `cases`, and else by their title.
fn gathered<'a>(family: &'a Family<'a>, cases: &[Subject]) -> Vec<Subject<'a>> {
    let mut subjects: Vec<Subject> = Vec::new();
    for entry in &family.entries {
        let case = cases.iter().find(|case| case.entries.iter().any(|own| own.index == entry.index));
        let heading = case.map_or(&entry.block.title, |case| &case.heading);
        match subjects.iter_mut().find(|subject| subject.heading == *heading) {
            Some(subject) => subject.entries.push(entry),
            None => subjects.push(Subject { heading: heading.clone(), entries: vec![entry] }),
        }
    }
    subjects
}

/// The charts of `FAMILY.LOAD.RESULT` that differ in their result alone.
fn load_cases<'a>(family: &'a Family<'a>, language: Language) -> Vec<Subject<'a>> {
    let case = |entry: &Entry| {
        let ([function], 1) = (&entry.functions()[..], entry.sheet.formulas.len()) else { return None };
        let (head, _) = function.name().rsplit_once('.').filter(|(head, _)| head.contains('.'))?;
        let fixed = entry.parameters.iter().filter(|(_, setting)| setting.single().is_some());
        Some((head, joined(fixed.map(|(variable, _)| entry.range_of(&variable.name, language)), ", ")))
    };
    let subject = |own: (&str, String)| {
        let entries: Vec<&Entry> = family.entries.iter().filter(|entry| case(entry).as_ref() == Some(&own)).collect();
        let meanings =
            distinct(entries.iter().flat_map(|entry| entry.functions()).map(|function| function.meaning.get(language)));
        let shared = Some(shared_ending(&meanings)).filter(|words| meanings.len() > 1 && !words.is_empty())?;
        let mut letters = shared.chars();
        let capitalised: String =
            letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect();
        Some(Subject { heading: joined([capitalised, own.1], "; "), entries })
    };
    distinct(family.entries.iter().filter_map(case)).into_iter().filter_map(subject).collect()
}

/// The words with which all `texts` end.
fn shared_ending<'a>(texts: &[&'a str]) -> &'a str {
    let first = texts.first().copied().unwrap_or_default();
    let endings = first.match_indices(' ').map(|(at, _)| &first[at..]);
    endings.into_iter().find(|ending| texts.iter().all(|text| text.ends_with(ending))).map_or("", str::trim_start)
}

impl Subject<'_> {
    fn shared_symbol(&self) -> Option<String> {
        <[String; 1]>::try_from(distinct(self.entries.iter().map(|entry| symbol(entry)))).ok().map(|[symbol]| symbol)
    }

    /// The label and the heading. Of several sheets, each gets a cell under them.
    fn blocks(&self, label: Text, [indent, width]: [f64; 2], language: Language) -> Vec<Block> {
        let mut heading = Block::new(width, 0.6);
        heading.canvas.text(label.at((0.0, SIZE), Align::Start));
        if let [entry] = self.entries[..] {
            heading.refer(&self.heading, |markup| Text::new(markup, SIZE), indent, entry.page);
            return vec![heading];
        }
        heading.write(&self.heading, |markup| Text::new(markup, SIZE), [indent, width]);
        let cell = |(entry, difference): (&&Entry, String)| {
            let own = if self.shared_symbol().is_some() { String::new() } else { symbol(entry) };
            (Text::new(&joined([own, difference], ", "), CELL_SIZE).inked(GREY), entry.page)
        };
        let cells: Vec<_> =
            self.entries.iter().zip(differences_within(&self.entries, symbol, language)).map(cell).collect();
        let number_width = NUMBER_WIDTH * CELL_SIZE;
        let widest = cells.iter().map(|(text, _)| text.width()).fold(0.0, f64::max) + number_width;
        let most = (((width - indent + CELL_GAP) / (widest + CELL_GAP)) as usize).clamp(1, 6);
        // The fewest rows, about equally full.
        let across = cells.len().div_ceil(cells.len().div_ceil(most)).max(most.min(3));
        let pitch = (width - indent + CELL_GAP) / across as f64;
        let row = |cells: &[(Text, Option<usize>)]| {
            let mut row = Block::new(width, 0.0);
            row.height = PITCH * CELL_SIZE / SIZE;
            for (column, (text, page)) in cells.iter().enumerate() {
                let left = indent + pitch * column as f64;
                let area = Rect::new(left, 0.0, left + pitch - CELL_GAP, row.height);
                let text = text.clone().shrunk_to(area.width() - number_width).at((left, CELL_SIZE), Align::Start);
                let end = (left + text.width(), CELL_SIZE);
                row.canvas.text(text);
                row.lead(end, area.x1, CELL_SIZE, *page, area);
            }
            row
        };
        let mut rows = cells.chunks(across).map(row);
        let kept = rows.by_ref().take(KEPT_ROWS).fold(heading, Block::above);
        [kept].into_iter().chain(rows).collect()
    }
}

/// That of its one function, without the factor by which a chart may show it.
fn symbol(entry: &Entry) -> String {
    match entry.functions()[..] {
        [function] if function.name().matches('.').count() > 1 && entry.block.symbol.contains(&function.symbol) => {
            function.symbol.clone()
        }
        _ => entry.block.symbol.clone(),
    }
}
