//! Writes polynomials and other linear combinations, as text that GP and Sage also read, or in LaTeX.
//!
//! ```
//! assert_eq!(jacobi_formats::notation::polynomial(&[4, 0, -6, 1], "x"), "x^3 - 6*x^2 + 4");
//! ```

use jacobi::{BigInt, Cyclotomic};
use std::fmt::Write;

/// Writes the sum of coefficient · term over the given pairs, with `times` between each coefficient and its
/// term. An empty term stands for 1, and terms whose coefficient is 0 are left out.
pub fn combination(terms: impl IntoIterator<Item = (BigInt, String)>, times: &str) -> String {
    let mut text = String::new();
    for (coefficient, term) in terms.into_iter().filter(|(c, _)| *c != BigInt::ZERO) {
        let signs = if text.is_empty() { ["", "-"] } else { [" + ", " - "] };
        let sign = signs[usize::from(coefficient < BigInt::ZERO)];
        let size = coefficient.magnitude();
        let _ = match (term.is_empty(), size.bits()) {
            (true, _) => write!(text, "{sign}{size}"),
            (false, 1) => write!(text, "{sign}{term}"),
            (false, _) => write!(text, "{sign}{size}{times}{term}"),
        };
    }
    if text.is_empty() { "0".into() } else { text }
}

/// `variable^t`, which is empty for t = 0.
pub(crate) fn power(variable: &str, t: usize) -> String {
    match t {
        0 => String::new(),
        1 => variable.into(),
        _ => format!("{variable}^{t}"),
    }
}

/// Writes a polynomial with its highest power first, in the form that the command `jacobi`, GP and Sage
/// read. The coefficients are given from the constant upwards.
pub fn polynomial<T: Clone + Into<BigInt>>(coefficients: &[T], variable: &str) -> String {
    combination(
        coefficients.iter().enumerate().rev().map(|(t, c)| (c.clone().into(), power(variable, t))),
        "*",
    )
}

fn latex_term(variable: &str, (t, c): (usize, &BigInt)) -> (BigInt, String) {
    (c.clone(), if t < 2 { power(variable, t) } else { format!("{variable}^{{{t}}}") })
}

/// Writes a polynomial in LaTeX with its highest power first. The coefficients are given from the constant
/// upwards.
pub fn latex_polynomial(coefficients: &[BigInt], variable: &str) -> String {
    combination(coefficients.iter().enumerate().rev().map(|term| latex_term(variable, term)), "")
}

/// Writes a polynomial in LaTeX with its lowest power first. The coefficients are given from the constant
/// upwards.
pub fn latex_series(coefficients: &[BigInt], variable: &str) -> String {
    combination(coefficients.iter().enumerate().map(|term| latex_term(variable, term)), "")
}

/// Writes an element of Z\[ζ\] in LaTeX, as a polynomial in the root of unity ζ with its lowest power
/// first.
pub fn latex_sum(sum: &Cyclotomic) -> String {
    latex_series(sum.coefficients(), "\\zeta")
}

/// The complex value of a sum and its angle, as text. The value follows `before`.
pub(crate) fn approximation(sum: &Cyclotomic, before: &str) -> String {
    format!("{before}{}, angle {:.9}", complex_value(sum, |part| part), sum.argument())
}

/// The complex value of a sum and its angle, in LaTeX, where `1.2e10` would read as a product with e.
pub(crate) fn latex_approximation(sum: &Cyclotomic) -> String {
    let value = complex_value(sum, |part| part.replace('e', " \\cdot 10^{") + "}");
    format!(" \\approx {value},\\ \\arg = {:.9}", sum.argument())
}

/// Each part of a large value has the form `1.2e10`, and passes through `scientific`.
fn complex_value(sum: &Cyclotomic, scientific: fn(String) -> String) -> String {
    let (re, im) = sum.to_complex();
    if re.hypot(im) < 1e9 {
        return format!("{re:.6} {im:+.6}i");
    }
    let [re, im] = sum.to_scientific(9).map(scientific);
    format!("{re} {}{im}i", if im.starts_with('-') { "" } else { "+" })
}

#[cfg(test)]
mod tests {
    use crate::report::{Characters, NamedSum, SingleSum, Sums};
    use crate::{Format, Setting};
    use jacobi::{BigInt, Character, Convention, Cyclotomic, Field};

    /// Checks that both reports of Jacobi sums print the value re + im·i with these words.
    fn assert_shows(re: impl Into<BigInt>, im: i64, format: Format, words: &str) {
        let chi = Character::new(&Field::new(13).unwrap(), 4).unwrap();
        let setting = Setting::of_character(&chi);
        let value = Cyclotomic::new(chi.order(), [re.into(), im.into()]);
        let pairs = Sums {
            setting: setting.clone(),
            convention: Convention::OneMinus,
            sums: vec![NamedSum { i: 1, j: 1, value: value.clone() }],
            complex: true,
            expansions: Vec::new(),
        };
        let characters = Characters::Powers { setting, indices: vec![1, 1] };
        let mut outputs = [Vec::new(), Vec::new()];
        pairs.write(&mut outputs[0], format).unwrap();
        SingleSum { characters, value, complex: true }.write(&mut outputs[1], format).unwrap();
        for output in outputs.map(|bytes| String::from_utf8(bytes).unwrap()) {
            assert!(output.contains(words), "{output}");
        }
    }

    #[test]
    fn latex_writes_a_large_value_with_powers_of_ten() {
        let (re, im) = (12_000_000_000i64, -3_500_000_000);
        let powers = r"\approx 1.200000000 \cdot 10^{10} -3.500000000 \cdot 10^{9}i,\ \arg = -0.283794109$";
        assert_shows(re, im, Format::Latex, powers);
        assert_shows(re, im, Format::Text, "≈ 1.200000000e10 -3.500000000e9i, angle -0.283794109\n");
        assert_shows(3, -2, Format::Latex, r"\approx 3.000000 -2.000000i,\ \arg = -0.588002604$");
        let huge: BigInt = BigInt::from(10).pow(400) * -12;
        assert_shows(
            huge.clone(),
            1,
            Format::Latex,
            r"-1.200000000 \cdot 10^{401} +1.000000000 \cdot 10^{0}i,",
        );
        assert_shows(
            huge.clone(),
            1,
            Format::Json,
            r#""complex":["-1.20000000000000e401","1.00000000000000e0"]"#,
        );
        assert_shows(huge, 1, Format::Csv, ",-1.20000000000000e401,1.00000000000000e0,");
    }
}
