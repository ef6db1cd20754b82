//! A decoded image as a viewer shows it: upright and on white. It is turned into grey.
//!
//! The methods of `DynamicImage` would do the same, but their crate is built without optimisation. Its generic
//! functions are compiled here, and so they are fast.

use image::imageops::{flip_horizontal, flip_vertical, grayscale, rotate90, rotate180, rotate270};
use image::metadata::Orientation;
use image::{DynamicImage, GrayImage, Pixel};

/// The luminance of each pixel, with white behind whatever is transparent.
pub(super) fn on_white(image: DynamicImage) -> GrayImage {
    let (width, height) = (image.width(), image.height());
    match image {
        DynamicImage::ImageLuma8(grey) => grey,
        DynamicImage::ImageRgb8(colours) => grayscale(&colours),
        DynamicImage::ImageRgba8(colours) => {
            GrayImage::from_fn(width, height, |x, y| over_white(colours.get_pixel(x, y).to_luma_alpha().0))
        }
        rare if rare.color().has_alpha() => {
            let greys = rare.into_luma_alpha8();
            GrayImage::from_fn(width, height, |x, y| over_white(greys.get_pixel(x, y).0))
        }
        rare => rare.into_luma8(),
    }
}

fn over_white([grey, opacity]: [u8; 2]) -> image::Luma<u8> {
    let ink = u16::from(u8::MAX - grey) * u16::from(opacity) / u16::from(u8::MAX);
    [u8::MAX - ink as u8].into()
}

/// `grey`, turned and mirrored as its file's `orientation` asks.
pub(super) fn upright(grey: GrayImage, orientation: Orientation) -> GrayImage {
    match orientation {
        Orientation::NoTransforms => grey,
        Orientation::Rotate90 => rotate90(&grey),
        Orientation::Rotate180 => rotate180(&grey),
        Orientation::Rotate270 => rotate270(&grey),
        Orientation::FlipHorizontal => flip_horizontal(&grey),
        Orientation::FlipVertical => flip_vertical(&grey),
        Orientation::Rotate90FlipH => flip_horizontal(&rotate90(&grey)),
        Orientation::Rotate270FlipH => flip_horizontal(&rotate270(&grey)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_orientation_is_that_of_the_image_crate() {
        let grey = GrayImage::from_fn(3, 2, |x, y| [(10 * x + y) as u8].into());
        for orientation in (1..=8).filter_map(Orientation::from_exif) {
            let mut expected = DynamicImage::from(grey.clone());
            expected.apply_orientation(orientation);
            assert_eq!(upright(grey.clone(), orientation), expected.into_luma8());
        }
    }

    #[test]
    fn what_is_transparent_is_white() {
        let colours = image::RgbaImage::from_fn(3, 1, |x, _| [0, 0, 0, [0, 51, 255][x as usize]].into());
        assert_eq!(on_white(colours.into()).into_raw(), [255, 204, 0]);
    }
}
