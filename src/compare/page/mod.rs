//! Pages of a printed table against the true values. docs/compare.md tells the method.
//!
//! [`ink`] flattens a scan into words, [`typeface`] learns to read them, and [`placing`] finds the cells among them.
//! What they say, with the [`doubts`] about it, is then compared as any transcribed table is.
//!
//! A *pixel* is one of the scan. A *dot* is the unit of the flattened page, on which a figure is [`word::FIGURE`] high.
//! A *sort* is a character of the page's type, and a *glyph* or *impression* is one print of it. A threshold whose
//! comment does not derive it was found by trial.

mod doubts;
mod figures;
mod ink;
mod mismatch;
mod overlay;
mod placing;
mod reading;
mod truth;
mod typed;
mod typeface;
mod word;

use std::path::{Path, PathBuf};

use self::reading::{PageReader, ReadPage};
use self::truth::Truth;
use super::Options;
use super::scan::{Counting, ImageSource};
use super::table::{StatedTable, TableComparison};
use crate::error::{Error, Result};
use crate::limits::Limit;

pub(crate) struct PageComparison {
    pub(crate) table: TableComparison,
    /// Those that hold a part of the table. Their images are not kept, since there may be hundreds.
    pages: Vec<(ImageSource, ReadPage)>,
    /// For each true value, the page and the cell on it that was compared.
    chosen: Vec<Option<CellOfPage>>,
    truth: Truth,
}

#[derive(Clone, Copy, PartialEq)]
struct CellOfPage {
    page: usize,
    cell: usize,
}

impl PageComparison {
    /// Compares the table on all pages of the files at `paths`.
    pub(crate) fn new(paths: &[PathBuf], request: &Options) -> Result<Self> {
        let first = paths.first().ok_or_else(|| Error::input("no page is given").remedy("name at least one file"))?;
        let stated = StatedTable::new(request).map_err(|error| error.in_file(first))?;
        let truth = Truth { arguments: stated.arguments.clone(), values: stated.values()? };
        let (mut reader, mut pages, mut notes) = (PageReader::new(&truth), Vec::new(), Vec::new());
        for path in paths {
            read_file(path, &mut reader, &mut pages, &mut notes)?;
        }
        let read: Vec<&ReadPage> = pages.iter().map(|(_, page)| page).collect();
        let chosen = chosen(&read, &truth);
        let is_found: Vec<bool> = chosen.iter().map(Option::is_some).collect();
        let remark = mismatch::check(&stated, &truth, &is_found, &read, &reader.stacks);
        notes.extend(remark.map_err(|error| if paths.len() == 1 { error.in_file(first) } else { error })?);
        let cells: Vec<_> = chosen.iter().map(|at| at.map(|at| &read[at.page].cells[at.cell])).collect();
        let mut table = stated.compare(&doubts::transcripts(&cells, &truth))?;
        table.notes.append(&mut notes);
        Ok(Self { table, pages, chosen, truth })
    }
}

fn read_file(
    path: &Path,
    reader: &mut PageReader,
    pages: &mut Vec<(ImageSource, ReadPage)>,
    notes: &mut Vec<String>,
) -> Result<()> {
    let (mut number, mut count, mut idle) = (0, 1, Vec::new());
    while number < count {
        number += 1;
        let source = ImageSource { path: path.to_owned(), page: Some(number), dpi: None, counting: Counting::AsShown };
        let scan = source.read()?;
        count = scan.pages;
        Limit::Pages.check(count as u64).map_err(|error| error.in_file(path))?;
        let typed = typed::words(&scan).and_then(|(words, flattening)| reader.typed(&words, flattening));
        match typed.or_else(|| reader.scanned(&scan.grey)) {
            Some(page) => pages.push((source, page)),
            None => idle.push(number.to_string()),
        }
    }
    if !idle.is_empty() {
        notes.push(format!("{}: no part of the table is on page {}", path.display(), idle.join(", ")));
    }
    Ok(())
}

/// A row may stand twice, at the foot of a page and at the head of the next. Then a misprint in either must count.
fn chosen(pages: &[&ReadPage], truth: &Truth) -> Vec<Option<CellOfPage>> {
    let mut chosen = vec![None; truth.values.len()];
    for (page, read) in pages.iter().enumerate() {
        for (cell, own) in read.cells.iter().enumerate() {
            let index = truth.index(own.place.row, own.place.column);
            let rank = |at: &CellOfPage| {
                let cell = &pages[at.page].cells[at.cell];
                let is_false = figures::Figures::of(&cell.print.text).weight(truth.values[index]).is_none();
                (cell.place.is_row_sure, is_false, !cell.print.is_legible)
            };
            chosen[index] = [CellOfPage { page, cell }].into_iter().chain(chosen[index]).max_by_key(rank);
        }
    }
    chosen
}
