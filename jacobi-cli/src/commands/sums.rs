use crate::arguments::{
    self, AnyFormat, FieldOptions, FieldText, GeneratorAndModulus, PlotOption, Selection, TypedField,
};
use crate::lists::{split_integers, split_list};
use crate::orders::Orders;
use crate::{help, plot, progress};
use anyhow::{Result, anyhow, bail};
use clap::builder::ArgPredicate::IsPresent;
use jacobi::{BigInt, Character, Convention, Cyclotomic, Order, parse_integer};
use jacobi_formats::report::{Characters, SingleSum};
use jacobi_formats::requests::{self, evaluators};
use jacobi_formats::{Known, NumbersFile, Setting, report};
use jacobi_uses::DirichletCharacter;
use std::io::Write;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(help_template = help::LAYOUT, before_help = help::paragraphs(&[
    help::CHARACTER,
    help::JACOBI_SUM,
    "Each sum is printed on the basis 1, ζ, …, ζ^(φ(e)−1), where φ is Euler's function. --n and --pair \
     follow --convention, which is plus-one by default, while --indices and --characters are always \
     one-minus. So --n 1 and --indices 1,1 differ in sign at order 4 over the field of 13 elements.",
]))]
#[command(after_help = "Examples:
  jacobi sums --order 49 --field 10000000753
  jacobi sums --l 7 --field 197 --n 1
  jacobi sums --order 9 --field 7^3 --pair 2,3 --convention one-minus
  jacobi sums --order 49 --field 197 --n 1 --expansion 8
  jacobi sums --order 9 --numbers mine.csv --format gp
  jacobi sums --order 9 --field 109 --indices 1,2,4
  jacobi sums --characters 13.5,13.4")]
#[command(mut_arg("convention", |convention| {
    convention.default_value_ifs(["indices", "characters"].map(|name| (name, IsPresent, "one-minus")))
}))]
#[command(mut_arg("order", |order| order.required_unless_present("characters")))]
pub struct Sums {
    #[command(flatten)]
    orders: Orders,
    /// The size q of the field: a prime power that is 1 mod e, such as 19 or 7^3
    #[arg(long, value_name = "Q")]
    field: Option<FieldText>,
    /// Compute the sums from the cyclotomic numbers in a file, or in standard input if FILE is -. Then
    /// --field is optional, and --generator and --modulus may state which ones made the numbers
    #[arg(long, value_name = "FILE", conflicts_with = "method")]
    numbers: Option<PathBuf>,
    #[command(flatten)]
    selection: Selection,
    /// Print only the sum of χ^A1(v1) ⋯ χ^An(vn) over v1 + … + vn = 1, for up to 256 indices. This is always
    /// in the one-minus convention
    #[arg(long, value_name = "A1,…,An", value_parser = indices, allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["n", "pair", "plot"])]
    indices: Option<Indices>,
    /// Print the Jacobi sum of two Dirichlet characters mod M, given by their Conrey labels, in place of
    /// --order and --field. This is always in the one-minus convention
    #[arg(long, value_name = "M.A,M.B")]
    #[arg(conflicts_with_all = ["order", "l", "field", "numbers", "generator", "modulus", "method"])]
    #[arg(conflicts_with_all = ["n", "pair", "indices", "plot"])]
    characters: Option<String>,
    #[command(flatten)]
    options: FieldOptions,
    #[command(flatten)]
    output: AnyFormat,
    /// Also print each sum as a complex number, with its angle in radians
    #[arg(long)]
    complex: bool,
    /// Also print the first K digits of each sum in base λ = 1 − ζ^(e/m). The order e must be m or 2m, for a
    /// prime power m
    #[arg(long, value_name = "K", value_parser = expansion, conflicts_with_all = ["indices", "characters"])]
    expansion: Option<usize>,
    #[command(flatten)]
    picture: PlotOption,
}

pub(super) fn expansion(text: &str) -> Result<usize> {
    arguments::digit_count(text, Cyclotomic::MAX_EXPANSION)
}

/// Where the sums of a field come from.
enum Source {
    Numbers(NumbersFile),
    Character(Character),
}

