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

/// Saves a value as the text that it prints and reads. A short equation can multiply out to more text than can be
/// read, and is then refused here, while its owner still has it.
macro_rules! as_text {
    ($($type:ty: $read:path),*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let text = self.to_string();
                match $read(&text) {
                    Ok(read) if read == *self => serializer.serialize_str(&text),
                    read => Err(serde::ser::Error::custom(format_args!(
                        "this value would not read back ({}): save the text that it was made from",
                        read.map_or_else(|error| error.to_string(), |_| "it would differ".into())
                    ))),
                }
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $read(&String::deserialize(deserializer)?).map_err(D::Error::custom)
            }
        }
    )*};
}

as_text!(DirichletCharacter: str::parse::<DirichletCharacter>, Equation: Equation::from_printed);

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

#[test]
fn every_form_of_equation_comes_back_equal() {
    let forms = [
        "x^3 + y^3 + z^3",
        "0 = 0",
        "x - x + y^2 = 1/2",
        "y^7 = x^2*(1-x)^3",
        "[0, 0, 1, 0, -7/4]",
        "[1/u, u^-2]",
        "x₂ + x₃ = 1",
        "y^2 = x^3 + 4*(1+u)",
        "y^2/(1+u) = x^3/u + 1/u - 3/(9 + u)^2",
        "y^2 = x^3 + 1/(u + 1/(2 + 1/u))",
        "y^2 = x^3 + 0/u",
        "y^2 = x^3 + 1/(u + v - v) + 1/(w - w + 2)",
        "y² = x₁³ + \\frac{3}{u²+1} + u⁻¹",
        "y^2 = x^3 + 1/(12345678\n9 + 12\\\n34 +\nu)",
        "$y^{2} = alpha \\cdot x_{1}^3 + 2*e + 3$",
    ];
    for text in forms {
        let equation = text.parse::<Equation>().unwrap().with_method(jacobi::Method::Count);
        let saved = serde_json::to_string(&equation).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(serde_json::from_str::<Equation>(&saved).unwrap(), equation, "{text}");
    }
    let long: Equation = "(x + 10^100)^60".parse().unwrap();
    assert!(serde_json::to_string(&long).unwrap_err().to_string().contains("would not read back"));

    let field: jacobi::Field = "GF(7^2, 'a')".parse().unwrap();
    let saved = serde_json::to_value((&field, "y^2 = x^3 + a".parse::<Equation>().unwrap())).unwrap();
    let (read, equation): (jacobi::Field, Equation) = serde_json::from_value(saved).unwrap();
    assert_eq!((equation.count_solutions(&read).unwrap(), read), (36u8.into(), field));
}
