//! True tables in seeded mixtures of the forms of old books, with planted faults that must come back exactly.

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

use super::truth::{b_prime, c_prime};
use crate::support::{Scratch, number, records};

/// How the two values of `a` are told apart.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Layout {
    /// A column, whose repeats are written like this; `None` writes them out.
    Column(Option<&'static str>),
    Blocks,
    StackedHeader,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Digits {
    Plain,
    DecimalComma,
    RaisedPoint,
    BracketExponent,
    TimesTen,
    LeadingOmitted,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Angles {
    Degrees,
    /// With these signs for degrees and minutes, and the degrees only where they change.
    Minutes(char, char),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum PageBreak {
    None,
    FormFeed,
    /// With this before and after the number.
    Number(&'static str),
}

#[derive(Debug)]
struct Form {
    /// `None` aligns the columns with spaces.
    separator: Option<&'static str>,
    layout: Layout,
    digits: Digits,
    angles: Angles,
    page_break: PageBreak,
    has_title: bool,
    has_argument_on_both_sides: bool,
}

impl Form {
    fn random(rng: &mut StdRng) -> Self {
        use Digits::*;
        let separator = *[None, None, Some(","), Some(";"), Some("\t"), Some(" | ")].choose(rng).unwrap();
        let repeats = [None, Some(""), Some("\""), Some("〃")].map(Layout::Column);
        let layouts = [&repeats[..], &[Layout::Blocks, Layout::Blocks, Layout::StackedHeader, Layout::StackedHeader]];
        let digits =
            *[Plain, DecimalComma, RaisedPoint, BracketExponent, TimesTen, LeadingOmitted].choose(rng).unwrap();
        let angles = [Angles::Degrees, Angles::Degrees, Angles::Minutes('°', '\''), Angles::Minutes('º', '’')];
        let breaks = [PageBreak::None, PageBreak::FormFeed, PageBreak::Number(""), PageBreak::Number("-")];
        Self {
            separator,
            layout: *layouts.concat().choose(rng).unwrap(),
            digits: if separator == Some(",") && digits == DecimalComma { Plain } else { digits },
            angles: *angles.choose(rng).unwrap(),
            page_break: *breaks.choose(rng).unwrap(),
            has_title: rng.random(),
            has_argument_on_both_sides: rng.random_bool(0.25),
        }
    }

    fn line(&self, cells: &[String]) -> String {
        match self.separator {
            Some(separator) => cells.join(separator),
            None => cells.iter().map(|cell| format!("{cell:>15}")).collect(),
        }
    }

    fn decimal(&self, text: String) -> String {
        match self.digits {
            Digits::DecimalComma => text.replace('.', ","),
            Digits::RaisedPoint => text.replace('.', "·"),
            _ => text,
        }
    }

    /// `units` are ten-thousandths, and `above` those of the cell above on the same page.
    fn value(&self, units: i64, above: Option<i64>) -> String {
        let (whole, decimals) = (units / 10_000, units % 10_000);
        match self.digits {
            Digits::LeadingOmitted if above.is_some_and(|above| above / 10_000 == whole) => format!("{decimals:04}"),
            Digits::BracketExponent => format!("(-1){whole}{}.{:03}", decimals / 1000, decimals % 1000),
            Digits::TimesTen => format!("{whole}{}.{:03}×10-1", decimals / 1000, decimals % 1000),
            _ => self.decimal(format!("{whole}.{decimals:04}")),
        }
    }

    fn angle(&self, degrees: f64, starts_page: bool) -> String {
        let minutes = degrees.fract() * 60.0;
        match self.angles {
            Angles::Degrees => degrees.to_string(),
            Angles::Minutes(degree, minute) if starts_page || minutes == 0.0 => {
                format!("{}{degree} {minutes:02}{minute}", degrees.floor())
            }
            Angles::Minutes(_, minute) => format!("{minutes}{minute}"),
        }
    }
}

/// A cell's line, angle, `a`, function and verdict.
type Finding = (usize, f64, f64, String, String);

/// A table as it is written, with what a comparison must find in it.
struct Book<'a> {
    form: &'a Form,
    rng: StdRng,
    lines: Vec<String>,
    findings: Vec<Finding>,
}

impl Book<'_> {
    fn write(&mut self, mut cells: Vec<String>, argument: &str) {
        cells.extend(self.form.has_argument_on_both_sides.then(|| argument.to_owned()));
        self.lines.push(self.form.line(&cells));
    }

    fn header(&mut self, values: &[f64]) {
        let names: &[&str] = match self.form.layout {
            Layout::Column(_) => &["a", "phi_k", "B", "C"],
            Layout::Blocks => &["phi_k", "B", "C"],
            Layout::StackedHeader => {
                let [first, second] = [0, 1].map(|index| format!("a={}", self.form.decimal(values[index].to_string())));
                self.write(["", &first, "", &second, ""].map(str::to_owned).into(), "");
                &["phi_k", "B", "C", "B", "C"]
            }
        };
        self.write(names.iter().map(|&name| name.to_owned()).collect(), "phi_k");
    }

    /// A true value, or one with a wrong digit, a letter from OCR or a footnote.
    fn cell(&mut self, phi_k: f64, a: f64, function: &str, above: &mut Option<i64>) -> String {
        let truth = if function == "B" { b_prime(phi_k, a) } else { c_prime(phi_k, a) };
        let (mut units, mut verdict) = ((truth * 1e4).round() as i64, "agrees");
        if self.rng.random_bool(0.08) {
            let size = *[10, 100].choose(&mut self.rng).unwrap();
            units += if units / size % 10 < 5 { 3 * size } else { -3 * size };
            verdict = "differs";
        }
        let mut text = self.form.value(units, above.replace(units));
        let is_plain = !matches!(self.form.digits, Digits::BracketExponent | Digits::TimesTen);
        if is_plain && text[1..].contains('0') && self.rng.random_bool(0.1) {
            text = text[..1].to_owned() + &text[1..].replacen('0', "O", 1);
            verdict = "unclear";
        } else if is_plain && self.rng.random_bool(0.04) {
            text.push('*');
        }
        self.findings.push((self.lines.len() + 1, phi_k, a, function.to_owned(), verdict.to_owned()));
        text
    }

    fn page(&mut self, angles: &[f64], values: &[f64]) {
        let mut above = [None; 4];
        for (row, &phi_k) in angles.iter().enumerate() {
            let angle = self.form.angle(phi_k, row == 0);
            let mut cells = vec![angle.clone()];
            if let Layout::Column(repeat) = self.form.layout {
                let own = self.form.decimal(format!("{:.2}", values[0]));
                cells.insert(0, repeat.filter(|_| row > 0).map_or(own, str::to_owned));
            }
            let columns = values.iter().flat_map(|&a| [(a, "B"), (a, "C")]);
            for ((a, function), above) in columns.zip(&mut above) {
                cells.push(self.cell(phi_k, a, function, above));
            }
            self.write(cells, &angle);
        }
    }

    fn fill(&mut self) {
        let form = self.form;
        if form.has_title {
            self.lines.extend(["Tafel 3. Hilfswerte der Bogen".to_owned(), String::new()]);
        }
        let step = if form.angles == Angles::Degrees { 2.0 } else { 0.25 };
        let first = f64::from(self.rng.random_range(16..36));
        let angles: Vec<f64> = (0..self.rng.random_range(6..12)).map(|row| first + step * f64::from(row)).collect();
        let values = [0.25 * f64::from(self.rng.random_range(0..3)), 0.25 * f64::from(self.rng.random_range(3..6))];
        let (upper, lower) = angles.split_at(angles.len() / 2);
        let pages: [(&[f64], &[f64]); 2] = match form.layout {
            Layout::StackedHeader => [(upper, &values), (lower, &values)],
            _ => [(&angles, &values[..1]), (&angles, &values[1..])],
        };
        for (index, (angles, values)) in pages.into_iter().enumerate() {
            if let (1, PageBreak::Number(mark)) = (index, form.page_break) {
                let number = format!("{mark} {} {mark}", self.rng.random_range(2..60));
                self.lines.extend([String::new(), number.trim().to_owned(), String::new()]);
            }
            let top = self.lines.len();
            if form.layout == Layout::Blocks {
                self.lines.push(format!("a = {}", form.decimal(values[0].to_string())));
            }
            if index == 0 || form.page_break != PageBreak::None {
                self.header(values);
            }
            if index == 1 && form.page_break == PageBreak::FormFeed {
                self.lines[top].insert(0, '\u{c}');
            }
            self.page(angles, values);
        }
    }
}

/// What went wrong with the table of this seed, if anything did.
fn fault_of(seed: u64) -> Option<String> {
    let mut rng = StdRng::seed_from_u64(seed);
    let form = Form::random(&mut rng);
    let mut book = Book { form: &form, rng, lines: Vec::new(), findings: Vec::new() };
    book.fill();
    let text = book.lines.join("\n") + "\n";
    let scratch = Scratch::with("book.txt", &text);
    let run = scratch.run("diff book.txt --report report.csv");
    let report = if run.status < 2 { records(&scratch.read("report.csv")) } else { Vec::new() };
    let finding = |row: &crate::support::Record| -> Finding {
        let [phi_k, a] = ["phi_k", "a"].map(|name| row[name].parse().unwrap_or(f64::NAN));
        (number(row, "line") as usize, phi_k, a, row["function"].clone(), row["verdict"].clone())
    };
    let found: Vec<Finding> = report.iter().map(finding).collect();
    let status = i32::from(book.findings.iter().any(|finding| finding.4 != "agrees"));
    let first_miss = book.findings.iter().zip(&found).find(|(planted, found)| planted != found);
    (found != book.findings || run.status != status)
        .then(|| format!("seed {seed}: {form:?}\n{text}{first_miss:?}\n{}{}", run.stderr, run.stdout))
}

#[test]
fn exactly_the_planted_faults_come_back() {
    let faults: Vec<String> = (0..1000).into_par_iter().filter_map(fault_of).collect();
    assert!(faults.is_empty(), "{} tables fail:\n{}", faults.len(), faults[..faults.len().min(6)].join("\n"));
}
