//! Typed numbers whose obvious tower is far larger than the problem. Each answer is planted.

use cgcd::ibig::Polynomial;
use cgcd::{Limit, Limits};
use cgcd_tests::Choices;

fn value(text: &str) -> Polynomial {
    text.parse().unwrap()
}

fn small_towers() -> cgcd::Solver {
    cgcd::solver().limits(Limits::default().with(Limit::TowerDegree, 512))
}

#[test]
fn roots_with_one_real_part_go_by_imaginary_part() {
    for seed in 0..12 {
        let mut choices = Choices::seeded(seed);
        // Each factor has the roots shift ± sqrt(square) ± sqrt(height)*I.
        let (shift, mut factors, mut roots) = (choices.below(3) as f64 / 2.0, Vec::new(), Vec::new());
        for height in 1..=choices.between(2, 4) {
            let square = choices.pick(&[0, 2, 2, 3]);
            let x = format!("(x - {shift})");
            factors.push(match square {
                0 => format!("({x}^2 + {height})"),
                _ => format!("(({x}^2 + {square} + {height})^2 - 4*{square}*{x}^2)"),
            });
            let (re, im) = (f64::from(square).sqrt(), (height as f64).sqrt());
            roots.extend([[shift + re, im], [shift + re, -im], [shift - re, im], [shift - re, -im]]);
        }
        roots.sort_by(|a, b| a.partial_cmp(b).unwrap());
        roots.dedup();
        let mut numbers = cgcd::ibig::numbers();
        for (index, expected) in roots.iter().enumerate() {
            let text = format!("rootof({}, {index})", factors.join("*"));
            let root = numbers.parse(&text).unwrap();
            let found: Vec<f64> = numbers
                .enclose(&root, 40)
                .map(|disc| [disc.re, disc.im])
                .unwrap()
                .iter()
                .map(|part| part.to_string().parse().unwrap())
                .collect();
            assert!((0..2).all(|k| (found[k] / 2f64.powi(40) - expected[k]).abs() < 1e-9), "{text}");
        }
    }
}

#[test]
fn real_parts_that_nearly_agree_are_told_apart() {
    // The second pair lies to the right by 10^-200, and is nearer the axis.
    for near in
        ["(x^2 + 4)*((x - 10^-200)^2 + 1)", "((x^2 + 6)^2 - 8*x^2)*(((x - 10^-200)^2 + 3)^2 - 8*(x - 10^-200)^2)"]
    {
        let heights: Vec<_> =
            (0..4).map(|index| value(&format!("rootof({near}, {index})")).enclose(8).unwrap().im).collect();
        let close =
            |(height, expected): (&cgcd::ibig::Int, i64)| (expected - 1..=expected + 1).any(|n| *height == n.into());
        assert!(heights.iter().zip([-512, 512, -256, 256]).all(close), "{near}");
    }
}

#[test]
fn products_of_radicals_have_the_tower_of_their_own_field() {
    for (texts, degree) in [
        (&["1.05^(1/365)"][..], 365),
        (&["sqrt(2) - sqrt(2) + sqrt(3) - sqrt(3) + sqrt(6)"], 2),
        (&["sqrt(6)", "sqrt(10)", "sqrt(15)"], 4),
        (&["sqrt(-3)"], 2),
        (&["12^(1/6) + 18^(1/3)"], 6),
        (&["12^(1/6)", "2^(1/4)"], 24),
    ] {
        let mut numbers = cgcd::ibig::numbers();
        let values: Vec<_> = texts.iter().map(|text| numbers.parse(text).unwrap()).collect();
        assert_eq!(numbers.polys(&values).unwrap()[0].tower().degree(), degree, "{texts:?}");
    }
}

#[test]
fn sums_of_radicals_have_their_inverses() {
    for seed in 0..60 {
        let (mut choices, mut terms, mut sum) = (Choices::seeded(seed), vec!["1".to_string()], [1.0, 0.0]);
        let index = choices.pick(&[2, 3, 4, 6]);
        for _ in 0..choices.between(2, 3) {
            let (base, power, is_imaginary) =
                (choices.pick(&[6.0, 10.0, 12.0, 0.75, 1.8, 15.0, 2.0]), choices.between(1, 7), choices.one_in(4));
            terms.push(format!("{base}^({power}/{index}){}", if is_imaginary { "*I" } else { "" }));
            sum[usize::from(is_imaginary)] += f64::powf(base, power as f64 / f64::from(index));
        }
        let [re, im] = value(&terms.join(" + ")).inverse().unwrap().single().unwrap().unwrap().approximate().unwrap();
        assert!((re * sum[0] - im * sum[1] - 1.0).hypot(re * sum[1] + im * sum[0]) < 1e-12, "{terms:?}");
    }
}

