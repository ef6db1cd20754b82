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
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// `markup` as HTML, with `<sub>` and `<sup>`.
pub(crate) fn html_text(markup: &str) -> String {
    let run = |run: super::text::Run| match escape(&run.content) {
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

fn write_text(svg: &mut String, text: &Text) -> fmt::Result {
    let (x, y) = (Mm(text.position.x), Mm(text.position.y));
    svg.push_str("<text");
    write_class(svg, text.class)?;
    write!(svg, r#" x="{x}" y="{y}" font-size="{}""#, Mm(text.size))?;
    match text.align {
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
    if text.turn.degrees() != 0.0 {
        write!(svg, r#" transform="rotate({} {x} {y})""#, Mm(text.turn.degrees()))?;
    }
    if text.runs.iter().any(|run| run.content.contains("  ")) {
        svg.push_str(r#" xml:space="preserve""#);
    }
    svg.push('>');
    // Firefox knows no baseline-shift, so each run moves the baseline with dy.
    let mut drop = 0.0;
    for run in &text.runs {
        let content = escape(&run.content);
        if (run.scale, run.drop) == (1.0, drop) {
            svg.push_str(&content);
        } else {
            write!(
                svg,
                r#"<tspan dy="{}" font-size="{}">{content}</tspan>"#,
                Mm((run.drop - drop) * text.size),
                Mm(run.scale * text.size)
            )?;
        }
        drop = run.drop;
    }
    writeln!(svg, "</text>")
}
