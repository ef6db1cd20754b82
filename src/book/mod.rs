//! What makes a book of the sheets: the first page, the contents, and a page that opens each
//! family. All that names a sheet is taken from the sheets of the run.

pub(crate) mod atlas;
mod band;
mod contents;
mod entry;
mod flow;
mod front;
mod guide;
mod notation;
mod opening;
mod words;

use contents::{bookmarks, contents};
pub(crate) use entry::{SheetFamily, kind_of};
use front::front;
pub(crate) use opening::opening;
pub(crate) use words::TITLE;

#[cfg(test)]
mod tests {
    use kurbo::{Line, Rect};

    use super::*;
    use crate::draw::{Item, Orientation, Page, Paper, Quad, text_warnings};
    use crate::language::Language;
    use crate::sheet::select;

    /// No text meets another or a line, or leaves the paper.
    fn assert_is_clear(page: &Page) {
        let (mut texts, mut lines) = (Vec::new(), Vec::new());
        for item in &page.items {
            match item {
                Item::Text(text) => texts.push((text, text.outline(0.0))),
                Item::Lines { lines: own, .. } => {
                    lines.extend(own.iter().flat_map(|line| line.windows(2)).map(|ends| Line::new(ends[0], ends[1])));
                }
                _ => {}
            }
        }
        let boxes: Vec<Rect> = texts.iter().map(|(_, outline)| outline.bounds()).collect();
        for (index, (text, outline)) in texts.iter().enumerate() {
            let meets = |line: &Line| {
                boxes[index].overlaps(Rect::from_points(line.p0, line.p1)) && Quad::meets_line(outline, *line)
            };
            assert!(page.printable().inflate(0.1, 4.0).contains_rect(boxes[index]), "{}: {text:?}", page.title);
            assert!(!boxes[..index].iter().any(|other| other.overlaps(boxes[index])), "{}: {text:?}", page.title);
            assert!(!lines.iter().any(meets), "{}: {text:?}", page.title);
        }
    }

    /// The tests of the PDF take a few sheets. This one needs none to be drawn, so it can take them all.
    #[test]
    fn the_pages_of_the_whole_book_are_clear_and_lead_to_every_sheet() {
        let mut sheets = select::built_in(|_| true).unwrap();
        for language in [Language::En, Language::De] {
            sheets.iter_mut().for_each(|sheet| sheet.language = Some(language));
            let mut families = SheetFamily::all(&sheets);
            families.iter_mut().flat_map(|family| &mut family.entries).for_each(|entry| entry.page = Some(entry.index));
            let mut marks: Vec<_> = bookmarks(&families, language)
                .into_iter()
                .flat_map(|family| family.children.into_iter().map(move |sheet| (family.title.clone(), sheet.title)))
                .collect();
            marks.sort();
            marks.dedup();
            assert_eq!(marks.len(), sheets.len());
            let papers = [Paper::A4, Paper::A3, Paper::Letter].into_iter();
            for size in
                papers.flat_map(|paper| [Orientation::Portrait, Orientation::Landscape].map(|way| paper.size(way)))
            {
                let (first, listed) = (front(&families, 1, size, language), contents(&families, size, language));
                assert_eq!((first.pages.len(), listed.links.len()), (1, sheets.len()), "{size}");
                let mut route = families[0].entries.iter();
                assert!(route.all(|entry| first.links.iter().any(|link| Some(link.to) == entry.page)));
                assert!(!first.pages[0].svg().contains("tafeln build"), "it says that sheets are lacking");
                let mut pages = [first.pages, listed.pages].concat();
                for family in &families {
                    let flow::Part { pages: own, links } = opening(family, size, language);
                    assert!((1..=2).contains(&own.len()), "{} on {size}", family.name);
                    assert!(family.entries.iter().all(|entry| links.iter().any(|link| Some(link.to) == entry.page)));
                    pages.extend(own);
                }
                // Upright A4 is the narrowest paper, and so leaves a key sketch the least room.
                for entry in families.iter().flat_map(|family| &family.entries).filter(|_| size.width == 210.0) {
                    let (page, _) = entry.block.page(size);
                    let is_sketch = |item: &Item| matches!(item, Item::Lines { class: "sketch", .. });
                    assert!(page.items.iter().any(is_sketch), "{}", entry.sheet.name);
                    pages.push(page);
                }
                assert_eq!(text_warnings(&pages), [""; 0]);
                pages.iter().for_each(assert_is_clear);
            }
        }
    }
}
