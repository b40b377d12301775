//! Long inputs of every shape: their values, against arithmetic modulo a prime, and their cost, counted
//! in the bytes that are allocated.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use cgcd::ibig::{Int, Poly, Tower};
use cgcd::{BigInt as _, Error, Limit, Limits};

/// A thread's allocations: the bytes in use, the most in use at once, and the total.
#[derive(Clone, Copy)]
struct Usage {
    live: isize,
    peak: isize,
    total: usize,
}

const UNUSED: Usage = Usage { live: 0, peak: 0, total: 0 };

thread_local!(static USAGE: Cell<Usage> = const { Cell::new(UNUSED) });

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn count(bytes: isize) {
    let Usage { live, peak, total } = USAGE.get();
    USAGE.set(Usage { live: live + bytes, peak: peak.max(live + bytes), total: total + bytes.max(0) as usize });
}

// SAFETY: every request goes to the system's allocator as it is.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: our caller's contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: our caller's contract is the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

const P: u64 = (1 << 61) - 1;

/// The point at which texts are compared. Every tower here vanishes there modulo `P`.
const POINT: [(&str, u64); 7] =
    [("x", 1_000_003), ("y", 998_244_353), ("z", 3), ("w", 5), ("u", 2), ("v", 7), ("t", 4)];

fn times(a: u64, b: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(P)) as u64
}

fn power(base: u64, exponent: u64) -> u64 {
    let bits = (0..64 - exponent.leading_zeros()).rev();
    bits.fold(1, |power, bit| times(times(power, power), if exponent >> bit & 1 == 1 { base } else { 1 }))
}

fn coordinate(name: &str) -> u64 {
    POINT.iter().find(|(known, _)| *known == name).unwrap().1
}

/// The value at the point of a text in digits, letters, `+-*/^` and parentheses, with no signs.
fn value_of_text(text: &str) -> u64 {
    let precedence = |operator| "(+-*/^".find(operator).unwrap().div_ceil(2);
    let (mut values, mut operators) = (Vec::<u64>::new(), Vec::new());
    for piece in format!("({text})").split_inclusive(|c: char| !c.is_alphanumeric()) {
        let (word, operator) = (&piece[..piece.len() - 1], piece.chars().next_back().unwrap());
        match word.bytes().next() {
            Some(b'0'..=b'9') => values.push(word.bytes().fold(0, |n, d| (times(n, 10) + u64::from(d - b'0')) % P)),
            Some(_) => values.push(coordinate(word)),
            None => {}
        }
        let least = if operator == ')' { 1 } else { precedence(operator) };
        while let Some(waiting) = operators.pop_if(|waiting| least > 0 && precedence(*waiting) >= least) {
            let (b, a) = (values.pop().unwrap(), values.pop().unwrap());
            values.push(match waiting {
                '+' => (a + b) % P,
                '-' => (a + P - b) % P,
                '*' => times(a, b),
                '/' => times(a, power(b, P - 2)),
                _ => power(a, b),
            });
        }
        if operator == ')' { operators.truncate(operators.len() - 1) } else { operators.push(operator) }
    }
    values[0]
}

fn value_of_poly(poly: &Poly) -> u64 {
    let residue = |n: &Int| {
        let mut words = Vec::new();
        n.append_words(&mut words);
        // 2^64 is 8.
        let magnitude = words.iter().rev().fold(0, |high, word| (times(high, 8) + word % P) % P);
        if n.is_negative() { (P - magnitude) % P } else { magnitude }
    };
    let mut basis = vec![1];
    for (name, degree) in poly.tower().variables().iter().zip(poly.tower().degrees()) {
        let powers = (0..degree as u64).map(|exponent| power(coordinate(name), exponent));
        basis = powers.flat_map(|power| basis.iter().map(move |&lower| times(lower, power))).collect();
    }
    let sum = poly.terms().fold(0, |sum, (exponents, numerators)| {
        let coefficient = numerators.iter().zip(&basis).fold(0, |sum, (n, &b)| (sum + times(residue(n), b)) % P);
        let powers = poly.variables().iter().zip(exponents).map(|(name, &e)| power(coordinate(name), e.into()));
        (sum + powers.fold(coefficient, times)) % P
    });
    times(sum, power(residue(poly.denominator()), P - 2))
}

