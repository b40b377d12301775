//! The command line.

use std::ffi::OsString;
use std::num::{NonZeroU32, NonZeroUsize};
use std::time::Duration;

use cgcd::{Kernel, Limit, Limits};
use lexopt::{Arg, Parser, ValueExt};

use crate::failure::Failure;
use crate::integers::{Int, Recipe};

pub const LIMIT_FLAGS: [(&str, Limit); 7] = [
    ("max-tower-degree", Limit::TowerDegree),
    ("max-degree", Limit::Degree),
    ("max-integer-bits", Limit::IntegerBits),
    ("max-coefficients", Limit::Coefficients),
    ("max-bytes", Limit::Bytes),
    ("max-nesting", Limit::Nesting),
    ("max-input-bytes", Limit::InputBytes),
];

pub enum Request {
    Help,
    Version,
    Run(Box<(Command, Options)>),
}

pub enum Command {
    Solve(Operation),
    Bench(Operation),
    Simplify,
    Roots,
}

pub struct Operation {
    pub recipe: Recipe,
    /// What takes its place if there are several main variables.
    pub in_several_variables: Option<Recipe>,
    /// A key of the answer that is not printed.
    pub omitted: Option<&'static str>,
}

impl From<Recipe> for Operation {
    fn from(recipe: Recipe) -> Self {
        Self { recipe, in_several_variables: None, omitted: None }
    }
}

#[derive(Clone, Copy, Default)]
pub enum Format {
    #[default]
    Text,
    Json,
    Gp,
}

#[derive(Default)]
pub struct Options {
    pub operands: Vec<OsString>,
    pub tower: Option<String>,
    pub vars: Option<String>,
    pub over: Option<String>,
    pub digits: Option<NonZeroU32>,
    pub format: Format,
    pub merge: bool,
    pub modulus: Option<u64>,
    pub threads: Option<NonZeroUsize>,
    pub timeout: Option<Duration>,
    pub stats: bool,
    pub primes: Vec<u64>,
    pub kernel: Option<Kernel>,
    pub limits: Limits,
}

/// The flags that select among the forms of one command.
#[derive(Default)]
struct Variant {
    cofactors: bool,
    bezout: bool,
    exact: bool,
    operation: Option<Recipe>,
}

pub fn parse(mut parser: Parser) -> Result<Request, Failure> {
    let (mut options, mut variant) = (Options::default(), Variant::default());
    loop {
        if let Some(operand) = negative_operand(&mut parser) {
            options.operands.push(operand);
            continue;
        }
        let flag = match parser.next()? {
            None => break,
            Some(Arg::Short('h') | Arg::Long("help")) => return Ok(Request::Help),
            Some(Arg::Short('V') | Arg::Long("version")) => return Ok(Request::Version),
            Some(Arg::Value(operand)) => {
                options.operands.push(operand);
                continue;
            }
            Some(Arg::Long(flag)) => flag.to_owned(),
            Some(other) => return Err(other.unexpected().into()),
        };
        read_flag(&flag, &mut parser, &mut options, &mut variant)?;
    }
    if options.operands.is_empty() {
        return Err(Failure::usage("a command is missing, such as `cgcd gcd FILE`"));
    }
    let name = options.operands.remove(0).string()?;
    if name == "help" {
        return Ok(Request::Help);
    }
    Ok(Request::Run(Box::new((command(&name, variant, &options)?, options))))
}

/// A polynomial such as `-x + 1`, which is no run of short options.
fn negative_operand(parser: &mut Parser) -> Option<OsString> {
    parser.try_raw_args()?.next_if(|word| {
        word.to_str()
            .is_some_and(|word| word.starts_with('-') && !word.starts_with("--") && !["-h", "-V"].contains(&word))
    })
}

fn read_flag(flag: &str, parser: &mut Parser, options: &mut Options, variant: &mut Variant) -> Result<(), Failure> {
    let mut value = |expected| Ok::<_, Failure>(Value { flag, text: parser.value()?.string()?, expected });
    match flag {
        "cofactors" => variant.cofactors = true,
        "bezout" => variant.bezout = true,
        "exact" => variant.exact = true,
        "merge" => options.merge = true,
        "stats" => options.stats = true,
        // Repeating a list continues it.
        "tower" => append(&mut options.tower, value("levels")?.text),
        "vars" => append(&mut options.vars, value("names")?.text),
        "over" => append(&mut options.over, value("numbers")?.text),
        "operation" => {
            variant.operation = Some(
                value("gcd, cofactors, bezout, resultant, discriminant, inverse, squarefree, factor or minpoly")?
                    .read(recipe)?,
            )
        }
        "format" => options.format = value("text, json or gp")?.read(format)?,
        "modulus" => options.modulus = Some(value("a prime below 2^63")?.read(cgcd::frontend::read_word::<Int>)?),
        "digits" => options.digits = Some(value("a positive integer")?.read(|text| text.parse().ok())?),
        "threads" => options.threads = Some(value("a positive integer")?.read(|text| text.parse().ok())?),
        "timeout" => options.timeout = Some(value("a positive number of seconds")?.read(seconds)?),
        "primes" => {
            let list = |text: &str| text.split(',').map(|prime| prime.trim().parse().ok()).collect();
            options.primes = value("primes below 2^63, separated by commas")?.read(list)?;
        }
        "kernel" => {
            let names: Vec<_> = cgcd::kernels().map(|kernel| kernel.name()).collect();
            let expected = format!("one that this processor runs ({})", names.join(", "));
            let value = Value { expected: &expected, ..value("")? };
            options.kernel = Some(value.read(|name| cgcd::kernels().find(|kernel| kernel.name() == name))?);
        }
        _ => {
            let (_, limit) =
                LIMIT_FLAGS.into_iter().find(|&(name, _)| name == flag).ok_or_else(|| Arg::Long(flag).unexpected())?;
            options.limits = options.limits.clone().with(limit, value("an integer")?.read(|text| text.parse().ok())?);
        }
    }
    Ok(())
}

