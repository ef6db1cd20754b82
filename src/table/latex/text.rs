//! Texts and numbers as LaTeX that any engine compiles, with an estimate of their width.

use crate::table::Cell;

/// Sets a character if the engine knows it, and else its code. pdfLaTeX has some Latin letters only in its T1 fonts.
pub(super) const CHARACTER_MACRO: &str = r"\providecommand\TafelnCharacter[2]{\ifdefined\Umathcode#1\else
  \ifcsname u8:\detokenize{#1}\endcsname
    {\expandafter\ifx\csname cf@encoding\endcsname\TafelnOT\fontencoding{T1}\selectfont\fi#1}%
  \else{\footnotesize[U+#2]}\fi\fi}%
\def\TafelnOT{OT1}%
";

/// Each character that has a command in mathematics, and then that.
const SYMBOLS: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota
    κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ρ\rho ϱ\varrho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi
    ψ\psi ω\omega Γ\Gamma Δ\Delta ∆\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega
    Α\mathrm{A} Β\mathrm{B} Ε\mathrm{E} Ζ\mathrm{Z} Η\mathrm{H} Ι\mathrm{I} Κ\mathrm{K} Μ\mathrm{M} Ν\mathrm{N}
    Ο\mathrm{O} Ρ\mathrm{P} Τ\mathrm{T} Χ\mathrm{X} << >> || −- ′' ″'' ≤\le ≥\ge ≠\ne ≈\approx ≡\equiv ∼\sim ∝\propto
    ±\pm ∓\mp ×\times ÷\div ·\cdot ⋅\cdot √\surd ∞\infty ∑\Sigma ∫\smallint ∂\partial ∇\nabla ∈\in ⊥\perp ∥\parallel
    →\rightarrow ←\leftarrow ↑\uparrow ↓\downarrow ⇒\Rightarrow °^\circ ⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁵^5 ⁶^6 ⁷^7 ⁸^8 ⁹^9 ⁺^+ ⁻^-
    ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9";

/// A piece of LaTeX. Widths are in em, and a little more than those of Computer Modern.
#[derive(Clone, Default)]
pub(super) struct Typeset {
    /// One for each character, or one for a whole number.
    pieces: Vec<Piece>,
}

#[derive(Clone)]
struct Piece {
    code: String,
    width: f64,
}

impl Typeset {
    pub(super) fn cell(cell: &Cell) -> Self {
        const DIGIT: f64 = 0.5;
        let plain = cell.plain();
        let width = plain.chars().map(width_of).sum();
        let piece = match (cell, plain.split_once('e')) {
            (Cell::Text(text), _) => return Self::text(text),
            (_, Some((digits, exponent))) => {
                let code = format!("${digits}\\times10^{{{}}}$", exponent.trim_start_matches('+'));
                Piece { code, width: width + 4.0 * DIGIT }
            }
            // Only in a formula is a hyphen a minus sign.
            _ if plain.starts_with('-') => Piece { code: format!("${plain}$"), width },
            _ => Piece { code: plain, width },
        };
        Self { pieces: vec![piece] }
    }

    pub(super) fn text(text: &str) -> Self {
        let befores = [None].into_iter().chain(text.chars().map(Some));
        Self { pieces: text.chars().zip(befores).map(|(c, before)| piece(c, before)).collect() }
    }

    pub(super) fn width(&self) -> f64 {
        self.pieces.iter().map(|piece| piece.width).sum()
    }

    pub(super) fn code(&self) -> String {
        self.pieces.iter().map(|piece| piece.code.as_str()).collect()
    }

    /// Its lines within `width`. They end at a space or an operator where they can.
    pub(super) fn lines(&self, width: f64) -> Vec<Self> {
        let (mut lines, mut rest) = (Vec::new(), self.pieces.as_slice());
        loop {
            let mut taken = 0.0;
            let is_beyond = |piece: &Piece| {
                taken += piece.width;
                taken > width + 1e-9
            };
            let Some(fitting) = rest.iter().position(is_beyond).filter(|_| rest.len() > 1) else {
                lines.push(Self { pieces: rest.to_vec() });
                return lines;
            };
            let is_break = |piece: &Piece| matches!(piece.code.as_str(), " " | "+" | "-" | "*" | "/" | "," | "." | "=");
            let end = rest[..fitting].iter().rposition(is_break).map_or(fitting.max(1), |last| last + 1);
            lines.push(Self { pieces: rest[..end].to_vec() });
            rest = &rest[end..];
        }
    }
}

/// A symbol in markup, for mathematics.
pub(crate) fn symbol(markup: &str) -> String {
    let is_word = markup.len() > 1 && markup.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if is_word {
        return format!("\\mathit{{{}}}", markup.replace('_', "\\_"));
    }
    let command = |c: char| SYMBOLS.split_whitespace().find_map(|entry| entry.strip_prefix(c));
    markup.chars().map(|c| command(c).map_or(c.to_string(), |command| format!("{{{command}}}"))).collect()
}

fn piece(c: char, before: Option<char>) -> Piece {
    /// The width of a code such as `[U+0430]`.
    const CODE: f64 = 4.6;
    /// The end of Latin Extended-A.
    const LAST_LATIN: char = '\u{17f}';
    let symbol = || SYMBOLS.split_whitespace().find_map(|entry| entry.strip_prefix(c));
    let code = match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '"' => "\\texttt{\\char34}".to_owned(),
        // At the start of a row, the line break before would take these for its own options.
        '[' | '*' if before.is_none_or(char::is_whitespace) => format!("{{{c}}}"),
        // TeX would join these with the sign before them, to a dash or a quotation mark.
        '-' | '\'' | '`' if before.is_some_and(|before| before == c || "!?".contains(before)) => format!("{{}}{c}"),
        _ if c.is_control() || c.is_whitespace() => " ".to_owned(),
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        _ if let Some(command) = symbol() => format!("${command}$"),
        _ if c.is_ascii() || (('À'..='ÿ').contains(&c) && !"ÐðÞþ".contains(c)) => c.to_string(),
        _ => format!("\\TafelnCharacter{{{c}}}{{{:04X}}}", u32::from(c)),
    };
    let may_be_shown_by_its_code = code.starts_with("\\Tafeln") && c > LAST_LATIN;
    Piece { code, width: if may_be_shown_by_its_code { CODE } else { width_of(c) } }
}

fn width_of(c: char) -> f64 {
    match c {
        '.' | ',' | 'i' | 'l' => 0.28,
        ' ' | '(' | ')' | '[' | ']' | 'f' | 'j' | 'r' | 's' | 't' | '_' => 0.4,
        '0'..='9' => 0.5,
        'm' | 'w' | '-' | '+' | '=' => 0.84,
        'a'..='z' => 0.56,
        'M' | 'W' => 1.03,
        _ if c.is_ascii() => 0.85,
        _ => 1.03,
    }
}
