//! Which sheet serves what: the sheets of a family, gathered by their topics.

use kurbo::Rect;

use super::entry::{Entry, SheetFamily, differences_within, joined};
use super::flow::{FlowBlock, GREY, NUMBER_WIDTH, PITCH, SIZE};
use crate::catalogue::distinct;
use crate::draw::{Align, Text};
use crate::language::Language;
use crate::sheet::capitalised;

/// In a family of more sheets than this, those for one arch under one load stand together.
const MOST_BY_TITLE: usize = 24;
/// Each sheet of a topic gets a cell. These are its type size and the gap between cells, in millimetres.
const CELL_SIZE: f64 = 2.4;
const CELL_GAP: f64 = 3.5;
/// The width that a symbol may take beside its topic.
const WIDEST_SYMBOL: f64 = 15.0;
/// The width that a symbol may take together with the number of its sheet.
const WIDEST_LABEL: f64 = 23.0;
/// So many rows of cells stay with their heading. A longer list may run on into the next column.
const KEPT_ROWS: usize = 6;
/// A row holds at most this many cells, and is divided into no fewer than the second number if they have room.
const MOST_ACROSS: usize = 6;
const LEAST_ACROSS: usize = 3;

/// Sheets under one heading.
struct Topic<'a> {
    heading: String,
    entries: Vec<&'a Entry<'a>>,
}

pub(super) fn guide(family: &SheetFamily, width: f64, language: Language) -> Vec<FlowBlock> {
    let fits = |markup: &str, room: f64| Text::new(markup, SIZE).width() <= room;
    let has_numbers =
        family.entries.iter().all(|entry| !entry.block.number.is_empty() && fits(&entry.label(), WIDEST_LABEL));
    let cases = if family.entries.len() > MOST_BY_TITLE { load_cases(family, language) } else { Vec::new() };
    let topics = if has_numbers { one_by_one(family, language) } else { gathered(family, &cases) };
    let label = |topic: &Topic| {
        let (first, last) = (topic.entries[0], topic.entries[topic.entries.len() - 1]);
        // Results such as M and N have no order, so no range can stand for them.
        let is_case = cases.iter().any(|case| case.heading == topic.heading);
        let symbols = match topic.shared_symbol() {
            _ if has_numbers => return first.label(),
            None => (!is_case).then(|| format!("{} … {}", symbol(first), symbol(last))),
            shared => shared,
        };
        symbols.filter(|symbols| fits(symbols, WIDEST_SYMBOL)).unwrap_or_else(|| first.kind(language).to_owned())
    };
    let labels: Vec<Text> = topics.iter().map(|topic| Text::new(&label(topic), SIZE)).collect();
    let indent = labels.iter().map(Text::width).fold(0.0, f64::max) + 2.5;
    topics.iter().zip(labels).flat_map(|(topic, label)| topic.blocks(label, [indent, width], language)).collect()
}

/// A topic for each sheet. This suits sheets that all have a short number, by which their notes name each other.
fn one_by_one<'a>(family: &'a SheetFamily<'a>, language: Language) -> Vec<Topic<'a>> {
    let entries: Vec<&Entry> = family.entries.iter().collect();
    let differences =
        differences_within(&entries, &|entry| joined([&entry.block.symbol, &entry.block.title], " "), language);
    let topic = |(entry, difference): (&'a Entry, String)| Topic {
        heading: joined([&entry.block.title, &difference], ", "),
        entries: vec![entry],
    };
    entries.into_iter().zip(differences).map(topic).collect()
}

/// The sheets gathered by their load case if they have one among `cases`, and else by their title.
fn gathered<'a>(family: &'a SheetFamily<'a>, cases: &[Topic]) -> Vec<Topic<'a>> {
    let mut topics: Vec<Topic> = Vec::new();
    for entry in &family.entries {
        let case = cases.iter().find(|case| case.entries.iter().any(|own| own.index == entry.index));
        let heading = case.map_or(&entry.block.title, |case| &case.heading);
        match topics.iter_mut().find(|topic| topic.heading == *heading) {
            Some(topic) => topic.entries.push(entry),
            None => topics.push(Topic { heading: heading.clone(), entries: vec![entry] }),
        }
    }
    topics
}

