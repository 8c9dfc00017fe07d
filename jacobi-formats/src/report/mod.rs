//! Prints each kind of result in each [`Format`].
//!
//! A report states the choices that its result depends on, such as the generator and the convention.
//!
//! The field has q = p^r elements, the order e divides q − 1, and χ is the character of order e that takes
//! the value ζ = exp(2πi/e) at the generator. The cyclotomic number (a,b) counts the v with χ(v) = ζ^a and
//! χ(v+1) = ζ^b. The Jacobi sum J(i,j) is Σ χ^i(v) χ^j(v+1) in the plus-one convention, and Σ χ^i(v)
//! χ^j(1−v) in the one-minus convention.
//!
//! ```
//! use jacobi::{Character, Convention, Field};
//! use jacobi_formats::report::{NamedSum, Sums};
//! use jacobi_formats::{Format, Setting};
//!
//! let chi = Character::new(&Field::new(19)?, 9)?;
//! let convention = Convention::PlusOne;
//! let sums = vec![NamedSum { i: 1, j: 1, value: chi.jacobi_sum(1, 1, convention)? }];
//! let report = Sums { setting: Setting::of_character(&chi), convention, sums, complex: false, expansions: vec![] };
//! let mut text = Vec::new();
//! report.write(&mut text, Format::Sage)?;
//! assert!(String::from_utf8(text)?.contains("J_1_1 = K([2, 1, 4, 0, -1, 2])"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod classes;
mod complex;
mod csv;
mod expansion;
mod formulas;
mod frobenius;
mod gauss;
mod gauss_power;
mod hypersurface;
pub(crate) mod latex;
pub(crate) mod numbers;
mod partition;
mod periods;
mod points;
mod single_sum;
mod sums;
mod symbols;
mod tabulated;
mod weights;
mod zeta;

pub use classes::write_classes;
pub use complex::Digits;
pub use formulas::{write_formulas, write_number_formulas, write_partition_tables, write_relations};
pub use frobenius::Frobenius;
pub use gauss::{GaussCharacter, GaussSums};
pub use gauss_power::write_gauss_power;
pub use hypersurface::{hypersurface_csv_header, write_hypersurface_row, write_hypersurface_zeta};
pub use numbers::Numbers;
pub use partition::write_partition;
pub use periods::Periods;
pub use points::write_points;
pub use single_sum::{Characters, SingleSum};
pub use sums::{NamedSum, Sums};
pub use symbols::write_symbols;
pub use tabulated::{Quantity, Tabulated, Values};
pub use weights::write_weights;
pub use zeta::write_zeta;

use crate::Format;
use std::fmt::Display;
use std::io::{self, Write};

fn join(items: impl IntoIterator<Item: Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// What starts a comment.
fn comment(format: Format) -> &'static str {
    match format {
        Format::Gp => "\\\\ ",
        Format::Sage => "# ",
        _ => "",
    }
}

/// Assigns a list, an item a line. GP reads several lines as one only within braces.
fn assign(
    out: &mut dyn Write,
    format: Format,
    name: &str,
    items: impl Iterator<Item = String>,
    separator: &str,
) -> io::Result<()> {
    let (open, close) = if format == Format::Gp { ("{", ";}") } else { ("", "") };
    write!(out, "{open}{name} = [")?;
    for (at, item) in items.enumerate() {
        write!(out, "{}\n  {item}", if at == 0 { "" } else { separator })?;
    }
    writeln!(out, "\n]{close}")
}

/// Writes an element of Z\[ζ\] for GP, or for Sage in its field `K`. It is written as a list of
/// coefficients, since both programs limit the length of a written sum.
fn element(value: &jacobi::Cyclotomic, format: Format) -> String {
    let list = join(value.coefficients(), ", ");
    match format {
        Format::Gp => format!("Mod(Polrev([{list}], 'x), polcyclo({}, 'x));", value.order()),
        _ => format!("K([{list}])"),
    }
}
