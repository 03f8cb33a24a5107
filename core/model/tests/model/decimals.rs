//! Exact numbers, and their scaling.

use rand_core::{Rng, SeedableRng};
use standoff_core::{Length, NodeId, PlanBuf};
use standoff_model::{Budget, Decimal, Description, NumberError, Problem};

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

/// A path from `s` over `a` and `b` to `t`.
fn path(lengths: [&str; 3], strength: &str, costs: [&str; 2], limit: &str) -> Problem {
    let mut made = Description::default();
    let nodes = ["s", "a", "b", "t"].map(|id| made.nodes.push(id));
    for (ends, length) in nodes.windows(2).zip(lengths) {
        made.edges.push(ends[0], ends[1], number(length));
    }
    let mut money = Budget::new("money", number(limit));
    nodes[1..].iter().zip(costs).for_each(|(&site, cost)| money.set_cost(site, number(cost)));
    made.budgets.push(money);
    let scenario = &mut made.scenario;
    (scenario.starts, scenario.targets) = (vec![nodes[0]], vec![nodes[3]]);
    (scenario.power, scenario.strength) = (Some(10.into()), Some(number(strength)));
    Problem::new(made).unwrap()
}

fn both_fit(costs: [&str; 2], limit: &str) -> bool {
    let mut plan = PlanBuf::new([0]);
    plan.set(NodeId(1), true);
    plan.set(NodeId(2), true);
    path(["1"; 3], "1", costs, limit).instance().is_feasible(plan.as_plan())
}

#[test]
fn numbers_keep_their_digits() {
    for (text, printed) in [
        ("12.500", "12.5"),
        (".5", "0.5"),
        ("+3.", "3"),
        ("1.2E-3", "0.0012"),
        ("25e2", "2500"),
        ("-0.0", "0"),
        ("0.00000000000000000000E+00", "0"),
        ("18446744073709551615", "18446744073709551615"),
        ("1000000000000000000000000", "1e24"),
        ("7e-300", "7e-300"),
    ] {
        assert_eq!(number(text).to_string(), printed);
    }
    assert_eq!(format!("{:#}", number("1234567.8912")), "1,234,567.8912");
    assert_eq!(format!("{:>#6}", number("123")), "   123");
    assert_eq!(
        serde_json::to_string(&[number("0.1234567890123456789")]).unwrap(),
        "[0.1234567890123456789]"
    );
}

#[test]
fn what_is_no_quantity_says_why() {
    use NumberError::{Negative, NotANumber, NotFinite, OutOfRange};
    let cases = [("-1", Negative), ("NaN", NotANumber), ("-inf", NotFinite), ("1e999", OutOfRange)];
    for (text, error) in
        cases.into_iter().chain(["", ".", "1e", "e5", "1.2.3", "0x10"].map(|t| (t, NotANumber)))
    {
        assert_eq!(text.parse::<Decimal>(), Err(error), "{text}");
    }
}

#[test]
fn arithmetic_and_order_agree_with_wide_integers() {
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    let mut draw = || {
        let (digits, places) =
            (random.next_u64() >> (24 + random.next_u32() % 40), random.next_u32() % 7);
        (Decimal::new(digits, -(places as i16)), digits * 10_u64.pow(6 - places))
    };
    for _ in 0..5000 {
        let ((a, a_millionths), (b, b_millionths)) = (draw(), draw());
        assert_eq!(a.cmp(&b), a_millionths.cmp(&b_millionths));
        assert_eq!(a + b, Decimal::new(a_millionths + b_millionths, -6));
        assert_eq!(
            a.saturating_sub(b),
            Decimal::new(a_millionths.saturating_sub(b_millionths), -6)
        );
        assert_eq!(number(&a.to_string()), a);
    }
    assert!(number("1e300") > number("18446744073709551615") && number("1e-300") > Decimal::ZERO);
}

#[test]
fn budgets_are_exact() {
    assert!(both_fit(["0.1", "0.2"], "0.3"));
    assert!(!both_fit(["0.1", "0.2"], "0.29999999999999999999999999"));
    assert!(!both_fit(["0.1", "0.20000000000000000000000001"], "0.3"));
    assert!(!both_fit(["5000000", "5000001"], "10000000"));
    assert!(both_fit(["1e40", "2e40"], "3e40"));
    assert!(both_fit(["0.5", "7"], "1e100"));
    assert!(!both_fit(["0", "1e100"], "0"));
}

#[test]
fn lengths_that_fit_are_exact() {
    let problem = path(["0.1", "0.2", "1000000.000001"], "1", ["1"; 2], "1");
    let distance = problem.instance().distance(NodeId(0)).unwrap();
    assert_eq!(problem.length(distance), number("1000000.300001"));
    assert_eq!(problem.roundings(), [""; 0]);
}

#[test]
fn lengths_that_do_not_fit_are_rounded_as_finely_as_can_be() {
    let problem = path(["0.12345678901234567", "0", "1000"], "1", ["1"; 2], "1");
    let distance = problem.instance().distance(NodeId(0)).unwrap();
    assert_eq!(problem.length(distance), number("1000.12345678901235"));
    assert!(problem.roundings()[0].ends_with("rounded to the nearest 0.00000000000001"));
}

#[test]
fn stand_ins_for_infinity_coarsen_nothing() {
    let problem = path(["0.25", "1", "1"], "1e99", ["0.5", "1e99"], "2");
    let instance = problem.instance();
    assert_eq!(problem.roundings(), [""; 0]);
    assert_eq!(instance.distance(NodeId(0)), Some(Length(225)));
    assert!(instance.strength(NodeId(1)) > instance.capacity());
    assert_eq!(problem.cost(0, instance.cost(NodeId(1), 0)), number("0.5"));
    assert!(instance.cost(NodeId(2), 0) > instance.limit(0));
}