impl Sums {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        let format = self.output.format;
        if (self.characters.is_some() || self.indices.is_some())
            && self.selection.convention == Convention::PlusOne
        {
            bail!("--indices and --characters always give one-minus sums: leave out --convention");
        }
        let write_single = |out: &mut dyn Write, (characters, value)| -> Result<()> {
            Ok(SingleSum { characters, value, complex: self.complex }.write(out, format)?)
        };
        if let Some(labels) = &self.characters {
            return write_single(out, of_labels(labels)?);
        }
        self.orders.refuse_two(self.picture.plot.is_some(), "the picture of --plot")?;
        self.orders.refuse_two(self.numbers.is_some(), "the file of --numbers")?;
        let field = self.field.as_ref().map(|text| self.orders.field(text)).transpose()?;
        let field = field.as_ref();
        self.orders.write_each_in(field, out, format, |out, order| {
            if let Some(Indices(indices)) = &self.indices {
                return write_single(out, self.of_indices(field, order, indices)?);
            }
            let report = self.of_pairs(field, order)?;
            self.picture.save(|| plot::sums(&report, field))?;
            Ok(report.write(out, format)?)
        })
    }

    fn source(&self, field: Option<&TypedField>, order: Order) -> Result<Source> {
        match (&self.numbers, field) {
            (Some(path), field) => {
                let GeneratorAndModulus { modulus, generator } = &self.options.given;
                let known = Known {
                    field: field.map(|field| &**field),
                    modulus: modulus.as_deref(),
                    generator: generator.as_deref(),
                };
                // The check of a generator may compute the numbers again.
                let file = progress::with_bar(|| match arguments::is_dash(path) {
                    true => NumbersFile::read("standard input", std::io::stdin(), order, known),
                    false => NumbersFile::open(path, order, known),
                })?;
                Ok(Source::Numbers(file))
            }
            (None, Some(field)) => Ok(Source::Character(self.options.character(field, order)?)),
            (None, None) => bail!("give a field with --field, or your own numbers with --numbers"),
        }
    }

    fn of_pairs(&self, field: Option<&TypedField>, order: Order) -> Result<report::Sums> {
        let selection = self.selection.at(order);
        let request = requests::Sums { selection, expansion: self.expansion, complex: self.complex };
        // A picture takes the complex value of each sum, even if it is not printed.
        let work = requests::Sums { complex: self.complex || self.picture.plot.is_some(), ..request };
        let (setting, sums) = match self.source(field, order)? {
            Source::Numbers(file) => {
                progress::forecast(work.seconds_from(&file)?);
                (file.setting, evaluators::from_numbers(file.numbers, &selection)?)
            }
            Source::Character(chi) => {
                let (method, sums) = progress::answer(&work, &chi)?;
                (Setting::new(&chi, method), sums)
            }
        };
        Ok(progress::with_bar(|| request.report(setting, sums))?)
    }

    fn of_indices(
        &self,
        field: Option<&TypedField>,
        order: Order,
        indices: &[BigInt],
    ) -> Result<(Characters, Cyclotomic)> {
        let indices: Vec<_> = indices.iter().map(|index| requests::residue(index, order)).collect();
        let (setting, value) = match self.source(field, order)? {
            Source::Numbers(NumbersFile { setting, numbers, .. }) => {
                (setting, progress::with_bar(|| jacobi_uses::multiple_sum_of_numbers(&numbers, &indices))?)
            }
            Source::Character(chi) => {
                let (method, value) = jacobi_uses::multiple_sum_and_method(&chi, &indices)?;
                (Setting::new(&chi, method), value)
            }
        };
        Ok((Characters::Powers { setting, indices }, value))
    }
}

fn of_labels(text: &str) -> Result<(Characters, Cyclotomic)> {
    let [first, second] = split_list(text)[..] else {
        bail!("--characters takes two Conrey labels with one comma between them, such as 13.5,13.4");
    };
    let first: DirichletCharacter = first.parse()?;
    let second = second.parse()?;
    let value = progress::with_bar(|| first.jacobi_sum(&second))?;
    Ok((Characters::Dirichlet([first, second]), value))
}

#[derive(Clone)]
struct Indices(Vec<BigInt>);

fn indices(text: &str) -> Result<Indices> {
    const FORM: &str = "indices are integers with commas between them, such as 1,2,3";
    let items = split_integers(text, "index")?;
    let read = |item| parse_integer(item).map_err(|error| anyhow!("{error}; {FORM}"));
    Ok(Indices(items.into_iter().map(read).collect::<Result<_>>()?))
}
