//! Coefficients of bridges.

mod gaber;
mod hawranek;
mod parabola;
mod ritter;

use std::ops::Bound::{Excluded, Included};

use super::group::Group;
use super::parameter::{Parameter, ratio};
use crate::language::Phrase;

pub(super) fn groups() -> Vec<Group> {
    gaber::groups().chain([parabola::group()]).chain(ritter::groups()).chain(hawranek::groups()).collect()
}

static RISE_OVER_SPAN: Parameter = ratio(
    "rise_over_span",
    "f/l",
    Phrase::new("rise of the axis over its span", "Pfeilverhältnis der Achse"),
    (Excluded(0.0), Included(0.5)),
    (0.1, 0.5),
    None,
);

static D_OVER_SPAN: Parameter = ratio(
    "d_over_span",
    "d/l",
    Phrase::new("depth of the section over the span", "Gewölbestärke zur Stützweite"),
    (Included(1e-4), Included(0.5)),
    (0.01, 0.06),
    None,
);

static POSITION: Parameter = ratio(
    "position",
    "a/l",
    Phrase::new(
        "distance of the load from the left springing over the span",
        "Lastabstand vom linken Kämpfer zur Stützweite",
    ),
    (Included(0.0), Included(1.0)),
    (0.0, 1.0),
    None,
);

/// `what, case` in each language.
fn meaning(what: [&str; 2], case: [&str; 2]) -> Phrase {
    Phrase::from_fn(|language| {
        let index = language.pick(0, 1);
        format!("{}, {}", what[index], case[index])
    })
}

const LIFT: [&str; 2] = ["upward reaction at the left springing", "lotrechter Lagerdruck am linken Kämpfer"];
const THRUST: [&str; 2] = ["thrust at the left springing", "Horizontalschub am linken Kämpfer"];
const SPRINGING_MOMENT: [&str; 2] = ["sagging moment at the left springing", "Moment am linken Kämpfer (unten Zug)"];
const CROWN_MOMENT: [&str; 2] = ["sagging moment at the crown", "Moment im Scheitel (unten Zug)"];
