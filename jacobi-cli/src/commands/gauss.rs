use crate::arguments::{self, AnyFormat, Digits, FieldOptions, FieldText, PlotOption};
use crate::orders::NoL;
use crate::{help, plot, progress};
use anyhow::{Result, bail};
use jacobi::{BigInt, Order, parse_integer};
use jacobi_formats::Setting;
use jacobi_formats::report::{self, GaussCharacter};
use jacobi_formats::requests::{GaussPower, GaussSums, residue};
use jacobi_uses::DirichletCharacter;
use std::io::Write;

#[derive(clap::Args)]
#[command(help_template = help::LAYOUT, before_help = help::paragraphs(&[
    help::CHARACTER,
    help::ADDITIVE_CHARACTER,
    "The Gauss sum g(n) is Σ χ^n(v) ψ(v), over all elements v of the field. For a Dirichlet character χ \
     mod M, v runs over the residues mod M, and ψ(v) = exp(2πi v/M).",
    help::GAUSS_LIMIT,
]))]
#[command(after_help = "Examples:
  jacobi gauss --order 49 --field 100000279
  jacobi gauss --order 9 --field 7^3 --n 2 --digits 1000
  jacobi gauss --character 1155.233 --shift 3
  jacobi gauss --order 3 --field 7 --power")]
pub struct Gauss {
    /// The order e, from 2 to 4096
    #[arg(long, value_name = "E", value_parser = arguments::order)]
    order: Option<Order>,
    #[command(flatten)]
    _l: NoL,
    /// The size q of the field: a prime power that is 1 mod e, such as 19 or 7^3
    #[arg(long, value_name = "Q")]
    field: Option<FieldText>,
    /// Print only g(N) = Σ χ^N(v) ψ(v) [default: all of g(0), …, g(e−1)]
    #[arg(long, value_parser = parse_integer, allow_hyphen_values = true)]
    n: Option<BigInt>,
    /// Print the Gauss sum of the Dirichlet character with this Conrey label, in place of --order and --field
    #[arg(long, value_name = "M.A", conflicts_with_all = ["order", "field", "n", "generator", "modulus", "method"])]
    character: Option<DirichletCharacter>,
    /// Use ψ(Av) in place of ψ(v). A is any element of the field, or with --character any integer
    #[arg(long, value_name = "A", allow_hyphen_values = true, conflicts_with = "plot")]
    shift: Option<String>,
    /// Print g(N)^d exactly, where d is the order of χ^N. N is 1 unless you give --n
    #[arg(long, conflicts_with_all = ["character", "shift", "given", "plot"])]
    power: bool,
    #[command(flatten)]
    digits: Digits,
    #[command(flatten)]
    options: FieldOptions,
    #[command(flatten)]
    output: AnyFormat,
    #[command(flatten)]
    picture: PlotOption,
}

impl Gauss {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        let (digits, format) = (report::Digits::from(self.digits), self.output.format);
        let field = self.field.zip(self.order).map(|(field, order)| field.read(order)).transpose()?;
        let report = match (self.character, self.order, &field) {
            (Some(chi), ..) => {
                let modulus = BigInt::from(chi.modulus().clone());
                let shift =
                    (parse_integer(self.shift.as_deref().unwrap_or("1"))? % &modulus + &modulus) % &modulus;
                let sums =
                    vec![(1, progress::with_bar(|| chi.shifted_gauss_sum(&shift, digits.count(format)))?)];
                let shift = self.shift.map(|_| vec![shift.into_parts().1]);
                report::GaussSums { character: GaussCharacter::Dirichlet(chi), shift, sums, digits }
            }
            (None, Some(order), Some(field)) => {
                let chi = self.options.character(field, order)?;
                let n = self.n.map(|n| residue(&n, order));
                if self.power {
                    let n = n.unwrap_or(1);
                    let (d, power) = progress::answer(&GaussPower(n), &chi)?;
                    let setting = Setting::of_character(&chi);
                    return Ok(report::write_gauss_power(out, format, &setting, n, d, &power)?);
                }
                let shift = self.shift.map(|shift| chi.field().element(&shift)).transpose()?;
                let request = GaussSums { n, shift, digits, format };
                request.report(&chi, progress::answer(&request, &chi)?)
            }
            _ => bail!("give both --order and --field, or a Dirichlet character with --character"),
        };
        self.picture.save(|| plot::gauss_sums(&report, field.as_ref()))?;
        Ok(report.write(out, format)?)
    }
}
