//! The built-in templates, and a user's own.

use super::files::{self, File, plain};
use super::{Language, at, filters, of_template};
use crate::Error;
use crate::error::error;
use encoding_rs_io::DecodeReaderBytes;
use jacobi_runtime::{ErrorKind, Flag, Order};
use std::collections::BTreeMap;
use std::fs;
use std::io::Read;
use std::path::Path;
use tera::{Context, Tera};

macro_rules! built_in {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../templates/", $name)))),*] };
}

const BUILT_IN: &[(&str, &str)] = &built_in![
    "aprcl-header.tera",
    "bundle-header.tera",
    "c-adic.tera",
    "c-aprcl.c.tera",
    "c-aprcl.h.tera",
    "c-blocks.tera",
    "c-checks.tera",
    "c-extension.tera",
    "c-factorials.tera",
    "c-first-sums.tera",
    "c-groups.tera",
    "c-hecke.tera",
    "c-kernel.c.tera",
    "c-kernel.h.tera",
    "c-lattice.tera",
    "c-modulus.c.tera",
    "c-modulus.h.tera",
    "c-numbers.tera",
    "c-phases.tera",
    "c-prime-power.tera",
    "c-primes.tera",
    "c-prove.c.tera",
    "c-prove.h.tera",
    "c-quadratic.tera",
    "c-ring.tera",
    "c-search.tera",
    "c-squares.tera",
    "c-subring.tera",
    "c-sums.tera",
    "c-tables.tera",
    "c-transform.tera",
    "c-triangle.tera",
    "c-words.tera",
    "c.c.tera",
    "c.h.tera",
    "generated-by.tera",
    "header.tera",
    "prove-header.tera",
    "ring-header.tera",
    "rust-aprcl.rs.tera",
    "rust-checks.tera",
    "rust-edition.tera",
    "rust-extension.tera",
    "rust-kernel.rs.tera",
    "rust-modulus.rs.tera",
    "rust-natural.tera",
    "rust-numbers.tera",
    "rust-prime-power.tera",
    "rust-prove.rs.tera",
    "rust-ring.tera",
    "rust-sums.tera",
    "rust-words.tera",
    "rust.rs.tera"
];

/// The built-in templates that a language uses.
pub(super) fn built_in(language: Language) -> impl Iterator<Item = (&'static str, String)> {
    let is_used = move |name: &str| match language {
        Language::C => !name.starts_with("rust"),
        Language::Rust => !name.starts_with("c-") && !name.starts_with("c."),
        Language::Own => true,
    };
    BUILT_IN.iter().filter(move |(name, _)| is_used(name)).map(|(name, text)| (*name, plain(text)))
}

/// What a group of files is for.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Sums(Order),
    Kernel(Order),
    Modulus,
    #[cfg(feature = "aprcl")]
    Aprcl(u64),
    #[cfg(feature = "aprcl")]
    Prove(u64),
}

impl Kind {
    /// The two pieces of the name of a file, and the suffix of the name of its template.
    fn names(self) -> (&'static str, String, &'static str) {
        match self {
            Self::Sums(order) => ("jacobi", order.to_string(), ""),
            Self::Kernel(order) => ("ring", order.to_string(), "-kernel"),
            Self::Modulus => ("ring", String::new(), "-modulus"),
            #[cfg(feature = "aprcl")]
            Self::Aprcl(t) => ("aprcl", t.to_string(), "-aprcl"),
            #[cfg(feature = "aprcl")]
            Self::Prove(t) => ("prove", t.to_string(), "-prove"),
        }
    }
}

/// A file of Rust or C, before it gets its checksum or goes into a bundle.
pub(super) struct Part {
    pub name: String,
    pub extension: &'static str,
    pub text: String,
}

pub(super) struct Templates {
    tera: Tera,
    language: Language,
    /// For [`Language::Own`], the templates that each write a file, by their names without `.tera`.
    outputs: Vec<String>,
}

