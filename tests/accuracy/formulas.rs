//! Formulas against the reference, which reads and evaluates them by its own means.

use cordic_codegen::Kernel;
use fastrand::Rng;

use crate::catalogue;
use crate::random_configurations::interpreted;
use crate::support::configuration::Configuration;
use crate::support::cures::planned_or_cured;
use crate::support::{harness, inputs, random_formulas};

/// The error of `f64` on the catalogue's formulas, in LSB.
const TAME: f64 = 1e-5;

fn check(configuration: &Configuration, kernel: &Kernel, inputs: &[Vec<i128>]) {
    let bound = kernel.max_error().unwrap();
    harness::check_request(configuration, bound);
    assert!(kernel.table_bytes() as i128 <= configuration.number("table").unwrap_or(1024), "{}", configuration.text);
    assert!(kernel.multiplies() == 0 || configuration.may_multiply(), "{}", configuration.text);
    harness::measure(configuration, bound, inputs, interpreted(kernel));
}

/// At seeded inputs, and at every one near these.
fn check_around(options: &str, places: &[i128]) {
    let (configuration, kernel) =
        (Configuration::new(options), options.parse().unwrap_or_else(|errors| panic!("{options}: {errors:?}")));
    let whole = configuration.input_types().remove(0);
    let near = places.iter().flat_map(|place| place - 40..=place + 40).filter(|input| whole.contains(input));
    check(
        &configuration,
        &kernel,
        &near.map(|input| vec![input]).chain(inputs::sampled(&configuration, 300)).collect::<Vec<_>>(),
    );
}

fn refusal(options: &str) -> String {
    options.parse::<Kernel>().err().unwrap_or_else(|| panic!("{options} is accepted")).concat()
}

#[test]
fn the_catalogues_formulas_keep_their_bounds_at_every_input() {
    for kernels in catalogue::formulas() {
        let (function, first) = (kernels[0].configuration.function(), &kernels[0]);
        for input in inputs::in_range(&first.configuration) {
            let result = (first.call)(&[input]);
            // These are tame enough for `f64`, as a sample in 256 bits shows.
            let error = function.compare_in::<f64>(&[input], &result)[0].error;
            assert!(input % 97 != 0 || (error - function.compare(&[input], &result)[0].error).abs() < TAME);
            for kernel in &kernels {
                let (error, bound) = (error + ((kernel.call)(&[input])[0] - result[0]) as f64, kernel.info.max_error());
                assert!(
                    error.abs() <= bound + TAME && bound < 1.0,
                    "{}: {input} is off by {error}",
                    kernel.configuration.text
                );
            }
        }
    }
}

#[test]
fn random_formulas_keep_their_bounds_or_are_refused_with_cures_that_work() {
    let accepted = harness::for_seeds(120, |seed| {
        let random = &mut Rng::with_seed(seed);
        let bound = random.choice(["", "", "", ", max_error = 0.55", ", max_error = 3", ", max_error = 700"]).unwrap();
        let asked = Configuration::new(&(random_formulas::options(random, 32) + bound));
        let Some((configuration, kernel)) = planned_or_cured(&asked) else { return false };
        let inputs = inputs::all(&configuration)
            .filter(|all| all.len() <= 256)
            .unwrap_or_else(|| inputs::sampled(&configuration, 200));
        check(&configuration, &kernel, &inputs);
        let again: Kernel = kernel.options().parse().unwrap();
        assert_eq!(
            again.to_rust("f"),
            kernel.to_rust("f"),
            "{} is printed as {}",
            configuration.text,
            kernel.options()
        );
        inputs.iter().take(20).for_each(|input| assert_eq!(kernel.trace(input).err(), None, "{}", configuration.text));
        true
    });
    assert!(accepted > 0.75, "only {accepted} were accepted");
}

#[test]
fn a_cure_takes_no_more_work_than_a_search_is_given() {
    let formats = "in_type = i32, out_type = u32, unity = q30, out_unity = q31, range = -1073741823..=1073741823";
    let asked = Configuration::new(&format!("{formats}, formula = |x| atanh(x)"));
    let (cured, kernel) = planned_or_cured(&asked).unwrap();
    check(&cured, &kernel, &inputs::sampled(&cured, 200));
}

