//! Standalone source files, printed through tera.

#[cfg(feature = "aprcl")]
mod aprcl;
mod bundle;
mod context;
mod files;
mod filters;
mod kernel;
#[cfg(feature = "aprcl")]
mod prover;
mod templates;
mod values;
mod words;

use crate::Error;
use crate::error::error;
use crate::evaluator::{Evaluator, orders_of};
use files::File;
use jacobi_runtime::kernels::Karatsuba;
use jacobi_runtime::{ErrorKind, Flag, Order};
use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};
use templates::{Kind, Part, Templates};

/// The language of standalone source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// Rust with no dependencies. Order 9, for example, gets the file `jacobi9.rs`.
    Rust,
    /// C99. Order 9, for example, gets the files `jacobi9.h` and `jacobi9.c`.
    C,
    /// Any language, by your own [templates](Generator::templates) alone. Their names give those of the files, so
    /// that `jacobi.py.tera` writes `jacobi9.py` for order 9.
    Own,
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Rust => "rust",
            Self::C => "c",
            Self::Own => "own",
        })
    }
}

/// Writes standalone source for Jacobi sums, as `jacobi generate` does. The bytes are the same on every run
/// and machine.
///
/// ```
/// use jacobi_codegen::{Generator, Language};
/// # let folder = tempfile::tempdir()?;
/// # let out_dir = folder.path();
/// let generator = Generator::for_l(3, Language::Rust)?;
/// assert_eq!(generator.write(out_dir)?, [out_dir.join("jacobi9.rs"), out_dir.join("jacobi18.rs")]);
/// assert!(generator.stale(out_dir)?.is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Generator {
    /// Each order, with the arguments that choose it on the command line. With none, the templates are written.
    orders: Vec<(Order, String)>,
    /// The t of a primality test that is wanted too. The orders are then its prime powers, and 4.
    aprcl: Option<u64>,
    bundle: Option<String>,
    is_ring: bool,
    is_evaluator: bool,
    language: Language,
    unroll: Option<bool>,
    templates: Option<PathBuf>,
    force: bool,
}

impl Generator {
    /// Makes a generator for the orders l² and 2l², where l is an odd prime up to 43.
    pub fn for_l(l: usize, language: Language) -> Result<Self, Error> {
        Self::for_all(&[l], &[], language)
    }

    /// Makes a generator for one order from 2 to 4096.
    pub fn for_order(order: usize, language: Language) -> Result<Self, Error> {
        Self::for_orders(&[order], language)
    }

    /// Makes a generator for several orders, each from 2 to 4096. Each file is the same as if its order had
    /// been asked for alone.
    pub fn for_orders(orders: &[usize], language: Language) -> Result<Self, Error> {
        Self::for_all(&[], orders, language)
    }

    /// Makes a generator for the orders l² and 2l² of each of the `primes`, and for the other `orders`.
    pub fn for_all(primes: &[usize], orders: &[usize], language: Language) -> Result<Self, Error> {
        let mut distinct: BTreeMap<_, _> = orders.iter().map(|&e| (e, format!("--order {e}"))).collect();
        for &l in primes {
            distinct.extend(orders_of(l)?.map(|e| (e, format!("--l {l}"))));
        }
        if distinct.is_empty() {
            return Err(error!(Invalid, "there is nothing to generate: give at least one order"));
        }
        Self::new(distinct, language)
    }

    /// Makes a generator that writes the built-in templates of a language themselves, for you to change. For
    /// [`Language::Own`] it writes those of both languages.
    pub fn for_built_in_templates(language: Language) -> Result<Self, Error> {
        Self::new([], language)
    }

    /// Makes a generator for Cohen and Lenstra's primality test (APR-CL) with the parameter t.
    ///
    /// The test uses the primes q for which q − 1 divides t. The generator writes the whole test, its tables,
    /// and the [`ring`](Self::ring) of each order that it needs. The parameter must be even and at most 2^36,
    /// and no prime power above 64 may divide it.
    #[cfg(feature = "aprcl")]
    pub fn for_aprcl(t: u64, language: Language) -> Result<Self, Error> {
        let orders: Vec<_> = aprcl::orders(t)?.into_iter().map(|(_, e)| e).chain([4]).collect();
        Ok(Self { aprcl: Some(t), ..Self::for_orders(&orders, language)?.ring(true) })
    }

