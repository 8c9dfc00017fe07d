//! Where the records of a sweep go.

use super::job::Job;
use super::journal::Journal;
use super::pipeline;
use super::record::Renderer;
use super::source::is_dash;
use crate::arguments::{Format, PlotOption, one_of};
use crate::plot::Histogram;
use crate::report::sums::Sums;
use crate::setting::Setting;
use crate::{evaluators, progress};
use anyhow::{Result, ensure};
use jacobi::BigUint;
use std::io::{IsTerminal, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// The most that a kill can cost, beyond the records in progress.
const FLUSH_INTERVAL: Duration = Duration::from_millis(100);

/// Whether there is a record for every prime of the job.
#[derive(Clone, Copy, PartialEq)]
pub enum Coverage {
    Whole,
    Partial,
}

/// The records of neighbouring primes.
#[derive(Default)]
struct Batch {
    bytes: Vec<u8>,
    /// Where the last whole record ends, and its prime.
    last: Option<(usize, BigUint)>,
    /// Empty unless there is a picture to draw.
    plotted: Vec<Sums>,
}

#[derive(clap::Args)]
pub struct Output {
    /// Write JSON lines to a file. If it is unfinished, the same command resumes it. - is standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// How to print the records
    #[arg(long, default_value = "json", value_parser = one_of(&[Format::Json, Format::Csv, Format::Text]))]
    format: Format,
    /// Add complex values, and angles in radians
    #[arg(long)]
    complex: bool,
    #[command(flatten)]
    picture: PlotOption,
}

impl Output {
    /// `None` for standard output.
    pub fn file(&self) -> Option<&Path> {
        self.out.as_deref().filter(|path| !is_dash(path))
    }

    /// Writes the record of each item, which are the job's primes in order. Those that the file
    /// already holds are skipped.
    pub fn produce<T: Send>(
        &self,
        out: &mut (dyn Write + Send),
        job: &Job,
        coverage: Coverage,
        mut items: impl Iterator<Item = T> + Send,
        compute: impl Fn(T) -> Result<(Setting, Vec<evaluators::NamedSum>)> + Sync,
    ) -> Result<()> {
        let mut histogram = Histogram::new(job, self.picture.plot.is_some());
        let journal = self.file().map(|path| self.open(path, job, &mut histogram)).transpose()?;
        // A bar would garble records that go to the same terminal.
        let bar = (journal.is_some() || !std::io::stdout().is_terminal()).then(progress::bar);
        let renderer = Renderer::new(job, self.format)?;
        let work = |item, batch: &mut Batch| {
            let (setting, sums) = compute(item)?;
            let sums = Sums { setting, convention: job.convention, sums, complex: self.complex };
            renderer.append(&sums, &mut batch.bytes)?;
            batch.last = Some((batch.bytes.len(), sums.setting.field.size().clone()));
            if self.picture.plot.is_some() {
                batch.plotted.push(sums);
            }
            Ok(())
        };
        let mut flushed = Instant::now();
        let mut passed = 0;
        let mut write = |wanted: Range<usize>, out: &mut (dyn Write + Send)| {
            items.by_ref().take(wanted.start - passed).for_each(drop);
            passed = wanted.end;
            pipeline::in_order(items.by_ref().take(wanted.len()), work, |batch: Batch| {
                let Some((end, prime)) = batch.last else { return Ok(()) };
                out.write_all(&batch.bytes[..end])?;
                batch.plotted.iter().for_each(|sums| histogram.add(sums));
                if flushed.elapsed() > FLUSH_INTERVAL {
                    out.flush()?;
                    flushed = Instant::now();
                    bar.iter().for_each(|bar| bar(job.fraction(&prime)));
                }
                Ok(())
            })
        };
        if let Some(journal) = journal {
            journal.complete(write)?;
        } else {
            if self.format == Format::Csv {
                Sums::csv_header(out, job.order, self.complex)?;
            }
            write(0..usize::MAX, out)?;
        }
        bar.iter().for_each(|bar| bar(1.0));
        self.picture.save(|| histogram.draw(coverage))
    }

    fn open<'a>(&self, path: &'a Path, job: &Job, histogram: &mut Histogram) -> Result<Journal<'a>> {
        let name = path.display();
        ensure!(
            self.format == Format::Json,
            "--out writes JSON lines, which can be resumed: convert them afterwards with `jacobi merge FILE --format {}`",
            self.format
        );
        let journal = Journal::open(path, job, |record| histogram.add(&record.content))?;
        if let Some(Ok(picture)) = self.picture.plot.as_deref().map(Path::canonicalize) {
            ensure!(picture != path.canonicalize()?, "--out and --plot both name {name}: give two files");
        }
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv")) {
            progress::note(format_args!(
                "warning: --out writes JSON lines, not CSV, so that {name} can be resumed. \
                 Convert it with `jacobi merge {name} --format csv > ANOTHER.csv`"
            ));
        }
        Ok(journal)
    }
}
