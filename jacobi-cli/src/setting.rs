//! The choices that a result depends on, which every output states.

use crate::arguments::FieldOptions;
use crate::json::{Integer, integers, object};
use crate::numbers_file::{File, Stated};
use anyhow::{Context, Result, bail};
use jacobi::{BigUint, Character, Convention, Field, Method, Order, Parity};
use jacobi_front::notation::polynomial;
use serde::Serialize;
use std::fmt;

/// Stands for a generator that a file does not state.
const UNSTATED: &str = "that of the numbers";

/// Where a result came from.
pub enum Origin {
    Method(Method),
    File,
    /// Several steps, each with its own method.
    Steps,
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Method(method) => method.fmt(f),
            Self::File => f.pad("file"),
            Self::Steps => Ok(()),
        }
    }
}

impl serde::Serialize for Origin {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

pub struct Setting {
    pub field: Field,
    pub order: Order,
    pub parity: Parity,
    pub method: Origin,
    modulus: Option<Vec<BigUint>>,
    generator: Option<Vec<BigUint>>,
}

impl Setting {
    /// The names of [`cells`](Self::cells).
    pub const COLUMNS: &str = "field,modulus,generator,order,parity,method";

    pub fn new(chi: &Character, method: Method) -> Self {
        Self { method: Origin::Method(method), ..Self::of_character(chi) }
    }

    /// For a result that no one method gave.
    pub fn of_character(chi: &Character) -> Self {
        Self {
            field: chi.field().clone(),
            order: chi.order(),
            parity: chi.parity(),
            method: Origin::Steps,
            modulus: chi.modulus().map(<[_]>::to_vec),
            generator: Some(chi.generator().to_vec()),
        }
    }

    /// Numbers do not show which modulus and generator made them, but the file or the options may say.
    pub fn of_file(file: &File, options: &FieldOptions) -> Result<Self> {
        let File { numbers, stated, .. } = file;
        let order = numbers.order();
        let field = Field::new(numbers.field_size().clone())?;
        let stated_size = stated.field.as_deref().and_then(|text| text.parse::<Field>().ok());
        if let Some(size) = stated_size.filter(|size| size.size() != field.size()) {
            bail!(
                "it states the field {size}, but its numbers belong to q = {field}: correct or remove that"
            );
        }
        let mut modulus = None;
        let mut generator = None;
        let stated_generator = stated.generator.as_deref().filter(|&text| text != UNSTATED);
        let chi = character(&field, order, stated, stated_generator, options)?;
        if stated_generator.is_some() || options.generator.is_some() {
            numbers.check_character(&chi)?;
            generator = Some(chi.generator().to_vec());
        }
        if generator.is_some() || stated.modulus.is_some() || options.modulus.is_some() {
            modulus = chi.modulus().map(<[_]>::to_vec);
        }
        Ok(Self { field, order, parity: numbers.parity(), method: Origin::File, modulus, generator })
    }

    /// The value for each of `COLUMNS`, which is empty if there is none.
    fn values(&self) -> [String; 6] {
        let [modulus, generator] = [&self.modulus, &self.generator]
            .map(|x| x.as_ref().map(|x| polynomial(x, "x")).unwrap_or_default());
        [
            self.field.to_string(),
            modulus,
            generator,
            self.order.to_string(),
            self.parity.to_string(),
            self.method.to_string(),
        ]
    }

    pub fn cells(&self) -> String {
        self.values().join(",")
    }

    fn lines(&self) -> impl Iterator<Item = (&'static str, String)> {
        Self::COLUMNS.split(',').zip(self.values()).filter_map(|(name, value)| {
            match (name, value.is_empty()) {
                ("generator", true) => Some((name, UNSTATED.into())),
                (_, is_empty) => (!is_empty).then_some((name, value)),
            }
        })
    }

