//! How numbers are printed: a short value is planted, disguised, and found again.

use cgcd::ibig::Polynomial;
use cgcd_tests::Choices;
use cgcd_tests::reference::Complex;
use cgcd_tests::targets::numbers::evaluate;

fn p(text: &str) -> Polynomial {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn shown(text: &str) -> String {
    p(text).to_string()
}

/// The reference's value of a text that has been read afresh.
fn value(text: &str) -> Complex {
    evaluate(&p(text).to_algebraic(), &[])
}

#[test]
fn each_kind_of_number_has_its_form() {
    for (text, form) in [
        ("cos(pi/5)", "1/4 + 1/4*sqrt(5)"),
        ("(2*cos(pi/5))^50", "28143753123/2 + 12586269025/2*sqrt(5)"),
        ("tan(3*pi/11) + 4*sin(2*pi/11)", "sqrt(11)"),
        ("E(7) + E(7)^2 + E(7)^4", "-1/2 + 1/2*sqrt(7)*I"),
        ("rootof(x^4 - 10*x^2 + 1, 3) - sqrt(2)", "sqrt(3)"),
        ("cbrt(-2 + 11*I) + cbrt(-2 - 11*I)", "2 + sqrt(3)"),
        ("sin(pi/180)", "sin(pi/180)"),
        ("(E(9) + E(9)^8)/2", "cos(2*pi/9)"),
        ("re(cbrt(E(3)))", "cos(2*pi/9)"),
        ("sqrt(2)*sin(pi/9) + I", "sqrt(2)*sin(pi/9) + I"),
        ("2*sin(pi/7)*cos(pi/7)", "sin(2*pi/7)"),
        ("E(7) + E(7)^2 + E(7)^4 - sqrt(-7)/2 + cos(pi/9)", "-1/2 + cos(pi/9)"),
        ("cos(pi/7) + cbrt(1 + sqrt(2))*cbrt(1 + sqrt(3)) - cbrt((1 + sqrt(2))*(1 + sqrt(3)))", "cos(pi/7)"),
        ("(1 + I)/sqrt(2)", "exp(pi*I/4)"),
        ("1/(E(35) + cbrt(2 + sqrt(5)) - (1 + sqrt(5))/2)", "exp(-2*pi*I/35)"),
        ("(sqrt(5) - 1 + I*sqrt(10 + 2*sqrt(5)))/4", "exp(2*pi*I/5)"),
        ("rootof(x^6 + x^3 + 1, 5)", "exp(2*pi*I/9)"),
        ("cbrt(9)*cbrt(cbrt(2) - 1)", "1 - 2^(1/3) + 2^(2/3)"),
        ("sqrt(1 + cbrt(7 + 5*sqrt(2)))", "sqrt(2 + sqrt(2))"),
        // The root that denests the inner one comes later.
        ("sqrt(1 + cbrt(14 + 10*sqrt(2))) + 0*cbrt(2)", "sqrt(1 + 2^(1/3) + 2^(5/6))"),
        ("re(sqrt(1 + 2*I))", "sqrt(1/2 + 1/2*sqrt(5))"),
        ("im(sqrt(1 - 2*I))", "-sqrt(-1/2 + 1/2*sqrt(5))"),
        ("abs(sqrt(1 + 2*I))", "5^(1/4)"),
        // These have no shorter form.
        ("cbrt(-2 + 11*I)", "(-2 + 11*I)^(1/3)"),
        ("0*sqrt(5 + sqrt(5)) + sqrt(5 - sqrt(5))", "sqrt(5 - sqrt(5))"),
        ("2^(1/131)*2^(1/137)", "2^(268/17947)"),
        ("cos(pi/7)*x - E(7)", "cos(pi/7)*x - exp(2*pi*I/7)"),
    ] {
        assert_eq!(shown(text), form, "{text}");
        assert_eq!(shown(form), form);
    }
    assert_eq!(p("cos(3*pi/7)*x + E(5)").latex(), r"\cos\left(\frac{3 \pi}{7}\right) x + e^{2 \pi i/5}");
}

#[test]
fn a_long_gauss_sum_is_a_square_root() {
    let terms: Vec<_> = (0..1009).map(|k| format!("E(1009)^{}", k * k % 1009)).collect();
    assert_eq!(shown(&terms.join(" + ")), "sqrt(1009)");
}

#[test]
fn cardanos_formula_gives_the_root() {
    // The cubic x^3 + p*x + q with the roots r and -r/2 ± I*s.
    for (r, s) in [("(sqrt(3) - sqrt(2))", "1/100"), ("(1 + sqrt(5))", "1"), ("(1 + cbrt(2))", "sqrt(7)/5")] {
        let (linear, constant) = (format!("(({s})^2 - 3*{r}^2/4)"), format!("(-{r}*({r}^2/4 + ({s})^2))"));
        let cube_root = format!("cbrt(-{constant}/2 + sqrt({constant}^2/4 + {linear}^3/27))");
        assert_eq!(shown(&format!("{cube_root} - {linear}/(3*{cube_root})")), shown(r));
    }
}

#[test]
fn a_value_that_is_disguised_by_a_power_and_a_root_comes_back() {
    let parts = ["sqrt(2)", "sqrt(3)", "sqrt(10)", "cbrt(2)", "cbrt(5)", "cos(pi/7)", "sin(pi/5)", "sqrt(1 + sqrt(2))"];
    for seed in 0..120 {
        let mut choices = Choices::seeded(seed);
        let (first, second) = (choices.pick(&parts), choices.pick(&parts[..5]));
        let [a, b, c] = [0; 3].map(|_| choices.between(1, 9));
        // With a small angle, the principal root is the planted one.
        let imaginary = if choices.one_in(4) && first.len() < 9 { " + I/3" } else { "" };
        let (planted, index) = (format!("{a} + {b}*{first} + {second}/{c}{imaginary}"), choices.pick(&[2, 3, 4, 5, 6]));
        assert_eq!(shown(&format!("(({planted})^{index})^(1/{index})")), shown(&planted), "{index}");
    }
}

#[test]
fn sums_of_roots_of_unity_keep_their_value_and_stay_short() {
    let orders = [5, 7, 9, 11, 15, 16, 20, 21, 24, 27, 35, 36, 40, 60, 63, 105, 180];
    for seed in 0..200 {
        let mut choices = Choices::seeded(seed);
        let (is_real, shared) = (choices.one_in(2), choices.one_in(2).then(|| choices.pick(&orders)));
        let (mut terms, mut expected) = (Vec::new(), Complex::integer(0));
        for _ in 0..choices.between(1, 3) {
            let order = shared.unwrap_or_else(|| choices.pick(&orders[..10]));
            let (steps, factor) = (choices.below(2 * order as usize) as i64, choices.between(1, 5) as i64);
            let turn = Complex::turn(steps, 2 * order);
            let (text, part) = match choices.below(if is_real { 2 } else { 3 }) {
                0 => (format!("cos({steps}*pi/{order})"), turn.real()),
                1 => (format!("sin({steps}*pi/{order})"), turn.imaginary()),
                _ => (format!("exp({steps}*pi*I/{order})"), turn),
            };
            terms.push(format!("{factor}*{text}"));
            expected = &expected + &(&part * &Complex::integer(factor));
        }
        let typed = terms.join(" + ");
        // The gcd has been through a tower, in whose basis the sum is long.
        let gcd =
            p(&format!("(x - ({typed}))*(x + 1)")).gcd(&p(&format!("(x - ({typed}))*x"))).unwrap().single().unwrap();
        for form in [shown(&typed), (p("x") - gcd).unwrap().to_string()] {
            assert!((&value(&form) - &expected).is_zero(), "{typed} is not {form}");
            assert!(!expected.is_real() || !form.contains('I'), "{typed} is real, and not {form}");
            assert!(form.len() <= 2 * typed.len() + 20, "{typed} is shorter than {form}");
        }
    }
}

#[test]
fn a_real_number_with_many_terms_has_no_exponential() {
    for order in [21, 35, 45, 60, 105] {
        let form = shown(&format!("1/(3 + cos(2*pi/{order}))"));
        let product = &value(&form) * &(&Complex::turn(1, order).real() + &Complex::integer(3));
        assert!((&product - &Complex::integer(1)).is_zero() && !form.contains('I'), "{form}");
    }
}

#[test]
fn related_roots_need_no_tower_of_them_all() {
    let [a, b, c] = ["(5 + 2*cbrt(5))", "(5 + sqrt(1 + 3*cbrt(6)))", "(3 + cbrt(1 + cbrt(10)))"];
    let (one, other) = (format!("cbrt({a})*cbrt({b}) + 1/sqrt({c})"), format!("cbrt({a}*{b}) + sqrt(1/{c})"));
    assert!(p(&format!("{one} - ({other})")).is_zero());
    assert_eq!(p(&format!("{one} - ({other}) + 10^-90")), p("10^-90"));
}
