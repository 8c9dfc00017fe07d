//! Prints the results of [`jacobi`] as text, JSON, CSV, GP, Sage or LaTeX, and reads files of
//! cyclotomic numbers. The command `jacobi` and the Python package use this crate for both.
//!
//! ```
//! use jacobi::{Character, Field, Method};
//! use jacobi_formats::{Format, Known, NumbersFile, Setting, report};
//!
//! let chi = Character::new(&Field::new(19)?, 9)?.with_method(Method::Count);
//! let numbers = chi.numbers()?;
//! let setting = Setting::new(&chi, Method::Count);
//! let mut csv = Vec::new();
//! report::Numbers { setting: &setting, numbers: &numbers, all: false }.write(&mut csv, Format::Csv)?;
//!
//! let file = NumbersFile::read("the table", &csv[..], chi.order(), Known::default())?;
//! assert_eq!(file.numbers, numbers);
//! assert_eq!(file.setting.generator(), Some(chi.generator()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod format;
#[doc(hidden)]
pub mod json;
#[doc(hidden)]
pub mod notation;
mod numbers_file;
pub mod report;
#[doc(hidden)]
pub mod requests;
mod setting;

pub use error::Error;
pub use format::Format;
#[doc(hidden)]
pub use jacobi::{Flag, Spelling};
pub use numbers_file::{Known, NumbersFile};
pub use setting::Setting;
