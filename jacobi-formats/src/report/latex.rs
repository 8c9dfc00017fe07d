//! LaTeX documents that pdfLaTeX compiles, and whose lines fit the page.

use super::join;
use std::io::{self, Write};

/// Where TeX may break a line.
pub const BREAK: &str = "\\allowbreak\n";
/// The most digits that are sure to fit a line, beside a variable and a sign.
pub const LINE_DIGITS: usize = 50;
/// A longer number is cut into pieces of this many digits, two of which fill a line.
const PIECE_DIGITS: usize = 30;
/// TeX holds a whole paragraph in its fixed memory, so none has more lines of source than this.
const PARAGRAPH_LINES: usize = 1000;

/// Prints a whole LaTeX document, from an introduction and formulas that are in LaTeX already. Each
/// formula is inline mathematics, which TeX can break into lines and pages.
pub fn document(
    out: &mut dyn Write,
    introduction: &str,
    formulas: impl IntoIterator<Item = String>,
) -> io::Result<()> {
    frame(out, "", introduction, |out| formulas.into_iter().try_for_each(|text| formula(out, &text)))
}

/// A whole document round any body.
pub fn frame(
    out: &mut dyn Write,
    preamble: &str,
    introduction: &str,
    body: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    writeln!(out, "\\documentclass{{article}}\n{preamble}\\begin{{document}}")?;
    writeln!(out, "\\raggedright\\parskip=1ex\\lineskip=1ex\n{}\n", breakable(introduction))?;
    body(out)?;
    writeln!(out, "\\end{{document}}")
}

pub fn formula(out: &mut dyn Write, text: &str) -> io::Result<()> {
    // TeX limits the length of an input line.
    let source = breakable(text).replace(" + ", "\n+ ").replace(" - ", "\n- ");
    let lines: Vec<_> = source.lines().collect();
    let mut start = "\\hangindent=2em $\\displaystyle ";
    for paragraph in lines.chunks(PARAGRAPH_LINES) {
        writeln!(out, "{start}{}$\n", paragraph.join("\n"))?;
        start = "\\vskip-\\parskip\\hangindent=2em\\hangafter=0 $\\displaystyle {}";
    }
    Ok(())
}

/// Lets TeX break each long number, also one that is an exponent or a subscript.
pub fn breakable(text: &str) -> String {
    let is_digit = |c: char| c.is_ascii_digit() || c == '.';
    let mut result = String::new();
    let mut rest = text;
    while let Some(start) = rest.find(is_digit) {
        let (before, from_number) = rest.split_at(start);
        rest = from_number.trim_start_matches(is_digit);
        let number = &from_number[..from_number.len() - rest.len()];
        result += before;
        if number.len() <= LINE_DIGITS {
            result += number;
            continue;
        }
        // TeX breaks nothing within braces, so each piece of a script is a script of its own.
        let joint = match ["^{", "_{"].into_iter().find(|script| before.ends_with(script)) {
            Some(script) => format!("}}{BREAK}{{}}{script}"),
            None => BREAK.into(),
        };
        result += &join(number.as_bytes().chunks(PIECE_DIGITS).map(String::from_utf8_lossy), &joint);
    }
    result + rest
}

/// An equation, a polynomial or a list of names, from the text that we print for it. That holds a
/// divisor as it was typed, so any character may come.
pub fn expression(mut text: &str) -> String {
    let is_part = |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_';
    let mut result = String::new();
    while let Some(first) = text.chars().next() {
        let after = &text[first.len_utf8()..];
        let (digits, later) =
            after.split_at(after.find(|c: char| !c.is_ascii_digit()).unwrap_or(after.len()));
        let is_exponent = !digits.is_empty() && later.chars().next().is_none_or(|c| " +-*/)".contains(c));
        let (piece, rest) = match first {
            '^' if is_exponent && !later.trim_start().starts_with('^') => (format!("^{{{digits}}}"), later),
            '*' if after.starts_with('*') => (symbol('^'), &after[1..]),
            _ if first.is_alphabetic() => {
                let (word, rest) = text.split_at(text.find(|c| !is_part(c)).unwrap_or(text.len()));
                (name(word), rest)
            }
            _ => (symbol(first), after),
        };
        result += &piece;
        text = rest;
    }
    result
}

