//! One number as people write it: in another base, in groups, over several lines, or with a power
//! of ten.

use super::lexer::Token;
use super::terms::{MAX_BITS, too_large};
use crate::error::{Result, brief, refuse};
use num_bigint::{BigInt, BigUint};

/// Zero-width characters that web pages and editors leave in copied text.
pub(super) const INVISIBLE: [char; 5] = ['\u{200b}', '\u{200e}', '\u{200f}', '\u{2060}', '\u{feff}'];
/// Lines this short were not wrapped: they are a list of numbers.
const LEAST_WRAPPED_DIGITS: usize = 8;
const GROUP_MARKS: [&str; 7] = [",", "{,}", "\\,", "'", "’", "_", "."];
/// A program that rounds a number prints at least this many digits after the point.
const LEAST_ROUNDED_DECIMALS: usize = 5;

/// Where a text was given.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    /// Where only one value makes sense.
    Alone,
    /// Where somebody may have given a list, or a cell of a spreadsheet.
    List,
}

pub(super) struct Numeral<'a> {
    pub value: BigInt,
    pub lookalike: Option<Lookalike>,
    pub rest: &'a str,
}

/// A numeral that is also a number times a name: `0x1` is 0 · x1, and `2e+3` is 2 · e + 3.
pub(super) struct Lookalike {
    pub numeral: String,
    pub name: String,
    /// The value, if the numeral is not decimal.
    pub pattern: Option<BigUint>,
}

/// What stands between two digits.
#[derive(Clone, Copy, PartialEq)]
enum Gap {
    /// An invisible character, a backslash that continues the line, or `_` in a numeral that is not decimal.
    Joined,
    /// A bare line end.
    Break,
    Mark(&'static str),
}

/// Digits, and each gap with the number of digits before it.
struct Digits<'a> {
    digits: String,
    gaps: Vec<(usize, Gap)>,
    rest: &'a str,
}

/// Reads the numeral at the start of `rest`, which is part of `text` and follows the token `before`.
pub(super) fn read<'a>(
    text: &str,
    rest: &'a str,
    place: Place,
    before: Option<&Token>,
) -> Result<Numeral<'a>> {
    let prefixes = [("0x", 16), ("0X", 16), ("0o", 8), ("0O", 8), ("0b", 2), ("0B", 2)];
    // With no digit after it, a prefix is 0 times a name, as in 0x^2.
    let prefixed = prefixes.into_iter().find_map(|(prefix, radix): (_, u32)| {
        let after = rest.strip_prefix(prefix)?;
        after
            .trim_start_matches('_')
            .starts_with(|c: char| c.is_digit(radix.max(10)))
            .then_some((after, radix))
    });
    let run = match prefixed {
        Some((after, radix)) => scan(after.trim_start_matches('_'), radix),
        None => scan(rest, 10),
    };
    let is_marked = run.gaps.iter().any(|gap| matches!(gap.1, Gap::Mark(mark) if mark != "."));
    if is_marked && before == Some(&Token::Caret) {
        refuse!(
            Invalid,
            "cannot read `{}`: write an exponent in plain digits, and any index before it, as in x_1^2",
            brief(text)
        );
    }
    let is_bracketed =
        matches!(before, Some(Token::Open(_))) && run.rest.trim_start().starts_with([')', ']', '}']);
    if (place == Place::List || is_bracketed) && may_be_list(&run) {
        refuse!(
            Invalid,
            "`{}` may hold one number or a list: write a number with no comma, space or line end, each number of a list separately, and an element as a polynomial",
            brief(text)
        );
    }
    match prefixed {
        Some((_, radix)) => in_base(text, rest, &run, radix),
        None => decimal(text, rest, run, place),
    }
}

/// Whether some separator may part the numbers of a list. It cannot if it once stands before a group such as 003.
fn may_be_list(run: &Digits) -> bool {
    [Gap::Break, Gap::Mark(","), Gap::Mark(" ")].into_iter().any(|separator| {
        let mut groups =
            run.gaps.iter().filter(|gap| gap.1 == separator).map(|gap| &run.digits[gap.0..]).peekable();
        groups.peek().is_some() && !groups.any(|group| group.len() > 1 && group.starts_with('0'))
    })
}

