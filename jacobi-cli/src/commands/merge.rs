use crate::sweep::output::Output;
use crate::sweep::shards::Shards;
use anyhow::Result;
use std::io::Write;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  jacobi merge shard-*.jsonl --out sums.jsonl
  jacobi merge sums.jsonl --format csv")]
pub struct Merge {
    /// The file of each shard, in any order
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    output: Output,
}

impl Merge {
    pub fn run(self, out: &mut (dyn Write + Send)) -> Result<()> {
        let shards = Shards::check(&self.files)?;
        self.output
            .produce(out, &shards.whole, shards.records(), |sums| sums.map(|sums| (sums.setting, sums.sums)))
    }
}
