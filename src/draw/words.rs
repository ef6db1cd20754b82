//! The labels of a title block, in English and German.

use crate::language::words;

words! {
    FIRM = "Firm", "Büro";
    PROJECT = "Project", "Projekt";
    AUTHOR = "Author", "Bearbeitet";
    DATE = "Date", "Datum";
    REVISION = "Revision", "Index";
}
