//! The names of rows of totals, which a spreadsheet puts among the data and which are no points.

/// In lower case, and without a colon.
pub(super) const SUMS: [&str; 14] = [
    "total",
    "totals",
    "grand total",
    "subtotal",
    "sum",
    "σ",
    "∑",
    "summe",
    "summen",
    "gesamt",
    "gesamtsumme",
    "zwischensumme",
    "insgesamt",
    "gesamtergebnis",
];
/// Excel puts these after the name of a group.
const ENDINGS_OF_SUBTOTALS: [&str; 2] = [" total", " ergebnis"];

/// Whether `cell` can only be the name of a row of totals.
pub(super) fn names_a_total(cell: &str) -> bool {
    // Few cells come past this, so that a long table is not slowed.
    const LAST_LETTERS: [char; 16] = ['l', 's', 'm', 'e', 'n', 't', 'L', 'S', 'M', 'E', 'N', 'T', 'Σ', '∑', ':', '*'];
    cell.ends_with(LAST_LETTERS) && cell != "σ" && {
        let name = cell.trim_matches(['*', ':', ' ']).to_lowercase();
        SUMS.contains(&name.as_str()) || ENDINGS_OF_SUBTOTALS.iter().any(|ending| name.ends_with(ending))
    }
}
