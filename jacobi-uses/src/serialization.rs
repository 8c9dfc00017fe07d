//! The feature `serde`. A big integer is a decimal string, and reading checks a value as its constructor does.

use crate::{DirichletCharacter, Equation, Zeta};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Serialize, Deserialize)]
struct SavedZeta {
    field_size: String,
    polynomial: Vec<String>,
}

impl Serialize for Zeta {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let polynomial = self.polynomial().iter().map(ToString::to_string).collect();
        SavedZeta { field_size: self.field_size().to_string(), polynomial }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Zeta {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let SavedZeta { field_size, polynomial } = SavedZeta::deserialize(deserializer)?;
        let polynomial =
            polynomial.iter().map(|c| c.parse().map_err(D::Error::custom)).collect::<Result<_, _>>()?;
        Self::new(field_size.parse().map_err(D::Error::custom)?, polynomial).map_err(D::Error::custom)
    }
}

/// Saves a value as the text that it prints and reads.
macro_rules! as_text {
    ($($type:ty),*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
            }
        }
    )*};
}

as_text!(DirichletCharacter, Equation);

#[test]
fn values_come_back_and_are_checked() {
    let curve: crate::Curve = "y^2 = x^3 + 7".parse().unwrap();
    let zeta = curve.zeta(&jacobi::Field::new(43).unwrap()).unwrap();
    let text = serde_json::to_string(&zeta).unwrap();
    assert_eq!(text, r#"{"field_size":"43","polynomial":["1","-13","43"]}"#);
    assert_eq!(serde_json::from_str::<Zeta>(&text).unwrap(), zeta);
    assert!(serde_json::from_str::<Zeta>(&text.replace("13", "14")).is_err());
    let both: (DirichletCharacter, Equation) = ("13.5".parse().unwrap(), "y^2 = x^3 + 1/2".parse().unwrap());
    assert_eq!(serde_json::from_value::<(_, _)>(serde_json::to_value(&both).unwrap()).unwrap(), both);
}
