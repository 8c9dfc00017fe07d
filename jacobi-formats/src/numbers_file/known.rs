//! Which field, modulus and generator made the numbers, from what the file and the caller say.

use super::NumbersFile;
use super::stated::Stated;
use crate::notation::polynomial;
use crate::setting::{Setting, UNSTATED};
use crate::{Error, Flag};
use anyhow::{Context, Result, bail};
use jacobi::{Character, CyclotomicNumbers, Field};

/// What the caller knows about the cyclotomic numbers in a file. Each item is checked against the file.
#[derive(Clone, Copy, Debug, Default)]
pub struct Known<'a> {
    /// The field, with the modulus and the generator that it was given, if any. It is required for numbers of
    /// order 2 that fit two fields.
    pub field: Option<&'a Field>,
    /// The modulus, as [`Field::with_modulus`] takes it.
    pub modulus: Option<&'a str>,
    /// The generator, as [`Field::with_generator`] takes it.
    pub generator: Option<&'a str>,
}

impl Known<'_> {
    /// The caller's modulus and generator, as polynomials in x.
    fn choices(self, plain: &Field) -> Result<[Option<String>; 2]> {
        let field =
            self.modulus.into_iter().try_fold(self.field.unwrap_or(plain).clone(), Field::with_modulus)?;
        // A field's own generator belongs to that field's modulus, even if that is the default one.
        let has_modulus =
            field.given_modulus().is_some() || (field.degree() > 1 && field.given_generator().is_some());
        let field = self.generator.into_iter().try_fold(field, Field::with_generator)?;
        Ok([
            has_modulus.then(|| polynomial(&field.modulus(), "x")),
            field.given_generator().map(|g| polynomial(g, "x")),
        ])
    }
}

/// Numbers do not show which modulus and generator made them, but the file or the caller may say. The two must
/// agree where both speak, and a generator must give these numbers.
pub(super) fn settle(mut numbers: CyclotomicNumbers, stated: &Stated, known: Known) -> Result<NumbersFile> {
    let plain = Field::new(numbers.field_size().clone())?;
    let stated_size = stated.field.as_deref().and_then(|text| text.parse::<Field>().ok());
    if let Some(size) = stated_size.filter(|size| size.size() != plain.size()) {
        bail!(
            "it states the field {size}, but its numbers belong to q = {plain}: correct the field in the file, or remove it"
        );
    }
    let [given_modulus, given_generator] = known.choices(&plain)?;
    let field = match (&stated.modulus, &given_modulus) {
        (Some(ours), given) => {
            let field = plain.clone().with_modulus(ours).context("the modulus that it states is wrong")?;
            if let Some(given) = given.as_ref().filter(|&given| *given != polynomial(&field.modulus(), "x")) {
                bail!(contradiction("modulus", ours, Flag::Modulus, given));
            }
            field
        }
        (None, given) => given.as_deref().into_iter().try_fold(plain.clone(), Field::with_modulus)?,
    };
    let modulus = field.given_modulus().map(|(modulus, _)| modulus.to_vec());
    let character =
        |field: Field, generator| Character::new(&field.with_generator(generator)?, numbers.order().get());
    let in_x = modulus
        .iter()
        .try_fold(plain.clone(), |field, modulus| field.with_modulus(&polynomial(modulus, "x")))?;
    let mut chi = given_generator.as_deref().map(|given| character(in_x, given));
    if let Some(ours) = stated.generator.as_deref().filter(|&text| text != UNSTATED) {
        let of_file = character(field, ours).context("cannot use the generator that it states")?;
        if let (Some(chi), Some(given)) = (&chi, &given_generator)
            && !chi.as_ref().is_ok_and(|chi| chi.generator() == of_file.generator())
        {
            bail!(contradiction("generator", ours, Flag::Generator, given));
        }
        chi = Some(Ok(of_file));
    }
    if let Some(chi) = chi {
        numbers = numbers.with_character(&chi?)?;
    }
    Ok(NumbersFile { setting: Setting::of_numbers(plain, &numbers, modulus), numbers })
}

fn contradiction(name: &str, stated: &str, flag: Flag, given: &str) -> Error {
    Error::naming(jacobi::ErrorKind::Invalid, |spell| {
        format!("it states the {name} {stated:.60}, but {0} is {given:.60}: leave out {0}", spell(flag))
    })
}
