//! Where the records of a sweep go.

use super::job::{Job, Subject};
use super::journal::Journal;
use super::moments::Moments;
use super::record::{Content, Record, Renderer};
use super::source::is_dash;
use crate::arguments::{Format, PlotOption, one_of};
use crate::plot::Histogram;
use crate::progress;
use crate::report::sums::Sums;
use anyhow::{Result, ensure};
use jacobi::BigUint;
use jacobi_front::pipeline;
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
    /// The normalised traces, if a picture or the moments need them.
    traces: Vec<f64>,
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
    /// For a curve: print the moments of trace/√p, of orders 1 to 8, in place of the records
    #[arg(long)]
    pub moments: bool,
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
        compute: impl Fn(T) -> Result<Content> + Sync,
    ) -> Result<()> {
        let is_curve = matches!(job.subject, Subject::Curve(_));
        ensure!(
            !(self.complex && is_curve),
            "--complex is for sums, and this sweep is of a curve: leave it out"
        );
        ensure!(
            is_curve || !self.moments,
            "--moments is for a sweep with --equation, and this one is of sums: leave it out"
        );
        let is_tallied = self.moments || self.picture.plot.is_some();
        let mut histogram = Histogram::new(job);
        let mut moments = Moments::default();
        let mut tally = |trace| {
            histogram.add(trace);
            moments.add(trace);
        };
        let visit = |record: &Record| {
            if is_tallied {
                record.content.normalised_traces(&mut tally);
            }
        };
        let journal = self.file().map(|path| self.open(path, job, visit)).transpose()?;
        let prints_records = journal.is_none() && !self.moments;
        // A bar would garble records that go to the same terminal.
        let bar = (!prints_records || !std::io::stdout().is_terminal()).then(progress::bar);
        let format =
            if journal.is_some() { Some(Format::Json) } else { prints_records.then_some(self.format) };
        let renderer = format.map(|format| Renderer::new(job, format)).transpose()?;
        let work = |item, batch: &mut Batch| {
            let mut content = compute(item)?;
            if let Content::Sums(sums) = &mut content {
                sums.complex = self.complex;
            }
            if let Some(renderer) = &renderer {
                renderer.append(&content, &mut batch.bytes)?;
            }
            let (end, prime) = batch.last.get_or_insert_default();
            *end = batch.bytes.len();
            prime.clone_from(content.prime());
            if is_tallied {
                content.normalised_traces(|trace| batch.traces.push(trace));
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
                batch.traces.into_iter().for_each(&mut tally);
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
            if format == Some(Format::Csv) {
                match &job.subject {
                    Subject::Sums(sums) => Sums::csv_header(out, sums.order, self.complex)?,
                    Subject::Curve(curve) => curve.csv_header(out)?,
                }
            }
            write(0..usize::MAX, out)?;
        }
        bar.iter().for_each(|bar| bar(1.0));
        if self.moments {
            moments.write(out, self.format, job)?;
        }
        self.picture.save(|| histogram.draw(coverage))
    }

    fn open<'a>(&self, path: &'a Path, job: &Job, visit: impl FnMut(&Record)) -> Result<Journal<'a>> {
        let name = path.display();
        ensure!(
            self.format == Format::Json || self.moments,
            "--out writes JSON lines, which can be resumed: convert them afterwards with `jacobi merge FILE --format {}`",
            self.format
        );
        let journal = Journal::open(path, job, visit)?;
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
