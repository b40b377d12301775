//! The `cgcd` command.
#![forbid(unsafe_code)]

mod bench;
mod failure;
mod gp;
mod input;
mod integers;
mod operation;
mod options;
mod problem;
mod report;
mod simplify;
mod stats;
mod threads;
mod watch;

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;
use std::time::Duration;

use cgcd::{Error, Kernel, Solver, Stats};

use failure::Failure;
use input::Input;
use integers::Numbers;
use operation::Answer;
use options::{Command, Options, Request};
use problem::{Origin, Problem};
use report::{Format, Json, Text};
use stats::clock;
use watch::{Watch, note};

fn main() -> ExitCode {
    match respond().and_then(|text| print(&text)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            note(&format!("{failure}\n"));
            failure.status().into()
        }
    }
}

/// The whole of standard output, so that a failure or a timeout leaves no partial answer.
fn respond() -> Result<String, Failure> {
    match options::parse(lexopt::Parser::from_env())? {
        Request::Help => Ok(include_str!("help.txt").into()),
        Request::Version => Ok(format!("cgcd {}\n", env!("CARGO_PKG_VERSION"))),
        Request::Run(command, options) => Session::new(&options).run(command),
    }
}

fn print(text: &str) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::Other(format!("cannot write the answer: {error}")))
        }
        _ => Ok(()),
    }
}

/// One run of a command.
struct Session<'a> {
    options: &'a Options,
    kernel: Kernel,
    solver: Solver,
    stats: Stats,
    /// The time of each finished stage, and the moment when the last one ended.
    stages: Vec<(&'static str, Duration)>,
    stage_start: Duration,
}

impl<'a> Session<'a> {
    fn new(options: &'a Options) -> Self {
        let kernel = options.kernel.or_else(|| cgcd::kernels().next()).unwrap_or(Kernel::PORTABLE);
        let solver = cgcd::solver()
            .kernel(kernel)
            .limits(options.limits.clone())
            .merge(options.merge)
            .primes(options.primes.clone());
        let solver = options.modulus.into_iter().fold(solver, Solver::modulus);
        let solver = threads::sized(solver, options.threads);
        Self { options, kernel, solver, stats: Stats::with_clock(clock), stages: Vec::new(), stage_start: clock() }
    }

    fn run(mut self, command: Command) -> Result<String, Failure> {
        // Someone who is typing the problem needs no progress line over it.
        let is_typing = self.options.operands == ["-"] && io::stdin().is_terminal();
        let progress = (io::stderr().is_terminal() && !is_typing).then(|| self.stats.clone());
        let watch = Watch::start(self.options.timeout, progress, &mut self.solver);
        let text = self.answer(command);
        drop(watch);
        if self.options.stats && text.is_ok() {
            note(&stats::summary(&self.stats, self.kernel, &self.stages));
        }
        text
    }

    fn answer(&mut self, command: Command) -> Result<String, Failure> {
        let observed = self.solver.clone().stats(&self.stats);
        match command {
            Command::Radical => {
                let input = Input::new(self.options, &(0..=0))?;
                let (tower, mut origin) =
                    problem::read_tower(&input, &self.solver).map_err(|error| input.failure(&error))?;
                self.check_modulus(&origin)?;
                self.end_stage("reading");
                let answer = |tower| Answer { tower, fields: Vec::new() };
                observed
                    .radical(&tower)
                    .and_then(|towers| self.written(&[], towers.into_iter().map(answer).collect(), &mut origin))
                    .map_err(|error| input.failure(&error))
            }
            Command::Simplify => {
                let (input, mut numbers) = (Input::new(self.options, &(1..=1))?, Numbers::new(observed));
                let quotients = numbers.read_quotients(&input.text()).map_err(|error| input.failure(&error))?;
                let quotient = input.operands(quotients, &(1..=1))?.swap_remove(0);
                self.end_stage("reading");
                let parts = numbers.cancel(&quotient.numerator, &quotient.denominator);
                self.end_stage("computing");
                let text = parts
                    .and_then(|parts| simplify::written(parts, &quotient, numbers, &self.solver, self.options.format));
                self.end_stage("printing");
                text.map_err(|error| input.failure(&error))
            }
            Command::Solve(operation) | Command::Bench(operation) => {
                let input = Input::new(self.options, &operation.arity())?;
                let Problem { operands, mut origin } =
                    Problem::read(&input, &self.solver, operation, self.options.modulus)?;
                self.check_modulus(&origin)?;
                self.end_stage("reading");
                let text = match command {
                    Command::Bench(_) => bench::measure(operation, &self.solver, self.kernel, &operands, &self.stats),
                    _ => operation
                        .apply(&observed, &operands)
                        .and_then(|answers| self.written(operands[0].variables(), answers, &mut origin)),
                };
                text.map_err(|error| input.failure(&origin.locate(error)))
            }
        }
    }

    fn check_modulus(&self, origin: &Origin) -> Result<(), Failure> {
        if self.options.modulus.is_some() && matches!(origin, Origin::Typed(_)) {
            return Err(Failure::usage(
                "typed numbers are complex numbers, and have no value modulo a prime: give them as a tower",
            ));
        }
        Ok(())
    }

    fn written(&mut self, variables: &[String], answers: Vec<Answer>, origin: &mut Origin) -> Result<String, Error> {
        self.end_stage("computing");
        let text = match self.options.format {
            Format::Text => Text(&origin.written(answers)?).to_string(),
            Format::Json => Json(&origin.written(answers)?).to_string(),
            Format::Gp => gp::Script::new(variables, answers, origin)?.to_string(),
        };
        self.end_stage("printing");
        Ok(text)
    }

    fn end_stage(&mut self, name: &'static str) {
        let now = clock();
        self.stages.push((name, now - std::mem::replace(&mut self.stage_start, now)));
    }
}