fn in_base<'a>(text: &str, start: &'a str, run: &Digits<'a>, radix: u32) -> Result<Numeral<'a>> {
    let end = run.rest.trim_start_matches(char::is_alphanumeric);
    let numeral = &start[..start.len() - end.len()];
    if run.rest.starts_with(|c: char| c.is_alphabetic() || c.is_ascii_digit()) {
        let text = brief(text);
        let numeral = brief(numeral);
        refuse!(
            Invalid,
            "cannot read `{text}`: `{numeral}` is not a number in base {radix}; a product needs `*`"
        );
    }
    check_breaks(text, run)?;
    let value = value(text, &run.digits, radix)?;
    let numeral = &start[..start.len() - run.rest.len()];
    let lookalike =
        Lookalike { numeral: numeral.into(), name: numeral[1..].into(), pattern: value.to_biguint() };
    Ok(Numeral { value, lookalike: Some(lookalike), rest: run.rest })
}

/// Digits, which may carry a fraction and a power of ten that make a whole number: `2.5e3`.
fn decimal<'a>(text: &str, start: &'a str, mut run: Digits<'a>, place: Place) -> Result<Numeral<'a>> {
    let is_mark = |gap: &&(usize, Gap)| matches!(gap.1, Gap::Mark(_));
    let marks: Vec<_> = run.gaps.iter().filter(is_mark).copied().collect();
    let written = brief(&start[..start.len() - run.rest.len()]);
    let power = power_of_ten(run.rest.strip_prefix('.').unwrap_or(run.rest));
    let mut decimals = 0;
    match marks[..] {
        [] => check_breaks(text, &run)?,
        [(at, Gap::Mark("."))] => decimals = run.digits.len() - at,
        [(_, Gap::Mark("," | "{,}"))] if power.is_some() || is_scaled(run.rest) => {
            refuse!(
                Invalid,
                "cannot read `{}`: the comma in `{written}` may be a decimal mark; use a point, or no mark",
                brief(text)
            )
        }
        _ if is_grouped_in_threes(&run, marks[0].1) => {}
        _ => refuse!(
            Invalid,
            "cannot read `{}`: the digits of `{written}` are not grouped in threes; write one whole number, with no mark between its digits",
            brief(text)
        ),
    }

    let mut zeros = 0;
    let mut lookalike = None;
    if let Some((exponent, after)) = power {
        if exponent.starts_with('-') {
            refuse!(
                Invalid,
                "cannot read `{}`: write a whole number, with no negative power of ten",
                brief(text)
            );
        }
        let tail = run.rest.trim_start_matches('.');
        let name = tail[..tail.len() - after.len()].split('+').next().unwrap_or_default();
        lookalike = Some(Lookalike {
            numeral: start[..start.len() - after.len()].into(),
            name: name.into(),
            pattern: None,
        });
        zeros = exponent
            .parse()
            .ok()
            .filter(|&zeros| zeros <= MAX_BITS as usize)
            .ok_or_else(|| too_large(text))?;
        let is_printed = exponent.starts_with('+');
        let may_be_rounded = match place {
            Place::Alone => is_printed && decimals >= LEAST_ROUNDED_DECIMALS,
            Place::List => is_printed || decimals > 0,
        };
        if may_be_rounded && zeros > decimals {
            refuse!(
                Invalid,
                "`{}` may have been rounded, as a spreadsheet does to a long number: write all its digits",
                brief(&start[..start.len() - after.len()])
            );
        }
        run.rest = after;
    } else if let Some(after) = run.rest.strip_prefix('.')
        && marks.is_empty()
        && !after.trim_start().starts_with(|c: char| c.is_alphanumeric() || "(.\\".contains(c))
    {
        // Programs that print floating point end a whole number with a point.
        run.rest = after;
    }
    let Some(zeros) = zeros.checked_sub(decimals) else {
        refuse!(Invalid, "cannot read `{}`: write a whole number, with no decimal point", brief(text));
    };
    run.digits.extend(std::iter::repeat_n('0', zeros));
    Ok(Numeral { value: value(text, &run.digits, 10)?, lookalike, rest: run.rest })
}

/// The signed exponent of `e10` or `E+10`, and the text after it.
fn power_of_ten(rest: &str) -> Option<(&str, &str)> {
    let signed = rest.strip_prefix(['e', 'E'])?;
    let digits = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    (after.len() < digits.len()).then(|| (&signed[..signed.len() - after.len()], after))
}

