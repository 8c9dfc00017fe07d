//! What the templates are given. `docs/generating.md` lists it for users, so it only ever grows.

use crate::evaluator::Evaluator;
use crate::program::{Assignment, Case, Program, helper_name};
use jacobi_runtime::internal::{EXPONENTS, WORD_BITS};
use serde::Serialize;
use tera::{Context, Value};

/// A linear count below 2^42 takes less than an hour, and leaves room to add up 2^13 residues.
const PRIME_BITS: u32 = 42;

/// In the order of their C codes, from 1.
const ERRORS: [(&str, &str, &str); 6] = [
    ("NOT_PRIME", "NotPrime", "p is not prime"),
    ("NOT_ONE_MOD_ORDER", "NotOneModOrder", "p is not 1 mod the order"),
    ("BAD_GENERATOR", "BadGenerator", "g^k does not have the full order: give 0 for the default"),
    ("TOO_LARGE", "TooLarge", "a value is past the bounds in the header of the generated file"),
    ("BAD_NUMBERS", "BadNumbers", "the numbers fail an identity of cyclotomic numbers"),
    ("NOT_A_UNIT", "NotAUnit", "t is not prime to the order"),
];

macro_rules! object {
    ($($key:ident: $value:expr),* $(,)?) => {
        Value::from(std::collections::BTreeMap::from([$((stringify!($key), value(&$value))),*]))
    };
}

fn value(value: &impl Serialize) -> Value {
    Value::from_serializable(value)
}

fn list<T>(items: impl IntoIterator<Item = T>, item: impl FnMut(T) -> Value) -> Vec<Value> {
    items.into_iter().map(item).collect()
}

pub(super) fn of(evaluator: &Evaluator, command: &str) -> Context {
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
    let mut context = Context::new();
    for (key, value) in [
        ("command", value(&command)),
        ("name", value(&format!("jacobi{e}"))),
        ("NAME", value(&format!("JACOBI{e}"))),
        ("order", value(&e)),
        ("degree", value(&phi.degree)),
        ("classes", value(classes)),
        ("height", value(&phi.powers(e).iter().flatten().map(|(_, c)| c.abs()).max())),
        ("prime_bits", value(&PRIME_BITS)),
        ("field_bits", value(&WORD_BITS)),
        ("operations", value(&program.as_ref().map_or(looped, Program::operations))),
        ("parities", value(&parities)),
        ("exponents", value(&EXPONENTS)),
        ("sum_classes", value(sum_classes)),
        ("phi", value(&phi.tail)),
        (
            "errors",
            value(&list(
                ERRORS,
                |(c, rust, message)| object! { constant: c, variant: rust, message: message },
            )),
        ),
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
