//! Our own JSON, or a bare list of its entries.

use super::assemble::Tally;
use super::fault::{Fault, Place, Reach};
use super::rows::{MAX_CELLS, is_comment};
use super::stated::{Stated, plain};
use super::table::{self, check_version};
use crate::json::Exact;
use crate::notation::polynomial;
use serde::Deserialize;
use serde_json::value::RawValue;

/// Raw values keep every digit, whether they are written as numbers or as strings. They also take no memory.
#[derive(Default, Deserialize)]
pub struct Document<'a> {
    version: Option<Exact>,
    order: Option<Exact>,
    #[serde(borrow)]
    field: Option<&'a RawValue>,
    numbers: Option<&'a RawValue>,
    matrix: Option<&'a RawValue>,
}

#[derive(Deserialize)]
struct Triple<'a> {
    #[serde(borrow, alias = "A")]
    a: &'a RawValue,
    #[serde(alias = "B")]
    b: &'a RawValue,
    #[serde(alias = "Count", alias = "COUNT")]
    count: &'a RawValue,
}

#[derive(Deserialize)]
struct StatedField<'a> {
    #[serde(borrow)]
    p: &'a RawValue,
    degree: &'a RawValue,
    modulus: Option<&'a RawValue>,
    generator: Option<&'a RawValue>,
}

/// The quote that a text uses, if it is JSON but for its comment lines. GP's output also starts with a brace,
/// but no quote follows it. Python prints the same data with single quotes.
pub fn quote(text: &str) -> Option<u8> {
    let bytes = text.lines().filter(|line| !is_comment(line)).flat_map(str::bytes);
    let mut start = bytes.filter(|byte| !byte.is_ascii_whitespace()).skip_while(|&byte| byte == b'[');
    (start.next() == Some(b'{')).then(|| start.next())?.filter(|quote| b"\"'".contains(quote))
}

/// Blanks the comment lines and makes the quotes double, without a copy of the text.
pub fn strict(text: String, quote: u8) -> String {
    let mut bytes = text.into_bytes();
    for line in bytes.split_mut(|&byte| byte == b'\n') {
        if str::from_utf8(line).is_ok_and(is_comment) {
            line.fill(b' ');
        }
        line.iter_mut().filter(|byte| **byte == quote).for_each(|byte| *byte = b'"');
    }
    String::from_utf8(bytes).expect("only whole lines and ASCII characters were replaced")
}

fn unreadable(cause: impl std::fmt::Display) -> Fault {
    Fault::new(
        Reach::Shape,
        format!("the JSON cannot be read ({cause}): correct it, or save the numbers again"),
    )
}

/// The items of a list, one at a time. A raw value is valid JSON, so only the closing bracket is no item.
fn items(list: &RawValue) -> Result<impl Iterator<Item = &RawValue>, Fault> {
    let text = list.get();
    let mut rest = text.strip_prefix('[').ok_or_else(|| unreadable(format!("`{text:.40}` is not a list")))?;
    Ok(std::iter::from_fn(move || {
        let mut values = serde_json::Deserializer::from_str(rest).into_iter();
        let item = values.next()?.ok()?;
        rest = rest[values.byte_offset()..].trim_start().trim_start_matches(',');
        Some(item)
    }))
}

impl<'a> Document<'a> {
    pub fn new(text: &'a str) -> Result<Self, Fault> {
        match text.trim_start().starts_with('[') {
            true => serde_json::from_str(text).map(|numbers| Self { numbers, ..Self::default() }),
            false => serde_json::from_str(text),
        }
        .map_err(unreadable)
    }

    /// A `field` that is not laid out as ours is someone's own note, and states nothing.
    pub fn stated(&self) -> Stated {
        let Some(Ok(field)) = self.field.map(|field| serde_json::from_str::<StatedField>(field.get())) else {
            return Stated::default();
        };
        let element = |value: &RawValue| match serde_json::from_str::<Vec<Exact>>(value.get()) {
            Ok(list) => polynomial(&list.into_iter().map(|c| c.0).collect::<Vec<_>>(), "x"),
            Err(_) => plain(value.get()),
        };
        Stated {
            field: Some(format!("{}^{}", plain(field.p.get()), plain(field.degree.get()))),
            modulus: field.modulus.map(element),
            generator: field.generator.map(element),
        }
    }

    pub fn read(&self, tally: &mut Tally) -> Result<(), Fault> {
        let e = tally.e();
        self.version
            .iter()
            .try_for_each(|version| check_version(&version.0.to_string()))
            .map_err(Fault::of_meaning)?;
        if let Some(Exact(written)) = self.order.as_ref().filter(|written| written.0 != e.into()) {
            return Err(Fault::of_order(
                Reach::Meaning,
                format!("these numbers have order {written}, not {e}"),
            ));
        }
        let places = (1..=u32::MAX).map(Place::Item);
        match (self.numbers, self.matrix) {
            (Some(numbers), _) => places.zip(items(numbers)?).try_for_each(|(place, item)| {
                let Triple { a, b, count } = serde_json::from_str(item.get())
                    .map_err(|_| unreadable(format!("{place} does not have one each of a, b and count")))?;
                tally.add_triple(place, [a, b, count].map(RawValue::get))
            }),
            (None, Some(matrix)) => {
                let cells = |row| Ok(items(row)?.map(RawValue::get).take(MAX_CELLS).collect());
                table::matrix(places.zip(items(matrix)?).map(|(place, row)| Ok((place, cells(row)?))), tally)
            }
            (None, None) => Err(Fault::new(
                Reach::Shape,
                "the JSON has neither \"numbers\" nor \"matrix\": use the output of `jacobi numbers`",
            )),
        }
    }
}