/// Whether `× 10^n` follows, as it does after a mantissa.
fn is_scaled(rest: &str) -> bool {
    let rest = rest.trim_start();
    let factor = ["*", "×", "·", "⋅", "\\times", "\\cdot"].iter().find_map(|sign| rest.strip_prefix(sign));
    let after_ten = factor.and_then(|factor| factor.trim_start().strip_prefix("10"));
    after_ten.is_some_and(|after| {
        after.starts_with(|c: char| "^*".contains(c) || (c.is_numeric() && !c.is_ascii()))
    })
}

fn scan(start: &str, radix: u32) -> Digits<'_> {
    let mut run = Digits { digits: String::new(), gaps: Vec::new(), rest: start };
    loop {
        let after = run.rest.trim_start_matches(|c: char| c.is_digit(radix));
        run.digits += &run.rest[..run.rest.len() - after.len()];
        run.rest = after;
        let (gap, next) = match gap(after) {
            // One digit after `_` is more likely a subscript than a group.
            (Gap::Mark("_"), next)
                if radix != 10 && next.chars().nth(1).is_some_and(|c| c.is_digit(radix)) =>
            {
                (Gap::Joined, next)
            }
            (Gap::Mark(_), _) if radix != 10 => return run,
            found => found,
        };
        if !next.starts_with(|c: char| c.is_digit(radix)) {
            return run;
        }
        run.gaps.push((run.digits.len(), gap));
        run.rest = next;
    }
}

/// The text of the next line, if a backslash at the start of `rest` ends this one.
pub(super) fn after_continuation(rest: &str) -> Option<&str> {
    let blanks = rest.strip_prefix('\\')?;
    let next = blanks.trim_start();
    blanks[..blanks.len() - next.len()].contains(['\n', '\r']).then_some(next)
}

/// The gap at the start of the text, and what follows it. A line may end after a mark.
fn gap(rest: &str) -> (Gap, &str) {
    let marked = GROUP_MARKS.iter().find_map(|&mark| Some((mark, rest.strip_prefix(mark)?)));
    let blanks = marked.map_or(rest, |(_, after)| after);
    let mut next = blanks.trim_start_matches(|c: char| c.is_whitespace() || INVISIBLE.contains(&c));
    let spacing = &blanks[..blanks.len() - next.len()];
    let continued = after_continuation(next);
    next = continued.unwrap_or(next);
    let ends_line = spacing.contains(['\n', '\r']);
    let has_space = spacing.contains(char::is_whitespace);
    match marked {
        Some(_) if has_space && !ends_line && continued.is_none() => (Gap::Joined, rest),
        Some((mark, _)) => (Gap::Mark(mark), next),
        None if continued.is_some() || !has_space => (Gap::Joined, next),
        None if ends_line => (Gap::Break, next),
        None if spacing.contains('\t') => (Gap::Joined, rest),
        None => (Gap::Mark(" "), next),
    }
}

/// Whether one kind of mark, or a line end, stands before every third digit from the right, and no
/// mark stands elsewhere.
fn is_grouped_in_threes(run: &Digits, mark: Gap) -> bool {
    let is_boundary = |place: usize| (run.digits.len() - place).is_multiple_of(3);
    let fits =
        |&(place, gap): &(usize, Gap)| !matches!(gap, Gap::Mark(_)) || (gap == mark && is_boundary(place));
    let boundaries = run.gaps.iter().filter(|gap| is_boundary(gap.0)).count();
    !run.digits.starts_with('0') && run.gaps.iter().all(fits) && boundaries == (run.digits.len() - 1) / 3
}

fn check_breaks(text: &str, run: &Digits) -> Result<()> {
    let ends: Vec<usize> = run.gaps.iter().filter(|gap| gap.1 == Gap::Break).map(|gap| gap.0).collect();
    let lengths = ends.iter().zip([0].iter().chain(&ends)).map(|(end, start)| end - start);
    if lengths.max().is_some_and(|longest| longest < LEAST_WRAPPED_DIGITS) {
        refuse!(
            Invalid,
            "cannot read `{}`: these short lines may be one number or several; end each with a backslash to join them",
            brief(text)
        );
    }
    Ok(())
}

fn value(text: &str, digits: &str, radix: u32) -> Result<BigInt> {
    let value = BigInt::parse_bytes(digits.as_bytes(), radix);
    value.filter(|value| value.bits() <= MAX_BITS).ok_or_else(|| too_large(text))
}
