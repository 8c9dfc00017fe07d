//! The cyclotomic numbers as formulas. These come as JSON or LaTeX, and in any other format as text.

use super::{join, latex};
use crate::Format;
use crate::json::{self, List, Map, Text, object};
use crate::notation::combination;
use jacobi::{Order, Parity};
use jacobi_uses::Partition;
use jacobi_uses::formulas::{Form, NumberFormulas, PartitionTable, Relation, Relations};
use std::io::{self, Write};

/// The symbols that all formulas of this order share. Dollar signs mark the mathematics.
fn legend(order: Order) -> String {
    format!(
        "The field has $q$ elements, $\\zeta = \\exp(2\\pi i/{order})$, and the character $\\chi$ is $\\zeta$ at the generator.\n\
         The parity is even if $\\chi(-1) = 1$, and odd if not.\n\
         The cyclotomic number $(a,b)$ counts the $v$ in the field with $\\chi(v) = \\zeta^a$ and $\\chi(v+1) = \\zeta^b$.\n\
         The plus-one Jacobi sum $J(i,j)$ is the sum of $\\chi^i(v) \\chi^j(v+1)$ over the $v$ other than $0$ and $-1$."
    )
}

/// Prints an introduction, then formulas of this order, and then the meaning of their symbols, which `remark`
/// continues. In the introduction and the remark, dollar signs mark the mathematics. A format other than LaTeX gives
/// text, which without a remark ends with the formulas, so that a script can read them line by line.
#[doc(hidden)]
pub fn write_formulas(
    out: &mut dyn Write,
    format: Format,
    order: Order,
    [introduction, remark]: [&str; 2],
    lines: impl Iterator<Item = String>,
) -> io::Result<()> {
    let legend = format!("{}\n{remark}", legend(order));
    if format == Format::Latex {
        return latex::frame(out, "", introduction, |out| {
            lines.into_iter().try_for_each(|line| latex::formula(out, &line))?;
            writeln!(out, "{legend}")
        });
    }
    let plain = |text: &str| {
        let symbols =
            [("$", ""), ("\\zeta", "ζ"), ("\\chi", "χ"), ("\\pi ", "π"), ("\\exp", "exp"), ("\\sum_t", "Σ")];
        symbols.iter().fold(text.trim_end().to_owned(), |text, (latex, plain)| text.replace(latex, plain))
    };
    writeln!(out, "{}\n", plain(introduction))?;
    lines.into_iter().try_for_each(|line| writeln!(out, "{line}"))?;
    if remark.is_empty() { Ok(()) } else { writeln!(out, "\n{}", plain(&legend)) }
}

fn sum_of(terms: impl Iterator<Item = (i64, impl ToString)>) -> String {
    combination(terms.filter(|term| term.0 != 0).map(|(weight, name)| (weight.into(), name.to_string())), "")
}

fn equation(denominator: i64, form: &Form, names: &[impl AsRef<str>]) -> String {
    let unknowns = form.weights.iter().copied().zip(names.iter().map(AsRef::as_ref));
    let (a, b) = form.class;
    format!(
        "{denominator}({a},{b}) = {}",
        sum_of([(form.q, "q"), (form.constant, "")].into_iter().chain(unknowns))
    )
}

/// Prints each cyclotomic number in terms of the field size q and the coefficients of plus-one Jacobi sums.
/// A format other than JSON and LaTeX gives text.
pub fn write_number_formulas(
    out: &mut dyn Write,
    format: Format,
    formulas: &NumberFormulas,
) -> io::Result<()> {
    let (order, parity, denominator) = (formulas.order(), formulas.parity(), formulas.denominator());
    if format == Format::Json {
        let form = |Form { class: (a, b), constant, q, weights, .. }| {
            let weights: Vec<_> = weights.chunks(order.degree()).map(<[_]>::to_vec).collect();
            object! { a: a, b: b, constant: constant, q: q, weights: weights }
        };
        let sums = List(|| formulas.sums().iter().map(|(i, j)| object! { i: i, j: j }));
        let whole = object! {
            order: order.get(), parity: Text(parity), convention: "plus-one", denominator: denominator, sums: sums,
            numbers: List(|| formulas.forms().map(form))
        };
        return json::write(out, &whole);
    }
    let name = |(i, j), t| {
        if format == Format::Latex { format!("c_{{{t}}}^{{({i},{j})}}") } else { format!("c{t}[{i},{j}]") }
    };
    let names: Vec<_> =
        formulas.sums().iter().flat_map(|&pair| (0..order.degree()).map(move |t| name(pair, t))).collect();
    let general = if format == Format::Latex { "c_t^{(i,j)}" } else { "ct[i,j]" };
    let introduction = format!(
        "Order {order}, {parity} parity. ${general}$ is the coefficient of $\\zeta^t$ in the plus-one $J(i,j)$."
    );
    write_formulas(
        out,
        format,
        order,
        [&introduction, ""],
        formulas.forms().map(|form| equation(denominator, &form, &names)),
    )
}

