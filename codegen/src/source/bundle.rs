//! `--bundle`: joins the files of rings, or of a primality test, into one module under a name that the user chooses.
//!
//! The parts are the files that would be written without a bundle, so that a user's own templates apply to both. Rust
//! gets one inner module for each part. C has no modules, so there each public name gets the bundle's name in front.

use super::Language;
use super::templates::Part;
use crate::Error;
use jacobi_runtime::{ErrorKind, Flag};

const RUST_KEYWORDS: &str = "Self abstract as async await become box break const continue crate do dyn else enum extern \
    false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static struct \
    super trait true try type typeof unsafe unsized use virtual where while yield";
const C_KEYWORDS: &str = "auto break case char const continue default do double else enum extern float for goto if \
    inline int long register restrict return short signed sizeof static struct switch typedef union unsigned void \
    volatile while";
/// The headers that the C includes. A bundle of the same name would hide one of them.
const C_HEADERS: [&str; 3] = ["gmp", "stdint", "string"];

/// Refuses a name that cannot be that of a module in this language.
pub(super) fn check_name(name: &str, language: Language) -> Result<(), Error> {
    let keywords = if language == Language::C { C_KEYWORDS } else { RUST_KEYWORDS };
    let fault = if !name.starts_with(|c: char| c.is_ascii_alphabetic()) || !name.chars().all(is_in_word) {
        "must be an identifier: start with a letter, and use only ASCII letters, digits and underscores"
    } else if keywords.split(' ').any(|keyword| keyword == name) {
        "is a keyword of the language: choose another identifier"
    } else if language == Language::C && C_HEADERS.iter().any(|header| header.eq_ignore_ascii_case(name)) {
        "would hide a header that the C includes: choose another identifier"
    } else {
        return Ok(());
    };
    Err(Error::naming(ErrorKind::Invalid, |flag| {
        format!("the name {name:?} of {} {fault}", flag(Flag::Bundle))
    }))
}

pub(super) struct Bundle<'a> {
    pub name: &'a str,
    /// The parameter of the primality test, if the bundle holds one.
    pub t: Option<u64>,
    /// The comment that opens each file.
    pub header: String,
}

impl Bundle<'_> {
    /// Joins the parts. Those of the modulus are named `ring`, and each other part comes after those that it uses.
    pub fn join(&self, mut parts: Vec<Part>, language: Language) -> Vec<Part> {
        parts.sort_by_key(|part| part.name != "ring");
        let file = |extension, body: String| Part {
            name: self.name.into(),
            extension,
            text: self.header.clone() + &body,
        };
        if language == Language::Rust {
            // The comment of the test goes first, since it states the limits of the whole bundle.
            parts.rotate_right(self.t.is_some().into());
            return vec![file("rs", parts.iter().map(|part| self.rust_module(part)).collect())];
        }
        let joined = |extension| {
            let texts =
                parts.iter().filter(|part| part.extension == extension).map(|part| c_text(part, &parts));
            rename(&texts.collect::<String>(), |word| self.c_name(word))
        };
        vec![file("h", joined("h")), file("c", format!("#include \"{}.h\"\n{}", self.name, joined("c")))]
    }

    /// The part as an inner module. The tables lose the t in their name, and the test is exported at the top.
    fn rust_module(&self, part: &Part) -> String {
        let without_t = |word: &str| (self.after_t(word, "aprcl") == Some("")).then(|| "aprcl".to_owned());
        let (name, text) = (rename(&part.name, without_t), rename(&part.text, without_t));
        let (comment, code) = split_comment(&text);
        let code: String =
            code.trim().lines().map(|line| format!("    {line}").trim_end().to_owned() + "\n").collect();
        let module = format!(
            "\n{comment}#[allow(missing_docs, unreachable_pub, clippy::module_inception)]\n#[rustfmt::skip]\n"
        );
        match self.after_t(&name, "prove") {
            Some(_) => format!(
                "{module}mod {name} {{\n{code}}}\n#[allow(unused_imports, unreachable_pub)]\npub use self::{name}::*;\n"
            ),
            None => format!("{module}pub mod {name} {{\n{code}}}\n"),
        }
    }

    /// The bundle's name for a word of the C, if that word is one of our public names.
    fn c_name(&self, word: &str) -> Option<String> {
        let (lower, upper) = (self.name, self.name.to_ascii_uppercase());
        let of_test = |stems: [&str; 2]| stems.into_iter().find_map(|stem| self.after_t(word, stem));
        let is_numbered =
            |stem| word.strip_prefix(stem).is_some_and(|rest| rest.starts_with(char::is_numeric));
        if word.ends_with("_H") {
            // An include guard keeps its whole name, since each part has its own.
            Some(format!("{lower}_{word}"))
        } else if let Some(rest) = of_test(["prove", "aprcl"]) {
            Some(format!("{lower}{}", if rest.is_empty() { "_prove" } else { rest }))
        } else if let Some(rest) = of_test(["PROVE", "APRCL"]) {
            Some(format!("{upper}{rest}"))
        } else if word.starts_with("ring_") || is_numbered("ring") || is_numbered("aprcl") {
            Some(format!("{lower}_{word}"))
        } else {
            (is_numbered("RING") || is_numbered("APRCL")).then(|| format!("{upper}_{word}"))
        }
    }

    /// The rest of a word such as `prove60_steps`, if it starts with this stem and the t of the test.
    fn after_t<'a>(&self, word: &'a str, stem: &str) -> Option<&'a str> {
        let rest = word.strip_prefix(stem)?.strip_prefix(&self.t?.to_string())?;
        (rest.is_empty() || rest.starts_with('_')).then_some(rest)
    }
}

/// The text of a part, without the lines that include other parts. Only a header keeps its opening comment.
fn c_text(part: &Part, parts: &[Part]) -> String {
    let text = if part.extension == "h" { &part.text } else { split_comment(&part.text).1 };
    let is_own_include =
        |line: &str| parts.iter().any(|part| line == format!("#include \"{}.h\"", part.name));
    let mut lines = Vec::from_iter(text.lines().filter(|line| !is_own_include(line)));
    lines.dedup_by(|a, b| a.is_empty() && b.is_empty());
    format!("\n{}\n", lines.join("\n").trim())
}

/// Splits a text after its opening comment.
fn split_comment(text: &str) -> (&str, &str) {
    text.split_at(text.split_inclusive('\n').take_while(|line| line.starts_with("//")).map(str::len).sum())
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// Replaces each whole word that has a new name.
fn rename(text: &str, new_name: impl Fn(&str) -> Option<String>) -> String {
    let renamed = |piece: &str| {
        let word = piece.trim_end_matches(|c| !is_in_word(c));
        new_name(word).map_or_else(|| piece.to_owned(), |name| name + &piece[word.len()..])
    };
    text.split_inclusive(|c| !is_in_word(c)).map(renamed).collect()
}