    fn new(orders: impl IntoIterator<Item = (usize, String)>, language: Language) -> Result<Self, Error> {
        let orders = orders
            .into_iter()
            .map(|(e, choice)| Ok((Order::new(e)?, choice)))
            .collect::<Result<_, Error>>()?;
        Ok(Self {
            orders,
            aprcl: None,
            bundle: None,
            is_ring: false,
            is_evaluator: false,
            language,
            unroll: None,
            templates: None,
            force: false,
        })
    }

    /// Chooses to write the arithmetic of Z\[ζ\]/N in place of the Jacobi sums. Here ζ is a root of unity of
    /// each order e, and N is given at run time. It needs φ(e) ≤ 64.
    #[must_use]
    pub fn ring(self, is_ring: bool) -> Self {
        Self { is_ring, ..self }
    }

    /// Joins the files of a [`ring`](Self::ring) or of a primality test into `NAME.h` and `NAME.c`, or into `NAME.rs`.
    /// Every symbol that the C exports then starts with the name, which must be an identifier.
    #[must_use]
    pub fn bundle(self, name: impl Into<String>) -> Self {
        Self { bundle: Some(name.into()), ..self }
    }

    /// Chooses to write the evaluator alone, which computes the Jacobi sums from cyclotomic numbers that the caller
    /// gives. The files have the same names, and leave out all that counts.
    #[must_use]
    pub fn evaluator(self, is_evaluator: bool) -> Self {
        Self { is_evaluator, ..self }
    }

    /// Chooses straight-line code if `true`, and loops over tables if `false`. The default is straight-line
    /// code up to order 100.
    #[must_use]
    pub fn unroll(self, unroll: bool) -> Self {
        Self { unroll: Some(unroll), ..self }
    }

    /// Lets the `.tera` files of a folder replace the built-in templates of the same names. For
    /// [`Language::Own`], they are all that is written.
    #[must_use]
    pub fn templates(self, folder: impl Into<PathBuf>) -> Self {
        Self { templates: Some(folder.into()), ..self }
    }

    /// Chooses whether to overwrite files that were edited, or that the generator did not write. By default
    /// they are kept, and [`write`](Self::write) fails.
    #[must_use]
    pub fn force(self, force: bool) -> Self {
        Self { force, ..self }
    }

