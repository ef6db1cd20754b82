//! Finds the hidden rows and columns of a worksheet, which calamine does not report.

use std::io::{BufReader, Cursor, Read};

use quick_xml::events::Event;
use quick_xml::{Reader, XmlVersion};
use zip::ZipArchive;

use crate::limits::Limit;

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// Both are counted from 1.
#[derive(Default)]
pub(super) struct Hidden {
    /// A filter hides rows in the same way.
    pub(super) rows: Vec<usize>,
    pub(super) columns: Vec<std::ops::RangeInclusive<usize>>,
}

/// `None` if the workbook does not lead to the worksheet `name` as ECMA-376 has it.
pub(super) fn in_worksheet(workbook: &[u8], name: &str) -> Option<Hidden> {
    let mut archive = ZipArchive::new(Cursor::new(workbook)).ok()?;
    let (mut id, mut target) = (None, None);
    visit_elements(&mut archive, "xl/workbook.xml", &mut |element, attribute| {
        if element == "sheet" && attribute("name").as_deref() == Some(name) {
            id = attribute("id");
        }
    })?;
    visit_elements(&mut archive, "xl/_rels/workbook.xml.rels", &mut |element, attribute| {
        if element == "Relationship" && attribute("Id") == id {
            target = attribute("Target");
        }
    })?;
    let target = target?;
    let part = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned);

    let (mut hidden, mut row) = (Hidden::default(), 0_usize);
    visit_elements(&mut archive, &part, &mut |element, attribute| {
        let number = |name: &str| attribute(name)?.parse::<usize>().ok();
        let is_hidden = || matches!(attribute("hidden").as_deref(), Some("1" | "true"));
        if element == "row" {
            row = number("r").unwrap_or(row.saturating_add(1));
            hidden.rows.extend(is_hidden().then_some(row));
        } else if element == "col" && is_hidden() {
            hidden.columns.extend(number("min").zip(number("max")).map(|(first, last)| first..=last));
        }
    })?;
    Some(hidden)
}

/// Takes the name of an element, and a function that gives its attributes by their names.
type Visitor<'a> = &'a mut dyn FnMut(&str, &dyn Fn(&str) -> Option<String>);

fn visit_elements(archive: &mut Archive, part: &str, visit: Visitor) -> Option<()> {
    let xml = archive.by_name(part).ok()?.take(Limit::FileBytes.get());
    let (mut reader, mut buffer) = (Reader::from_reader(BufReader::new(xml)), Vec::new());
    loop {
        match reader.read_event_into(&mut buffer).ok()? {
            Event::Eof => return Some(()),
            Event::Start(element) | Event::Empty(element) => visit(element.local_name().into_inner(), &|name| {
                let found = element.attributes().flatten().find(|found| found.key.local_name().into_inner() == name)?;
                found.normalized_value(XmlVersion::Implicit1_0).ok().map(Into::into)
            }),
            _ => {}
        }
        buffer.clear();
    }
}