/// What the charts of `FAMILY.LOAD.RESULT` share if they differ in their result alone.
#[derive(PartialEq)]
struct ChartSet {
    /// The `FAMILY.LOAD` of the function's name.
    load: &'static str,
    fixed_values: String,
}

impl ChartSet {
    fn of(entry: &Entry, language: Language) -> Option<Self> {
        let ([function], 1) = (&entry.sheet.functions()[..], entry.sheet.formulas.len()) else { return None };
        let (load, _) = function.name().rsplit_once('.').filter(|(load, _)| load.contains('.'))?;
        let fixed = entry.parameters.iter().filter(|(_, range)| range.low == range.high);
        let fixed_values = joined(fixed.map(|(variable, _)| entry.range_of(&variable.name, language)), ", ");
        Some(Self { load, fixed_values })
    }
}

/// A topic for each load case that has several results, headed by the words with which all their meanings end.
fn load_cases<'a>(family: &'a SheetFamily<'a>, language: Language) -> Vec<Topic<'a>> {
    let mut topics = Vec::new();
    for case in distinct(family.entries.iter().filter_map(|entry| ChartSet::of(entry, language))) {
        let is_of_case = |entry: &&Entry| ChartSet::of(entry, language).as_ref() == Some(&case);
        let entries: Vec<&Entry> = family.entries.iter().filter(is_of_case).collect();
        let functions = entries.iter().flat_map(|entry| entry.sheet.functions());
        let meanings = distinct(functions.map(|function| function.meaning.get(language)));
        let shared = shared_ending(&meanings);
        if meanings.len() > 1 && !shared.is_empty() {
            topics.push(Topic { heading: joined([capitalised(shared), case.fixed_values], "; "), entries });
        }
    }
    topics
}

/// The words with which all `texts` end.
fn shared_ending<'a>(texts: &[&'a str]) -> &'a str {
    let first = texts.first().copied().unwrap_or_default();
    let endings = first.match_indices(' ').map(|(at, _)| &first[at..]);
    endings.into_iter().find(|ending| texts.iter().all(|text| text.ends_with(ending))).map_or("", str::trim_start)
}

impl Topic<'_> {
    fn shared_symbol(&self) -> Option<String> {
        let mut symbols = distinct(self.entries.iter().map(|entry| symbol(entry)));
        if symbols.len() == 1 { symbols.pop() } else { None }
    }

    /// The label and the heading. Of several sheets, each gets a cell under them.
    fn blocks(&self, label: Text, [indent, width]: [f64; 2], language: Language) -> Vec<FlowBlock> {
        let mut heading = FlowBlock::new(width, 0.6);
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
            self.entries.iter().zip(differences_within(&self.entries, &symbol, language)).map(cell).collect();
        let number_width = NUMBER_WIDTH * CELL_SIZE;
        let widest = cells.iter().map(|(text, _)| text.width()).fold(0.0, f64::max) + number_width;
        let most = (((width - indent + CELL_GAP) / (widest + CELL_GAP)) as usize).clamp(1, MOST_ACROSS);
        // The cells take the fewest rows, and fill them about equally.
        let across = cells.len().div_ceil(cells.len().div_ceil(most)).max(most.min(LEAST_ACROSS));
        let pitch = (width - indent + CELL_GAP) / across as f64;
        let row = |cells: &[(Text, Option<usize>)]| {
            let mut row = FlowBlock::new(width, 0.0);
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
        let kept = rows.by_ref().take(KEPT_ROWS).fold(heading, FlowBlock::above);
        [kept].into_iter().chain(rows).collect()
    }
}

/// The symbol of a sheet's one function, without the factor by which a chart may show it.
fn symbol(entry: &Entry) -> String {
    match entry.sheet.functions()[..] {
        [function] if function.name().matches('.').count() > 1 && entry.block.symbol.contains(&function.symbol) => {
            function.symbol.clone()
        }
        _ => entry.block.symbol.clone(),
    }
}
