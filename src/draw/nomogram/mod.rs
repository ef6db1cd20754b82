//! Alignment nomograms.
