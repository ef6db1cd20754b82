//! Pages for the screen: the gallery of a folder, and a page for each sheet.

pub(crate) mod gallery;
pub(crate) mod viewer;
mod words;

use crate::language::Language;

/// The gallery's file in its folder.
pub(crate) const GALLERY_FILE: &str = "index.html";

/// A page up to its body. The `title` is HTML.
fn head(generator: &str, title: &str, style: &str, language: Language) -> String {
    let code = language.code();
    format!(
        r#"<!DOCTYPE html>
<html lang="{code}">
<head>
<meta charset="utf-8">
<meta name="generator" content="{generator}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{style}</style>
</head>"#
    )
}
