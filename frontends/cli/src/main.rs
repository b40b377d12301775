//! The `cgcd` command.
#![forbid(unsafe_code)]

mod bench;
mod failure;
mod input;
mod integers;
mod operation;
mod options;
mod report;
mod stats;
mod threads;
mod watch;

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;
use std::time::Duration;

use cgcd::{Kernel, Solver, Stats};

use failure::Failure;
use input::Input;
use options::{Command, Options, Request};
use report::{Report, Row};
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
        let solver = threads::sized(solver, options.threads);
        Self { options, kernel, solver, stats: Stats::with_clock(clock), stages: Vec::new(), stage_start: clock() }
    }

    fn run(mut self, command: Command) -> Result<String, Failure> {
        // Someone who is typing the problem needs no progress line over it.
        let is_typing = self.options.operands == ["-"] && io::stdin().is_terminal();
        let progress = (io::stderr().is_terminal() && !is_typing).then(|| self.stats.clone());
        let watch = Watch::start(self.options.timeout, progress)?;
        let text = self.answer(command);
        drop(watch);
        if self.options.stats && text.is_ok() {
            note(&stats::summary(&self.stats, self.kernel, &self.stages));
        }
        text
    }

    fn answer(&mut self, command: Command) -> Result<String, Failure> {
        let observed = self.solver.clone().stats(&self.stats);
        let rows = match command {
            Command::Radical => {
                let input = Input::new(self.options, 0)?;
                let tower = input.tower(&self.solver).map_err(|error| input.failure(&error))?;
                self.end_stage("reading");
                let towers = observed.radical(&tower).map_err(|error| input.failure(&error))?;
                towers.into_iter().map(|tower| Row { tower, fields: Vec::new() }).collect()
            }
            Command::Solve(operation) | Command::Bench(operation) => {
                let input = Input::new(self.options, operation.arity())?;
                let (problem, operands) = input.problem(&self.solver, operation.arity())?;
                let failure = |error| input.failure(&problem.locate(error));
                self.end_stage("reading");
                if let Command::Bench(_) = command {
                    return bench::measure(operation, &self.solver, self.kernel, &operands, &self.stats)
                        .map_err(failure);
                }
                operation.apply(&observed, &operands).map_err(failure)?
            }
        };
        self.end_stage("computing");
        let text = Report { rows, format: self.options.format }.to_string();
        self.end_stage("printing");
        Ok(text)
    }

    fn end_stage(&mut self, name: &'static str) {
        let now = clock();
        self.stages.push((name, now - std::mem::replace(&mut self.stage_start, now)));
    }
}
