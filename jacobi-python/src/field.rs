//! The class `Field`, and what else may stand for a field.

use crate::arguments::{Int, argument, text};
use crate::element::Polynomial;
use crate::error::{Error, Result, raise};
use crate::results::{Pickle, from_sage, hash, in_dollars, pickle, quoted};
use crate::work;
use jacobi::expression::brief;
use jacobi::{BigUint, Order};
use jacobi_formats::notation::polynomial;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

/// The finite field of q elements, with the modulus and the generator on which results depend.
///
/// The size q may be an integer, an expression such as "7^3", a Field, or Sage's GF(q).
///
/// The modulus is the irreducible polynomial that defines an extension field. It and the generator
/// may be text such as "x^3+6*x^2+4", integers, lists of coefficients from the constant term
/// upwards, or Sage's polynomials and elements.
///
/// The default modulus is the Conway polynomial for q < 2^32, and the default generator is the
/// least primitive element for q < 2^64. Larger fields have other fixed defaults, which
/// Character.modulus and Character.generator show.
#[pyclass(module = "jacobi_sums", frozen)]
#[derive(Clone)]
pub struct Field {
    pub inner: jacobi::Field,
    /// The modulus that was given, as text, or None.
    #[pyo3(get)]
    modulus: Option<String>,
    /// The generator that was given, as text, or None.
    #[pyo3(get)]
    generator: Option<String>,
    /// Whether an element may also be written in x, whatever variable the modulus has. That is so in a
    /// field from Sage.
    pub also_in_x: bool,
}

/// A field as it was given. Testing its size for a prime power can take long, so that is left to `build`.
pub enum AnyField {
    Size(Int),
    Text(String),
    Built(Box<Field>),
}

argument!(AnyField, |object| {
    if let Ok(field) = object.cast::<Field>() {
        Ok(Self::Built(Box::new(field.get().clone())))
    } else if let Some(text) = text(object)? {
        Ok(Self::Text(text))
    } else if object.hasattr("characteristic")? && object.hasattr("multiplicative_generator")? {
        from_sage("field", object)?.extract()
    } else if object.hasattr("__index__")? {
        Ok(Self::Size(object.extract()?))
    } else {
        let name = object.get_type().name()?;
        raise!(
            PyTypeError,
            "a field is an integer, text such as \"7^3\", a Field or Sage's GF(q), not {name}"
        )
    }
});

/// The modulus in its own name. Only text such as "GF(49, 'a')" gives a field one from the start.
fn modulus_text(field: &jacobi::Field) -> Option<String> {
    field.given_modulus().map(|(modulus, name)| polynomial(modulus, name))
}

impl AnyField {
    pub fn build(self) -> Result<Field> {
        self.build_for(None)
    }

    /// The order, if there is one, chooses the primes that a refusal suggests.
    pub fn build_for(self, order: Option<Order>) -> Result<Field> {
        let inner = match self {
            Self::Size(q) => jacobi::Field::new_for(q.0, order)?,
            Self::Text(text) => jacobi::Field::parse_for(&text, order)?,
            Self::Built(field) => return Ok(*field),
        };
        Ok(Field { modulus: modulus_text(&inner), inner, generator: None, also_in_x: false })
    }

    /// A new generator replaces the field's own. A new modulus is refused if the field has a modulus or
    /// a generator, whose meaning it would change.
    pub fn build_with(
        self,
        order: Option<Order>,
        modulus: Option<Polynomial>,
        generator: Option<Polynomial>,
    ) -> Result<Field> {
        let is_built = matches!(self, Self::Built(_));
        let mut field = self.build_for(order)?;
        let is_named = field.inner.sage_name().is_some();
        let implied = || generator.as_ref()?.home_modulus().filter(|_| field.modulus.is_none());
        if let Some(modulus) = modulus.or_else(|| implied().map(Polynomial::Text)) {
            if is_built && (field.modulus.is_some() || field.generator.is_some()) {
                raise!(
                    Error,
                    "this field has its own modulus or generator: give its size with the new modulus"
                );
            }
            let text = field.spell(modulus, || None)?;
            field.inner = field.inner.with_modulus(&text)?;
            field.modulus = if is_named { modulus_text(&field.inner) } else { Some(text) };
        }
        if let Some(generator) = generator {
            let text = field.spell(generator, || Some(field.inner.given_modulus()?.0))?;
            field.inner = field.inner.with_generator(&text)?;
            // The size alone does not keep the name, so the text must be in it.
            let in_name = field.inner.given_modulus().filter(|_| is_named);
            field.generator =
                Some(in_name.map_or(text.clone(), |(_, name)| match field.inner.element(&text) {
                    Ok(_) => text,
                    Err(_) => text.replace('x', name),
                }));
        }
        Ok(field)
    }
}

