//! Times reading a number and its minimal polynomial, or the roots of that: `algebraic minpoly|roots NUMBER`. Prints JSON.

use cgcd::Error;
use cgcd::ibig::Polynomial;

#[expect(dead_code)]
mod support;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [operation, number] = &std::env::args().skip(1).collect::<Vec<_>>()[..] else {
        return Err("usage: algebraic minpoly|roots NUMBER".into());
    };
    let solver = cgcd::solver().single_threaded();
    let minimal =
        || -> Result<_, Error> { number.parse::<Polynomial>()?.using(&solver).minimal_polynomial()?.single() };
    let known = minimal()?;
    let degree = known.degree().unwrap_or(0);
    let milliseconds = support::median_milliseconds(|| match &operation[..] {
        "roots" => assert_eq!(known.using(&solver).roots().map(|roots| roots.len() as u64), Ok(degree)),
        _ => assert_eq!(minimal().map(|minimal| minimal.degree()), Ok(Some(degree))),
    });
    println!(r#"{{"milliseconds": {milliseconds}}}"#);
    Ok(())
}
