//! The clamped arch as a bridge.
