//! Finds the size of a page's type, and how the page is skewed and curled.

use image::GrayImage;
use kurbo::{Affine, Point, Rect, Size, Vec2};

use super::blots::{Blot, blots, threshold};
use super::curl::Curl;
use crate::compare::page::word::FIGURE;
use crate::compare::scan::picture::Picture;
use crate::compare::scan::raster::Raster;

/// The page is first looked at with about so many cells along its longer side.
const ROUGH_CELLS: f64 = 2400.0;
/// The heights of what may be a letter, in those cells.
const LETTER_HEIGHTS: std::ops::Range<f64> = 5.0..200.0;
/// So many letters suffice to find the lines.
const MOST_LETTERS: usize = 8000;
/// The largest skew, in tenths of a degree.
const MOST_SKEW: i32 = 100;
/// A flattened page has at most so many dots, which is 300 by 400 heights of a figure.
const MOST_DOTS: f64 = 32e6;
/// The curl is tabulated at this step, in dots.
const CURL_STEP: f64 = 16.0;

/// The way from the dots of the flattened page to the pixels of its scan.
pub(in crate::compare::page) struct Flattening {
    pub(in crate::compare::page) size: Size,
    /// The height of a figure, in pixels.
    pub(in crate::compare::page) figure: f64,
    /// How far the paper lies below its place.
    sag: Raster<f32>,
    to_pixels: Affine,
}

/// The blots of a scan that may be letters, in its pixels.
pub(in crate::compare::page) struct Letters(Vec<Blot>);

impl Letters {
    pub(in crate::compare::page) fn of(image: &GrayImage) -> Self {
        let picture = Picture::new(image, image.width().max(image.height()).into(), ROUGH_CELLS);
        let darkness = Raster::from_fn(picture.grey.width, picture.grey.height, |x, y| {
            (255.0 * picture.darkness(picture.pixel(Point::new(x as f64, y as f64)))) as u8
        });
        let is_letter = |blot: &Blot| {
            let size = blot.bounds.size();
            LETTER_HEIGHTS.contains(&size.max_side()) && size.max_side() < 8.0 * size.min_side()
        };
        let in_pixels = |blot: Blot| {
            let Rect { x0, y0, x1, y1 } = blot.bounds;
            Blot { bounds: Rect::from_points(picture.pixel((x0, y0).into()), picture.pixel((x1, y1).into())), ..blot }
        };
        Self(blots(&darkness, threshold(&darkness)).into_iter().filter(is_letter).map(in_pixels).collect())
    }
}

impl Flattening {
    /// That of a page that is flat already.
    pub(in crate::compare::page) fn of_flat(pixels: Size, figure: f64) -> Self {
        let (size, to_pixels) = (pixels * (FIGURE / figure), Affine::scale(figure / FIGURE));
        Self { size, figure, sag: Raster::filled(1, 1, 0.0), to_pixels }
    }

    /// For a page that lies turned by so many `quarters`. The height of a `figure` is measured unless it is given.
    pub(in crate::compare::page) fn new(letters: &Letters, quarters: u8, figure: Option<f64>) -> Option<Self> {
        let upright = rotation(900 * i32::from(quarters));
        let turned = |blot: &Blot| Blot { bounds: upright.transform_rect_bbox(blot.bounds), ..*blot };
        let blots: Vec<Blot> = letters.0.iter().map(turned).collect();
        let figure = figure.or_else(|| figure_height(&blots))?;
        let scale = Affine::scale(FIGURE / figure);
        let letters = blots.iter().map(|blot| scale.transform_rect_bbox(blot.bounds));
        let letters: Vec<Rect> = letters.filter(|letter| (0.55..1.4).contains(&(letter.height() / FIGURE))).collect();
        let sample = || letters.iter().step_by(1 + letters.len() / MOST_LETTERS);
        let skew = skew(&sample().map(Rect::center).collect::<Vec<_>>())?;
        let straight = |letter: &Rect| Rect::from_center_size(skew * letter.center(), letter.size());
        let bounds = letters.iter().map(straight).reduce(|a, b| a.union(b))?.inflate(4.0 * FIGURE, 4.0 * FIGURE);
        if bounds.area() > MOST_DOTS {
            return None;
        }
        let curl = Curl::fitted(&sample().map(straight).collect::<Vec<_>>(), bounds);
        let knots = |length: f64| (length / CURL_STEP) as usize + 2;
        let sag = Raster::from_fn(knots(bounds.width()), knots(bounds.height()), |x, y| {
            let dot = bounds.origin() + Vec2::new(x as f64, y as f64) * CURL_STEP;
            (0..3).fold(0.0, |sag, _| curl.sag(dot + (0.0, sag))) as f32
        });
        let to_pixels = (skew * scale * upright).inverse() * Affine::translate(bounds.origin().to_vec2());
        Some(Self { size: bounds.size(), figure, sag, to_pixels })
    }

    #[inline]
    pub(in crate::compare::page) fn pixel(&self, dot: Point) -> Point {
        self.to_pixels * (dot + (0.0, f64::from(self.sag.at((dot.to_vec2() / CURL_STEP).to_point()))))
    }
}

fn rotation(tenths_of_a_degree: i32) -> Affine {
    let (sine, cosine) = libm::sincos((f64::from(tenths_of_a_degree) / 10.0).to_radians());
    Affine::new([cosine, sine, -sine, cosine, 0.0, 0.0])
}

/// The height that most of the ink stays within. Tall letters, and the tall ones of old-style figures, have it too.
fn figure_height(blots: &[Blot]) -> Option<f64> {
    let mut blots = blots.to_vec();
    blots.sort_by(|a, b| a.bounds.height().total_cmp(&b.bounds.height()));
    // A few large blots, such as those of a drawing, must not outweigh the type.
    let weight = |blot: &Blot| blot.bounds.height();
    let mut left = 0.7 * blots.iter().map(weight).sum::<f64>();
    let blot = blots.iter().find(|blot| {
        left -= weight(blot);
        left <= 0.0
    });
    blot.map(|blot| blot.bounds.height())
}

/// The rotation that gathers the `centres` most sharply into rows and columns.
fn skew(centres: &[Point]) -> Option<Affine> {
    const BINS: usize = 1 << 12;
    let sharpness = |tenths: i32| {
        let (turn, mut counts) = (rotation(tenths), vec![[0u64; 2]; BINS]);
        for point in centres.iter().map(|&centre| turn * centre) {
            for (axis, place) in [point.x, point.y].into_iter().enumerate() {
                counts[((place / (0.2 * FIGURE)).floor() as i64).rem_euclid(BINS as i64) as usize][axis] += 1;
            }
        }
        (counts.as_flattened().iter().map(|count| count * count).sum::<u64>(), -tenths.abs())
    };
    (-MOST_SKEW..=MOST_SKEW).max_by_key(|&tenths| sharpness(tenths)).map(rotation)
}
