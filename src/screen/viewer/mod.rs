//! The offline page of a sheet, with its drawings and files. On a chart or a nomogram you can take a reading.

mod cell;
mod chart;
mod fields;
mod model;
mod nomogram;
mod patches;
mod series;

use std::borrow::Cow;

use serde_json::Value;

use super::url;
use super::{GALLERY_FILE, head, words};
use crate::draw::{escape, html_text, plain_text};
use crate::error::Result;
use crate::language::{Language, Phrase};
use crate::sheet::{Format, Kind, Rendered, Sheet};

const COMMON_SCRIPT: &str = concat!(
    include_str!("intervals.js"),
    include_str!("values.js"),
    include_str!("digits.js"),
    include_str!("fields.js")
);

/// What a page has that takes readings.
struct Reader {
    fields: fields::Fields,
    help: Phrase,
    /// What its `script` needs beside the fields.
    data: Value,
    script: &'static str,
}

/// A sheet's place in a folder with a gallery.
pub(crate) struct InFolder<'a> {
    /// Its files, by their paths below the folder.
    pub(crate) files: &'a [String],
    /// Its pages as SVG, if those are at hand.
    pub(crate) drawings: &'a [String],
}

/// The page of the sheet `name`, which must not take the gallery's place.
pub(crate) fn file_name(name: &str) -> String {
    let plain = format!("{name}.html");
    if plain.eq_ignore_ascii_case(GALLERY_FILE) { format!("{name}.chart.html") } else { plain }
}

/// Outside a `folder` it is one file, which can be sent on alone.
pub(crate) fn html(sheet: &Sheet, rendered: &Rendered, folder: Option<InFolder>) -> Result<String> {
    let reader = match &rendered.plot {
        Some((plot, chart)) => Some(chart::reader(sheet, chart, plot)),
        None if rendered.guides.is_empty() => None,
        None => Some(nomogram::reader(sheet, &rendered.guides)?),
    };
    let settled = rendered.plot.as_ref().map(|(_, chart)| sheet.with_settings(chart.settings.clone()));
    let (caption, language) = (settled.as_ref().unwrap_or(sheet).title_block().caption(), sheet.lang());
    let (title, heading) = (escape(&plain_text(&caption)), html_text(&caption));
    let (back, files) = match &folder {
        Some(folder) => (link_to_gallery(sheet), links(sheet, rendered, folder.files)),
        None => (String::new(), String::new()),
    };
    let body = match (reader, folder) {
        (Some(reader), folder) => {
            let at_hand = folder.map(|folder| folder.drawings).filter(|drawings| !drawings.is_empty());
            reading(sheet, reader, &at_hand.map_or_else(|| Cow::from(rendered.svg()), Cow::from), &title)
        }
        (None, folder) => pictures(sheet, folder.map_or(&[], |folder| folder.files)),
    };
    let head = head("tafeln chart", &title, include_str!("page.css"), language);
    Ok(format!("{head}\n<body>\n<header>\n{back}<h1>{heading}</h1>\n{files}</header>\n{body}</body>\n</html>\n"))
}

/// The fields, the results, the `drawings` and the script.
fn reading(
    sheet: &Sheet,
    Reader { fields, help, mut data, script }: Reader,
    drawings: &[String],
    title: &str,
) -> String {
    let language = sheet.lang();
    fields.add_to(&mut data);
    data["decimalMark"] = language.decimal_mark().to_string().into();
    data["words"] = script_words(language);
    // No text of the user's can then end the script.
    let data = data.to_string().replace('<', "\\u003c");
    let drawings: String = drawings.iter().map(|svg| &svg[svg.find("<svg").unwrap_or(0)..]).collect();
    format!(
        r#"<form id="reading" autocomplete="off">
<div class="fields">
{inputs}</div>
<div id="results" role="status">
{results}<p id="remark"></p>
</div>
{limits}<noscript>{needs_script}</noscript>
</form>
<main>
<div id="sheet" tabindex="0" role="application" aria-label="{title}" aria-describedby="help">
{drawings}</div>
</main>
<footer>
<button id="zoom" type="button"></button>
<p id="help">{help}</p>
<p>{all_digits}<br><code id="command"></code></p>
</footer>
<script type="application/json" id="data">{data}</script>
<script>
"use strict";
{COMMON_SCRIPT}{script}</script>
"#,
        inputs = fields.html(),
        results = results(sheet),
        limits = limits_of_use(sheet, fields.fixed_values()),
        needs_script = words::NEEDS_SCRIPT.get(language),
        help = help.get(language),
        all_digits = words::ALL_DIGITS.get(language),
    )
}

