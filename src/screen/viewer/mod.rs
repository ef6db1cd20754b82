//! A chart as an offline page, on which you type the parameters or point, and get the reading and its value.
//!
//! The page's script works a formula out in intervals. It has the elementary functions itself, so their kinks, poles
//! and jumps cost nothing. The catalogue's functions, roots and integrals come from [patches] with a measured error.
//! It shows the digits on which both ends of the result's interval agree.

mod cell;
mod model;
mod patches;
mod series;

use std::borrow::Cow;

use serde_json::{Value, json};

use super::{GALLERY_FILE, head, words};
use crate::draw::{Axis, Plot, Scale, escape, html_text, plain_text};
use crate::error::{Error, Result};
use crate::formula::{Formula, Scope, Variable};
use crate::language::Language;
use crate::numeric::digits::shortest;
use crate::sheet::chart::Chart;
use crate::sheet::{Rendered, Sheet};

const SCRIPT: &str = concat!(
    include_str!("intervals.js"),
    include_str!("values.js"),
    include_str!("digits.js"),
    include_str!("page.js")
);

/// The page of the sheet `name`, which must not take the gallery's place.
pub(crate) fn file_name(name: &str) -> String {
    let plain = format!("{name}.html");
    if plain.eq_ignore_ascii_case(GALLERY_FILE) { format!("{name}.chart.html") } else { plain }
}

/// The page of a chart. One that is `in_gallery` links back to that. `svg` is the chart's SVG, if that is at hand.
pub(crate) fn html(sheet: &Sheet, rendered: &Rendered, svg: Option<&str>, in_gallery: bool) -> Result<String> {
    let (Some((plot, chart)), Some(page)) = (&rendered.plot, rendered.pages.first()) else {
        return Err(Error::input("only a chart can be written as .html").remedy("write .svg or .pdf"));
    };
    let (sheet, language) = (&sheet.with_settings(chart.settings.clone()), sheet.lang());
    let caption = sheet.title_block().caption();
    let (title, heading) = (escape(&plain_text(&caption)), html_text(&caption));
    let back = if in_gallery { link_to_gallery(sheet) } else { String::new() };
    let (fields, results, fixed) = (fields(chart, language), results(sheet), fixed_values(chart, language));
    // No text of the user's can then end the script.
    let data = serde_json::to_string(&data(sheet, chart, plot)).unwrap_or_default().replace('<', "\\u003c");
    let drawing = svg.map_or_else(|| Cow::from(page.svg()), Cow::from);
    let drawing = &drawing[drawing.find("<svg").unwrap_or(0)..];
    Ok(format!(
        r#"{head}
<body>
<header>
{back}<h1>{heading}</h1>
</header>
<form id="reading" autocomplete="off">
<div class="fields">
{fields}</div>
<div id="results" role="status">
{results}<p id="remark"></p>
</div>
<noscript>{needs_script}</noscript>
</form>
<main>
<div id="sheet" tabindex="0" role="application" aria-label="{title}" aria-describedby="help">
{drawing}</div>
</main>
<footer>
<button id="zoom" type="button"></button>
{fixed}<p id="help">{help}</p>
<p>{all_digits}<br><code id="command"></code></p>
</footer>
<script type="application/json" id="data">{data}</script>
<script>
"use strict";
{SCRIPT}</script>
</body>
</html>
"#,
        head = head("tafeln chart", &title, include_str!("page.css"), language),
        needs_script = words::NEEDS_SCRIPT.get(language),
        help = words::HELP.get(language),
        all_digits = words::ALL_DIGITS.get(language),
    ))
}

fn link_to_gallery(sheet: &Sheet) -> String {
    let (up, label) = ("../".repeat(sheet.name.matches('/').count()), words::ALL_SHEETS.get(sheet.lang()));
    format!("<a href=\"{up}{}\">← {label}</a>\n", GALLERY_FILE)
}

/// The parameter along x, and that of the curves if there is one.
fn inputs(chart: &Chart) -> impl Iterator<Item = &Variable> {
    [chart.x_parameter()].into_iter().chain(chart.curves_parameter())
}

fn fields(chart: &Chart, language: Language) -> String {
    let ranges = [[chart.x.low, chart.x.high], model::curve_range(chart)];
    let field = |(index, (parameter, range)): (usize, (&Variable, [f64; 2]))| {
        let [low, high] = range.map(|end| language.number(&shortest(end)));
        let meaning = parameter.meaning.as_ref().map_or(String::new(), |meaning| html_text(meaning.get(language)));
        // A phone's keypad for decimals may have no minus sign.
        let mode = if range[0] < 0.0 { "text" } else { "decimal" };
        format!(
            "<div>\n<label for=\"input-{index}\"><b>{symbol}</b> <span>{meaning}</span></label>\n\
             <input id=\"input-{index}\" name=\"{name}\" inputmode=\"{mode}\" aria-describedby=\"hint-{index}\">\n\
             <small id=\"hint-{index}\">{range}</small>\n</div>\n",
            symbol = html_text(&parameter.with_unit(language)),
            name = escape(&parameter.name),
            range = words::range(low, high).get(language),
        )
    };
    inputs(chart).zip(ranges).enumerate().map(field).collect()
}

