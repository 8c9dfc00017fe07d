//! Our own JSON, or a bare list of its entries.

use super::table::{Reader, check_version};
use super::{Entry, Fault, Place};
use crate::json::Exact;
use jacobi::Order;
use serde::Deserialize;
use serde_json::value::RawValue;

/// Raw values keep every digit, whether they are written as numbers or as strings.
#[derive(Default, Deserialize)]
struct Document<'a> {
    version: Option<Exact>,
    order: Option<Exact>,
    #[serde(borrow)]
    numbers: Option<Vec<Triple<'a>>>,
    #[serde(borrow)]
    matrix: Option<Vec<Vec<&'a RawValue>>>,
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

/// The text with its comment lines blanked, if that is JSON. GP's output also starts with a brace,
/// but no quote follows it.
pub fn find(text: &str) -> Option<String> {
    let lines = text.lines().map(|line| if super::rows::is_comment(line) { "" } else { line });
    let mut start =
        lines.clone().flat_map(str::chars).filter(|c| !c.is_whitespace()).skip_while(|&c| c == '[');
    ([start.next(), start.next()] == [Some('{'), Some('"')]).then(|| lines.collect::<Vec<_>>().join("\n"))
}

pub fn entries(text: &str, order: Order) -> Result<Vec<Entry>, Fault> {
    let document = match text.trim_start().starts_with('[') {
        true => serde_json::from_str(text).map(|numbers| Document { numbers, ..Document::default() }),
        false => serde_json::from_str(text),
    };
    let Document { version, order: stated, numbers, matrix } =
        document.map_err(|error| Fault::whole(format!("bad JSON: {error}")))?;
    version.map_or(Ok(()), |version| check_version(&version.0)).map_err(Fault::whole)?;
    if let Some(Exact(stated)) = stated.filter(|stated| stated.0 != order.get().into()) {
        return Err(Fault::whole(format!("these numbers have order {stated}, not {order}: check --order")));
    }
    let (reader, places) = (Reader { e: order.get(), mark: '.' }, (1..usize::MAX).map(Place::Item));
    match (numbers, matrix) {
        (Some(numbers), _) => places
            .zip(numbers)
            .map(|(place, Triple { a, b, count })| reader.triple(place, [a, b, count].map(RawValue::get)))
            .collect(),
        (None, Some(matrix)) => {
            let rows: Vec<Vec<_>> =
                matrix.into_iter().map(|row| row.into_iter().map(RawValue::get).collect()).collect();
            reader.matrix(places.zip(rows.iter().map(Vec::as_slice)))
        }
        (None, None) => Err(Fault::whole(
            "the JSON has neither \"numbers\" nor \"matrix\": use the output of `jacobi numbers`",
        )),
    }
}
