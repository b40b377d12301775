//! Minimal polynomials, roots and digits.

use cgcd::Error;
use cgcd::ibig::{BaseRing, Polynomial};
use cgcd_tests::Choices;
use cgcd_tests::reference::Complex;
use cgcd_tests::targets::numbers::evaluate;
use dashu_int::IBig;

fn p(text: &str) -> Polynomial {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn minimal(value: &Polynomial) -> Polynomial {
    value.minimal_polynomial().unwrap().single().unwrap()
}

/// Whether the polynomial has each of the distinct conjugates as a root, and no other.
fn has_exactly(polynomial: &Polynomial, conjugates: Vec<Complex>) -> bool {
    let (point, mut seen, mut product) = (Complex::fraction(31, 29), Vec::<Complex>::new(), Complex::integer(1));
    for conjugate in conjugates {
        if !seen.iter().any(|other| (other - &conjugate).is_zero()) {
            product = &product * &(&point - &conjugate);
            seen.push(conjugate);
        }
    }
    (&evaluate(&polynomial.to_algebraic(), &[("x", point)]) - &product).is_zero()
}

#[test]
fn a_sum_of_radicals_has_the_product_of_its_conjugates() {
    for seed in 0..25 {
        let mut choices = Choices::seeded(seed);
        let [a, b, c, d] = [0; 4].map(|_| choices.below(4) as i64 - 1);
        let text = format!("({a})*sqrt(2) + ({b})*sqrt(6)/5 + ({c})*cbrt(5)*sqrt(3) + ({d})*cbrt(25)");
        let conjugate = |k: i64| {
            let [two, three] = [(2, k), (3, k / 2)].map(|(n, k)| &Complex::integer(n).root(2) * &Complex::turn(k, 2));
            let five = &Complex::integer(5).root(3) * &Complex::turn(k / 4, 3);
            let terms = [(two.clone(), 5 * a), (&two * &three, b), (&five * &three, 5 * c), (five.power(2), 5 * d)];
            terms.iter().fold(Complex::integer(0), |sum, (term, n)| &sum + &(term * &Complex::fraction(*n, 5)))
        };
        assert!(has_exactly(&minimal(&p(&text)), (0..12).map(conjugate).collect()), "{text}");
    }
}

#[test]
fn so_has_a_sum_of_roots_of_unity_however_it_is_given() {
    for seed in 0..30 {
        let mut choices = Choices::seeded(seed);
        let order = choices.pick(&[5, 7, 9, 13, 16, 20, 21, 24, 36]);
        let [j, k] = [0; 2].map(|_| choices.below(order as usize) as i64);
        let (factor, k) =
            if choices.one_in(2) { (1, i64::from(order) - j) } else { (choices.between(1, 1 << 40) as i64, k) };
        let text = |z: &str| format!("({z}^{j} + {factor}*{z}^{k})/3");
        let is_unit = |&a: &i64| (2..=a).all(|d| a % d != 0 || i64::from(order) % d != 0);
        let conjugate = |a: i64| {
            (&Complex::turn(a * j, order) + &(&Complex::turn(a * k, order) * &Complex::integer(factor)))
                .over(&Complex::integer(3))
        };
        let found = minimal(&p(&text(&format!("E({order})"))));
        assert!(has_exactly(&found, (1..order.into()).filter(is_unit).map(conjugate).collect()), "{}", text("z"));
        let ring: BaseRing = format!("z^{order} - 1").parse().unwrap();
        let fields = ring.poly(&text("z")).unwrap().minimal_polynomial().unwrap();
        assert!(fields.iter().any(|part| part.value.to_string() == found.to_string()), "{}", text("z"));
    }
}

#[test]
fn hidden_relations_lower_the_degree() {
    for (text, expected) in [
        ("sqrt(2 + sqrt(2)) + sqrt(2 - sqrt(2))", "x^4 - 8*x^2 + 8"),
        ("cbrt(1 + sqrt(2)) - cbrt(sqrt(2) - 1)", "x^3 + 3*x - 2"),
        ("rootof((x^3 - 2)*(x^3 - x - 1), 1)", "x^3 - x - 1"),
        ("rootof(x^3 - x - 1, 1) + rootof(x^3 - x - 1, 2)", "x^3 - x + 1"),
        ("sqrt(5)*(E(5) - E(5)^2 - E(5)^3 + E(5)^4) + cbrt(2)", "(x - 5)^3 - 2"),
    ] {
        assert_eq!(minimal(&p(text)), p(expected), "{text}");
    }
}

#[test]
fn modulo_a_prime_it_is_the_product_over_frobenius() {
    for (prime, levels) in [(2, "a^4 + a + 1, b^3 + a"), (3, "a^9 - a"), (101, "a^2 - 2, b^2 - a")] {
        let ring = levels.parse::<BaseRing>().unwrap().modulo(prime).unwrap();
        for text in
            ["0", "a", "a^2 + a", "a^5 + 1", "(a + 1)^3"].into_iter().chain(levels.contains('b').then_some("a*b + 1"))
        {
            for part in ring.poly(text).unwrap().minimal_polynomial().unwrap() {
                let (x, first) = (part.ring.poly("x").unwrap(), part.ring.poly(text).unwrap());
                let (mut product, mut conjugate) = ((&x - &first).unwrap(), first.pow(prime as i64).unwrap());
                while conjugate != first {
                    (product, conjugate) =
                        ((&product * (&x - &conjugate)).unwrap(), conjugate.pow(prime as i64).unwrap());
                }
                assert_eq!(part.value, product, "{text} over {}", part.ring);
            }
        }
    }
}

#[test]
fn the_roots_of_a_product_are_the_references_in_its_order() {
    for seed in 0..40 {
        let mut choices = Choices::seeded(seed);
        let (mut product, mut expected) = (p("3"), Vec::<(Complex, u32)>::new());
        for _ in 0..choices.between(1, 3) {
            // Eisenstein's criterion keeps it square-free. An even one has roots with equal real parts.
            let (degree, stride) = (choices.between(1, 5), choices.between(1, 2));
            let mut coefficients: Vec<_> = (0..degree)
                .map(|k| if (degree - k) % stride == 0 { 4 * choices.below(3) as i64 - 4 } else { 0 })
                .collect();
            coefficients[0] += 2;
            coefficients.push(1);
            let (shift, count) = (choices.pick(&["0", "0", "1", "sqrt(2)", "I"]), choices.between(1, 2) as u32);
            let terms: Vec<_> =
                coefficients.iter().enumerate().map(|(k, c)| format!("({c})*(x - {shift})^{k}")).collect();
            product = (product * p(&terms.join(" + ")).pow(count.into()).unwrap()).unwrap();
            for root in Complex::roots_of(&coefficients.into_iter().map(IBig::from).collect::<Vec<_>>()) {
                let root = &root + &evaluate(&p(shift).to_algebraic(), &[]);
                match expected.iter_mut().find(|(other, _)| (other - &root).is_zero()) {
                    Some((_, multiplicity)) => *multiplicity += count,
                    None => expected.push((root, count)),
                }
            }
        }
        expected.sort_by(|(a, _), (b, _)| {
            let difference = a - b;
            b.is_real().cmp(&a.is_real()).then(difference.real_sign()).then(difference.imaginary().real_sign())
        });
        let roots = product.roots().unwrap();
        assert_eq!(roots.len(), expected.len(), "{product}");
        for ((root, multiplicity), (value, count)) in roots.iter().zip(&expected) {
            let found = evaluate(&p(&root.to_string()).to_algebraic(), &[]);
            assert!((&found - value).is_zero() && multiplicity == count, "{root} of {product}");
        }
    }
}

fn assert_roots(polynomial: &str, expected: &[&str]) {
    let roots: Vec<_> = p(polynomial).roots().unwrap().into_iter().map(|(root, _)| root).collect();
    assert_eq!(roots, expected.iter().map(|root| p(root)).collect::<Vec<_>>());
}

#[test]
fn real_parts_that_all_but_agree_are_ordered() {
    assert_roots("(x^2 + 1)*((x + 10^-400)^2 + 4)", &["-10^-400 - 2*I", "-10^-400 + 2*I", "-I", "I"]);
    assert_roots("(x^2 + 1)*(x^2 + 4)", &["-2*I", "-I", "I", "2*I"]);
    let [a, b, c] = [0, 1, 2].map(|k| format!("rootof(x^3 - x - 1, {k})"));
    let [b_left, c_left] = [&b, &c].map(|root| format!("{root} - 10^-700"));
    assert_roots(
        "(x^3 - x - 1)*((x + 10^-700)^3 - x - 10^-700 - 1)",
        &[&format!("{a} - 10^-700"), &a, &b_left, &c_left, &b, &c],
    );
    // Another factor has the same irrational real part.
    let middle = format!("-{a}/2 + I/10");
    assert_roots(&format!("(x^3 - x - 1)*(x - ({middle}))"), &[&a, &b, &middle, &c]);
}

#[test]
fn a_root_is_in_radicals_or_the_rootof_of_its_minimal_polynomial() {
    let texts = |text: &str| p(text).roots().unwrap().iter().map(|(root, _)| root.to_string()).collect::<Vec<_>>();
    assert_eq!(texts("(x^2 - x - 1)*(x^5 - 2)")[..3], ["1/2 - 1/2*sqrt(5)", "2^(1/5)", "1/2 + 1/2*sqrt(5)"]);
    assert_eq!(texts("(2*x^3 - x - 2)*(x - 9)")[0], "rootof(2*x^3 - x - 2, 0)");
    assert_eq!(texts("(x^5 - 1)*x")[5], "exp(2*pi*I/5)");
    assert_eq!(p("rootof(x^3 - sqrt(2)*x - 1, 0)").to_string(), "rootof(x^6 - 2*x^3 - 2*x^2 + 1, 1)");
    assert_eq!(p("rootof((x - sqrt(2))^2*(x - I), 1)"), p("sqrt(2)"));
    assert_eq!(p("rootof(I^2 - 2, 1) + rootof(x^2 + I*x + 2, 1)"), p("sqrt(2) + I"));
    assert_eq!(p("0").roots(), Err(Error::NoComplexRoots));
}

#[test]
fn the_roots_of_a_badly_conditioned_polynomial_are_found() {
    let largest = "sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7) + sqrt(11) + sqrt(13)";
    let roots = minimal(&p(largest)).roots().unwrap();
    let signed = |signs: u32| {
        [2., 3., 5., 7., 11., 13.]
            .into_iter()
            .zip(0..)
            .map(move |(n, k): (f64, u32)| n.sqrt() * f64::from(signs >> k & 1).mul_add(2.0, -1.0))
    };
    let mut expected: Vec<f64> = (0..64).map(|signs| signed(signs).sum()).collect();
    expected.sort_by(f64::total_cmp);
    assert_eq!(roots.len(), 64);
    assert!(
        roots.iter().zip(expected).all(|((root, _), value)| (root.approximate().unwrap()[0] - value).abs() < 1e-12)
    );
}

#[test]
fn digits_are_significant_in_each_part() {
    for (text, digits, expected) in [
        ("0", 5, "0"),
        ("1/3", 1, "0.3"),
        ("-99996/10000", 4, "-10.00"),
        ("1000", 4, "1000"),
        ("1000", 3, "1.00e3"),
        ("1/30000", 3, "0.0000333"),
        ("sqrt(10^40 + 1) - 10^20", 3, "5.00e-21"),
        ("10^100*sqrt(2) - I*sqrt(3)/10^100", 5, "1.4142e100 - 1.7321e-100*I"),
        ("cbrt(2 + sqrt(5))*I - cbrt(sqrt(5) - 2)*I", 2, "1.0*I"),
        ("rootof(x^6 + x^2 + 2, 3)", 3, "1.00*I"),
        ("rootof(x^6 + x^2 + 10^6 + 100, 2)", 4, "-10.00*I"),
    ] {
        assert_eq!(p(text).decimal(digits).unwrap(), expected, "{text}");
    }
}
