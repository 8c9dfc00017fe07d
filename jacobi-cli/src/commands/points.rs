use crate::arguments::{FieldOptions, one_of};
use crate::{help, progress};
use anyhow::Result;
use jacobi::{DiagonalEquation, Field};
use jacobi_formats::{Format, report};
use jacobi_uses::Equation;
use std::io::Write;

// An equation in a field. A doc comment here would replace the description of each command.
#[derive(clap::Args)]
#[command(mut_arg("generator", |generator| {
    generator.help("A generator of the multiplicative group. The result is the same for every generator")
}))]
pub struct EquationOptions {
    /// The size q of the field: a prime power, such as 19 or 7^3
    #[arg(long, value_name = "Q", value_parser = crate::arguments::field)]
    field: Field,
    /// The equation, with terms on either side. A coefficient may be a fraction, or a polynomial in the
    /// variable of --modulus or of GF(q, 'a') if that is not x. [a1,a2,a3,a4,a6] is a Weierstrass equation
    #[arg(long, allow_hyphen_values = true, value_parser = equation)]
    equation: (String, Equation),
    #[command(flatten)]
    options: FieldOptions,
}

fn equation(text: &str) -> Result<(String, Equation)> {
    Ok((text.into(), text.parse()?))
}

impl EquationOptions {
    pub fn read(&self) -> Result<(Field, Equation)> {
        let field = self.options.given.apply(self.field.clone())?;
        let equation = &self.equation.1;
        if field.given_modulus().is_some_and(|(_, name)| name == "x")
            && equation.unknowns(&field).contains(&"x")
        {
            progress::note(
                "note: x is an unknown here. To use a root of the modulus, give --modulus another variable, such as u",
            );
        }
        self.options.announce(&field);
        Ok((field, equation.clone().with_method(self.options.method())))
    }
}

#[derive(clap::Args)]
#[command(help_template = help::LAYOUT, before_help = help::paragraphs(&[
    &help::list(
        "The field has q = p^r elements. The equation may be:",
        &[
            "diagonal, a1*x1^d1 + … + an*xn^dn = c, in up to 256 unknowns",
            "any equation of at most three terms, in up to 12 unknowns",
            help::JACOBI_CURVE,
            help::WEIERSTRASS_CURVE,
        ],
    ),
    "The count comes from Jacobi sums, whose order is limited to 4096. For a diagonal equation that order \
     is the least common multiple of gcd(d, q−1) over the exponents d, and it may be larger than 4096 if \
     −1 is a power of p modulo it.",
]))]
#[command(after_help = "Examples:
  jacobi points --field 2^256-2^32-977 --equation \"y^2 = x^3 + 7\"
  jacobi points --field 7^3 --equation \"x^9 + y^9 + z^9 = 0\" --projective
  jacobi points --field 2^89-1 --equation \"y^2 = x^5 + x/2\"")]
pub struct Points {
    #[command(flatten)]
    input: EquationOptions,
    /// Count the projective points of a homogeneous equation, in place of its affine solutions
    #[arg(long)]
    projective: bool,
    /// How to print the result
    #[arg(long, default_value = "text", value_parser = one_of(&[Format::Text, Format::Json, Format::Csv]))]
    format: Format,
}

impl Points {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        let (field, equation) = self.input.read()?;
        let count = if self.projective { Equation::count_projective } else { Equation::count_solutions };
        let solutions = progress::with_bar(|| count(&equation, &field))?;
        let unknowns = equation.unknowns(&field);
        // A diagonal equation is written with its constant on the right.
        let diagonal = self.input.equation.0.parse::<DiagonalEquation>();
        let shown = diagonal.map_or_else(|_| equation.to_string(), |diagonal| diagonal.to_string());
        Ok(report::write_points(out, self.format, &field, &shown, &unknowns, self.projective, &solutions)?)
    }
}
