//! The formats of output.

/// How a result is printed. It is displayed as the name that `--format` takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Plain text, for people.
    Text,
    /// One JSON object on one line.
    Json,
    /// A table with a header.
    Csv,
    /// Assignments for PARI/GP.
    Gp,
    /// Assignments for Sage.
    Sage,
    /// A whole document for pdfLaTeX.
    Latex,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Text, Self::Json, Self::Csv, Self::Gp, Self::Sage, Self::Latex];
}

impl std::fmt::Display for Format {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}
