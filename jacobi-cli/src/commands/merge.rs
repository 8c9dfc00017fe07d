use crate::arguments::is_dash;
use crate::help;
use crate::plot::Coverage;
use crate::progress::note;
use crate::sweep_output::Output;
use anyhow::{Result, ensure};
use jacobi_sweeps::{Input, Sweep};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(help_template = help::LAYOUT, before_help = help::paragraphs(&[
    "The inputs are the JSON lines that `jacobi sweep` writes: one whole sweep, the shards of one (see \
     its --shard), or sweeps of adjoining ranges. The command checks every record, and then prints what \
     one sweep of the whole range would print. Jacobi sums keep the convention that the files state.",
]))]
#[command(after_help = "Examples:
  jacobi merge shard-*.jsonl --out sums.jsonl
  jacobi merge below-1e6.jsonl from-1e6-to-1e7.jsonl --out sums.jsonl
  zcat sums.jsonl.gz | jacobi merge - --format csv
  jacobi merge running.jsonl --partial --plot traces.svg")]
pub struct Merge {
    /// The files or pipes to read, in any order, or - for standard input
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Use the records that are there, even if the sweep is unfinished or an input is empty or torn
    #[arg(long)]
    partial: bool,
    #[command(flatten)]
    output: Output,
}

impl Merge {
    pub fn run(self, out: &mut (dyn Write + Send)) -> Result<()> {
        let dashes = self.files.iter().filter(|path| is_dash(path)).count();
        ensure!(dashes <= 1, "standard input can be read only once: give - once");
        crate::progress::begin_slow("checking the records");
        let inputs = self.files.iter().map(|path| input(path));
        let merge = jacobi_sweeps::Merge::check(inputs)?;
        let mut coverage = Coverage::Whole;
        if let Some(faults) = merge.faults() {
            ensure!(
                self.partial,
                "the sweep lacks records: finish it first, or use those that are there with --partial:\n  {faults}"
            );
            ensure!(
                self.output.file().is_none() || merge.has_no_holes()?,
                "a file that --out writes must be resumable, so it cannot skip primes: leave it out, and redirect the records with >\n  {faults}"
            );
            note(format_args!("warning: the sweep is unfinished:\n  {faults}"));
            coverage = Coverage::Partial;
        }
        self.output.produce(out, Sweep::of_merge(&merge)?, coverage)
    }
}

fn input(path: &Path) -> Input {
    if !is_dash(path) {
        return Input::File(path.into());
    }
    if io::stdin().is_terminal() {
        note("reading records from the terminal, up to Ctrl-D");
    }
    Input::Stream("standard input".into(), Box::new(io::stdin()))
}
