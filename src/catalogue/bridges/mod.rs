//! Coefficients of bridges.

mod gaber;
mod hawranek;
mod parabola;
mod ritter;

use std::ops::Bound::{Excluded, Included};

use super::group::Group;
use super::parameter::{Parameter, ratio};
use crate::catalogue::words;

pub(super) fn groups() -> Vec<Group> {
    gaber::groups().chain([parabola::group()]).chain(ritter::groups()).chain(hawranek::groups()).collect()
}

static RISE_OVER_SPAN: Parameter =
    ratio("rise_over_span", "f/l", words::RISE_OVER_SPAN, (Excluded(0.0), Included(0.5)), (0.1, 0.5), None);

static D_OVER_SPAN: Parameter =
    ratio("d_over_span", "d/l", words::D_OVER_SPAN, (Included(1e-4), Included(0.5)), (0.01, 0.06), None);

static POSITION: Parameter =
    ratio("position", "a/l", words::POSITION, (Included(0.0), Included(1.0)), (0.0, 1.0), None);
