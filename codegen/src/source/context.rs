//! What the templates are given. `docs/templates.md` lists it for users.

use super::values::{list, object, value};
use super::{Language, words};
use crate::evaluator::Evaluator;
use crate::program::{Assignment, Case, Program, helper_name};
use jacobi_runtime::integers::is_word_prime;
use jacobi_runtime::internal::{EXPONENTS, WordPlan};
use tera::{Context, Value};

/// The table of indices of an extension field has at most 2^30 entries.
const EXTENSION_BITS: u32 = 30;

/// What is asked of the files of one order.
pub(super) struct Request<'a> {
    pub command: &'a str,
    pub language: Language,
    /// Whether to leave out all that counts.
    pub is_evaluator: bool,
}

/// The name in C, the name in Rust, the message and the C code of each error that can arise.
fn errors(count_bits: u32, is_evaluator: bool) -> Vec<Value> {
    let fields = format!("p < 2^{count_bits} for a prime field, q <= 2^{EXTENSION_BITS} for an extension, ");
    let too_large = format!(
        "a value is too large: the bounds are {}q < 2^63 for your own numbers, and 64 bits for a coefficient{}",
        if is_evaluator { "" } else { &fields },
        if is_evaluator || count_bits > WordPlan::LINEAR_BITS {
            ""
        } else {
            "; count_buffered takes p <= 10^15, and past that from_counts takes the output of `jacobi numbers`"
        }
    );
    let errors = [
        ("NOT_PRIME", "NotPrime", "p is not prime"),
        ("NOT_ONE_MOD_ORDER", "NotOneModOrder", "p is not 1 mod the order"),
        ("BAD_GENERATOR", "BadGenerator", "g^k does not have the full order: give 0 for the default"),
        ("TOO_LARGE", "TooLarge", &too_large),
        ("BAD_NUMBERS", "BadNumbers", "the numbers fail an identity of cyclotomic numbers"),
        ("NOT_A_UNIT", "NotAUnit", "t is not prime to the order"),
        (
            "NO_RESULT",
            "NoResult",
            "the search ended without a verified result: use the jacobi library for this prime",
        ),
        (
            "BAD_MODULUS",
            "BadModulus",
            "the modulus must be monic and irreducible, with a degree of 1 or more",
        ),
        ("SMALL_BUFFER", "SmallBuffer", "the buffer is too small: it needs buffer_bytes(q) bytes"),
        (
            "NOT_PRIME_POWER",
            "NotPrimePower",
            "the numbers add up to q - 2 for a q that is not a prime power: give the numbers of a field",
        ),
    ];
    let arises = |name: &str| {
        !is_evaluator || ["TOO_LARGE", "BAD_NUMBERS", "NOT_A_UNIT", "NOT_PRIME_POWER"].contains(&name)
    };
    list((1..).zip(errors).filter(|(_, error)| arises(error.0)), |(code, (c, rust, message))| {
        object! { constant: c, variant: rust, message: message, code: code }
    })
}

