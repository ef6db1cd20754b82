//! The gallery, the files of the charts' pages, and the worksheet that interpolates.
//!
//! What needs a browser is in tests/browser/chart_pages.py, and what needs a spreadsheet in recalculate.py.

mod gallery;
mod pages;
mod workbook;
