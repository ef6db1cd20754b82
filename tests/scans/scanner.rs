//! Makes a poor scan of a drawing: skewed, keystoned, blurred, shaded, noisy and speckled.

use std::io::Cursor;

use image::{GrayImage, ImageFormat};
use kurbo::{Affine, Point, Size};
use rand::RngExt;
use rand::rngs::StdRng;
use resvg::tiny_skia;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Png,
    Jpeg,
    /// Black and white, in a Group 4 TIFF.
    Fax,
    Pdf,
}

#[derive(Debug)]
pub struct Scanner {
    pub dpi: f64,
    pub kind: Kind,
    skew_degrees: f64,
    keystone: [f64; 2],
    /// How much darker the paper gets across and down.
    shading: [f64; 2],
    page: Size,
}

impl Scanner {
    pub fn new(dpi: f64, kind: Kind, page: Size, random: &mut StdRng) -> Self {
        let mut within = |most: f64| random.random_range(-most..=most);
        Self {
            dpi,
            kind,
            page,
            skew_degrees: within(3.0),
            keystone: [within(0.012), within(0.012)],
            shading: [within(0.2), within(0.1)],
        }
    }

    /// The same without a keystone.
    pub fn flat_bed(self) -> Self {
        Self { keystone: [0.0; 2], ..self }
    }

    fn size(&self) -> Size {
        (self.page * (1.06 * self.dpi / 25.4)).round()
    }

    /// From millimetres on the page to pixels, before the keystone.
    fn turn(&self) -> Affine {
        Affine::translate(self.page.to_vec2() / -2.0)
            .then_rotate(self.skew_degrees.to_radians())
            .then_scale(self.dpi / 25.4)
            .then_translate(self.size().to_vec2() / 2.0)
    }

    fn keystoned(&self, point: Point, sign: f64) -> Point {
        let middle = (self.size().to_vec2() / 2.0).to_point();
        let arm = point - middle;
        middle + arm / (1.0 + sign * (self.keystone[0] * arm.x / middle.x + self.keystone[1] * arm.y / middle.y))
    }

    /// The pixel that shows this place of the page.
    pub fn pixel(&self, place: Point) -> Point {
        self.keystoned(self.turn() * place, 1.0) - (0.5, 0.5)
    }

    /// The file's extension and content.
    pub fn scan(&self, svg: &str, random: &mut StdRng) -> (&'static str, Vec<u8>) {
        let (width, height) = (self.size().width as u32, self.size().height as u32);
        let tree = crate::support::svg::tree(svg);
        let mut print = tiny_skia::Pixmap::new(width, height).unwrap();
        let [a, b, c, d, e, f] = (self.turn() * Affine::scale(self.page.width / f64::from(tree.size().width())))
            .as_coeffs()
            .map(|c| c as f32);
        print.fill(tiny_skia::Color::WHITE);
        resvg::render(&tree, tiny_skia::Transform::from_row(a, b, c, d, e, f), &mut print.as_mut());
        let print = print.data();
        let grey = |x: f64, y: f64| {
            f64::from(print[4 * ((y as u32).min(height - 1) * width + (x as u32).min(width - 1)) as usize])
        };

        let mut image = GrayImage::from_fn(width, height, |x, y| {
            let from = self.keystoned(Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5), -1.0) - (0.5, 0.5);
            // Reading between the pixels blurs as a scanner's optics do.
            let (right, down) = (from.x - f64::from(from.x as u32), from.y - f64::from(from.y as u32));
            let row = |y: f64| grey(from.x, y) * (1.0 - right) + grey(from.x + 1.0, y) * right;
            let ink = row(from.y) * (1.0 - down) + row(from.y + 1.0) * down;
            let shade = self.shading[0] * (f64::from(x) / f64::from(width) - 0.5)
                + self.shading[1] * (f64::from(y) / f64::from(height) - 0.5);
            [((25.0 + 0.9 * ink) * (0.85 + shade) + f64::from(random.random::<u8>() / 16) - 8.0) as u8].into()
        });
        for _ in 0..1500 {
            let (x, y, side) = (
                random.random_range(0..width - 9),
                random.random_range(0..height - 9),
                random.random_range(1..=(self.dpi / 70.0) as u32),
            );
            (0..side * side).for_each(|index| image.put_pixel(x + index % side, y + index / side, [30].into()));
        }
        match self.kind {
            Kind::Png => ("png", encoded(&image, ImageFormat::Png)),
            Kind::Jpeg => ("jpg", encoded(&image, ImageFormat::Jpeg)),
            Kind::Fax => ("tif", fax::tiff::wrap(&group_4(&image), width, height)),
            Kind::Pdf => ("pdf", pdf(&[&image], self.dpi)),
        }
    }
}

pub fn encoded(image: &GrayImage, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn group_4(image: &GrayImage) -> Vec<u8> {
    let mut encoder = fax::encoder::Encoder::new(fax::VecWriter::new());
    for row in image.as_raw().chunks(image.width() as usize) {
        let colours = row.iter().map(|&grey| if grey < 140 { fax::Color::Black } else { fax::Color::White });
        encoder.encode_line(colours, image.width() as u16).unwrap();
    }
    encoder.finish().unwrap().finish()
}

/// A page for each image, filled by it, as a scanner's software writes them.
pub fn pdf(images: &[&GrayImage], dpi: f64) -> Vec<u8> {
    use pdf_writer::{Content, Filter, Name, Pdf, Rect, Ref};
    let (mut pdf, tree) = (Pdf::new(), Ref::new(2));
    let ids = |page: usize| [0, 1, 2].map(|part| Ref::new(3 + 3 * page as i32 + part));
    pdf.catalog(Ref::new(1)).pages(tree);
    pdf.pages(tree).kids((0..images.len()).map(|page| ids(page)[0])).count(images.len() as i32);
    for (index, image) in images.iter().enumerate() {
        let [page, contents, scan] = ids(index);
        let [width, height] = [image.width(), image.height()].map(|pixels| (f64::from(pixels) * 72.0 / dpi) as f32);
        pdf.page(page)
            .parent(tree)
            .media_box(Rect::new(0.0, 0.0, width, height))
            .contents(contents)
            .resources()
            .x_objects()
            .pair(Name(b"Scan"), scan);
        let mut content = Content::new();
        content.transform([width, 0.0, 0.0, height, 0.0, 0.0]).x_object(Name(b"Scan"));
        pdf.stream(contents, &content.finish());

        let jpeg = encoded(image, ImageFormat::Jpeg);
        let mut object = pdf.image_xobject(scan, &jpeg);
        object.width(image.width() as i32).height(image.height() as i32).bits_per_component(8);
        object.filter(Filter::DctDecode);
        object.color_space().device_gray();
    }
    pdf.finish()
}
