//! Where the records of a sweep go.

use crate::arguments::{PlotOption, is_dash, one_of};
use crate::plot::{Coverage, Histogram};
use crate::progress;
use anyhow::{Result, ensure};
use jacobi_formats::Format;
use jacobi_sweeps::{Job, Journal, Locking, Moments, Record, Sweep, Traces};
use std::io::{IsTerminal, Write};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(mut_arg("plot", |plot| plot.help(
    "Also draw an SVG histogram: of t/√p for a curve, or of the traces of the Jacobi sums, scaled to lie \
     between −1 and 1"
)))]
pub struct Output {
    /// Write the records to a file as JSON lines, or to standard output if FILE is -. If the file is
    /// unfinished, running the same command again resumes it
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// With --out, go on if the file system has no locks. You must then make sure that no other sweep writes the file
    #[arg(long, requires = "out")]
    no_lock: bool,
    /// How to print the records
    #[arg(long, default_value = "json", value_parser = one_of(&[Format::Json, Format::Csv, Format::Text]))]
    format: Format,
    /// Also print each Jacobi sum as a complex number, with its angle in radians. In a sweep of periods, also compute
    /// the periods themselves
    #[arg(long)]
    pub complex: bool,
    /// For a curve, print the means of (t/√p)^k for k = 1 to 8 in place of the records, where t is the trace
    /// of Frobenius at the prime p
    #[arg(long)]
    moments: bool,
    #[command(flatten)]
    picture: PlotOption,
}

impl Output {
    /// The file for the records, or `None` for standard output.
    pub fn file(&self) -> Option<&Path> {
        self.out.as_deref().filter(|path| !is_dash(path))
    }

    /// Whether moments take the place of the records, and no file keeps those.
    pub fn drops_records(&self) -> bool {
        self.moments && self.file().is_none()
    }

    /// Runs the sweep, and writes its records, its moments and its picture.
    pub fn produce(&self, out: &mut (dyn Write + Send), sweep: Sweep, coverage: Coverage) -> Result<()> {
        let job = sweep.job().clone();
        let traces = job.traces();
        let is_curve = matches!(traces, Some(Traces::Curve { .. }));
        let has_complex = traces.is_some() && !is_curve || job.options().complex;
        for (is_misplaced, name, serves) in [
            (self.complex && !has_complex, "complex", "sums, and for periods that were swept with it"),
            (self.moments && !is_curve, "moments", "a sweep with --equation, of the traces of a curve"),
            (
                self.picture.plot.is_some() && traces.is_none(),
                "plot",
                "the traces of Jacobi sums or of a curve",
            ),
        ] {
            ensure!(!is_misplaced, "--{name} is for {serves}, and this sweep ({job}) has none: leave it out");
        }
        let is_tallied = self.moments || self.picture.plot.is_some();
        let mut histogram = Histogram::new(&job);
        let mut moments = Moments::default();
        let mut tally = |trace| {
            histogram.iter_mut().for_each(|histogram| histogram.add(trace));
            moments.add(trace);
        };
        let visit = |record: Record| {
            if is_tallied {
                record.normalised_traces(&mut tally);
            }
        };
        let journal = self.file().map(|path| self.open(path, &job, visit)).transpose()?;
        let prints_records = journal.is_none() && !self.moments;
        let mut sweep = sweep.with_complex(self.complex);
        // A bar would garble records that go to the same terminal.
        if !prints_records || !std::io::stdout().is_terminal() {
            sweep = sweep.with_progress(progress::bar());
        }
        if is_tallied {
            sweep = sweep.with_traces(tally);
        }
        match journal {
            Some(journal) => sweep.save(journal)?,
            None if prints_records => sweep.print(out, self.format)?,
            None => sweep.tally()?,
        }
        if self.moments {
            moments.write(out, self.format, &job)?;
        }
        histogram.map_or(Ok(()), |histogram| self.picture.save(|| histogram.draw(coverage)))
    }

    fn open<'a>(&self, path: &'a Path, job: &Job, visit: impl FnMut(Record)) -> Result<Journal<'a>> {
        let name = path.display();
        ensure!(
            self.format == Format::Json || self.moments,
            "--out writes JSON lines, which can be resumed: convert them afterwards with `jacobi merge FILE --format {}`",
            self.format
        );
        let locking = if self.no_lock { Locking::Optional } else { Locking::Required };
        let journal = Journal::open(path, job, locking, visit, |note| progress::note(note))?;
        if let Some(Ok(picture)) = self.picture.plot.as_deref().map(Path::canonicalize) {
            ensure!(picture != path.canonicalize()?, "--out and --plot both name {name}: give two files");
        }
        Ok(journal)
    }
}