    /// Brings a folder up to date, and returns the files that changed. Each file is written whole. If one of
    /// them may not be overwritten, none is written.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
        files::write(&self.render(folder.as_ref())?, folder.as_ref(), self.force)
    }

    /// Returns the files that are missing from a folder, or that differ from what [`write`](Self::write)
    /// would put there. This writes nothing.
    pub fn stale(&self, folder: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
        let files = self.render(folder.as_ref())?;
        Ok(files::changed(&files)?.into_iter().map(|(file, _)| file.path.clone()).collect())
    }

    fn render(&self, folder: &Path) -> Result<Vec<File>, Error> {
        self.check_bundle()?;
        if self.orders.is_empty() {
            let copy = |(name, text)| File::new(folder.join(name), text);
            return Ok(templates::built_in(self.language).map(copy).collect());
        }
        let templates = Templates::load(self.templates.as_deref(), self.language)?;
        let (mut files, mut parts) = (Vec::new(), Vec::new());
        self.for_each_kind(|kind, mut context| {
            context.insert("bundle", &self.bundle);
            match self.language {
                Language::Own => templates.add_own(kind, context, folder, &mut files),
                _ => templates.parts(kind, &context).map(|new| parts.extend(new)),
            }
        })?;
        if let Some(name) = &self.bundle {
            parts = self.join(name, parts, &templates)?;
        }
        let seal =
            |Part { name, extension, text }| File::sealed(folder.join(format!("{name}.{extension}")), &text);
        files.extend(parts.into_iter().map(seal));
        Ok(files)
    }

    fn check_bundle(&self) -> Result<(), Error> {
        let Some(name) = &self.bundle else { return Ok(()) };
        if !self.is_ring || self.orders.is_empty() || self.language == Language::Own {
            return Err(Error::naming(ErrorKind::Invalid, |flag| {
                let [bundle, lang, aprcl, ring] =
                    [Flag::Bundle, Flag::Lang, Flag::Aprcl, Flag::Ring].map(flag);
                format!(
                    "{bundle} joins the Rust or C of a primality test or of rings: give {lang}, and {aprcl} or {ring}"
                )
            }));
        }
        bundle::check_name(name, self.language)
    }

    /// The command that writes a file again. `choice` holds the arguments that choose the file, unless it goes into a
    /// bundle. No path goes into the command, since it would differ between machines.
    fn command(&self, choice: &str) -> String {
        let orders: String = self.orders.iter().map(|(order, _)| format!("--order {order} ")).collect();
        let whole = self.aprcl.map_or(format!("{orders}--ring"), |t| format!("--aprcl {t}"));
        let flags = [
            Some(self.bundle.as_ref().map_or(choice.into(), |name| format!("{whole} --bundle {name}"))),
            self.is_evaluator.then(|| " --evaluator".into()),
            (self.language != Language::Own).then(|| format!(" --lang {}", self.language)),
            self.unroll.map(|unroll| format!(" --unroll {unroll}")),
            self.templates.as_ref().map(|_| " --template DIR".into()),
        ];
        format!("jacobi generate {} --out .", String::from_iter(flags.into_iter().flatten()))
    }

    /// Gives `write` each group of files, with the variables of its templates.
    fn for_each_kind(
        &self,
        mut write: impl FnMut(Kind, tera::Context) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let language = self.language;
        #[cfg(feature = "aprcl")]
        let test = |t: u64| aprcl::of(t, &self.command(&format!("--aprcl {t}")));
        #[cfg(feature = "aprcl")]
        if let (Some(t), Language::Own) = (self.aprcl, language) {
            return write(Kind::Aprcl(t), test(t)?);
        }
        for (order, choice) in &self.orders {
            if self.is_ring {
                let command = self.command(&format!("--order {order} --ring"));
                write(Kind::Kernel(*order), kernel::of(&Karatsuba::new(*order)?, &command))?;
            } else {
                let request = context::Request {
                    command: &self.command(choice),
                    language,
                    is_evaluator: self.is_evaluator,
                };
                write(Kind::Sums(*order), context::of(&Evaluator::new(*order, self.unroll)?, &request))?;
            }
        }
        if self.is_ring && language != Language::Own {
            write(Kind::Modulus, tera::Context::new())?;
        }
        #[cfg(feature = "aprcl")]
        if let Some(t) = self.aprcl {
            if !t.is_multiple_of(4) {
                // An extra pair may have the order 4, whose congruence the tables of t then lack.
                write(Kind::Aprcl(4), test(4)?)?;
            }
            let context = test(t)?;
            write(Kind::Aprcl(t), context.clone())?;
            write(Kind::Prove(t), context)?;
        }
        Ok(())
    }

    fn join(&self, name: &str, mut parts: Vec<Part>, templates: &Templates) -> Result<Vec<Part>, Error> {
        let mut context = tera::Context::new();
        context.insert("bundle", name);
        context.insert("t", &self.aprcl);
        context.insert("language", &self.language.to_string());
        context.insert("command", &self.command(""));
        // The bundle states its command once, so its parts need not.
        let origin = format!(" Generated by\n{}", templates.text("generated-by", &context)?);
        parts.iter_mut().for_each(|part| part.text = part.text.replacen(&origin, "\n", 1));
        let header = templates.text("bundle-header", &context)?;
        Ok(bundle::Bundle { name, t: self.aprcl, header }.join(parts, self.language))
    }
}

fn of_template(error: tera::Error) -> Error {
    error!(Invalid, "a template failed: {error}")
}

/// Names the file in an error of the system.
fn at<E: fmt::Display>(action: &str, path: &Path) -> impl Fn(E) -> Error {
    move |error| error!(Invalid, "cannot {action} {}: {error}", path.display())
}
