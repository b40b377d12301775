//! Times a Fourier transform of `sqrt(2) .. sqrt(N + 1)`, its inverse, and the proof that every entry
//! has come back: `fourier N`. Prints JSON.

use cgcd::Error;
use cgcd::ibig::{Algebraic, Numbers};

#[expect(dead_code)]
mod support;

fn transform(numbers: &mut Numbers, values: &[Algebraic], turns: &[Algebraic]) -> Result<Vec<Algebraic>, Error> {
    let entry = |k: usize| {
        let terms = values.iter().enumerate().map(|(j, value)| numbers.mul(value, &turns[j * k % turns.len()]));
        let terms = terms.collect::<Result<Vec<_>, _>>()?;
        numbers.sum(&terms)
    };
    (0..values.len()).map(entry).collect()
}

fn round_trip(size: i64) -> Result<bool, Error> {
    let mut numbers = cgcd::ibig::numbers();
    let roots = (0..size).map(|j| numbers.root(&numbers.integer(j + 2), 2)).collect::<Result<Vec<_>, _>>()?;
    let mut turns = (0..size).map(|k| numbers.root_of_unity(k, size)).collect::<Result<Vec<_>, _>>()?;
    let there = transform(&mut numbers, &roots, &turns)?;
    turns[1..].reverse();
    let back = transform(&mut numbers, &there, &turns)?;
    back.iter().zip(&roots).try_fold(true, |all, (entry, root)| {
        let entry = numbers.div(entry, &numbers.integer(size))?;
        let difference = numbers.sub(&entry, root)?;
        Ok(all && numbers.is_zero(&difference)?)
    })
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let size = std::env::args().nth(1).ok_or("usage: fourier N")?.parse()?;
    let milliseconds = support::median_milliseconds(|| assert_eq!(round_trip(size), Ok(true)));
    println!(r#"{{"milliseconds": {milliseconds}}}"#);
    Ok(())
}