#[test]
fn a_spike_of_one_input_in_four_billion_is_found() {
    let wide = "in_type = u32, out_type = u16";
    for spike in [
        "30000 * exp(-9 * pow(x - 1234567891, 2))",
        "1000 / (1 + 100 * pow(x - 1234567891.1, 2))",
        "max(0, 9 - abs(9 * x - 11111111019))",
    ] {
        check_around(&format!("{wide}, formula = |x| x / 200000 + {spike}"), &[1_234_567_891]);
    }
    assert!(refusal(&format!("{wide}, formula = |x| 1 / (x - 1234567891)")).contains("at x = 1234567891"));
}

#[test]
fn corners_jumps_and_infinite_slopes() {
    check_around(
        "in_type = i32, out_type = i16, formula = |x| if x < 1000 { -5 } else if x <= 77777 { x / 7 } else { 20000 }",
        &[1000, 77_777],
    );
    check_around("width = 16, unity = 10, formula = |x| if x * 3 <= 0.9 { 100 } else { abs(x - 500.05) }", &[3, 5000]);
    check_around("width = 16, unity = q15, out_unity = q15, formula = |x| sqrt(1 - x * x)", &[-32_768, 32_767]);
    check_around("width = 16, formula = |x| 1000 / (x - 0.5)", &[0]);
    check_around("in_type = u16, out_type = u16, formula = |x| 60000 * sqrt(sin(PI * x / 65535))", &[0, 65_535]);
    check_around(
        "width = 16, unity = q12, out_unity = q15, formula = |x| if abs(x) <= 0 { 1 } else { sin(x) / x }",
        &[0],
    );
}

#[test]
fn huge_and_tiny_values_on_the_way() {
    check_around("width = 32, out_unity = q15, formula = |x| exp(-x * x)", &[0, 30_000]);
    check_around("in_type = u32, out_type = i16, formula = |x| exp(exp(exp(x)))", &[0]);
    check_around("width = 16, unity = q8, out_unity = q8, formula = |x| ln(1 + exp(x))", &[0]);
    check_around("width = 16, formula = |x| (1e40 + x / 3) - 1e40", &[0]);
    check_around("width = 16, formula = |x| x * 1e-300 * 7e299", &[0]);
}

#[test]
fn tails_that_are_constant_or_saturated_cost_no_table() {
    let bytes = |options: &str| options.parse::<Kernel>().unwrap().table_bytes();
    assert!(bytes("width = 32, unity = q8, out_unity = 255, table = 256, formula = |x| tanh(x)") <= 256);
    assert_eq!(bytes("width = 32, table = 0, multiply = true, formula = |x| x * x * x"), 0);
}

#[test]
fn a_mode_with_a_table_is_read_as_a_formula_is() {
    for mode in ["tanh, unity = q12, out_unity = q15", "asin, unity = q15, angle = turns"] {
        let kernel: Kernel = format!("mode = {mode}, width = 16, table = 2048, cpu = cortex_m4").parse().unwrap();
        assert!(kernel.multiplies() <= 2 && kernel.divisions() == 0, "{mode}: {}", kernel.method());
    }
}

#[test]
fn past_the_limits_a_formula_is_refused() {
    let with = |body: String| format!("width = 16, unity = q15, out_unity = 100, formula = |x| {body}");
    let nested =
        |open: &str, close: &str, depth: usize| with(format!("{}x{}", open.repeat(depth), close.repeat(depth)));
    check_around(&nested("sin(", ")", 30), &[]);
    assert!(nested("(", ")", 120).parse::<Kernel>().is_ok());
    for (open, close, depth) in
        [("(", ")", 60_000), ("{", "}", 129), ("-", "", 1000), ("if ", " < 0 {1} else {2}", 200)]
    {
        assert!(refusal(&nested(open, close, depth)).contains("nested more than 128 deep"), "{open}");
    }
    assert!(with("x + ".repeat(990) + "1").parse::<Kernel>().is_ok());
    assert!(refusal(&with("x + ".repeat(1000) + "1")).contains("at most 2000 tokens"));
    assert!(refusal(&with("1e999999999999".to_owned())).contains("out of range"));
    assert!(refusal(&with("1".repeat(500))).contains("too long"));
    assert!(refusal("width = 32, out_unity = 100, formula = |x| sin(x * x)").contains("takes too long"));
}
