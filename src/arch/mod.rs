//! The mechanics of clamped arches.
