//! Power residue symbols.

use super::{csv, join};
use crate::Format;
use crate::json::{self, List, object};
use crate::notation::polynomial;
use crate::setting::Setting;
use jacobi::Character;
use std::borrow::Cow;
use std::io::{self, Write};

/// Prints the power residue symbol χ(v) = ζ^t of each element v, where χ is `chi`. `elements` holds each v
/// as it was typed, and `indices` holds its t, or `None` if v is 0. A format other than JSON and CSV gives
/// text.
pub fn write_symbols(
    out: &mut dyn Write,
    chi: &Character,
    elements: &[String],
    indices: &[Option<usize>],
    format: Format,
) -> io::Result<()> {
    let tidy = |text| match str::contains(text, char::is_whitespace) {
        true => Cow::Owned(join(str::split_whitespace(text), " ")),
        false => Cow::Borrowed(text),
    };
    let symbols = || elements.iter().map(String::as_str).map(tidy).zip(indices);
    let choices = || {
        [
            ("field", chi.field().to_string()),
            ("modulus", chi.modulus().map(|modulus| polynomial(modulus, "x")).unwrap_or_default()),
            ("generator", polynomial(chi.generator(), "x")),
            ("order", chi.order().to_string()),
        ]
    };
    match format {
        Format::Json => {
            let setting = Setting::of_character(chi);
            let symbols =
                List(|| symbols().map(|(element, index)| object! { element: element, index: index }));
            json::write(
                out,
                &object! { field: setting.field_json(), order: chi.order().get(), symbols: symbols },
            )
        }
        Format::Csv => {
            let choices = choices();
            writeln!(out, "element,index,{}", join(choices.iter().map(|choice| choice.0), ","))?;
            let cells = join(choices.iter().map(|choice| &choice.1), ",");
            symbols().try_for_each(|(element, index)| {
                writeln!(out, "{},{},{cells}", csv::expression(&element), join(index, ""))
            })
        }
        _ => {
            for (name, value) in choices().iter().filter(|choice| !choice.1.is_empty()) {
                writeln!(out, "{name:<11} {value}")?;
            }
            writeln!(out, "character   chi(generator) = zeta\n")?;
            symbols().try_for_each(|(element, index)| match index {
                Some(index) => writeln!(out, "chi({element}) = zeta^{index}"),
                None => writeln!(out, "chi({element}) = 0"),
            })
        }
    }
}
