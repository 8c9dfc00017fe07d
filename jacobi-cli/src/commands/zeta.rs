use super::points::EquationOptions;
use crate::arguments::AnyFormat;
use crate::progress;
use anyhow::Result;
use jacobi_formats::report;
use jacobi_uses::Curve;
use std::io::Write;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  jacobi zeta --field 10061 --equation \"y^2 = x^5 + 3\"
  jacobi zeta --field 8 --equation \"x^3*y + y^3*z + z^3*x = 0\"
  jacobi zeta --field 31^2 --modulus u^2+1 --equation \"y^2 = x^3 + 3/(9+u)\"

The curve has three terms, and p divides neither a coefficient nor the determinant of the exponents.")]
pub struct Zeta {
    #[command(flatten)]
    input: EquationOptions,
    #[command(flatten)]
    output: AnyFormat,
}

impl Zeta {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        let (field, equation) = self.input.read()?;
        let curve = Curve::from(equation);
        let zeta = progress::with_bar(|| curve.zeta(&field))?;
        Ok(report::write_zeta(out, self.output.format, &field, &curve, &zeta)?)
    }
}
