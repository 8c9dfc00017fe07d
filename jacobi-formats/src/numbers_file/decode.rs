//! Reads the text of a file.

use crate::report::latex::BREAK;
use anyhow::{Context, Result, ensure};
use encoding_rs_io::DecodeReaderBytes;
use std::io::Read;

const NOT_TEXT: &str = "it is not text in UTF-8: save it as UTF-8, and a spreadsheet as CSV in UTF-8";

pub fn text(source: &mut dyn Read) -> Result<String> {
    let mut source = DecodeReaderBytes::new(source).take(super::MAX_BYTES + 1);
    let mut bytes = Vec::new();
    // A look at the start refuses a binary file before all of it is in memory.
    (&mut source).take(4096).read_to_end(&mut bytes)?;
    ensure!(!bytes.iter().take_while(|&&byte| byte != b'\n').any(|&byte| byte == 0), NOT_TEXT);
    source.read_to_end(&mut bytes)?;
    super::check_size(bytes.len() as u64)?;
    tidy(&mut bytes);
    String::from_utf8(bytes).ok().filter(|text| !text.contains('\0')).context(NOT_TEXT)
}

/// Writes `\n` for every kind of line end, and drops byte-order marks and the padding at the end. It also joins
/// the pieces of each long number in our LaTeX, with empty lines after them so that line numbers stay right.
///
/// No step writes more than it has read, so this works in place.
fn tidy(bytes: &mut Vec<u8>) {
    let joint = BREAK.trim_end().as_bytes();
    let (mut read, mut written, mut owed) = (0, 0, 0);
    loop {
        let (length, byte) = match bytes[read..] {
            [] => break,
            [b'\r', b'\r', b'\n', ..] => (3, Some(b'\n')),
            [b'\r', b'\n', ..] => (2, Some(b'\n')),
            [b'\r', ..] => (1, Some(b'\n')),
            [0xef, 0xbb, 0xbf, ..] => (3, None),
            [byte, ..] => (1, Some(byte)),
        };
        read += length;
        match byte {
            Some(b'\n') if bytes[..written].ends_with(joint) => {
                (written, owed) = (written - joint.len(), owed + 1)
            }
            Some(b'\n') => {
                bytes[written..=written + owed].fill(b'\n');
                (written, owed) = (written + owed + 1, 0);
            }
            Some(byte) => (bytes[written], written) = (byte, written + 1),
            None => {}
        }
    }
    bytes.truncate(
        bytes[..written].iter().rposition(|byte| !matches!(byte, 0 | 0x1a)).map_or(0, |last| last + 1),
    );
    bytes.shrink_to_fit();
}
