//! Standalone source code.

use crate::arguments::{Given, Size};
use crate::error::Result;
use crate::work;
use jacobi_codegen::Language;
use jacobi_codegen::request::Request;
use pyo3::prelude::*;
use std::path::PathBuf;

/// Writes standalone source code to the folder `out`, and returns the files that changed.
///
/// The language `lang` is "rust" or "c". Give `order`, or an odd prime `l` for the two orders l²
/// and 2l², or both. With ring=True, the code does arithmetic in Z[ζ]/N and computes no Jacobi
/// sums. In place of an order, aprcl=t asks for the tables and the arithmetic of the APR-CL
/// primality test with the parameter t. With evaluator=True, the code computes the sums from
/// cyclotomic numbers that you give, and cannot count.
///
/// With `ring` or `aprcl`, the C needs GMP, and bundle="NAME" joins the files into NAME.h and
/// NAME.c, or NAME.rs. Every symbol that the C exports then starts with NAME.
///
/// unroll=True asks for straight-line code, and unroll=False for loops. `templates` is a folder of
/// your own Tera templates. Without `lang` they may be in any language, and name the files.
///
/// A file that was edited is overwritten only with force=True. With check=True nothing is written,
/// and the result lists the files that are missing or differ.
#[pyfunction]
#[pyo3(signature = (out, lang=None, *, l=None, order=None, unroll=None, templates=None, force=false, check=false, ring=false, aprcl=None, evaluator=false, bundle=None))]
pub fn generate(
    py: Python<'_>,
    out: PathBuf,
    lang: Option<Given<Language>>,
    l: Option<Size>,
    order: Option<Size>,
    unroll: Option<bool>,
    templates: Option<PathBuf>,
    force: bool,
    check: bool,
    ring: bool,
    aprcl: Option<Size>,
    evaluator: bool,
    bundle: Option<String>,
) -> Result<Vec<PathBuf>> {
    let [l, order] = [l, order].map(|size| Vec::from_iter(size.map(|size| size.0)));
    let (lang, aprcl, template) = (lang.map(|lang| lang.0), aprcl.map(|t| t.0), templates);
    let request = Request {
        l,
        order,
        aprcl,
        bundle,
        built_in_templates: false,
        ring,
        evaluator,
        lang,
        unroll,
        template,
        out,
        check,
        force,
    };
    work::run(py, move || Ok(request.answer()?))
}
