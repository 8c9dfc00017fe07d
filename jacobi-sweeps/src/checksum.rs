//! The checksum of a record's values. Files hold it, so its definition never changes.
//!
//! Write H(s, b) for the hash XXH3-64 of the bytes b with the seed s. Each value of a record has a *place*. That of the
//! record is 0. In an object at the place s, the value of the key k has the place H(s, k). In an array at the place s,
//! the item i has the place H(s, "") + i · [`STEP`], where i counts from 1. The checksum is the sum of H(place, text) over all
//! strings, numbers and Booleans. The text of a string is its content, and that of a number is its [plain](Tokens::word)
//! spelling. All arithmetic is mod 2^64.
//!
//! A sum does not depend on the order of the keys, and the sum of the job need be taken only once for a file.

use crate::tokens::Tokens;
use twox_hash::XxHash3_64;

/// The seeds of neighbouring items must differ in many bits, since XXH3 combines a short text with its seed by xor.
const STEP: u64 = 0x9e37_79b9_7f4a_7c15;

/// Whether the value of a key is left out. A merge changes the range and the shard, and a method changes no result.
fn is_exempt(key: &[u8]) -> bool {
    matches!(key, b"version" | b"primes" | b"shard" | b"method" | b"checksum")
}

/// What a run of a record's entries holds.
#[derive(Default)]
pub struct Digest {
    /// Their share of the checksum.
    pub sum: u64,
    /// The checksum that they state, if they have that key and its value is a hexadecimal number.
    pub stated: Option<u64>,
}

impl Digest {
    /// Takes a whole record, or a part of one that starts at its opening brace or at a comma between two of its entries.
    /// At every depth, only the entries whose keys pass `is_wanted` count.
    pub fn of(entries: &[u8], is_wanted: impl FnMut(&[u8]) -> bool) -> Self {
        let mut walk = Walk { tokens: Tokens(entries), is_wanted, stated: None };
        if walk.tokens.peek() == Some(b'{') {
            walk.tokens.take(1);
        }
        let sum = walk.object(0, 0);
        Self { sum, stated: walk.stated }
    }
}

struct Walk<'a, F> {
    tokens: Tokens<'a>,
    is_wanted: F,
    stated: Option<u64>,
}

impl<F: FnMut(&[u8]) -> bool> Walk<'_, F> {
    /// No record is nested so deeply. The limit keeps any other line from overflowing the stack.
    const MAX_DEPTH: usize = 128;

    /// The sum of an object whose opening brace has been read.
    fn object(&mut self, place: u64, depth: usize) -> u64 {
        let mut sum = 0u64;
        while self.tokens.peek() == Some(b'"') {
            let key = self.tokens.string();
            let Some(first) = self.tokens.peek() else { break };
            if *key == *b"checksum" && depth == 0 && first == b'"' {
                let hex = self.tokens.string();
                self.stated = str::from_utf8(&hex).ok().and_then(|hex| u64::from_str_radix(hex, 16).ok());
                continue;
            }
            let share = self.value(first, XxHash3_64::oneshot_with_seed(place, &key), depth);
            if !is_exempt(&key) && (self.is_wanted)(&key) {
                sum = sum.wrapping_add(share);
            }
        }
        self.tokens.take(1);
        sum
    }

    /// The sum of an array whose opening bracket has been read.
    fn array(&mut self, place: u64, depth: usize) -> u64 {
        let (mut place, mut sum) = (XxHash3_64::oneshot_with_seed(place, b""), 0u64);
        while let Some(first) = self.tokens.peek().filter(|&byte| byte != b']') {
            place = place.wrapping_add(STEP);
            sum = sum.wrapping_add(self.value(first, place, depth));
        }
        self.tokens.take(1);
        sum
    }

    /// The sum of the value that is next, and starts with the byte `first`.
    #[inline(always)]
    fn value(&mut self, first: u8, place: u64, depth: usize) -> u64 {
        match first {
            b'{' | b'[' if depth < Self::MAX_DEPTH => {
                self.tokens.take(1);
                if first == b'{' { self.object(place, depth + 1) } else { self.array(place, depth + 1) }
            }
            b'"' => XxHash3_64::oneshot_with_seed(place, &self.tokens.string()),
            _ => XxHash3_64::oneshot_with_seed(place, &self.tokens.word()),
        }
    }
}
