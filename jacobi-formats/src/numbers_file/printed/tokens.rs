//! Splits printed text into tokens. Whatever only decorates a number or a row is dropped here.

use crate::numbers_file::rows::is_comment;
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Starts with a digit, or with a sign and a digit. It may still be no whole number.
    Number,
    Word,
    /// A bracket of any shape.
    Open,
    Close,
    /// A semicolon, or the end of a row in LaTeX.
    RowEnd,
    /// `=`, `:` or an arrow.
    Assign,
    /// The `_` of a subscript.
    Below,
    /// Dots in place of numbers that were left out.
    Ellipsis,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub line: u32,
    pub text: &'a str,
}

/// Longer marks come before those that they start with.
const MARKS: [(Kind, &[&str]); 6] = [
    (Kind::Assign, &["|->", "->", "=>", ":=", "==", "→", "↦", "=", ":"]),
    (Kind::Ellipsis, &["...", "…", "⋯", "⋮"]),
    (Kind::Open, &["(", "[", "{", "<"]),
    (Kind::Close, &[")", "]", "}", ">"]),
    (Kind::RowEnd, &[";"]),
    (Kind::Below, &["_"]),
];
/// What may stand between the digits of one number: LaTeX's grouping, or a broken line.
const JOINTS: [&str; 3] = ["{,}", "\\,", "\\\n"];
const SIGNS: [char; 3] = ['-', '−', '+'];
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

impl<'a> Token<'a> {
    /// A number as a plain cell, without the suffix of R's `5L` or JavaScript's `5n`.
    pub fn cell(&self) -> Cow<'a, str> {
        if self.text.bytes().all(|byte| byte.is_ascii_digit()) {
            return self.text.into();
        }
        let text = self.text.trim_end_matches(['L', 'n']).replace("{,}", "_").replace("\\,", "_");
        let plain = |c: char| match SUBSCRIPTS.chars().position(|digit| digit == c) {
            Some(digit) => char::from(b'0' + digit as u8),
            None => c,
        };
        text.chars().filter(|&c| c != '\\' && !c.is_ascii_whitespace()).map(plain).collect()
    }
}