/// The text after a flag.
struct Value<'a> {
    flag: &'a str,
    text: String,
    expected: &'a str,
}

impl Value<'_> {
    fn read<T>(self, convert: impl FnOnce(&str) -> Option<T>) -> Result<T, Failure> {
        let Self { flag, text, expected } = self;
        convert(&text).ok_or_else(|| Failure::usage(format!("--{flag} takes {expected}, not `{text}`")))
    }
}

fn append(list: &mut Option<String>, more: String) {
    *list = Some(list.take().map_or_else(|| more.clone(), |list| format!("{list}, {more}")));
}

fn seconds(text: &str) -> Option<Duration> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0)?;
    Some(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn format(name: &str) -> Option<Format> {
    Some(match name {
        "text" => Format::Text,
        "json" => Format::Json,
        "gp" => Format::Gp,
        _ => return None,
    })
}

/// The operation of this name, as a command or for `bench`.
fn recipe(name: &str) -> Option<Recipe> {
    let of_two_or_more = |mut recipe: Recipe| {
        recipe.arity = 2..=usize::MAX;
        recipe
    };
    Some(match name {
        "gcd" => of_two_or_more(Recipe::gcd()),
        "cofactors" => of_two_or_more(Recipe::cofactors()),
        "bezout" => Recipe::bezout(),
        "lcm" => of_two_or_more(Recipe::lcm()),
        "resultant" => Recipe::resultant(),
        "discriminant" => Recipe::discriminant(),
        "inverse" => Recipe::inverse(),
        "squarefree" => Recipe::square_free(),
        "factor" => Recipe::factor(),
        "minpoly" => Recipe::minimal_polynomial(),
        _ => return None,
    })
}

fn command(name: &str, variant: Variant, options: &Options) -> Result<Command, Failure> {
    let Variant { cofactors, bezout, exact, operation } = variant;
    let has_operation = operation.is_some();
    let solve = |recipe: Recipe| Command::Solve(recipe.into());
    let command = match name {
        "gcd" if bezout => {
            Some(Command::Solve(Operation { omitted: (!cofactors).then_some("cofactors"), ..Recipe::bezout().into() }))
        }
        "gcd" if cofactors => recipe("cofactors").map(solve),
        "divide" if exact => Some(solve(Recipe::divide_exact())),
        "divide" => Some(Command::Solve(Operation {
            in_several_variables: Some(Recipe::divide_exact()),
            ..Recipe::div_rem().into()
        })),
        "fields" => Some(solve(Recipe::fields())),
        "radical" => Some(solve(Recipe::radical())),
        "simplify" => Some(Command::Simplify),
        "roots" => Some(Command::Roots),
        "bench" => operation.or_else(|| recipe("gcd")).map(|recipe| Command::Bench(recipe.into())),
        "cofactors" | "bezout" => None,
        _ => recipe(name).map(solve),
    };
    let commands = "gcd, lcm, factor, minpoly, roots, divide, resultant, discriminant, inverse, squarefree, simplify, radical, fields and bench";
    let command =
        command.ok_or_else(|| Failure::usage(format!("unknown command `{name}`; the commands are {commands}")))?;
    let flags = [
        ("cofactors", cofactors, "gcd"),
        ("bezout", bezout, "gcd"),
        ("exact", exact, "divide"),
        ("operation", has_operation, "bench"),
    ];
    if let Some((flag, _, owner)) = flags.into_iter().find(|&(_, given, owner)| given && owner != name) {
        return Err(Failure::usage(format!("--{flag} is an option of `{owner}`, not of `{name}`")));
    }
    let takes_numbers = |operation: &Operation| operation.recipe.is_on_fields && operation.recipe.takes_polynomials();
    if options.over.is_some()
        && !matches!(&command, Command::Solve(operation) | Command::Bench(operation) if takes_numbers(operation))
    {
        return Err(Failure::usage(format!("--over is an option of `factor` and `minpoly`, not of `{name}`")));
    }
    if options.digits.is_some() && !["roots", "simplify", "inverse"].contains(&name) {
        return Err(Failure::usage(format!(
            "--digits is an option of `roots`, `simplify` and `inverse`, not of `{name}`"
        )));
    }
    if matches!(command, Command::Simplify) && options.modulus.is_some() {
        return Err(Failure::usage("--modulus applies to every command but `simplify`"));
    }
    Ok(command)
}
