use jacobi_codegen::{Generator, Language};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    Generator::for_order(9, Language::Rust)?.write(std::env::var("OUT_DIR")?)?;
    Ok(())
}