/// Prints the classical tables of cyclotomic numbers that [`PartitionTable::all`] gives for this order and
/// parity. A format other than JSON and LaTeX gives text.
pub fn write_partition_tables(
    out: &mut dyn Write,
    format: Format,
    order: Order,
    parity: Parity,
    tables: &[PartitionTable],
) -> io::Result<()> {
    let names = &Partition::names(order).map_err(io::Error::other)?;
    if format == Format::Json {
        let form = |form: &Form| {
            let weights = Map(names.iter().zip(form.weights.clone()).collect());
            object! { a: form.class.0, b: form.class.1, constant: form.constant, q: form.q, weights: weights }
        };
        let case = |table: &PartitionTable| {
            let numbers: Vec<_> = table.forms.iter().map(form).collect();
            let index = table.index_of_2.map(|(index, _)| object! { index_of_2: index });
            object! {}.and(index).and(Some(object! { denominator: table.denominator, numbers: numbers }))
        };
        return json::write(
            out,
            &object! { order: order.get(), parity: Text(parity), cases: List(|| tables.iter().map(case)) },
        );
    }
    let equations = join(Partition::equations(order).map_err(io::Error::other)?, "$ and $");
    let index = if tables.len() > 1 { " The generator to the power ind(2) is 2." } else { "" };
    let introduction = format!(
        "Order {order}, {parity} parity, where ${equations}$, with the signs that belong to the generator.{index}"
    );
    let lines = |table: &PartitionTable| {
        let heading = table.index_of_2.map(|(r, m)| match format {
            Format::Latex => format!("\\mbox{{\\bfseries If }} \\mathrm{{ind}}(2) \\equiv {r} \\pmod {m}:"),
            _ => format!("{}If ind(2) ≡ {r} mod {m}:", if r == 0 { "" } else { "\n" }),
        });
        Vec::from_iter(
            heading
                .into_iter()
                .chain(table.forms.iter().map(|form| equation(table.denominator, form, names))),
        )
    };
    write_formulas(out, format, order, [&introduction, ""], tables.iter().flat_map(lines))
}

/// Prints the linear relations among the minimal cyclotomic numbers, one from each class, of this order and
/// parity. A format other than JSON and LaTeX gives text.
pub fn write_relations(
    out: &mut dyn Write,
    format: Format,
    order: Order,
    parity: Parity,
    found: &Relations,
) -> io::Result<()> {
    let Relations { relations, independent, .. } = found;
    let count = independent + relations.len();
    if format == Format::Json {
        let relation = |relation: &Relation| {
            let numbers: Vec<_> = relation
                .weights
                .iter()
                .map(|&((a, b), weight)| object! { a: a, b: b, weight: weight })
                .collect();
            object! { numbers: numbers, k: relation.k, constant: relation.constant }
        };
        let whole = object! {
            order: order.get(), parity: Text(parity), count: count, independent: independent,
            relations: List(|| relations.iter().map(relation))
        };
        return json::write(out, &whole);
    }
    let line = |relation: &Relation| {
        let left = sum_of(relation.weights.iter().map(|((a, b), weight)| (*weight, format!("({a},{b})"))));
        format!("{left} = {}", sum_of([(relation.k, "k"), (relation.constant, "")].into_iter()))
    };
    let introduction = format!(
        "Order {order}, {parity} parity. Given $q = {order}k + 1$, {independent} of the {count} minimal numbers are independent."
    );
    write_formulas(out, format, order, [&introduction, ""], relations.iter().map(line))
}