pub(super) fn of(evaluator: &Evaluator, request: &Request) -> Context {
    let Evaluator { order, classes, phi, even_runs, odd_runs, sum_classes, program } = evaluator;
    let e = order.get();
    let parities = [("even", "", even_runs), ("odd", "odd_", odd_runs)];
    let parities = list(
        parities.into_iter().filter(|parity| !parity.2.is_empty()),
        |(name, prefix, runs)| {
            object! { name: name, prefix: prefix, runs: runs, representatives: evaluator.representatives(runs) }
        },
    );
    let passes = sum_classes.iter().enumerate().filter(|(n, class)| class.0 == *n).count();
    let looped = passes * e * e + e * (e - phi.degree) * phi.tail.len();
    let count_bits = WordPlan::count_bits(*order);
    let has_blocks = count_bits == WordPlan::LINEAR_BITS;
    let modules = ["montgomery", "primes", "character", "factorials", "transform", "blocks"];
    let trial_bound = WordPlan::TRIAL_BOUND;
    let mut context = Context::new();
    for (key, value) in [
        ("command", value(&request.command)),
        ("name", value(&format!("jacobi{e}"))),
        ("NAME", value(&format!("JACOBI{e}"))),
        ("order", value(&e)),
        ("degree", value(&phi.degree)),
        ("classes", value(classes)),
        ("height", value(&phi.powers(e).iter().flatten().map(|(_, c)| c.abs()).max())),
        ("count_bits", value(&count_bits)),
        ("extension_bits", value(&EXTENSION_BITS)),
        ("index_bytes", value(&(1 + usize::from(e > 256)))),
        ("trial_bound", value(&trial_bound)),
        ("trial_primes", value(&Vec::from_iter((0..trial_bound).filter(|&n| is_word_prime(n))))),
        ("constants", value(&words::constants())),
        ("modules", value(&words::modules(&modules[..if has_blocks { 6 } else { 4 }], 12))),
        ("has_blocks", value(&has_blocks)),
        ("hecke", value(&words::hecke(*order, request.language))),
        ("subring", value(&words::subring(*order))),
        ("is_evaluator", value(&request.is_evaluator)),
        ("operations", value(&program.as_ref().map_or(looped, Program::operations))),
        ("parities", value(&parities)),
        ("exponents", value(&EXPONENTS)),
        ("sum_classes", value(sum_classes)),
        ("phi", value(&phi.tail)),
        ("errors", value(&errors(count_bits, request.is_evaluator))),
        ("program", value(&program.as_ref().map(unrolled))),
    ] {
        context.insert_value(key, value);
    }
    context
}

fn unrolled(program: &Program) -> Value {
    let inner = program.buffers.iter().enumerate().take(program.buffers.len() - 1).skip(1);
    let helpers = list(program.shapes(), |(plus, minus)| {
        let slot = |at| object! { name: format!("i{at}"), operation: if at < plus { "add" } else { "sub" } };
        object! { name: helper_name(plus, minus), slots: list(0..plus + minus, slot) }
    });
    let blocks = list(program.blocks.iter().enumerate(), |(index, block)| {
        let parts = list(block.parts.iter().enumerate(), |(part, sums)| {
            object! { name: format!("block{index}_{part}"), assignments: list(sums, assignment) }
        });
        let reads = program.buffers[block.depth];
        let writes = program.buffers[block.depth + 1];
        object! { name: format!("block{index}"), reads: reads, writes: writes, parts: parts }
    });
    let buffers = list(inner, |(depth, length)| object! { name: format!("x{depth}"), length: length });
    object! { buffers: buffers, helpers: helpers, blocks: blocks, cases: list(&program.cases, case) }
}

fn assignment(Assignment { target, plus, minus }: &Assignment) -> Value {
    let terms = plus
        .iter()
        .map(|slot| format!(" + x[{slot}]"))
        .chain(minus.iter().map(|slot| format!(" - x[{slot}]")));
    let expression = format!("0{}", terms.collect::<String>());
    let arguments: String = plus.iter().chain(minus).map(|slot| format!(", {slot}")).collect();
    object! {
        target: target,
        plus: plus,
        minus: minus,
        expression: expression.trim_start_matches("0 + "),
        call: format!("{}(x{arguments})", helper_name(plus.len(), minus.len())),
    }
}

fn case(case: &Case) -> Value {
    let calls = |from: usize, output: &str| {
        list(case.blocks.iter().enumerate().skip(from), |(depth, block)| {
            let target =
                if depth + 1 == case.blocks.len() { output.into() } else { format!("x{}", depth + 1) };
            object! { block: format!("block{block}"), source: format!("x{depth}"), target: target }
        })
    };
    let ns: Vec<_> = [case.n].into_iter().chain(case.twin).collect();
    object! { ns: ns, calls: calls(0, "sum"), new_calls: calls(case.shared, &format!("sums[{}]", case.n)) }
}