/// A file of the sheet, as seen from its page.
fn beside(file: &str) -> String {
    url(file.rsplit('/').next().unwrap_or(file))
}

/// Every page of a sheet that takes no reading. A browser loads each only when it comes near.
fn pictures(sheet: &Sheet, files: &[String]) -> String {
    let pages = [Format::Svg, Format::Png].map(|format| format.files_among(&sheet.name, |file| files.contains(file)));
    let size = sheet.page_size();
    let picture = |(file, number): (&String, usize)| {
        let (name, source) = (words::page(number), beside(file));
        let (name, width, height) = (name.get(sheet.lang()), size.width, size.height);
        format!(
            "<img id=\"page-{number}\" src=\"{source}\" alt=\"{name}\" width=\"{width:.0}\" height=\"{height:.0}\" loading=\"lazy\">\n"
        )
    };
    let pictures: String =
        pages.iter().find(|own| !own.is_empty()).into_iter().flatten().zip(1..).map(picture).collect();
    format!("<aside>\n{}</aside>\n<main class=\"pages\">\n{pictures}</main>\n", limits_of_use(sheet, None))
}

fn link_to_gallery(sheet: &Sheet) -> String {
    let (up, label) = ("../".repeat(sheet.name.matches('/').count()), words::ALL_SHEETS.get(sheet.lang()));
    format!("<a href=\"{up}{}\">← {label}</a>\n", GALLERY_FILE)
}

/// Links to its table and its other `files`, and to its further pages.
fn links(sheet: &Sheet, rendered: &Rendered, files: &[String]) -> String {
    let link = |format: Format| {
        let (file, label) = (format.file_name(&sheet.name, 0), format.extension().to_uppercase());
        if files.contains(&file) {
            return Some(format!("<a href=\"{}\">{label}</a>\n", beside(&file)));
        }
        // A page always offers its table, even where none was written.
        let target = || (escape(file.rsplit('/').next().unwrap_or_default()), url(&rendered.csv()));
        (format == Format::Csv)
            .then(target)
            .map(|(name, content)| format!("<a download=\"{name}\" href=\"data:text/csv,{content}\">{label}</a>\n"))
    };
    let page = |number: usize| format!("<a href=\"#page-{number}\">{}</a>\n", words::page(number).get(sheet.lang()));
    let further = if rendered.guides.is_empty() { rendered.pages.len() } else { 1 };
    let links: String =
        Format::ALL.into_iter().filter_map(|(_, format)| link(format)).chain((2..=further).map(page)).collect();
    format!("<nav>\n{links}</nav>\n")
}

fn results(sheet: &Sheet) -> String {
    let sign = if matches!(sheet.kind, Kind::Nomogram(_)) { "≈" } else { "=" };
    let line = |index: usize| {
        let result = sheet.result(index);
        let (symbol, unit) = (html_text(&result.symbol), html_text(&result.after_value()));
        format!(
            "<p class=\"result\">{symbol} {sign} <output></output><span class=\"unit\">{unit}</span> <small></small></p>\n"
        )
    };
    (0..sheet.formulas.len()).map(line).collect()
}

/// What the drawing says only in small print: the `fixed` values, the caution and the note.
fn limits_of_use(sheet: &Sheet, fixed: Option<Phrase>) -> String {
    let caution = if let Kind::Chart(options) = &sheet.kind { options.caution.clone() } else { None };
    let paragraph = |class: &str, words: Option<Phrase>| {
        words
            .map(|words| format!("<p class=\"{class}\">{}</p>\n", html_text(words.get(sheet.lang()))))
            .unwrap_or_default()
    };
    paragraph("limit", fixed) + &paragraph("limit caution", caution) + &paragraph("limit", sheet.note.clone())
}

/// The texts of the script, by its names for them.
fn script_words(language: Language) -> Value {
    let named = [
        ("empty", words::EMPTY_FIELD),
        ("noNumber", words::NO_NUMBER),
        ("readAs", words::READ_AS),
        ("outOfRange", words::OUT_OF_RANGE),
        ("noValue", words::NO_VALUE),
        ("outsideDomain", words::OUTSIDE_DOMAIN),
        ("unsure", words::UNSURE),
        ("fewDigits", words::FEW_DIGITS),
        ("offFrame", words::OFF_FRAME),
        ("offScales", words::OFF_SCALES),
        ("onPart", words::ON_PART),
        ("several", words::SEVERAL_CURVES),
        ("enlarge", words::ENLARGE),
        ("shrink", words::SHRINK),
    ];
    named.into_iter().map(|(name, phrase)| (name, phrase.text(language))).collect()
}
