//! Lists the cases, since the other targets have no files.

use std::error::Error;
use std::fmt::Write;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let mut list = String::new();
    for folder in ["gcd", "multivariate", "inverse", "squarefree"] {
        let path = fs::canonicalize(format!("../cases/{folder}"))?;
        println!("cargo::rerun-if-changed={}", path.display());
        let mut files =
            fs::read_dir(path)?.map(|entry| entry.map(|entry| entry.path())).collect::<Result<Vec<_>, _>>()?;
        files.sort();
        files.iter().try_for_each(|file| writeln!(list, "({folder:?}, include_str!({file:?})),"))?;
    }
    Ok(fs::write(format!("{}/cases.rs", env::var("OUT_DIR")?), format!("&[{list}]"))?)
}
