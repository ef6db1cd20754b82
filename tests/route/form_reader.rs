//! Follows the printed form line by line.

use super::calculator::{Term, Values, written};

enum Action {
    Given,
    /// From the chart with this number.
    Read(usize),
    Work(Term),
}

struct Line {
    symbol: String,
    action: Action,
}

/// The lines under each heading: four for the ring, one for each of three loads, and the results.
pub struct PrintedForm(Vec<Vec<Line>>);

impl PrintedForm {
    pub fn read(pages: &[String]) -> Self {
        let mut sections: Vec<Vec<Line>> = Vec::new();
        for page in pages {
            let document = roxmltree::Document::parse(page).unwrap();
            for node in document.descendants() {
                match node.attribute("class") {
                    Some("form-heading") => sections.push(Vec::new()),
                    Some("form-step") => sections.last_mut().unwrap().push(line(&with_exponents(node))),
                    _ => {}
                }
            }
        }
        assert_eq!(sections.len(), 8);
        Self(sections)
    }

    /// The values of all symbols under water, warming and a gradient. `read` reads a chart with what is known so far.
    pub fn work(&self, given: &Values, mut read: impl FnMut(usize, &Values) -> f64) -> [Values; 3] {
        let mut follow = |lines: &[Line], values: &mut Values| {
            for Line { symbol, action } in lines {
                let value = match action {
                    Action::Given => given[symbol],
                    Action::Read(chart) => written(read(*chart, values)),
                    Action::Work(term) => written(term.value(values)),
                };
                values.insert(symbol.clone(), value);
            }
        };
        let mut ring = Values::new();
        self.0[..4].iter().for_each(|lines| follow(lines, &mut ring));
        [0, 1, 2].map(|load| {
            let mut values = ring.clone();
            // The head of the second page says so.
            values.extend((load > 0).then(|| ("p".to_owned(), 0.0)));
            follow(&self.0[4 + load], &mut values);
            follow(&self.0[7], &mut values);
            values
        })
    }
}

fn line(text: &str) -> Line {
    let words: Vec<&str> = text.split(' ').collect();
    let action = match (text.split_once(" = "), &words[..]) {
        (Some((_, formula)), _) => Action::Work(Term::parse(formula)),
        (None, [_, .., chart]) => Action::Read(chart.parse().unwrap()),
        (None, _) => Action::Given,
    };
    Line { symbol: words[0].to_owned(), action }
}

/// The characters of a `<text>`, with `^` before each run that stands above the baseline.
fn with_exponents(text: roxmltree::Node) -> String {
    let (mut characters, mut drop) = (String::new(), 0.0);
    for run in text.children() {
        drop += run.attribute("dy").map_or(0.0, |shift| shift.parse::<f64>().unwrap());
        characters += if drop < -1.0 { "^" } else { "" };
        characters += &run.text().unwrap().replace('\u{a0}', " ");
    }
    characters
}