fn results(sheet: &Sheet) -> String {
    let line = |index: usize| {
        let result = sheet.result(index);
        let (symbol, unit) = (html_text(&result.symbol), html_text(&result.after_value()));
        format!(
            "<p class=\"result\">{symbol} = <output></output><span class=\"unit\">{unit}</span> <small></small></p>\n"
        )
    };
    (0..sheet.formulas.len()).map(line).collect()
}

/// The parameters that have one value on the sheet, with that value.
fn fixed(chart: &Chart) -> impl Iterator<Item = (&Variable, f64)> {
    let parameters = chart.evaluator.parameters().iter().zip(&chart.settings);
    let others = parameters.filter(|(parameter, _)| inputs(chart).all(|input| input != *parameter));
    others.map(|(parameter, setting)| (parameter, setting.extent().0))
}

fn fixed_values(chart: &Chart, language: Language) -> String {
    let defaults = chart.evaluator.defaults();
    let all = fixed(chart).chain(defaults.iter().map(|(parameter, value)| (parameter, *value)));
    let values: Vec<String> = all.map(|(parameter, value)| html_text(&parameter.equals(value, language))).collect();
    if values.is_empty() {
        return String::new();
    }
    format!("<p>{}</p>\n", words::holds_for(values.join("; ")).get(language))
}

/// `tafeln eval` with all but the inputs.
fn command(sheet: &Sheet, chart: &Chart) -> String {
    let scope = Scope::of(&sheet.formulas);
    let used: Vec<_> = sheet.formulas.iter().flat_map(Formula::definitions).map(|(own, _)| own.name).collect();
    let definitions = scope.definitions().filter(|(name, _)| used.iter().any(|own| own == name));
    let definitions = definitions.filter_map(|(name, text)| Some(format!("{name}={}", text?)));
    let values = fixed(chart).map(|(parameter, value)| format!("{parameter}={}", shortest(value)));
    let quoted = |word: String| {
        let is_plain = word.chars().all(|c| c.is_ascii_alphanumeric() || "_.=+-/".contains(c));
        if is_plain { word } else { format!("\"{}\"", word.replace(char::is_whitespace, " ")) }
    };
    let formulas = sheet.formulas.iter().map(|formula| formula.text().to_owned());
    let words: Vec<String> = formulas.chain(definitions).chain(values).map(quoted).collect();
    let ends_flags = if words.iter().any(|word| word.trim_start_matches('"').starts_with('-')) { "-- " } else { "" };
    format!("tafeln eval {ends_flags}{}", words.join(" "))
}

fn data(sheet: &Sheet, chart: &Chart, plot: &Plot) -> Value {
    let axis = |Axis { low, high, scale }: Axis, from: f64, to: f64| {
        let is_log = scale == Scale::Log;
        json!({ "range": [low, high], "isLog": is_log, "ends": [from, to] })
    };
    let mut curves = chart.curve_values();
    curves.sort_by(f64::total_cmp);
    let mut data = json!({
        "x": axis(plot.x, plot.frame.x0, plot.frame.x1),
        "y": axis(plot.y, plot.frame.y1, plot.frame.y0),
        "curves": curves,
        "decimalMark": sheet.lang().decimal_mark(),
        "words": script_words(sheet.lang()),
        "command": command(sheet, chart),
    });
    data["model"] = model::of(chart);
    data
}

/// The texts of the script, by its names for them.
fn script_words(language: Language) -> Value {
    let named = [
        ("empty", words::EMPTY_FIELD),
        ("noNumber", words::NO_NUMBER),
        ("outOfRange", words::OUT_OF_RANGE),
        ("noValue", words::NO_VALUE),
        ("outsideDomain", words::OUTSIDE_DOMAIN),
        ("unsure", words::UNSURE),
        ("fewDigits", words::FEW_DIGITS),
        ("offFrame", words::OFF_FRAME),
        ("several", words::SEVERAL_CURVES),
        ("enlarge", words::ENLARGE),
        ("shrink", words::SHRINK),
    ];
    named.into_iter().map(|(name, phrase)| (name, phrase.text(language))).collect()
}
