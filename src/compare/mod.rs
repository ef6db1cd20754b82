//! Comparison with printed tables, digitised points and scans.
