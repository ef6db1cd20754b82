//! Reads the table on one scanned page.

use image::GrayImage;
use rayon::prelude::*;

use super::ink::{FlatPage, Flattening, Letters};
use super::placing::{Block, Margin, PlacedCell, blocks};
use super::truth::Truth;
use super::typeface::{Reading, Typeface};
use super::word::{Print, Word, stacks};

/// A page with more words is a picture, or dirt.
const MOST_WORDS: usize = 20_000;

/// What a page has taught. It serves the next, if that has too few rows to teach.
pub(super) struct Lesson {
    typeface: Typeface,
    quarters: u8,
    /// The height of a figure, in pixels.
    figure: f64,
}

pub(super) struct ReadPage {
    pub(super) flattening: Flattening,
    pub(super) cells: Vec<ReadCell>,
    /// Of each block.
    pub(super) margins: Vec<Margin>,
}

pub(super) struct ReadCell {
    pub(super) place: PlacedCell,
    pub(super) print: Print,
}

impl ReadPage {
    /// `read` gives the print of each cell.
    fn new(flattening: Flattening, blocks: Vec<Block>, read: impl Fn(&[PlacedCell]) -> Vec<Print>) -> Self {
        let (places, margins): (Vec<_>, _) = blocks.into_iter().map(|block| (block.cells, block.margin)).unzip();
        let places = places.concat();
        let cells = read(&places).into_iter().zip(places).map(|(print, place)| ReadCell { place, print }).collect();
        Self { flattening, cells, margins }
    }
}

/// Reads pages in turn.
pub(super) struct PageReader<'a> {
    truth: &'a Truth,
    /// For each true value, whether its cell was seen.
    is_found: Vec<bool>,
    lesson: Option<Lesson>,
    /// The count of words in each stack of the last scan.
    pub(super) stacks: Vec<usize>,
}

impl<'a> PageReader<'a> {
    pub(super) fn new(truth: &'a Truth) -> Self {
        Self { truth, is_found: vec![false; truth.values.len()], lesson: None, stacks: Vec::new() }
    }

    /// The page whose `words` have their texts already, unless it has no part of the table.
    pub(super) fn typed(&mut self, words: &[Word], flattening: Flattening) -> Option<ReadPage> {
        let blocks = blocks(Some(words).filter(|words| words.len() <= MOST_WORDS)?, self.truth, &mut self.is_found);
        let print = |cell: &PlacedCell| Print { text: cell.word.text.clone(), is_legible: true, rivals: None };
        (!blocks.is_empty()).then(|| ReadPage::new(flattening, blocks, |cells| cells.iter().map(print).collect()))
    }

    /// The page in a scan, which may lie on any side, unless it has no part of the table.
    pub(super) fn scanned(&mut self, image: &GrayImage) -> Option<ReadPage> {
        let letters = Letters::of(image);
        let flat = |quarters: u8, figure: Option<f64>| {
            let flattening = Flattening::new(&letters, quarters, figure)?;
            Some((FlatPage::new(image, &flattening), flattening)).filter(|(page, _)| page.words.len() <= MOST_WORDS)
        };
        let usual = self.lesson.as_ref().map_or(0, |lesson| lesson.quarters);
        for quarters in [0, 1, 3, 2].map(|quarters| (usual + quarters) % 4) {
            if let Some((page, flattening)) = flat(quarters, None) {
                if quarters == usual {
                    self.stacks = stacks(&page.words).iter().map(Vec::len).collect();
                }
                let (typeface, figure) = (Typeface::taught(&page, self.truth), flattening.figure);
                if let Some((read, typeface)) = typeface.and_then(|typeface| self.read(page, flattening, &typeface)) {
                    self.lesson = Some(Lesson { typeface, quarters, figure });
                    return Some(read);
                }
            }
            if let Some(lesson) = self.lesson.take_if(|_| quarters == usual) {
                let read = flat(quarters, Some(lesson.figure))
                    .and_then(|(page, flattening)| self.read(page, flattening, &lesson.typeface));
                self.lesson = Some(lesson);
                if let Some((read, _)) = read {
                    return Some(read);
                }
            }
        }
        None
    }

    /// Places the table by a first reading, improves the type by the cells that read true, and reads all again.
    fn read(&mut self, page: FlatPage, flattening: Flattening, taught: &Typeface) -> Option<(ReadPage, Typeface)> {
        let FlatPage { darkness, mut words } = page;
        let cut = |typeface: &Typeface, word: &Word| typeface.cut(&darkness, word.area, word.top);
        let mut round = |typeface: &Typeface| {
            words.par_iter_mut().for_each(|word| word.text = typeface.text(&cut(typeface, word)));
            let mut is_found = self.is_found.clone();
            let blocks = blocks(&words, self.truth, &mut is_found);
            let cells = blocks.par_iter().flat_map(|block| &block.cells);
            let readings: Vec<_> =
                cells.map(|cell| (cut(typeface, &cell.word), self.truth.value(cell.row, cell.column))).collect();
            (!blocks.is_empty()).then(|| (typeface.refined(&readings), blocks, is_found))
        };
        let (typeface, blocks, is_found) = round(taught).and_then(|(better, ..)| round(&better))?;
        self.is_found = is_found;
        let readings =
            |cells: &[PlacedCell]| cells.par_iter().map(|cell| cut(&typeface, &cell.word)).collect::<Vec<Reading>>();
        Some((ReadPage::new(flattening, blocks, |cells| typeface.judge(&readings(cells))), typeface))
    }
}
