//! The filters that we give to templates.

use std::collections::BTreeMap;
use tera::value::Key;
use tera::{Error, Kwargs, State, TeraResult, Value};

/// `table | lines(open="[", close="]")` brackets each row of a table, and fills lines with them. A row
/// that is a single value gets no brackets.
pub(super) fn lines(table: &[Value], arguments: Kwargs, _: &State) -> TeraResult<Vec<String>> {
    const WIDTH: usize = 90;
    let open = arguments.must_get::<&str>("open")?;
    let close = arguments.must_get::<&str>("close")?;
    let mut lines: Vec<String> = Vec::new();
    for row in table {
        let row = match row.as_array() {
            Some(cells) => {
                format!("{open}{}{close},", Vec::from_iter(cells.iter().map(Value::to_string)).join(", "))
            }
            None => format!("{row},"),
        };
        match lines.last_mut().filter(|line| line.len() + row.len() < WIDTH) {
            Some(line) => *line += &format!(" {row}"),
            None => lines.push(row),
        }
    }
    Ok(lines)
}

/// Does what tera's `group_by` does, but sorts the groups by their keys. Tera's own gives them in another order on
/// each run, even with its feature `preserve_order`.
pub(super) fn group_by(items: &[Value], arguments: Kwargs, _: &State) -> TeraResult<Value> {
    let attribute = arguments.must_get::<&str>("attribute")?;
    let mut groups: BTreeMap<Key, Vec<Value>> = BTreeMap::new();
    for (at, item) in items.iter().enumerate() {
        let fault = || {
            Error::message(format!(
                "item {at} needs an attribute `{attribute}` that is a text, an integer or a boolean"
            ))
        };
        let value = item.get_from_path(attribute).ok_or_else(fault)?;
        if !value.is_none() {
            groups.entry(key(value).ok_or_else(fault)?).or_default().push(item.clone());
        }
    }
    Ok(groups.into())
}

fn key(value: &Value) -> Option<Key<'static>> {
    let text = value.as_str().map(|text| Key::from(text.to_owned()));
    text.or(value.as_bool().map(Key::Bool)).or(value.as_i128().map(Key::from))
}
