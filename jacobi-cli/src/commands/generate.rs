use crate::arguments::{one_of, size};
use crate::help;
use crate::progress::note;
use anyhow::{Result, ensure};
use jacobi_codegen::Language;
use jacobi_codegen::request::Request;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(help_template = help::LAYOUT, before_help = help::paragraphs(&[
    "By default the files need no library, and compute the cyclotomic numbers and the Jacobi sums \
     of one order e, in a field of q elements that is chosen at run time, with q ≡ 1 mod e. `jacobi \
     --help` defines these. The function for one sum J(1,n) uses the plus-one convention, and the others \
     take the convention as an argument.",
    "With --ring the files hold arithmetic in Z[ζ]/N, where ζ = exp(2πi/e) and the integer N is chosen at \
     run time. With --aprcl they hold the whole Jacobi sum primality test \
     (APR-CL), whose sums are in the one-minus convention. In C both need \
     the library GMP, so link them with -lgmp. All the Rust needs edition 2021 or later, and no library.",
]))]
#[command(after_help = "Examples:
  jacobi generate --l 7 --lang c --out src/
  jacobi generate --order 16 --order 27 --lang rust --out src/ --check
  jacobi generate --l 3 --l 5 --evaluator --lang c --out src/
  jacobi generate --l 7 --template mine/ --out src/
  jacobi generate --order 9 --ring --lang c --out src/
  jacobi generate --aprcl 5040 --lang c --out src/
  jacobi generate --aprcl 5040 --bundle prover --lang rust --out src/")]
#[command(group = clap::ArgGroup::new("orders").required(true).multiple(true))]
pub struct Generate {
    /// Write the orders L² and 2L², for an odd prime L up to 43. Repeat the option for several primes
    #[arg(long, value_parser = size, group = "orders")]
    l: Vec<usize>,
    /// Write the order e, from 2 to 4096. Repeat the option for several orders
    #[arg(long, value_name = "E", value_parser = size, group = "orders")]
    order: Vec<usize>,
    /// Write a whole APR-CL test, with its tables and arithmetic, for the primes that are 1 more than a divisor of T.
    /// T must be even and at most 2^36, and no prime power above 64 may divide it
    #[arg(long, value_name = "T", value_parser = size, group = "orders")]
    aprcl: Option<usize>,
    /// Write arithmetic in the ring Z[ζ]/N for each order, in place of its sums. This needs φ(e) ≤ 64, where
    /// φ is Euler's function
    #[arg(long)]
    ring: bool,
    /// Join the files of --aprcl or --ring into NAME.h and NAME.c, or NAME.rs. Every symbol that the C exports then
    /// starts with NAME, and the test is NAME_prove or NAME::prove, whatever T is
    #[arg(long, value_name = "NAME")]
    bundle: Option<String>,
    /// Write the evaluator alone: the tables of exponents, and the sums from cyclotomic numbers that you give
    #[arg(long)]
    evaluator: bool,
    /// Write the built-in templates themselves, to start your own from. With --lang, only those of that language
    #[arg(long, group = "orders")]
    built_in_templates: bool,
    /// The language of the files
    #[arg(long, value_parser = one_of(&[Language::Rust, Language::C]))]
    #[arg(required_unless_present_any = ["template", "built_in_templates"])]
    lang: Option<Language>,
    /// The folder for the files
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Write straight-line code if true, and loops over tables if false [default: true up to order 100]
    #[arg(long, num_args = 0..=1, default_missing_value = "true")]
    unroll: Option<bool>,
    /// Use the Tera templates in this folder in place of the built-in ones of the same names. Without --lang they
    /// may be in any language, and NAME.EXT.tera writes a file such as NAME49.EXT for each order
    #[arg(long, value_name = "DIR")]
    template: Option<PathBuf>,
    /// Write nothing, and fail if a file is missing or differs
    #[arg(long)]
    check: bool,
    /// Overwrite files that were edited, or that jacobi did not generate
    #[arg(long)]
    force: bool,
}

impl Generate {
    pub fn run(self) -> Result<()> {
        crate::progress::begin_slow("generating");
        let Self {
            l,
            order,
            aprcl,
            bundle,
            built_in_templates,
            ring,
            evaluator,
            lang,
            unroll,
            template,
            out,
            check,
            force,
        } = self;
        let request = Request {
            l,
            order,
            aprcl,
            bundle,
            built_in_templates,
            ring,
            evaluator,
            lang,
            unroll,
            template,
            out,
            check,
            force,
        };
        let paths = Vec::from_iter(request.answer()?.iter().map(|path| path.display().to_string()));
        ensure!(
            !check || paths.is_empty(),
            "these files are missing or out of date: {}. Run the command without --check to write them",
            paths.join(", ")
        );
        paths.iter().for_each(|path| note(format!("wrote {path}")));
        Ok(())
    }
}
