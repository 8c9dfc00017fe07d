//! Settles the spellings whose meaning depends on the field.

use crate::Field;
use crate::error::{Result, brief, refuse};
use crate::expression::{Doubts, indexed};

impl Doubts {
    /// Refuses text that can be read in two ways over this field, or over the rationals if there is no field.
    pub fn check(&self, field: Option<&Field>) -> Result<()> {
        let root = field.and_then(Field::given_modulus).map(|(_, name)| name);
        if let Some(field) = field {
            self.check_numerals(field)?;
            // Beside z0 or z1, the name z2 is one of a row of unknowns.
            let is_row = self.names.contains("z0") || self.names.contains("z1");
            for name in self.names.iter().filter(|name| Some(name.as_str()) != root) {
                field.check_sage_name(name)?;
                if let Some(('z', degree @ 2..)) = indexed(name)
                    && field.degree().is_multiple_of(degree)
                    && !is_row
                {
                    refuse!(
                        Invalid,
                        "in Sage, `{}` generates the field of degree {degree}: name the generator with GF(q, 'z{}') or with a modulus, or else write z^{degree} or z_{degree}",
                        brief(name),
                        field.degree()
                    );
                }
            }
        }
        self.check_powers(root)
    }

    /// Programmers write the element x^7 of GF(2^8) as 0x80, but the integer 128 is 0 there.
    pub(crate) fn check_numerals(&self, field: &Field) -> Result<()> {
        if let Some((value, numeral)) = &self.pattern
            && field.degree() > 1
            && value >= field.characteristic()
        {
            refuse!(
                Invalid,
                "in an extension field, `{}` may be an integer or the coefficients of a polynomial: write the polynomial, such as x^7 + 1, or the integer in decimal",
                brief(numeral)
            );
        }
        Ok(())
    }
}
