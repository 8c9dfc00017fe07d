use crate::arguments::{one_of, size};
use crate::progress::note;
use anyhow::{Result, ensure};
use jacobi_codegen::{Generator, Language};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  jacobi generate --l 7 --lang c --out src/
  jacobi generate --order 16 --order 27 --lang rust --out src/ --check
  jacobi generate --order 9 --ring --lang c --out src/
  jacobi generate --aprcl 5040 --lang c --out src/")]
#[command(group = clap::ArgGroup::new("orders").required(true))]
pub struct Generate {
    /// An odd prime up to 43, for the orders l² and 2l²
    #[arg(long, value_parser = size, group = "orders")]
    l: Option<usize>,
    /// An order from 2 to 4096. Repeat the option for several
    #[arg(long, value_name = "E", value_parser = size, group = "orders")]
    order: Vec<usize>,
    /// Write the tables and kernels of the APR-CL primality test with this even t, up to 2^36
    #[arg(long, value_name = "T", value_parser = size, group = "orders", conflicts_with_all = ["ring", "unroll"])]
    aprcl: Option<usize>,
    /// Write arithmetic in Z[ζ]/N for each order, in place of its sums. This needs φ(e) ≤ 64
    #[arg(long, conflicts_with = "unroll")]
    ring: bool,
    /// The language of the files
    #[arg(long, value_parser = one_of(&[Language::Rust, Language::C]))]
    lang: Language,
    /// The folder for the files
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Straight-line code, or loops over tables [default: true up to order 100]
    #[arg(long, num_args = 0..=1, default_missing_value = "true")]
    unroll: Option<bool>,
    /// A folder of tera templates that replace the built-in ones
    #[arg(long, value_name = "DIR")]
    template: Option<PathBuf>,
    /// Write nothing, and fail if a file is missing or differs
    #[arg(long)]
    check: bool,
    /// Overwrite files that were edited, or that jacobi did not generate
    #[arg(long, conflicts_with = "check")]
    force: bool,
}

impl Generate {
    pub fn run(self) -> Result<()> {
        let mut generator = match (self.l, self.aprcl) {
            (Some(l), _) => Generator::for_l(l, self.lang)?.ring(self.ring),
            (_, Some(t)) => Generator::for_aprcl(t as u64, self.lang)?,
            _ => Generator::for_orders(&self.order, self.lang)?.ring(self.ring),
        };
        if let Some(unroll) = self.unroll {
            generator = generator.unroll(unroll);
        }
        if let Some(folder) = self.template {
            generator = generator.templates(folder);
        }
        if self.check {
            let stale: Vec<_> =
                generator.stale(&self.out)?.iter().map(|path| path.display().to_string()).collect();
            ensure!(
                stale.is_empty(),
                "missing or out of date: {}. Run this without --check",
                stale.join(", ")
            );
        } else {
            generator
                .force(self.force)
                .write(&self.out)?
                .iter()
                .for_each(|path| note(format!("wrote {}", path.display())));
        }
        Ok(())
    }
}
