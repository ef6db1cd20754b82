//! A page as SVG, sized in millimetres, with text as text.

use std::fmt::{self, Display};
use std::io::{self, Write};

use kurbo::Point;

use super::{Align, Ink, Item, Page, Pen, Text};
use crate::numeric::digits;

/// A length, to a thousandth of a millimetre.
struct Mm(f64);

impl Mm {
    const DECIMALS: usize = 3;

    /// Appends it without trailing zeros.
    fn push_to(&self, out: &mut Vec<u8>) {
        digits::push_fixed(out, if self.0.is_finite() { self.0 } else { 0.0 }, Self::DECIMALS);
        while out.pop_if(|byte| *byte == b'0').is_some() {}
        out.pop_if(|byte| *byte == b'.');
    }
}

impl Display for Mm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::with_capacity(16);
        self.push_to(&mut text);
        f.write_str(str::from_utf8(&text).unwrap_or_default())
    }
}

impl Display for Ink {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:06x}", u32::from_be_bytes([0, self.0, self.1, self.2]))
    }
}

/// `text` as it must stand in XML or HTML.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => escaped.push(' '),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// `markup` as HTML, with `<sub>` and `<sup>`.
pub(crate) fn html_text(markup: &str) -> String {
    let run = |run: super::markup::Run| match escape(&run.content) {
        content if run.scale == 1.0 => content,
        content if run.drop > 0.0 => format!("<sub>{content}</sub>"),
        content => format!("<sup>{content}</sup>"),
    };
    Text::new(markup, 1.0).runs.into_iter().map(run).collect()
}

impl Page {
    pub(crate) fn svg(&self) -> String {
        let mut svg = Vec::with_capacity(1 << 17);
        // Writing to a vector cannot fail.
        let _ = self.write_svg(&mut svg);
        String::from_utf8(svg).unwrap_or_default()
    }

