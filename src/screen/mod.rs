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

/// A relative URL; the colon is encoded too, so that no file name can pass for a scheme.
pub(crate) fn url(file: &str) -> String {
    let encoded = |byte: u8| {
        if byte.is_ascii_alphanumeric() || b"/-_.~=,".contains(&byte) {
            char::from(byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    };
    file.bytes().map(encoded).collect()
}
