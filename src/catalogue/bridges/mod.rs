//! Coefficients of bridges.

use super::group::Group;

pub(super) fn groups() -> Vec<Group> {
    Vec::new()
}