/// A character outside a name.
fn symbol(c: char) -> String {
    for (script, alphabet) in [('^', "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾"), ('_', "₀₁₂₃₄₅₆₇₈₉")]
    {
        if let Some((_, plain)) = alphabet.chars().zip("0123456789+-()".chars()).find(|pair| pair.0 == c) {
            return format!("{{}}{script}{{{plain}}}");
        }
    }
    match c {
        ' ' | '+' | '-' | '/' | '=' | '<' | '!' | '.' | '(' | ')' | '[' | ']' => c.into(),
        '*' | '·' | '×' | '⋅' => " \\cdot ".into(),
        '−' | '–' => "-".into(),
        ',' => format!(",{BREAK}"),
        '{' | '}' | '#' => format!("\\{c}"),
        '\\' => "\\backslash ".into(),
        '^' => "\\mbox{\\textasciicircum}".into(),
        _ => letter(c),
    }
}

fn name(text: &str) -> String {
    let is_index = |index: &str| (1..=4).contains(&index.len()) && index.bytes().all(|c| c.is_ascii_digit());
    let (stem, subscript) = match text.rsplit_once('_') {
        Some((stem, index)) if is_index(index) => (stem, format!("_{{{index}}}")),
        _ => (text, String::new()),
    };
    let letters: Vec<_> = stem.chars().map(letter).collect();
    if let [letter] = &letters[..] {
        return format!("{letter}{subscript}");
    }
    // A piece must fit a line, and a letter that is shown by its code is wide.
    let pieces = letters.chunks(if stem.is_ascii() { 20 } else { 5 });
    join(pieces.map(|piece| format!("\\mathit{{{}}}", piece.concat())), BREAK) + &subscript
}

/// A character of a name. One that TeX's standard fonts lack is shown by its code, as `[U+0436]`.
fn letter(c: char) -> String {
    const GREEK: &str = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩϵϑϖϱςϕ\u{b5}\u{2126}ℓ";
    const COMMANDS: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho \
        sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega \
        epsilon vartheta varpi varrho varsigma phi mu Omega ell";
    // These Greek letters have the shapes of Latin ones, and are upright to tell them apart.
    const TWINS: [&str; 2] = ["ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo"];
    if c.is_ascii_alphanumeric() {
        c.into()
    } else if c == '_' {
        "\\_".into()
    } else if let Some((_, command)) = GREEK.chars().zip(COMMANDS.split(' ')).find(|pair| pair.0 == c) {
        format!("\\{command} ")
    } else if let Some((_, twin)) = TWINS[0].chars().zip(TWINS[1].chars()).find(|pair| pair.0 == c) {
        format!("\\mathrm{{{twin}}}")
    } else if ('À'..='ÿ').contains(&c) && !"ÐÞðþ".contains(c) {
        format!("\\textit{{{c}}}")
    } else {
        format!("\\mbox{{[U+{:04X}]}}", u32::from(c))
    }
}

#[test]
fn names_become_mathematics() {
    assert_eq!(expression("-3*α^12 + x_1*Ω = 0"), r"-3 \cdot \alpha ^{12} + x_{1} \cdot \Omega  = 0");
    assert_eq!(expression("a_b + ж + ℓ"), r"\mathit{a\_b} + \mbox{[U+0436]} + \ell ");
    assert_eq!(expression("(1/{u²−3#})"), r"(1/\{u{}^{2}-3\#\})");
}

#[test]
fn only_long_numbers_break() {
    let piece = "1234567890".repeat(3);
    assert_eq!(breakable(&format!("{piece}x^{{{piece}}}")), format!("{piece}x^{{{piece}}}"));
    assert_eq!(
        breakable(&format!("A_{{{piece}{piece}}} = {piece}{piece}")),
        format!("A_{{{piece}}}{BREAK}{{}}_{{{piece}}} = {piece}{BREAK}{piece}")
    );
}
