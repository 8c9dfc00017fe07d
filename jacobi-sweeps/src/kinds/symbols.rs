//! The power residue symbols of some integers.

use super::kind::{Kind, Primes, of_another_kind};
use super::primes::{Characters, unit};
use super::rows::{as_header, as_rows};
use super::stored::{REPAIR, StoredField, stored};
use crate::memory;
use crate::options::Options;
use crate::range::Range;
use crate::record::Record;
use anyhow::{Context, Result, ensure};
use jacobi::{BigInt, Character, ErrorKind, Field, FieldElement, Method, Order};
use jacobi_formats::report::write_symbols;
use jacobi_formats::{Error, Flag, Format, Setting};
use serde::Deserialize;
use std::io::Write;

pub struct Symbols {
    characters: Characters,
    /// Each element as it was typed, which is how a record names it.
    texts: Vec<String>,
    elements: Vec<BigInt>,
}

#[derive(Deserialize)]
struct StoredSymbols {
    field: StoredField,
    symbols: Vec<StoredSymbol>,
}

#[derive(Deserialize)]
struct StoredSymbol {
    element: String,
    index: usize,
}

/// Migrates an element of a file of version 4, which may have spaces, `_`, products and powers of ten in places where the
/// grammar now refuses them. Each symbol is computed again when it is read, so a wrong value cannot pass.
fn respelled(text: &str) -> String {
    let mut plain = String::new();
    for c in text.replace("E+", "e").chars().filter(|&c| c != ' ' && c != '_') {
        let follows_value = plain.ends_with(|last: char| last.is_numeric() || ")]}!#".contains(last));
        let is_denominator = c == '{' && plain.ends_with('}') && text.contains("frac");
        if "([{".contains(c) && follows_value && !is_denominator {
            plain.push('*');
        }
        plain.push(c);
    }
    plain
}

impl Symbols {
    pub fn take(order: Order, options: &mut Options) -> Result<Self> {
        ensure!(
            !options.elements.is_empty(),
            Error::naming(ErrorKind::Invalid, |spell| {
                format!(
                    "a sweep of symbols needs their elements: give {}, such as 2,3",
                    spell(Flag::Elements)
                )
            })
        );
        let texts = Vec::from_iter(
            options.elements.drain(..).map(|text| Vec::from_iter(text.split_whitespace()).join(" ")),
        );
        let read = |text: &String| match unit(text, "an element") {
            Err(_) if options.is_printed => unit(&respelled(text), "an element"),
            element => element,
        };
        let elements = texts.iter().map(read).collect::<Result<_>>()?;
        Ok(Self { characters: Characters { order, method: Method::Auto }, texts, elements })
    }

    fn indices(&self, chi: &Character) -> Result<Vec<usize>> {
        let index = |element| {
            chi.symbol_of(&FieldElement::integer(element, chi.field()))?
                .context("the prime divides an element")
        };
        self.elements.iter().map(index).collect()
    }
}

impl Kind for Symbols {
    fn first_version(&self) -> u32 {
        4
    }

    fn options(&self) -> Options {
        Options { elements: self.texts.clone(), ..Options::of_order(self.characters.order, Some("symbols")) }
    }

    fn primes(&self, range: &Range) -> Primes {
        self.characters.primes(range, &self.elements)
    }

    /// A symbol is one power, which is quick at every prime of a range.
    fn check_reach(&self, _: &Range, _: bool) -> Result<()> {
        Ok(())
    }

    fn bytes(&self, range: &Range) -> f64 {
        memory::integers(self.elements.len() as f64, range.bits())
    }

    fn compute(&self, field: Field) -> Result<Record> {
        let chi = self.characters.at(&field)?;
        self.indices(&chi).map(|indices| Record::Symbols(chi, indices))
    }

    fn read(&self, line: &[u8]) -> Result<Record> {
        let StoredSymbols { field, symbols } = stored(line)?;
        let chi = field.character(self.characters.order)?;
        let indices = self.indices(&chi)?;
        ensure!(
            symbols.iter().map(|symbol| (&symbol.element, &symbol.index)).eq(self.texts.iter().zip(&indices)),
            "the symbols are damaged, since they are not those of the generator: {REPAIR}"
        );
        Ok(Record::Symbols(chi, indices))
    }

    fn csv_header(&self, out: &mut dyn Write, _: bool) -> Result<()> {
        let chi = self.characters.least()?;
        as_header(out, |table| write_symbols(table, &chi, &[], &[], Format::Csv))
    }

    fn append(&self, record: &Record, bytes: &mut Vec<u8>, format: Format) -> Result<()> {
        let Record::Symbols(chi, indices) = record else { return Err(of_another_kind()) };
        if matches!(format, Format::Json | Format::Csv) {
            let indices = Vec::from_iter(indices.iter().copied().map(Some));
            return as_rows(bytes, format, |bytes| write_symbols(bytes, chi, &self.texts, &indices, format));
        }
        let symbols =
            self.texts.iter().zip(indices).map(|(text, index)| format!("chi({text}) = zeta^{index}"));
        Ok(writeln!(
            bytes,
            "{}: {}",
            Setting::of_character(chi).summary(None),
            Vec::from_iter(symbols).join(", ")
        )?)
    }
}
