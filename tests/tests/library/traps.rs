//! Where following the paper to the letter goes wrong. The corrected indices of Proposition 3 and the
//! referee's example are tested in `paper`.

use cgcd::Error;

use crate::{Tower, assert_answer, checked_gcd, inputs, product_of_primes};

#[test]
fn a_tower_that_is_not_radical_is_refused_with_its_level_and_factor() {
    for (tower, bad_level, repeated) in [
        ("(z1 - 3)^2*(z1 + 1)", 0, "z1 - 3"),
        ("z1^2 - 2, (z2 - z1)^2", 1, "z2 - z1"),
        ("z1^2 - z1, z2^2 - z1, z3^2 - 5", 1, "z2"),
    ] {
        for (a, b) in [("x - z1", "x + 1"), ("0", "0")] {
            let [a, b] = inputs(tower, "x", a, b);
            let Err(Error::NotRadical { level, factor, .. }) = cgcd::gcd(&a, &b) else { panic!("{tower} passed") };
            assert_eq!((level, &*factor), (bad_level, repeated));
        }
    }
}

#[test]
fn a_prime_that_is_not_radical_proves_nothing() {
    let (answer, counts) = checked_gcd(cgcd::solver().primes([2, 3, 5]), &inputs("z^2 - 30", "x", "x^2 - 30", "x - z"));
    assert_answer(&answer, &[("z^2 - 30", "x - z")]);
    assert!(counts.bad_primes > 0);
}

#[test]
fn the_lifting_bound_does_not_grow_with_successful_splits() {
    // The degree differs at each root, and z2 - 1 is a false zero-divisor modulo each of the supplied primes.
    let roots: Vec<_> = (1..=24).map(|i| format!("(z1 - {i})")).collect();
    let terms: Vec<_> = (1..24).map(|i| format!("x^{i}*{}", roots[..i].join("*"))).collect();
    let tower = format!("{}, z2^2 - 1 - 2*101*103", roots.join("*"));
    let problem = inputs(&tower, "x", "0", &format!("(z2 - 1)*(1 + {})", terms.join(" + ")));
    let (answer, counts) = checked_gcd(cgcd::solver().primes([101, 103]), &problem);
    assert!(answer.len() >= 24 && counts.splits >= 23 && counts.failed_lifts >= 20, "{counts:?}");
}

#[test]
fn a_hundred_false_zero_divisors_in_a_row_take_one_lift_each() {
    let tower = format!("z^2 - 1 - {}", product_of_primes(100));
    let solver = cgcd::solver().primes(cgcd::default_primes().take(100));
    let (answer, counts) = checked_gcd(solver, &inputs(&tower, "x", "x^2", "(z - 1)*x + 1"));
    assert_answer(&answer, &[(&tower, "1")]);
    assert!((counts.primes, counts.failed_lifts) == (101, 100), "{counts:?}");
}

#[test]
fn what_is_lifted_is_the_monic_gcd_with_the_lowest_level_that_fails() {
    // The leading coefficient involves z2, is not monic and divides no level.
    let problem = inputs("z1^2 - 1, z2^2 - 3", "x", "x^2 - 1", "(7*z2 + 5)*(z1 - 1)*(z1 + 4)*x^2 + x - 1");
    let expected = [("z1 - 1, z2^2 - 3", "x - 1"), ("z1 + 1, z2^2 - 3", "1")];
    assert_answer(&checked_gcd(cgcd::solver(), &problem).0, &expected);
}

#[test]
fn lifting_reduces_modulo_lower_levels_that_have_denominators() {
    let (base, root) = ("z1^2 - 5/7*z1 - 2/3", "(10^30*z1 + 1)/11");
    let problem = inputs(&format!("{base}, (z2 - {root})*(z2^2 - z1/13)"), "x", "x - z2", &format!("x - {root}"));
    let towers = [format!("{base}, z2 - {root}"), format!("{base}, z2^2 - z1/13")];
    for primes in [vec![], vec![17], vec![2, 3, 5, 7, 11, 13]] {
        let (answer, _) = checked_gcd(cgcd::solver().primes(primes), &problem);
        assert_answer(&answer, &[(&towers[0], "x - z2"), (&towers[1], "1")]);
    }
}