/// The tokens of a text, which are scanned a few at a time.
pub struct Tokens<'a> {
    rest: &'a str,
    line: u32,
    is_latex: bool,
    tokens: Vec<Token<'a>>,
    /// How many of `tokens` have been passed.
    passed: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        let is_latex = text.contains('&') || text.contains("\\begin{");
        let mut tokens = Self { rest: text, line: 1, is_latex, tokens: Vec::new(), passed: 0 };
        tokens.start_line();
        tokens
    }

    /// The next tokens. There are at least 32 unless the text ends, which is more than any pattern spans.
    pub fn ahead(&mut self) -> &[Token<'a>] {
        if self.tokens.len() - self.passed < 32 {
            self.tokens.drain(..std::mem::take(&mut self.passed));
            while let Some(first) = self.rest.chars().next().filter(|_| self.tokens.len() < 256) {
                self.step(first);
            }
        }
        &self.tokens[self.passed..]
    }

    /// Passes some of the tokens that are [`ahead`](Self::ahead).
    pub fn pass(&mut self, count: usize) {
        self.passed += count;
    }

    pub fn pop(&mut self) -> Option<Token<'a>> {
        self.ahead().first().copied().inspect(|_| self.pass(1))
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        self.line = self.line.saturating_add(taken.bytes().filter(|&byte| byte == b'\n').count() as u32);
        taken
    }

    fn span(&self, belongs: impl Fn(char) -> bool) -> usize {
        self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len())
    }

    fn push(&mut self, kind: Kind, length: usize) {
        let line = self.line;
        let text = self.take(length);
        self.tokens.push(Token { kind, line, text });
        self.unwrap_number();
    }

    /// A lone number in brackets is that number: `{5}`, `np.int64(5)`, or R's label `[5,]`.
    fn unwrap_number(&mut self) {
        let [.., open, number, close] = self.tokens[..] else { return };
        if [open.kind, number.kind, close.kind] != [Kind::Open, Kind::Number, Kind::Close] {
            return;
        }
        self.tokens.truncate(self.tokens.len() - 3);
        self.tokens.pop_if(|name| name.kind == Kind::Word && open.text == "(");
        self.tokens.push(number);
    }

    fn skip_line(&mut self) {
        self.take(self.span(|c| c != '\n'));
    }

    fn start_line(&mut self) {
        // R Markdown prints its results as comments.
        if ["## ", "#> "].iter().any(|prefix| self.rest.starts_with(prefix)) {
            self.take(2);
        }
        let line = &self.rest[..self.span(|c| c != '\n')];
        let ends_row = self.is_latex && line.trim_start().starts_with('\\');
        if is_comment(line) && !ends_row {
            self.skip_line();
        }
    }

    fn step(&mut self, first: char) {
        let marked = |&(kind, marks): &(Kind, &[&str])| {
            marks.iter().find(|&&mark| self.rest.starts_with(mark)).map(|mark| (kind, mark.len()))
        };
        let unsigned = self.rest.strip_prefix(SIGNS).unwrap_or(self.rest);
        if matches!(first, ' ' | ',' | '&') {
            self.take(1);
        } else if starts_with_digit(unsigned) {
            self.push(Kind::Number, self.number_length());
        } else if let Some((kind, length)) = MARKS.iter().find_map(marked) {
            self.push(kind, length);
        } else if SUBSCRIPTS.contains(first) {
            self.push(Kind::Below, 0);
            self.push(Kind::Number, self.span(|c| SUBSCRIPTS.contains(c)));
        } else if first.is_alphabetic() {
            self.push(Kind::Word, self.span(|c| c.is_alphanumeric() || c == '.'));
        } else if SIGNS.contains(&first) || "*/^×".contains(first) {
            self.push(Kind::Word, first.len_utf8());
        } else {
            self.take(first.len_utf8());
            match first {
                '\n' => self.start_line(),
                '\\' => self.command(),
                '%' if self.is_latex => self.skip_line(),
                '#' if self.rest.starts_with(' ') => self.skip_line(),
                _ => {}
            }
        }
    }

    /// Takes in all that clings to the digits, so that `1.5`, `2^3` or `6x6` is never read in part.
    fn number_length(&self) -> usize {
        let clings = |c: char| c.is_ascii_alphanumeric() || SIGNS.contains(&c) || "._*/^×".contains(c);
        let mut rest = self.rest;
        loop {
            rest = rest.trim_start_matches(clings);
            let joined = JOINTS.iter().find_map(|joint| rest.strip_prefix(joint));
            match joined.filter(|next| starts_with_digit(next)) {
                Some(next) => rest = next,
                None => break,
            }
        }
        let length = self.rest.len() - rest.len();
        // The dash of `0->5` belongs to the arrow.
        length - usize::from(self.rest[..length].ends_with('-') && rest.starts_with('>'))
    }

    /// What follows a backslash. Most commands only set type, and their arguments are read on.
    fn command(&mut self) {
        let length = match self.span(|c| c.is_ascii_alphabetic()) {
            0 => usize::from(self.rest.starts_with(['\\', '[', ']', '(', ')', ';', ':', '%'])),
            letters => letters,
        };
        match self.take(length) {
            "\\" | "cr" | "tabularnewline" | "end" => {
                self.skip_group('[', ']');
                self.push(Kind::RowEnd, 0);
            }
            "begin" => {
                let name = self.skip_group('{', '}');
                self.skip_group('[', ']');
                if ["tabular", "array", "table"].iter().any(|part| name.contains(part)) {
                    while !self.skip_group('{', '}').is_empty() {}
                }
                self.push(Kind::RowEnd, 0);
            }
            "multicolumn" | "multirow" => {
                self.skip_group('{', '}');
                self.skip_group('{', '}');
            }
            "cline" | "cmidrule" | "phantom" | "hphantom" | "hspace" | "vspace" | "caption" | "label"
            | "color" | "textcolor" | "cellcolor" | "rowcolor" => {
                self.skip_group('(', ')');
                self.skip_group('{', '}');
            }
            "to" | "mapsto" | "rightarrow" => self.push(Kind::Assign, 0),
            name if name.ends_with("dots") => self.push(Kind::Ellipsis, 0),
            _ => {}
        }
    }

    /// Passes over an argument, if one starts here. One that is never closed runs to the end.
    fn skip_group(&mut self, open: char, close: char) -> &'a str {
        if !self.rest.starts_with(open) {
            return "";
        }
        let mut depth = 0;
        let end = self.rest.find(|c| {
            depth += isize::from(c == open) - isize::from(c == close);
            depth == 0
        });
        self.take(end.map_or(self.rest.len(), |at| at + 1))
    }
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}
