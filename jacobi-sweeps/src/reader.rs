//! Splitting a sweep's file into records, and what a kill or a crash left of others.

use crate::job::Job;
use crate::line::{self, Line, Parser};
use anyhow::{Context, Result, ensure};
use std::io::{self, BufRead, BufReader, Read};

/// No record is longer: order 4096 has 2^23 coefficients of at most 160 digits.
const MAX_LINE: usize = 3 << 29;

pub enum Piece {
    Record(Box<Line>),
    /// A crash of the machine leaves zeros in place of the blocks that had not reached the disk.
    Zeros,
    Scrap(Scrap),
}

/// Text that is no record, and is cut off by zeros or by the end of the file.
pub struct Scrap {
    text: Vec<u8>,
    follows_zeros: bool,
    ends_line: bool,
}

/// What a scrap shows of the job that wrote it.
#[derive(PartialEq)]
pub enum Origin {
    /// It names this job.
    Named,
    /// It is only a prefix of the bytes with which every record of this job starts, so nothing is lost with
    /// it.
    Blank,
    /// It could be from the middle or the end of any record.
    Unknown,
    Foreign,
}

impl Scrap {
    /// Whether it could be what a kill or a crash left of one record of some job.
    pub fn may_be_torn(&self) -> bool {
        let has_start = self.text.starts_with(line::START) || line::START.starts_with(&self.text);
        (self.follows_zeros || has_start) && !self.has_second_start()
    }

    /// Records that are joined by anything but a line break are not one torn record.
    fn has_second_start(&self) -> bool {
        memchr::memmem::rfind(&self.text, line::START).is_some_and(|at| at > 0)
    }

    /// Whether it is JSON without spaces between its values, as ours is. It may start and end within a word.
    fn has_form_of_record(&self) -> bool {
        let Ok(text) = str::from_utf8(&self.text) else { return false };
        let text = text.trim_matches(|c: char| c.is_alphanumeric() || c == '_');
        let is_outside_strings = |part: &str| {
            let words = part.split(|c: char| c.is_ascii_digit() || "-,:[]{}".contains(c));
            words.into_iter().all(|word| ["", ".", "e", "true", "false", "null"].contains(&word))
        };
        !text.contains(char::is_control)
            && (0..text.split('"').count().min(2))
                .any(|first| text.split('"').skip(first).step_by(2).all(is_outside_strings))
    }

    pub fn origin(&self, job: &Job) -> Result<Origin> {
        let openings = [line::opening(job, true)?, line::opening(job, false)?];
        let is_in_opening = memchr::memmem::find(&openings[0], &self.text).is_some();
        let has_start = !self.follows_zeros || self.text.starts_with(line::START);
        let has_wrong_end = self.ends_line && !self.text.ends_with(b"}");
        Ok(if self.has_second_start() {
            Origin::Foreign
        } else if openings.iter().any(|opening| self.text.starts_with(opening)) {
            Origin::Named
        } else if openings.iter().any(|opening| opening.starts_with(&self.text)) {
            Origin::Blank
        } else if has_start
            || has_wrong_end
            || (openings[0].is_ascii() && !self.text.is_ascii())
            || !(is_in_opening || self.has_form_of_record())
        {
            Origin::Foreign
        } else {
            Origin::Unknown
        })
    }
}

pub struct Reader<R> {
    name: String,
    source: BufReader<R>,
    follows_zeros: bool,
    line: usize,
    parser: Parser,
    /// Where the last piece starts, in bytes.
    pub start: u64,
    /// Where the last piece ends, with its line break if it has one.
    pub end: u64,
    /// Whether the last piece has a line break.
    pub ends_line: bool,
    /// The last text as it stands in the file, with its line break.
    pub raw: Vec<u8>,
}

impl<R: Read> Reader<R> {
    pub fn new(name: impl ToString, source: R) -> Self {
        let name = name.to_string();
        let source = BufReader::new(source);
        Self {
            name,
            source,
            follows_zeros: false,
            line: 0,
            parser: Parser::default(),
            start: 0,
            end: 0,
            ends_line: true,
            raw: Vec::new(),
        }
    }

    /// The file and the line of the last piece.
    pub fn place(&self) -> String {
        format!("{}, line {}", self.name, self.line)
    }

    /// Skips blank lines. A whole line that is no record is an error, since no crash explains it.
    pub fn next(&mut self) -> Result<Option<Piece>> {
        loop {
            self.line += usize::from(self.ends_line);
            self.start = self.end;
            self.ends_line = false;
            if self.skip_zeros().with_context(|| format!("cannot read {}", self.name))? {
                self.follows_zeros = true;
                return Ok(Some(Piece::Zeros));
            }
            let follows_zeros = std::mem::take(&mut self.follows_zeros);
            self.raw = self.read_text().with_context(|| self.place())?;
            let bytes = &self.raw;
            if bytes.is_empty() {
                return Ok(None);
            }
            let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).trim_ascii();
            if text.is_empty() {
                continue;
            }
            return Ok(Some(match self.parser.parse(text) {
                Ok(record) => Piece::Record(Box::new(record)),
                Err(error) if self.ends_line && !follows_zeros => return Err(error.context(self.place())),
                Err(_) => {
                    Piece::Scrap(Scrap { text: text.to_vec(), follows_zeros, ends_line: self.ends_line })
                }
            }));
        }
    }

    /// Skips a run of zero bytes, and returns whether there was one.
    fn skip_zeros(&mut self) -> io::Result<bool> {
        loop {
            let zeros = self.source.fill_buf()?.iter().take_while(|&&byte| byte == 0).count();
            if zeros == 0 {
                return Ok(self.end > self.start);
            }
            self.source.consume(zeros);
            self.end += zeros as u64;
        }
    }

    /// Reads through the next line break, or up to the next zero or the end.
    fn read_text(&mut self) -> Result<Vec<u8>> {
        let mut text = Vec::new();
        loop {
            let buffer = self.source.fill_buf()?;
            let stop = memchr::memchr2(b'\n', 0, buffer);
            self.ends_line = stop.is_some_and(|at| buffer[at] == b'\n');
            let length = stop.unwrap_or(buffer.len()) + usize::from(self.ends_line);
            text.extend_from_slice(&buffer[..length]);
            self.source.consume(length);
            self.end += length as u64;
            if stop.is_some() || length == 0 {
                return Ok(text);
            }
            ensure!(text.len() <= MAX_LINE, "this is longer than any record of `jacobi sweep`");
        }
    }
}
