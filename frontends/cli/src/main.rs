//! The `cgcd` command.
#![forbid(unsafe_code)]

mod bench;
mod failure;
mod input;
mod integers;
mod options;
mod stats;
mod threads;
mod watch;

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;
use std::time::Duration;

use cgcd::frontend::{self, Posed, PosedQuotients, Report};
use cgcd::{Error, Kernel, Solver, Stats};

use failure::Failure;
use input::Input;
use integers::{Int, Recipe};
use options::{Command, Format, Operation, Options, Request};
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
        Request::Run(run) => Session::new(&run.1).run(&run.0),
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

    fn run(mut self, command: &Command) -> Result<String, Failure> {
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

    fn answer(&mut self, command: &Command) -> Result<String, Failure> {
        let observed = self.solver.clone().stats(&self.stats);
        let operation = match command {
            Command::Solve(operation) | Command::Bench(operation) => operation,
            Command::Simplify => return self.simplify(&observed),
            Command::Roots => return self.roots(&observed),
        };
        let Operation { recipe, in_several_variables, omitted } = operation;
        let arity = recipe.written_arity();
        let input = Input::new(self.options, &arity)?;
        let text = input.text().over(self.options.over.as_deref().unwrap_or_default());
        let mut posed = Posed::read(&self.solver, recipe, text).map_err(|error| input.failure(&error))?;
        input.keep_operands(&mut posed.operands, &(*arity.start()..=*arity.end().max(&1)))?;
        posed.operands.append(&mut posed.numbers);
        self.end_stage("reading");
        let variables = posed.operands[0].variables();
        let recipe = in_several_variables.as_ref().filter(|_| variables.len() > 1).unwrap_or(recipe);
        let text = match command {
            Command::Bench(_) => bench::measure(recipe, &self.solver, self.kernel, &posed.operands, &self.stats),
            _ => frontend::solve(&observed, recipe, &posed.operands)
                .and_then(|parts| self.written(Report::new(recipe, parts).without(*omitted), &variables)),
        };
        text.map_err(|error| input.failure(&posed.locate(error)))
    }

    fn simplify(&mut self, solver: &Solver) -> Result<String, Failure> {
        let input = Input::new(self.options, &(1..=1))?;
        let mut posed = PosedQuotients::read(solver, &input.text()).map_err(|error| input.failure(&error))?;
        input.keep_operands(&mut posed.quotients, &(1..=1))?;
        self.end_stage("reading");
        let numerator = posed.quotients[0].numerator.clone();
        let text = posed.simplify().and_then(|parts| {
            self.written(Report::new(&Recipe::cancel(), parts), &numerator.variables().collect::<Vec<_>>())
        });
        text.map_err(|error| input.failure(&error))
    }

    fn roots(&mut self, solver: &Solver) -> Result<String, Failure> {
        let input = Input::new(self.options, &(1..=1))?;
        let mut posed =
            Posed::read(solver, &Recipe::square_free(), input.text()).map_err(|error| input.failure(&error))?;
        input.keep_operands(&mut posed.operands, &(1..=1))?;
        self.end_stage("reading");
        let text =
            frontend::roots(solver, &posed.operands[0]).and_then(|parts| self.written(Report::of_roots(parts), &[]));
        text.map_err(|error| input.failure(&error))
    }

    fn written(&mut self, mut report: Report<Int>, variables: &[&str]) -> Result<String, Error> {
        if let Some(digits) = self.options.digits {
            report = report.with_digits(&self.solver, digits.get())?;
        }
        self.end_stage("computing");
        let text = match self.options.format {
            Format::Text => report.text(),
            Format::Json => report.json(),
            Format::Gp => report.gp(&self.solver, variables)?,
        };
        self.end_stage("printing");
        Ok(text)
    }

    fn end_stage(&mut self, name: &'static str) {
        let now = clock();
        self.stages.push((name, now - std::mem::replace(&mut self.stage_start, now)));
    }
}
