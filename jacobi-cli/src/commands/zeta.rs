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
  jacobi zeta --field 127 --equation \"y^7 = x^2*(1-x)^3\"
  jacobi zeta --field 11 --equation \"v^5 + w^5 + x^5 + y^5 + z^5 = 0\"

The equation is a curve of three terms, y^m = c*x^a*(1-x)^b with any two distinct linear factors, a Weierstrass
equation with j = 0 or 1728, or a diagonal hypersurface. It must have good reduction at p.")]
pub struct Zeta {
    #[command(flatten)]
    input: EquationOptions,
    #[command(flatten)]
    output: AnyFormat,
}

impl Zeta {
    pub fn run(self, out: &mut dyn Write) -> Result<()> {
        let (field, equation) = self.input.read()?;
        if equation.unknowns(&field).len() > 3 {
            let zeta = progress::with_bar(|| equation.hypersurface_zeta(&field))?;
            return Ok(report::write_hypersurface_zeta(out, self.output.format, &field, &equation, &zeta)?);
        }
        let curve = Curve::from(equation);
        let zeta = progress::with_bar(|| curve.zeta(&field))?;
        Ok(report::write_zeta(out, self.output.format, &field, &curve, &zeta)?)
    }
}
