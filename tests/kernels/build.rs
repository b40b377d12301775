//! Lists the cases, since the other targets have no files, and sets `bare` where there is no `std`.

use std::error::Error;
use std::fmt::Write;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rustc-check-cfg=cfg(bare)");
    if env::var("CARGO_CFG_TARGET_OS")? == "none" || cfg!(feature = "bochs") {
        println!("cargo::rustc-cfg=bare");
    }
    if cfg!(feature = "bochs") {
        let script = fs::canonicalize("src/system/x86_64.ld")?;
        println!("cargo::rerun-if-changed={}", script.display());
        for argument in ["-nostdlib", "-static", "-Wl,--oformat=binary", &format!("-T{}", script.display())] {
            println!("cargo::rustc-link-arg={argument}");
        }
    }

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
