//! Builds the values that templates are given.

use serde::Serialize;
use tera::Value;

macro_rules! object {
    ($($key:ident: $value:expr),* $(,)?) => {
        tera::Value::from(std::collections::BTreeMap::from([$((stringify!($key), value(&$value))),*]))
    };
}

pub(super) use object;

pub(super) fn value(value: &impl Serialize) -> Value {
    Value::from_serializable(value)
}

pub(super) fn list<T>(items: impl IntoIterator<Item = T>, item: impl FnMut(T) -> Value) -> Vec<Value> {
    items.into_iter().map(item).collect()
}