/// These levels, each less its value at the point.
fn tower(levels: &[&str]) -> Tower {
    let level = |level: &&str| match value_of_text(level) {
        value if value > P / 2 => format!("{level} + {}", P - value),
        value => format!("{level} - {value}"),
    };
    Tower::parse(&levels.iter().map(level).collect::<Vec<_>>().join(",")).unwrap()
}

fn towers() -> [Tower; 5] {
    [
        tower(&["z^2", "w^2"]),
        tower(&["3*z^3-z", "2*w^2+z*w"]),
        tower(&["z^5+z^4-2*z", "w+z^2"]),
        tower(&["z^8", "w^9-z*w^2"]),
        tower(&["z^2+z", "u^2+z*u", "v^2-u", "t^3+v*t", "w^2+t*w+v"]),
    ]
}

/// Reads a text, checks its value, and tells what that took.
fn read(tower: &Tower, limits: Limits, text: &str) -> Usage {
    USAGE.set(UNUSED);
    let poly = cgcd::solver().limits(limits).parse_poly(tower, &["x", "y"], text);
    let (usage, start) = (USAGE.get(), &text[..text.len().min(200)]);
    let poly = poly.unwrap_or_else(|error| panic!("{start} over {tower}: {error}"));
    assert_eq!(value_of_poly(&poly), value_of_text(text), "{start} over {tower}");
    usage
}

fn joined(count: usize, operator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(operator)
}

/// An arbitrary number of about this many digits.
fn number(seed: usize, digits: usize) -> String {
    joined(digits.div_ceil(18), "", |i| power(37, (seed * 1009 + i + 99) as u64).to_string())[..digits].into()
}

/// Texts of `n` parts, whose values are no longer than they are.
fn long_texts(n: usize) -> Vec<String> {
    vec![
        format!("{}1{}", "(".repeat(n), joined(n, "", |k| format!("*x+{})", k % 97))),
        format!("{}1{}", joined(n, "", |k| format!("{}*z-x*(", k % 97)), ")".repeat(n)),
        format!("{}1{}", "(".repeat(n), joined(n, "", |k| format!("*x*y^2-(z+{})/6)", k % 97))),
        format!("x{}", "+1".repeat(10 * n)),
        joined(n, "-", |k| format!("{k}/{}*x^{}*z^{}", k % 7 + 1, k * 7919 % 100_003, k % 5)),
        joined(n, "+", |k| format!("(z+{k})*(y-1)*x^{k}")),
        format!("({}){}", joined(n, "+", |k| format!("x^{k}")), "*y*2/2".repeat(n)),
        format!("{}{}", "(".repeat(n), joined(n, "", |k| format!("x^{k})-"))) + "1",
    ]
}

#[test]
fn long_texts_cost_in_proportion_to_their_length() {
    let tower = tower(&["z^2"]);
    for (short, long) in long_texts(3000).iter().zip(long_texts(24_000)) {
        let [before, after] = [short, &long].map(|text| read(&tower, Limits::default(), text));
        let start = &long[long.len() - 40..];
        assert!(after.total < 16 * before.total, "{start}: {} and then {}", before.total, after.total);
        assert!(after.peak < 20 * (long.len() as isize + after.live), "{start}: {}", after.peak);
    }
}

#[test]
fn long_products_and_high_powers_have_their_values() {
    let rationals = Tower::rationals();
    for text in [
        joined(400, "*", |k| format!("({}*x-{})", k % 89 + 1, k % 3)),
        joined(200, "*", |k| format!("({}*x^1000-y^1000/{})", k + 1, k % 3 + 1)),
        joined(40, "*", |k| format!("({k}*x-y+1)")),
        joined(12, "*", |k| format!("(x^{}-y^{}+1)", 1 << k, 3_u32.pow(k as u32))),
        joined(3000, "*", |k| (k + 1).to_string()),
        joined(3000, "+", |k| format!("x^{}/{}", k % 3, k + 1)),
        joined(50, "+", |k| format!("{}/{}*x^{k}", number(k, 60), number(k % 7, 50))),
        "(2*x/3-5*y)^300*(x-y+1)^20".into(),
    ] {
        read(&rationals, Limits::default(), &text);
    }
    for tower in towers() {
        for text in [
            joined(30, "*", |k| format!("(x-{k}*z+w/2)")),
            joined(60, "*", |k| format!("(x-{k}*z)")),
            joined(700, "+", |k| format!("{k}*z^{k}*w^{}", k % 11)),
            joined(40, "+", |k| format!("x^{k}*z^{}*w^{}", k * k, 3 * k)),
            joined(40, "+", |k| format!("(w+{k})*(x+2*z)^{k}")),
            "(x*w-z)^90+(x+z+w)^12+(z+w)^99".into(),
        ] {
            read(&tower, Limits::default(), &text);
        }
    }
    read(&towers()[4], Limits::default(), "((x+z+u+v+t+w)^7+1)^2");
}

