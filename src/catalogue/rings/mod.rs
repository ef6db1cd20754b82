//! Coefficients of rings.

use super::group::Group;

pub(super) fn groups() -> Vec<Group> {
    Vec::new()
}