    /// A line for each choice, after `prefix`, which can make it a comment.
    pub fn header(&self, prefix: &str, convention: Option<Convention>) -> String {
        let lines = self.lines().chain(convention.map(|convention| ("convention", describe(convention))));
        lines.map(|(name, value)| format!("{prefix}{name:<11} {value}\n")).collect()
    }

    /// The field, generator and convention, in one line.
    pub fn summary(&self, convention: Option<Convention>) -> String {
        let choices =
            self.lines().take_while(|line| line.0 != "order").map(|(name, value)| format!("{name} {value}"));
        choices.chain(convention.map(|convention| convention.to_string())).collect::<Vec<_>>().join(", ")
    }

    pub fn latex(&self, convention: Option<Convention>) -> String {
        let word = |word: &str| match word.split_once('^') {
            Some((base, exponent)) => format!("${}^{{{exponent}}}$", base.replace('*', "")),
            None if word.starts_with(|c: char| c.is_ascii_digit() || "x+".contains(c)) => {
                format!("${}$", word.replace('*', ""))
            }
            None => word.into(),
        };
        let line = |(name, value): (_, String)| {
            format!("{name}: {}", value.split(' ').map(word).collect::<Vec<_>>().join(" "))
        };
        let lines =
            self.lines().map(line).chain(convention.map(|convention| format!("convention: {convention}")));
        lines.collect::<Vec<_>>().join("\\\\\n")
    }

    pub fn field_json(&self) -> impl Serialize {
        let (integer, list) = match self.generator.as_deref() {
            Some([integer]) => (Some(integer), None),
            list => (None, list),
        };
        object! { p: Integer(self.field.characteristic()), degree: self.field.degree() }
            .and(self.modulus.as_ref().map(|modulus| object! { modulus: integers(modulus) }))
            .and(integer.map(|integer| object! { generator: Integer(integer) }))
            .and(list.map(|list| object! { generator: integers(list) }))
    }
}

/// The character that a file and the options state between them. They must agree where both speak.
fn character(
    field: &Field,
    order: Order,
    stated: &Stated,
    stated_generator: Option<&str>,
    options: &FieldOptions,
) -> Result<Character> {
    let build = |modulus: Option<&str>, generator: Option<&str>| {
        let field = modulus.into_iter().try_fold(field.clone(), Field::with_modulus)?;
        Character::new(&generator.into_iter().try_fold(field, Field::with_generator)?, order.get())
    };
    let stated_modulus = stated.modulus.as_deref();
    let given_modulus = options.modulus.as_deref();
    if let (Some(ours), Some(given)) = (stated_modulus, given_modulus) {
        let of_file = build(stated_modulus, None).context("the modulus that it states is wrong")?;
        if of_file.modulus() != build(given_modulus, None)?.modulus() {
            bail!("it states the modulus {ours:.60}, but --modulus is {given:.60}: leave that out");
        }
    }
    // The file's generator is in x, whatever name --modulus uses.
    let given_in_x = match given_modulus {
        Some(_) => build(given_modulus, None)?.modulus().map(|modulus| polynomial(modulus, "x")),
        None => None,
    };
    let of_file = || {
        build(stated_modulus.or(given_in_x.as_deref()), stated_generator)
            .context("cannot use its modulus and generator")
    };
    let Some(given) = options.generator.as_deref() else { return of_file() };
    let chi = build(given_modulus.or(stated_modulus), Some(given));
    if let Some(ours) = stated_generator {
        let of_file = of_file()?;
        if chi.as_ref().map_or(true, |chi| chi.generator() != of_file.generator()) {
            bail!("it states the generator {ours:.60}, but --generator is {given:.60}: leave that out");
        }
    }
    Ok(chi?)
}

fn describe(convention: Convention) -> String {
    let argument = if convention == Convention::PlusOne { "v+1" } else { "1-v" };
    format!("{convention}: J(i,j) = sum of chi^i(v) chi^j({argument}) with chi(generator) = zeta")
}
