//! Helpers for writing JSON in which keys keep their order and no integer loses a digit.
//!
//! ```
//! use jacobi_formats::json::{self, Integer, object};
//! let mut line = Vec::new();
//! json::write(&mut line, &object! { small: Integer(7), large: Integer(1u64 << 53) })?;
//! assert_eq!(line, b"{\"small\":7,\"large\":\"9007199254740992\"}\n");
//! # Ok::<(), std::io::Error>(())
//! ```

use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;
use std::fmt::Display;
use std::io::{self, Write};

/// An integer that is written as a JSON number if its absolute value is below 2^53, and otherwise as a
/// decimal string, so that no reader loses digits.
pub struct Integer<T>(pub T);

impl<T: Display + Clone + TryInto<i64>> Serialize for Integer<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.clone().try_into() {
            Ok(word) if word.unsigned_abs() < 1 << 53 => serializer.serialize_i64(word),
            _ => serializer.collect_str(&self.0),
        }
    }
}

/// A string that is written as it is displayed.
pub(crate) struct Text<T>(pub T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// An integer that is read from a JSON number or a decimal string, as [`Integer`] writes it.
pub struct Exact(pub jacobi::BigInt);

impl<'de> Deserialize<'de> for Exact {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = <&RawValue>::deserialize(deserializer)?.get();
        if let Ok(word) = text.parse::<i64>() {
            return Ok(Self(word.into()));
        }
        text.trim_matches('"')
            .trim_end_matches(".0")
            .parse()
            .map(Self)
            .map_err(|_| serde::de::Error::custom("expected an integer"))
    }
}

/// A JSON array whose items come from the iterator that a closure returns. Each item is written as it is
/// made, so a long array is never held in memory.
pub struct List<F>(pub F);

impl<F: Fn() -> I, I: IntoIterator<Item: Serialize>> Serialize for List<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

/// An object whose keys are known only at run time.
pub(crate) struct Map<K, V>(pub Vec<(K, V)>);

impl<K: Serialize, V: Serialize> Serialize for Map<K, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

pub(crate) fn integers<'a, T>(values: &'a [T]) -> impl Serialize
where
    &'a T: Display + TryInto<i64>,
{
    List(move || values.iter().map(Integer))
}

/// Makes a JSON object from `key: value` entries, and keeps the keys in the order given.
#[macro_export]
macro_rules! object {
    (@entries) => { () };
    (@entries $key:ident: $value:expr, $($rest:tt)*) => {
        (stringify!($key), $value, $crate::json::object!(@entries $($rest)*))
    };
    ($($key:ident: $value:expr),* $(,)?) => { $crate::json::Object($crate::json::object!(@entries $($key: $value,)*)) };
}
pub use object;

/// The JSON object that [`object!`] makes. It holds its entries as nested tuples (key, value, rest).
pub struct Object<T>(pub T);

/// The entries of an [`Object`].
pub trait Entries {
    /// Adds each key with its value to the map.
    fn write<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error>;
}

impl Entries for () {
    fn write<M: SerializeMap>(&self, _: &mut M) -> Result<(), M::Error> {
        Ok(())
    }
}

impl<V: Serialize, Rest: Entries> Entries for (&str, V, Rest) {
    fn write<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        map.serialize_entry(self.0, &self.1)?;
        self.2.write(map)
    }
}

impl<First: Entries, Second: Entries> Entries for (First, Option<Second>) {
    fn write<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        self.0.write(map)?;
        self.1.iter().try_for_each(|second| second.write(map))
    }
}

impl<T> Object<T> {
    /// Appends the entries of another object, if there is one.
    pub fn and<U>(self, other: Option<Object<U>>) -> Object<(T, Option<U>)> {
        Object((self.0, other.map(|other| other.0)))
    }
}

impl<T: Entries> Serialize for Object<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        self.0.write(&mut map)?;
        map.end()
    }
}

/// Writes a value as one line of JSON.
pub fn write(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}
