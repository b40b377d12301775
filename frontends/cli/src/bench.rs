//! `cgcd bench`: the median time of an operation.

use std::hint::black_box;
use std::time::{Duration, Instant};

use cgcd::{Error, Kernel, Solver, Stats};

use crate::integers::{Polynomial, Recipe, Tower};
use crate::stats::{clock, milliseconds};

const DURATION: Duration = Duration::from_millis(300);
const LEAST_REPEATS: usize = 3;

/// The result as JSON. `stats` is filled by one more run, so that its timer stays out of the median.
pub fn measure(
    recipe: &Recipe,
    solver: &Solver,
    kernel: Kernel,
    operands: &[Polynomial],
    stats: &Stats,
) -> Result<String, Error> {
    // The field of typed numbers is found in each repeat.
    let values = (recipe.is_on_fields && operands.iter().any(|value| value.to_poly().is_none())).then_some(operands);
    let operands = cgcd::frontend::over_one_tower(solver, &operands[..operands.len().min(*recipe.arity.end())])?;
    let levels: Vec<_> = operands[0].tower().levels().collect();
    let repeat = |solver: &Solver| {
        if let Some(values) = values {
            return cgcd::frontend::solve(solver, recipe, values).map(|parts| black_box(parts).len());
        }
        // A tower remembers its set-up and its radical test, so each repeat gets a new one.
        let tower = levels
            .iter()
            .try_fold(Tower::rationals(), |below, level| solver.extend(&solver.project(level, &below)?))?;
        let operands = operands.iter().map(|poly| solver.project(poly, &tower)).collect::<Result<Vec<_>, _>>()?;
        solver.perform(recipe, &operands).map(|components| black_box(components).len())
    };
    let (start, mut times) = (Instant::now(), Vec::new());
    while times.len() < LEAST_REPEATS || start.elapsed() < DURATION {
        let before = clock();
        repeat(solver)?;
        times.push(clock() - before);
    }
    times.sort_unstable();
    let median = (times[(times.len() - 1) / 2] + times[times.len() / 2]) / 2;
    let components = repeat(&solver.clone().stats(stats))?;
    let phases: Vec<_> = stats.phases().map(|(name, time)| format!("\"{name}\": {}", milliseconds(time))).collect();
    Ok(format!(
        "{{\"milliseconds\": {}, \"repeats\": {}, \"kernel\": \"{}\", \"components\": {components}, \"primes\": {}, \"images\": {}, \"phases\": {{{}}}}}\n",
        milliseconds(median),
        times.len(),
        kernel.name(),
        stats.counts().primes,
        stats.counts().images,
        phases.join(", "),
    ))
}
