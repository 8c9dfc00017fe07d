//! Spellings whose meaning depends on the field, which is not known while the text is read.

use crate::Error;
use crate::error::Result;
use num_bigint::BigUint;
use std::collections::BTreeSet;

/// The spellings in a text that some fields cannot take. Call [`check`](Self::check) once the field is known.
#[derive(Clone, Debug, Default, Eq)]
pub struct Doubts {
    /// The names that may have a meaning in Sage.
    pub(crate) names: BTreeSet<String>,
    /// Each name such as `z2` that may be a power, with its refusal. A modulus in that name settles the doubt.
    pub(super) powers: Vec<(String, Error)>,
    /// The largest numeral that is not decimal, and its text.
    pub(crate) pattern: Option<(BigUint, String)>,
}

/// All doubts are equal, since they change no value.
impl PartialEq for Doubts {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Doubts {
    /// Refuses each name that may be a power, unless it is that of the modulus.
    pub(crate) fn check_powers(&self, root: Option<&str>) -> Result<()> {
        let power = self.powers.iter().find(|(name, _)| Some(name.as_str()) != root);
        power.map_or(Ok(()), |(_, refusal)| Err(refusal.clone()))
    }
}
