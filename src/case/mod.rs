//! Arches with dimensions, as case files describe them.