#[test]
fn nested_square_roots_are_cosines_to_any_depth() {
    let mut nested = "sqrt(2)".to_string();
    for depth in 2..=12 {
        nested = format!("sqrt(2 + {nested})");
        let cosine = format!("2*cos(pi/2^{})", depth + 1);
        assert!(value(&format!("{nested} - {cosine}")).is_zero(), "{depth}");
        // Past all that a first enclosure sees, and with the other sign, whose square is the same.
        assert!(!value(&format!("{nested} - {cosine}*sqrt(1 + 10^-2000)")).is_zero(), "{depth}");
        assert!(!value(&format!("{nested} + {cosine}")).is_zero(), "{depth}");
    }
}

/// Distinct monic factors, each in a small field of its own.
fn factors(choices: &mut Choices<'_>, count: usize, has_y: bool) -> Vec<String> {
    let mut numbers = vec![
        "sin(pi/7)",
        "cos(pi/11)",
        "sin(pi/13)",
        "sin(pi/17)",
        "5^(1/7)",
        "sqrt(1 + sqrt(7))",
        "rootof(x^5 - x - 1, 1)",
    ];
    let mut factor = |_| {
        let number = numbers.swap_remove(choices.below(numbers.len()));
        let y = if has_y { choices.pick(&["*y", " + y", "*y^2 + 1", ""]) } else { "" };
        format!("({} - {number}{y})", choices.pick(&["x", "x", "x^2"]))
    };
    (0..count).map(&mut factor).collect()
}

#[test]
fn operations_need_only_the_roots_of_their_answers() {
    let solver = small_towers();
    for seed in 0..24 {
        let mut choices = Choices::seeded(seed);
        let all = factors(&mut choices, 5, seed % 3 == 0);
        let (common, rest) = all.split_at(choices.below(3));
        let (first, second) = rest.split_at(choices.between(1, 2));
        let product = |parts: &[&[String]]| {
            value(&parts.concat().iter().fold("1".to_string(), |text, factor| format!("{text}*{factor}")))
        };
        let (a, b) = ((product(&[common, first]) * 3).unwrap(), product(&[common, second]));
        let answer =
            a.using(&solver).cofactors(&b).unwrap_or_else(|error| panic!("{all:?}: {error}")).single().unwrap();
        assert_eq!(answer.gcd, product(&[common]), "{all:?}");
        assert_eq!(answer.cofactors, [(product(&[first]) * 3).unwrap(), product(&[second])], "{all:?}");
        assert_eq!(a.using(&solver).lcm(&b).unwrap().single().unwrap(), product(&[&all]), "{all:?}");
        let quotient = b.using(&solver).cancel(&a).unwrap().single().unwrap().unwrap();
        assert_eq!([(quotient.numerator * 3).unwrap(), quotient.denominator], [product(&[second]), product(&[first])]);
        let whole = product(&[&all]);
        assert_eq!(whole.using(&solver).divide_exact(&b).unwrap().single().unwrap(), Some(product(&[first])));
        assert_eq!(b.using(&solver).divide_exact(&a).unwrap().single().unwrap(), None);
        let square_free = product(&[&all[..4], &all[..1]]).using(&solver).square_free().unwrap().single().unwrap();
        assert_eq!(square_free.factors, [(product(&[&all[1..4]]), 1), (product(&[&all[..1]]), 2)], "{all:?}");
    }
}

#[test]
fn a_root_that_is_nearly_common_is_not() {
    let b = value("(x - sin(pi/7))*(x - sin(pi/13))*(x - sin(pi/17))");
    for (near, gcd) in [("10^-30", "1"), ("10^-900", "1"), ("(sqrt(2) - 1)^200", "1"), ("0", "x - sin(pi/7)")] {
        let a = value(&format!("(x - sin(pi/7) - {near})*(x - sin(pi/11))"));
        assert_eq!(a.gcd(&b).unwrap().single().unwrap(), value(gcd), "{near}");
    }
}

#[test]
fn remainders_may_skip_degrees() {
    let (a, b) = (
        value("(x^6 - sin(pi/7))*(x^3 - sin(pi/11))"),
        value("(x^3 - sin(pi/11))*(x^3 - sin(pi/13))*(x^3 - sin(pi/17))"),
    );
    assert_eq!(a.using(&small_towers()).gcd(&b).unwrap().single().unwrap(), value("x^3 - sin(pi/11)"));
}

#[test]
fn a_resultant_needs_no_tower() {
    let (a, b) = (value("(x - sin(pi/7))*(x - sin(pi/11))"), value("2*(x - sin(pi/13))*(x - sin(pi/17))"));
    let sine = |n: u32| (std::f64::consts::PI / f64::from(n)).sin();
    let expected: f64 = [(7, 13), (7, 17), (11, 13), (11, 17)].iter().map(|&(m, n)| sine(m) - sine(n)).product();
    let [found, imaginary] = a.resultant(&b).unwrap().single().unwrap().approximate().unwrap();
    assert!((found / (4.0 * expected) - 1.0).abs() < 1e-12 && imaginary == 0.0);
}