    fn write_svg(&self, svg: &mut Vec<u8>) -> io::Result<()> {
        let (width, height) = (Mm(self.size.width), Mm(self.size.height));
        writeln!(svg, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
        // Verdana is the common font whose widths come nearest.
        writeln!(
            svg,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}" font-family="'DejaVu Sans', Verdana, sans-serif" style="font-kerning:none;font-variant-ligatures:none" text-rendering="geometricPrecision" stroke-linejoin="round">"#
        )?;
        writeln!(svg, "<title>{}</title>", escape(&self.title))?;
        writeln!(svg, r#"<rect width="{width}" height="{height}" fill="{}"/>"#, Ink::WHITE)?;
        for item in &self.items {
            write_item(svg, item)?;
        }
        writeln!(svg, "</svg>")
    }
}

fn write_item(svg: &mut Vec<u8>, item: &Item) -> io::Result<()> {
    match item {
        Item::Lines { lines, pen, class, name } => {
            svg.extend(b"<path");
            write_class(svg, class)?;
            if let Some(name) = name {
                write!(svg, r#" data-name="{}""#, escape(name))?;
            }
            svg.extend(br#" fill="none""#);
            write_pen(svg, pen)?;
            svg.extend(br#" d=""#);
            for line in lines {
                write_points(svg, line);
            }
            writeln!(svg, r#""/>"#)
        }
        Item::Area { corners, ink } => {
            write!(svg, r#"<path fill="{ink}" d=""#)?;
            write_points(svg, corners);
            writeln!(svg, r#"Z"/>"#)
        }
        Item::Circle { centre, radius, fill, pen } => {
            let fill = fill.map_or("none".to_owned(), |ink| ink.to_string());
            write!(svg, r#"<circle cx="{}" cy="{}" r="{}" fill="{fill}""#, Mm(centre.x), Mm(centre.y), Mm(*radius))?;
            pen.iter().try_for_each(|pen| write_pen(svg, pen))?;
            writeln!(svg, "/>")
        }
        Item::Text(text) => write_text(svg, text),
    }
}

fn write_class(svg: &mut Vec<u8>, class: &str) -> io::Result<()> {
    if class.is_empty() { Ok(()) } else { write!(svg, r#" class="{class}""#) }
}

fn write_points(svg: &mut Vec<u8>, points: &[Point]) {
    for (index, point) in points.iter().enumerate() {
        svg.push(if index == 0 { b'M' } else { b'L' });
        Mm(point.x).push_to(svg);
        svg.push(b' ');
        Mm(point.y).push_to(svg);
    }
}

fn write_pen(svg: &mut Vec<u8>, pen: &Pen) -> io::Result<()> {
    write!(svg, r#" stroke="{}" stroke-width="{}""#, pen.ink, Mm(pen.width))?;
    if !pen.dashes.is_empty() {
        let dashes: Vec<String> = pen.dashes.iter().map(|&length| Mm(length).to_string()).collect();
        write!(svg, r#" stroke-dasharray="{}""#, dashes.join(" "))?;
    }
    Ok(())
}

/// LibreOffice measures a text at a whole number of user units, which puts one of 2.6 mm a seventh off its place.
/// So each text is set this many times too large, and scaled down about its position.
const ENLARGEMENT: f64 = 100.0;

fn write_text(svg: &mut Vec<u8>, text: &Text) -> io::Result<()> {
    // LibreOffice aligns each span on its own, so a text of several is placed by its start.
    let (align, shift) =
        if text.runs.len() > 1 { (Align::Start, text.align.share() * text.width()) } else { (text.align, 0.0) };
    let (pivot, size) = (text.position, text.size * ENLARGEMENT);
    let anchor = Point::new(pivot.x - shift, pivot.y);
    svg.extend(b"<text");
    write_class(svg, text.class)?;
    write!(svg, r#" x="{}" y="{}" font-size="{}""#, Mm(anchor.x), Mm(anchor.y), Mm(size))?;
    match align {
        Align::Start => {}
        Align::Middle => svg.extend(br#" text-anchor="middle""#),
        Align::End => svg.extend(br#" text-anchor="end""#),
    }
    if text.is_bold {
        svg.extend(br#" font-weight="bold""#);
    }
    if text.ink != Ink::BLACK {
        write!(svg, r#" fill="{}""#, text.ink)?;
    }
    svg.extend(br#" transform=""#);
    if text.turn.degrees() != 0.0 {
        write!(svg, "rotate({} {} {}) ", Mm(text.turn.degrees()), Mm(pivot.x), Mm(pivot.y))?;
    }
    let (scale, rest) = (1.0 / ENLARGEMENT, anchor.to_vec2() * (1.0 - 1.0 / ENLARGEMENT));
    write!(svg, r#"matrix({scale} 0 0 {scale} {} {})""#, Mm(rest.x), Mm(rest.y))?;
    // Inkscape and LibreOffice drop a space at the edge of a span.
    if text.runs.len() > 1 || text.runs.iter().any(|run| run.content.contains("  ")) {
        svg.extend(br#" xml:space="preserve""#);
    }
    // Without kerning, the shaper of usvg 0.47 leaves such a text in the wrong order, and usvg then panics.
    if text.characters().any(may_run_leftward) {
        svg.extend(br#" style="font-kerning:normal""#);
    }
    svg.push(b'>');
    write_runs(svg, text, size)?;
    writeln!(svg, "</text>")
}

fn may_run_leftward(c: char) -> bool {
    use unicode_bidi::BidiClass::{AL, AN, FSI, R, RLE, RLI, RLO};
    !c.is_ascii() && matches!(unicode_bidi::bidi_class(c), R | AL | AN | RLE | RLI | RLO | FSI)
}

/// Firefox knows no baseline-shift, so each run moves the baseline with dy.
fn write_runs(svg: &mut Vec<u8>, text: &Text, size: f64) -> io::Result<()> {
    let mut drop = 0.0;
    for run in &text.runs {
        let content = escape(&run.content);
        if (run.scale, run.drop) == (1.0, drop) {
            svg.extend(content.as_bytes());
        } else {
            let (shift, size) = (Mm((run.drop - drop) * size), Mm(run.scale * size));
            write!(svg, r#"<tspan dy="{shift}" font-size="{size}">{content}</tspan>"#)?;
        }
        drop = run.drop;
    }
    Ok(())
}