impl Field {
    /// Writes a polynomial as text in the variable of the field's modulus. `modulus` gives the
    /// modulus that is in use.
    pub fn spell<'a>(
        &self,
        given: Polynomial,
        modulus: impl FnOnce() -> Option<&'a [BigUint]>,
    ) -> Result<String> {
        let name = self.inner.given_modulus().map_or("x", |(_, name)| name);
        match given {
            Polynomial::Text(text) if self.also_in_x && self.inner.element(&text).is_err() => {
                // A field with no modulus reads its elements in x.
                let in_x = jacobi::Field::new(self.inner.size().clone())?.element(&text);
                Ok(in_x.map_or(text, |element| polynomial(element.coefficients(), name)))
            }
            Polynomial::Text(text) => Ok(text),
            Polynomial::Coefficients { list, characteristic, home } => {
                if characteristic != BigUint::ZERO && characteristic != *self.inner.characteristic() {
                    let [theirs, ours] = [&characteristic, self.inner.characteristic()].map(brief);
                    raise!(
                        Error,
                        "the argument has characteristic {theirs}, but the field has characteristic {ours}: \
                         give an element or a polynomial over this field"
                    );
                }
                if home.is_some_and(|(theirs, _)| modulus() != Some(&theirs)) {
                    raise!(
                        Error,
                        "this element belongs to a field with another modulus: give its own GF(…) as the field, \
                         or convert it in Sage first"
                    );
                }
                Ok(polynomial(&list, name))
            }
        }
    }

    /// Text such as "GF(7, 'a')", if the field has a name but no modulus that would keep it.
    fn named_size(&self) -> Option<String> {
        (self.inner.sage_name().is_some() && self.modulus.is_none()).then(|| format!("{:#}", self.inner))
    }

    /// The size and the keywords, as Python source.
    pub fn arguments(&self, py: Python<'_>) -> Result<(String, String)> {
        let size = match self.named_size() {
            Some(text) => quoted(py, &text)?,
            None if self.degree() == 1 => self.inner.to_string(),
            None => format!("'{}'", self.inner),
        };
        let mut keywords = String::new();
        for (name, value) in [("modulus", &self.modulus), ("generator", &self.generator)] {
            if let Some(value) = value {
                keywords += &format!(", {name}={}", quoted(py, value)?);
            }
        }
        Ok((size, keywords))
    }
}

#[pymethods]
impl Field {
    #[new]
    #[pyo3(signature = (q, modulus=None, generator=None))]
    fn new(
        py: Python<'_>,
        q: AnyField,
        modulus: Option<Polynomial>,
        generator: Option<Polynomial>,
    ) -> Result<Self> {
        work::run(py, move || q.build_with(None, modulus, generator))
    }

    /// The number q of elements.
    #[getter]
    fn size(&self) -> &BigUint {
        self.inner.size()
    }

    /// The characteristic p.
    #[getter]
    fn characteristic(&self) -> &BigUint {
        self.inner.characteristic()
    }

    /// The degree r over the prime field, so that the field has p^r elements.
    #[getter]
    fn degree(&self) -> usize {
        self.inner.degree()
    }

    fn _also_in_x(&self) -> Self {
        Self { also_in_x: true, ..self.clone() }
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.inner == other.inner
    }

    fn __hash__(&self) -> u64 {
        hash(self.size())
    }

    fn __repr__(&self, py: Python<'_>) -> Result<String> {
        let (size, keywords) = self.arguments(py)?;
        Ok(format!("Field({size}{keywords})"))
    }

    fn _repr_latex_(&self) -> String {
        in_dollars(&self._latex_())
    }

    fn _latex_(&self) -> String {
        let exponent = if self.degree() == 1 { String::new() } else { format!("^{{{}}}", self.degree()) };
        format!("\\mathbb{{F}}_{{{}{exponent}}}", self.characteristic())
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> Result<Pickle<'py>> {
        let field = slf.get();
        if field.also_in_x {
            let plain = Self { also_in_x: false, ..field.clone() };
            let restore = slf.get_type().getattr("_also_in_x")?;
            return Ok((restore, (plain,).into_pyobject(slf.py())?));
        }
        match field.named_size() {
            Some(text) => pickle(slf, (text, &field.modulus, &field.generator), &[]),
            None => pickle(slf, (field.size(), &field.modulus, &field.generator), &[]),
        }
    }
}