#[test]
fn after_a_split_degrees_drop_or_swap_and_inputs_vanish() {
    let (a, b) = ("z1*((z1 - 1)*x^3 + x - z2)", "z1*(z1 - 2)*(x^2 - z1 - 2)");
    let (answer, _) = checked_gcd(cgcd::solver(), &inputs("z1*(z1 - 1)*(z1 - 2), z2^2 - z1 - 2", "x", a, b));
    assert_answer(
        &answer,
        &[("z1, z2^2 - 2", "0"), ("z1 - 1, z2^2 - 3", "x - z2"), ("z1 - 2, z2^2 - 4", "x^3 + x - z2")],
    );
}

/// The tower has the points of {0, 1}^levels, and the gcd has a root for each zero of a point.
fn assert_every_point_splits_off(levels: u32, modulus: Option<u64>) {
    let join = |item: &dyn Fn(u32) -> String, separator| (0..levels).map(item).collect::<Vec<_>>().join(separator);
    let [a, b] = ["0", "1"].map(|shift| join(&|i| format!("(x + 3^{i} + {shift}*z{i})"), "*"));
    let [a, b] = inputs(&join(&|i| format!("z{i}^2 - z{i}"), ","), "x", &a, &b);
    let solver = cgcd::solver().single_threaded();
    let solve = move || modulus.map_or_else(|| solver.gcd(&a, &b), |p| solver.gcd_modulo(&a, &b, p)).unwrap();
    let answer = std::thread::Builder::new().stack_size(256 << 10).spawn(solve).unwrap().join().unwrap();
    let mut points = std::collections::BTreeSet::new();
    for component in &answer {
        assert_eq!(component.tower.degree(), 1);
        let zeros: Vec<_> = component.tower.levels().map(|level| level.terms().len() == 1).collect();
        let expected = join(&|i| format!("(x + 3^{i})^{}", u8::from(zeros[i as usize])), "*");
        assert_eq!(component.value, component.tower.poly(&expected).unwrap());
        points.insert(zeros);
    }
    assert_eq!((answer.len(), points.len()), (1 << levels, 1 << levels));
}

#[test]
fn thousands_of_components_fit_a_small_stack() {
    assert_every_point_splits_off(11, None);
    assert_every_point_splits_off(8, Some((1 << 61) - 1));
}

#[test]
fn a_bad_or_non_radical_prime_does_not_count_as_a_check() {
    // The second prime divides a denominator, and modulo the third the tower is z^2.
    let [first, bad, non_radical] = [(1 << 61) - 1, 101u64, 103];
    let gcd = format!("x + z + {first}*{bad}*{non_radical}");
    let problem = inputs("z^2 - 103", "x", &format!("({gcd})*(x + 1/101)"), &format!("({gcd})*(x - z)"));
    let (answer, counts) = checked_gcd(cgcd::solver().primes([first, bad, non_radical]), &problem);
    assert_answer(&answer, &[("z^2 - 103", &gcd)]);
    assert!(counts.bad_primes > 0 && counts.refuted > 0, "{counts:?}");
}

#[test]
fn a_factor_with_a_long_numerator_and_a_denominator_is_lifted() {
    let root = "3^100/(2^31 - 1)";
    let problem = inputs(&format!("(z - {root})*(z^2 + 1)"), "x", "x - z", &format!("x - {root}"));
    assert_answer(&checked_gcd(cgcd::solver(), &problem).0, &[(&format!("z - {root}"), "x - z"), ("z^2 + 1", "1")]);
}

#[test]
fn a_component_is_a_tower_for_the_next_problem() {
    let [a, b] = inputs("(z^2 - 2)*(z^2 - 3)", "x", "x - z", "x - z + z^2 - 2");
    let answer = cgcd::gcd(&a, &b).unwrap();
    let tower = &answer.iter().find(|component| !component.value.is_one()).unwrap().tower;
    assert_eq!(*tower, Tower::parse("z^2 - 2").unwrap());
    let next = [tower.poly("x^2 - 2").unwrap(), b.project(tower).unwrap()];
    assert_answer(&checked_gcd(cgcd::solver(), &next).0, &[("z^2 - 2", "x - z")]);
}