/// Sizes on both sides of the crossovers between streams, tables and transforms.
#[test]
fn products_of_every_shape_have_their_values() {
    for (terms, digits) in [(2, 1), (3, 9000), (9, 400), (40, 19), (40, 20), (150, 300), (700, 2), (1024, 38)] {
        for (spread, sign) in [(1, "+"), (1, "-"), (40, "-")] {
            let monomial = |k: usize| format!("x^{}*y^{}", k * spread + k % spread, k % spread % 3);
            let factor = |seed| joined(terms, sign, |k| format!("{}*{}", number(seed + k, digits), monomial(k)));
            read(&Tower::rationals(), Limits::default(), &format!("({})*({})", factor(0), factor(5000)));
        }
    }
    // Every word is as large as it can be, and so is every carry.
    let full = format!("((2^1280-1)*({}))", joined(256, "+", |k| format!("x^{k}")));
    read(&Tower::rationals(), Limits::default(), &format!("{full}*{full}+y*(0-{full})*{full}"));
}

#[test]
fn limits_judge_the_collected_value() {
    let limit = |limit, value| Limits::default().with(limit, value);
    read(&Tower::rationals(), limit(Limit::Coefficients, 2), &format!("x{}", "+1".repeat(100_000)));
    read(&Tower::rationals(), limit(Limit::Bytes, 100), &joined(50_000, "+", |_| "(x+1)*(x-1)".into()));
    read(&Tower::rationals(), limit(Limit::Coefficients, 61), &joined(60, "*", |k| format!("(x^9999+{k})")));
    read(&tower(&["z^2"]), limit(Limit::Coefficients, 2), &joined(500, "+", |k| format!("z^{k}")));

    let field = tower(&["z^22-z^21+z"]);
    let shifted = joined(121, "+", |k| format!("{}*(x+2*z)^{k}", number(k, 300)));
    let usage = read(&field, limit(Limit::Bytes, 1 << 19), &shifted);
    assert!(usage.peak < 20 * usage.live);
    let solver = cgcd::solver().limits(limit(Limit::Bytes, 1 << 17));
    let error = solver.parse_poly(&field, &["x"], &shifted).unwrap_err();
    assert!(matches!(error.underlying(), Error::LimitExceeded { limit: Limit::Bytes, .. }));
}

#[test]
fn what_cannot_fit_is_refused_in_little_memory() {
    let solver = cgcd::solver().limits(Limits::default().with(Limit::Bytes, 1 << 20));
    for text in [
        format!("{}1{}", "2^800000*x+(".repeat(2000), ")".repeat(2000)),
        format!("({})*3^500000", joined(5000, "+", |k| format!("x^{k}"))),
        format!("{}+1/3^500000", joined(5000, "+", |k| format!("x^{k}"))),
        format!("({})*({})", joined(3000, "+", |k| format!("x^{k}")), joined(3000, "+", |k| format!("y^{k}"))),
        "(x+1)^2000*(y+1)^2000".into(),
        "(x+z)^100000".into(),
        "z^1000000000*z^1000000000*z^1000000000*z^1000000000*z^1000000000".into(),
    ] {
        USAGE.set(UNUSED);
        let error = solver.parse_poly(&tower(&["z^2"]), &["x", "y"], &text).unwrap_err();
        assert!(matches!(error.underlying(), Error::LimitExceeded { .. }), "{error}");
        assert!(USAGE.get().peak < 64 << 20, "{}: {}", &text[..12], USAGE.get().peak);
    }
}
