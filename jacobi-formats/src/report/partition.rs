//! The quadratic partition of q.

use super::{comment, join, latex};
use crate::Format;
use crate::json::{self, Entries, Integer, Map, Object, object};
use crate::setting::Setting;
use jacobi::Order;
use jacobi_uses::Partition;
use std::io::{self, Write};

pub fn json<'a>(setting: &'a Setting, partition: &'a Partition) -> Object<impl Entries> {
    let values = Map(partition.parameters().iter().map(|(name, value)| (name, Integer(value))).collect());
    object! { field: setting.field_json(), order: setting.order.get(), partition: values }
}

pub fn columns(order: Order) -> io::Result<String> {
    Ok(format!("{},{}", Partition::names(order).map_err(io::Error::other)?.join(","), Setting::COLUMNS))
}

pub fn cells(setting: &Setting, partition: &Partition) -> String {
    format!("{},{}", join(partition.parameters().iter().map(|(_, value)| value), ","), setting.cells())
}

pub fn assignments(partition: &Partition) -> impl Iterator<Item = String> {
    partition.parameters().iter().map(|(name, value)| format!("{name} = {value}"))
}

/// Prints the parameters of a quadratic partition of the field size q, such as L and M with 4q = L² + 27M².
/// At the orders 6 and 8, the [index of 2](Partition::index_of_2) follows them.
pub fn write_partition(
    out: &mut dyn Write,
    format: Format,
    setting: &Setting,
    partition: &Partition,
) -> io::Result<()> {
    let equations = Partition::equations(setting.order).map_err(io::Error::other)?;
    let index = partition.index_of_2();
    match format {
        Format::Json => {
            json::write(out, &json(setting, partition).and(index.map(|index| object! { index_of_2: index })))
        }
        Format::Csv => {
            let (column, cell) =
                index.map_or(("", String::new()), |index| (",index_of_2", format!(",{index}")));
            writeln!(out, "{}{column}\n{}{cell}", columns(setting.order)?, cells(setting, partition))
        }
        Format::Latex => {
            let modulus = setting.order.get() / 2;
            let index = index.map(|index| format!("\\mathrm{{ind}}(2) \\equiv {index} \\pmod {modulus}"));
            latex::document(
                out,
                &setting.latex(None),
                equations.into_iter().chain(assignments(partition)).chain(index),
            )
        }
        Format::Text | Format::Gp | Format::Sage => {
            let prefix = comment(format);
            writeln!(out, "{}{prefix}partition   {}\n", setting.header(prefix, None), equations.join(", "))?;
            // A prefix keeps the x of both programs free.
            let start = if format == Format::Text { "" } else { "partition_" };
            let end = if format == Format::Gp { ";" } else { "" };
            let lines = assignments(partition).chain(index.map(|index| format!("index_of_2 = {index}")));
            lines.into_iter().try_for_each(|line| writeln!(out, "{start}{line}{end}"))
        }
    }
}
