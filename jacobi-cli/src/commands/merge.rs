use crate::progress::note;
use crate::sweep::merge::Merger;
use crate::sweep::output::{Coverage, Output};
use anyhow::{Result, ensure};
use std::io::Write;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  jacobi merge shard-*.jsonl --out sums.jsonl
  jacobi merge below-1e6.jsonl from-1e6-to-1e7.jsonl --out sums.jsonl
  zcat sums.jsonl.gz | jacobi merge - --format csv
  jacobi merge running.jsonl --partial --plot traces.svg")]
pub struct Merge {
    /// The files or pipes of shards and of adjoining ranges, in any order, or - for standard input
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Take the records that there are, even if the sweep is unfinished
    #[arg(long)]
    partial: bool,
    #[command(flatten)]
    output: Output,
}

impl Merge {
    pub fn run(self, out: &mut (dyn Write + Send)) -> Result<()> {
        let merger = Merger::check(&self.files)?;
        let mut coverage = Coverage::Whole;
        if let Some(faults) = merger.faults() {
            ensure!(
                self.partial,
                "run these shards to their end first, or take what there is with --partial:\n  {faults}"
            );
            ensure!(
                self.output.file().is_none() || merger.has_no_holes()?,
                "--out writes a file to resume, which cannot skip primes: leave it out, and redirect the records with >\n  {faults}"
            );
            note(format_args!("warning: the sweep is unfinished:\n  {faults}"));
            coverage = Coverage::Partial;
        }
        self.output.produce(out, &merger.whole, coverage, merger.records()?, |record| {
            record.map(|record| record.content)
        })
    }
}
