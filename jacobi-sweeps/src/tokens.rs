//! Reading the tokens of a line of JSON, without the choices of spelling that a program makes when it writes the line.
//!
//! Nothing here checks the grammar, since a parser of JSON reads each line too.

use std::borrow::Cow;

/// What is left of a line.
pub struct Tokens<'a>(pub &'a [u8]);

impl<'a> Tokens<'a> {
    /// Skips spaces, commas and colons, and returns the byte that follows them.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<u8> {
        while let [b',' | b':' | ..=b' ', rest @ ..] = self.0 {
            self.0 = rest;
        }
        self.0.first().copied()
    }

    #[inline(always)]
    pub fn take(&mut self, length: usize) -> &'a [u8] {
        let (taken, rest) = self.0.split_at(length.min(self.0.len()));
        self.0 = rest;
        taken
    }

    /// Reads a string, and returns its content in UTF-8 and without escapes.
    #[inline(always)]
    pub fn string(&mut self) -> Cow<'a, [u8]> {
        match self.0[1..].iter().position(|&byte| byte == b'"' || byte == b'\\') {
            Some(length) if self.0[length + 1] == b'"' => Cow::Borrowed(&self.take(length + 2)[1..=length]),
            _ => Cow::Owned(self.escaped_string()),
        }
    }

    #[cold]
    fn escaped_string(&mut self) -> Vec<u8> {
        let mut strings = serde_json::Deserializer::from_slice(self.0).into_iter::<String>();
        let string = strings.next().and_then(Result::ok);
        self.take(if string.is_some() { strings.byte_offset() } else { usize::MAX });
        string.unwrap_or_default().into_bytes()
    }

    /// Reads a number, `true`, `false` or `null`, and returns the *plain* spelling of its value.
    ///
    /// A number with a point or an exponent stands for the nearest double, which is spelled with the fewest digits that
    /// give it and with no exponent. So `1.0` and `1e0` are `1`, and `-0` is `0`.
    #[inline(always)]
    pub fn word(&mut self) -> Cow<'a, [u8]> {
        let length = 1 + self.0[1..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        if matches!(self.0.get(length), Some(b',' | b']' | b'}')) && !self.0.starts_with(b"-0") {
            return Cow::Borrowed(self.take(length));
        }
        self.other_word()
    }

    fn other_word(&mut self) -> Cow<'a, [u8]> {
        let is_within = |byte: &&u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
        let word = self.take(1 + self.0[1..].iter().take_while(is_within).count());
        let is_integer = word != b"-0" && word[1..].iter().all(u8::is_ascii_digit);
        match str::from_utf8(word).ok().and_then(|word| word.parse::<f64>().ok()) {
            // Adding 0 drops the sign of −0.
            Some(number) if !is_integer => Cow::Owned((number + 0.0).to_string().into_bytes()),
            _ => Cow::Borrowed(word),
        }
    }
}

/// The line with each number in its [plain](Tokens::word) spelling, or `None` if that changes nothing.
pub fn respelled(line: &[u8]) -> Option<Vec<u8>> {
    let (mut tokens, mut bytes) = (Tokens(line), Vec::new());
    while let rest @ [first, ..] = tokens.0 {
        match first {
            b'-' | b'0'..=b'9' => bytes.extend_from_slice(&tokens.word()),
            b'"' => {
                tokens.string();
                bytes.extend_from_slice(&rest[..rest.len() - tokens.0.len()]);
            }
            _ => bytes.extend_from_slice(tokens.take(1)),
        }
    }
    (bytes != line).then_some(bytes)
}
