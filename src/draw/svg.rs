//! A page as SVG, sized in millimetres, with text as text.

use std::fmt::{self, Display, Write};

use kurbo::Point;

use super::{Align, Ink, Item, Page, Pen, Text};
use crate::numeric::digits;

/// A length, to a thousandth of a millimetre.
struct Mm(f64);

impl Display for Mm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let length = if self.0.is_finite() { self.0 } else { 0.0 };
        f.write_str(digits::fixed(length, 3).trim_end_matches('0').trim_end_matches('.'))
    }
}

impl Display for Ink {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:02x}{:02x}{:02x}", self.0, self.1, self.2)
    }
}

/// `text` as it must stand in XML or HTML.
pub(crate) fn escape(text: &str) -> String {
    let text = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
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
        let mut svg = String::with_capacity(1 << 16);
        // Writing to a string cannot fail.
        let _ = self.write_svg(&mut svg);
        svg
    }

    fn write_svg(&self, svg: &mut String) -> fmt::Result {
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

fn write_item(svg: &mut String, item: &Item) -> fmt::Result {
    match item {
        Item::Lines { lines, pen, class, name } => {
            svg.push_str("<path");
            write_class(svg, class)?;
            if let Some(name) = name {
                write!(svg, r#" data-name="{}""#, escape(name))?;
            }
            svg.push_str(r#" fill="none""#);
            write_pen(svg, pen)?;
            svg.push_str(r#" d=""#);
            for line in lines {
                write_points(svg, line)?;
            }
            writeln!(svg, r#""/>"#)
        }
        Item::Area { corners, ink } => {
            write!(svg, r#"<path fill="{ink}" d=""#)?;
            write_points(svg, corners)?;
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

fn write_class(svg: &mut String, class: &str) -> fmt::Result {
    if class.is_empty() { Ok(()) } else { write!(svg, r#" class="{class}""#) }
}

fn write_points(svg: &mut String, points: &[Point]) -> fmt::Result {
    let mut points = points.iter().enumerate();
    points.try_for_each(|(index, point)| {
        write!(svg, "{}{} {}", if index == 0 { 'M' } else { 'L' }, Mm(point.x), Mm(point.y))
    })
}

fn write_pen(svg: &mut String, pen: &Pen) -> fmt::Result {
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

fn write_text(svg: &mut String, text: &Text) -> fmt::Result {
    // LibreOffice aligns each span on its own, so a text of several is placed by its start.
    let (align, shift) =
        if text.runs.len() > 1 { (Align::Start, text.align.share() * text.width()) } else { (text.align, 0.0) };
    let (pivot, size) = (text.position, text.size * ENLARGEMENT);
    let anchor = Point::new(pivot.x - shift, pivot.y);
    svg.push_str("<text");
    write_class(svg, text.class)?;
    write!(svg, r#" x="{}" y="{}" font-size="{}""#, Mm(anchor.x), Mm(anchor.y), Mm(size))?;
    match align {
        Align::Start => {}
        Align::Middle => svg.push_str(r#" text-anchor="middle""#),
        Align::End => svg.push_str(r#" text-anchor="end""#),
    }
    if text.is_bold {
        svg.push_str(r#" font-weight="bold""#);
    }
    if text.ink != Ink::BLACK {
        write!(svg, r#" fill="{}""#, text.ink)?;
    }
    svg.push_str(r#" transform=""#);
    if text.turn.degrees() != 0.0 {
        write!(svg, "rotate({} {} {}) ", Mm(text.turn.degrees()), Mm(pivot.x), Mm(pivot.y))?;
    }
    let (scale, rest) = (1.0 / ENLARGEMENT, anchor.to_vec2() * (1.0 - 1.0 / ENLARGEMENT));
    write!(svg, r#"matrix({scale} 0 0 {scale} {} {})""#, Mm(rest.x), Mm(rest.y))?;
    // Inkscape and LibreOffice drop a space at the edge of a span.
    if text.runs.len() > 1 || text.runs.iter().any(|run| run.content.contains("  ")) {
        svg.push_str(r#" xml:space="preserve""#);
    }
    // Without kerning, the shaper of usvg 0.47 leaves such a text in the wrong order, and usvg then panics.
    if text.characters().any(may_run_leftward) {
        svg.push_str(r#" style="font-kerning:normal""#);
    }
    svg.push('>');
    write_runs(svg, text, size)?;
    writeln!(svg, "</text>")
}

fn may_run_leftward(c: char) -> bool {
    use unicode_bidi::BidiClass::{AL, AN, FSI, R, RLE, RLI, RLO};
    !c.is_ascii() && matches!(unicode_bidi::bidi_class(c), R | AL | AN | RLE | RLI | RLO | FSI)
}

/// Firefox knows no baseline-shift, so each run moves the baseline with dy.
fn write_runs(svg: &mut String, text: &Text, size: f64) -> fmt::Result {
    let mut drop = 0.0;
    for run in &text.runs {
        let content = escape(&run.content);
        if (run.scale, run.drop) == (1.0, drop) {
            svg.push_str(&content);
        } else {
            let (shift, size) = (Mm((run.drop - drop) * size), Mm(run.scale * size));
            write!(svg, r#"<tspan dy="{shift}" font-size="{size}">{content}</tspan>"#)?;
        }
        drop = run.drop;
    }
    Ok(())
}
