//! A scan as flat lines of words, without its rules. Nothing here knows what the page should say.

mod blots;
mod curl;
mod flattening;
mod grouping;

use image::GrayImage;
use kurbo::Point;

pub(super) use flattening::{Flattening, Letters};

use super::word::{FIGURE, Word};
use crate::compare::scan::picture::Picture;
use crate::compare::scan::raster::{Raster, runs, window};

/// Ink that runs on for longer than this is a rule. Along a line, the feet of figures may touch.
const LEVEL_RULE: f64 = 5.0 * FIGURE;
const UPRIGHT_RULE: f64 = 3.2 * FIGURE;
/// An upright rule goes on over so many dots of paper, which is less than lies between two lines.
const WIDEST_BREAK: usize = 3;

pub(super) struct FlatPage {
    pub(super) darkness: Raster<u8>,
    pub(super) words: Vec<Word>,
}

impl FlatPage {
    pub(super) fn new(image: &GrayImage, flattening: &Flattening) -> Self {
        // The paper's brightness is then measured over some lines, which always leave enough of it free.
        const SPAN: f64 = 100.0;
        let picture = Picture::new(image, SPAN * flattening.figure, SPAN * FIGURE);
        let mut darkness = Raster::from_fn(flattening.size.width as usize, flattening.size.height as usize, |x, y| {
            (255.0 * picture.darkness(flattening.pixel(Point::new(x as f64, y as f64)))) as u8
        });
        let threshold = blots::threshold(&darkness);
        erase_rules(&mut darkness, threshold);
        let words = grouping::words(&darkness, &blots::blots(&darkness, threshold));
        Self { darkness, words }
    }
}

fn erase_rules(darkness: &mut Raster<u8>, threshold: u8) {
    let (width, height) = (darkness.width, darkness.height);
    // A hairline is paler than type.
    let is_ink = |cell: u8| cell > threshold / 2;
    let (mut rules, mut upright) = (Vec::new(), vec![0..0; width]);
    for y in 0..height + WIDEST_BREAK + 1 {
        let row = darkness.row(y);
        let level = runs(0..width, |x| is_ink(row[x])).into_iter().filter(|run| run.len() as f64 > LEVEL_RULE);
        rules.extend(level.map(|run| (run, window(y, 1, height))));
        for (x, run) in upright.iter_mut().enumerate() {
            if y < height && is_ink(row[x]) {
                *run = if run.start < run.end { run.start } else { y }..y + 1;
            } else if y >= run.end + WIDEST_BREAK {
                let run = std::mem::take(run);
                rules.extend((run.len() as f64 > UPRIGHT_RULE).then(|| (window(x, 1, width), run)));
            }
        }
    }
    for (xs, ys) in rules {
        for (x, y) in ys.flat_map(|y| xs.clone().map(move |x| (x, y))) {
            darkness.cell_mut(x, y).into_iter().for_each(|cell| *cell = 0);
        }
    }
}
