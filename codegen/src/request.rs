//! What `jacobi generate` and Python's `generate` ask for.

use crate::{Error, Generator, Language};
use jacobi_runtime::{ErrorKind, Flag};
use std::path::PathBuf;

/// The options of `jacobi generate`, whose help describes each.
#[derive(Debug, Default)]
#[allow(missing_docs)]
pub struct Request {
    pub l: Vec<usize>,
    pub order: Vec<usize>,
    pub aprcl: Option<usize>,
    pub bundle: Option<String>,
    pub built_in_templates: bool,
    pub ring: bool,
    pub evaluator: bool,
    pub lang: Option<Language>,
    pub unroll: Option<bool>,
    pub template: Option<PathBuf>,
    pub out: PathBuf,
    pub check: bool,
    pub force: bool,
}

impl Request {
    /// Writes the files and returns those that changed. With `check`, it only returns those that would.
    pub fn answer(self) -> Result<Vec<PathBuf>, Error> {
        if let Some([first, second]) = self.conflict() {
            return Err(Error::naming(ErrorKind::Invalid, |flag| {
                format!("{} cannot be used with {}: leave out one of them", flag(first), flag(second))
            }));
        }
        let language = self.lang.unwrap_or(Language::Own);
        let generator = match self.aprcl {
            _ if self.built_in_templates => Generator::for_built_in_templates(language)?,
            Some(t) => Generator::for_aprcl(t as u64, language)?,
            None => {
                Generator::for_all(&self.l, &self.order, language)?.ring(self.ring).evaluator(self.evaluator)
            }
        };
        let generator = self.unroll.into_iter().fold(generator, Generator::unroll);
        let generator = self.bundle.into_iter().fold(generator, Generator::bundle);
        let generator = self.template.into_iter().fold(generator, Generator::templates);
        if self.check { generator.stale(self.out) } else { generator.force(self.force).write(self.out) }
    }

    /// Two options that are given, although one leaves the other without effect.
    fn conflict(&self) -> Option<[Flag; 2]> {
        let [l, order] = [(Flag::L, !self.l.is_empty()), (Flag::Order, !self.order.is_empty())];
        let [ring, evaluator] = [(Flag::Ring, self.ring), (Flag::Evaluator, self.evaluator)];
        let [aprcl, unroll] = [(Flag::Aprcl, self.aprcl.is_some()), (Flag::Unroll, self.unroll.is_some())];
        let template = (Flag::Template, self.template.is_some());
        let bundle = (Flag::Bundle, self.bundle.is_some());
        let rules = [
            (
                (Flag::BuiltInTemplates, self.built_in_templates),
                &[l, order, aprcl, ring, evaluator, unroll, template, bundle][..],
            ),
            (aprcl, &[l, order, ring, evaluator, unroll]),
            (ring, &[evaluator, unroll]),
            ((Flag::Check, self.check), &[(Flag::Force, self.force)]),
        ];
        let mut given = rules.into_iter().filter(|(option, _)| option.1);
        given.find_map(|(option, others)| Some([option.0, others.iter().find(|other| other.1)?.0]))
    }
}