impl Templates {
    pub fn load(folder: Option<&Path>, language: Language) -> Result<Self, Error> {
        let mut templates: BTreeMap<_, _> =
            built_in(Language::Own).map(|(name, text)| (name.into(), text)).collect();
        let own = folder.map(read).transpose()?.unwrap_or_default();
        let stems = own.iter().filter_map(|(name, _)| name.strip_suffix(".tera"));
        let mut outputs: Vec<String> =
            stems.filter(|stem| stem.contains(['.', '{'])).map(Into::into).collect();
        outputs.sort();
        match folder {
            _ if language == Language::Own && outputs.is_empty() => {
                return Err(error!(
                    Invalid,
                    "no template names a file to write: give a folder that holds one such as jacobi.py.tera, or choose \
                     the language rust or c"
                ));
            }
            Some(folder)
                if language != Language::Own && !own.iter().any(|(name, _)| templates.contains_key(name)) =>
            {
                let names = Vec::from_iter(built_in(language).map(|(name, _)| name)).join(", ");
                return Err(Error::naming(ErrorKind::Invalid, |flag| {
                    let (folder, lang) = (folder.display(), flag(Flag::Lang));
                    format!(
                        "{folder} replaces no template: leave out {lang}, or put a file there with one of the names {names}"
                    )
                }));
            }
            _ => templates.extend(own),
        }
        let mut tera = Tera::new();
        tera.register_filter("lines", filters::lines);
        tera.register_filter("group_by", filters::group_by);
        tera.add_raw_templates(templates).map_err(of_template)?;
        Ok(Self { tera, language, outputs })
    }

    pub fn text(&self, template: &str, context: &Context) -> Result<String, Error> {
        self.tera.render(&format!("{template}.tera"), context).map_err(of_template)
    }

    /// The Rust or the C of one kind.
    pub fn parts(&self, kind: Kind, context: &Context) -> Result<Vec<Part>, Error> {
        let (prefix, number, suffix) = kind.names();
        let extensions: &[_] = if self.language == Language::C { &["h", "c"] } else { &["rs"] };
        let part = |&extension| {
            let text = self.text(&format!("{}{suffix}.{extension}", self.language), context)?;
            Ok(Part { name: format!("{prefix}{number}"), extension, text })
        };
        extensions.iter().map(part).collect()
    }

    /// Adds the files of one kind in [`Language::Own`].
    pub fn add_own(
        &self,
        kind: Kind,
        mut context: Context,
        folder: &Path,
        files: &mut Vec<File>,
    ) -> Result<(), Error> {
        let (_, number, _) = kind.names();
        context.insert("checksum", &files::blank_checksum());
        for output in &self.outputs {
            let name = match output.contains('{') {
                true => self.tera.render_str(output, &context, false).map_err(of_template)?,
                false => output.replacen('.', &format!("{number}."), 1),
            };
            let path = folder.join(&name);
            if path.file_name() != Some(name.as_ref()) || files.iter().any(|file| file.path == path) {
                return Err(error!(
                    Invalid,
                    "{output}.tera gives the name `{name}`, which is taken or is no plain name of a file: rename it"
                ));
            }
            files.push(File::new(path, self.text(output, &context)?));
        }
        Ok(())
    }
}

fn read(folder: &Path) -> Result<Vec<(String, String)>, Error> {
    let mut templates = Vec::new();
    for entry in fs::read_dir(folder).map_err(at("read the template folder", folder))? {
        let path = entry.map_err(at("read", folder))?.path();
        let name = path.file_name().and_then(|name| name.to_str());
        let Some(name) = name.filter(|name| name.ends_with(".tera") && !name.starts_with('.')) else {
            continue;
        };
        let mut bytes = Vec::new();
        let read =
            fs::File::open(&path).and_then(|file| DecodeReaderBytes::new(file).read_to_end(&mut bytes));
        read.map_err(at("read", &path))?;
        let text = String::from_utf8(bytes).ok().filter(|text| !text.contains('\0'));
        let text = text.ok_or("it is not text in UTF-8: save it as UTF-8").map_err(at("read", &path))?;
        templates.push((name.to_owned(), plain(&text)));
    }
    Ok(templates)
}
