//! Seeded random configurations, through the interpreter. `CORDIC_ROUNDS=50` makes the search longer.

use cordic_codegen::Kernel;
use fastrand::Rng;

use crate::support::configuration::Configuration;
use crate::support::cures::planned;
use crate::support::{harness, inputs, mean_error, random_options, symmetry};

/// Each finished mode `times` over, each time with its own seed.
fn for_every_mode(times: u64, check: impl Fn(&mut Rng, &str)) {
    let modes: Vec<&str> = random_options::finished_modes().collect();
    let count = modes.len() as u64;
    harness::for_seeds(times * count, |seed| {
        check(&mut Rng::with_seed(seed / count * 64 + seed % count), modes[(seed % count) as usize]);
        true
    });
}

pub fn interpreted(kernel: &Kernel) -> impl Fn(&[i128]) -> Vec<i128> {
    |input| kernel.evaluate(input).unwrap_or_else(|fault| panic!("{}: {input:?}: {fault}", kernel.options()))
}

/// Whether the options were accepted.
fn check_if_accepted(options: &str) -> bool {
    let configuration = Configuration::new(options);
    let Some(kernel) = planned(&configuration) else { return false };
    let bound = kernel.max_error().unwrap();
    harness::check_request(&configuration, bound);
    assert!(kernel.table_bytes() as i128 <= configuration.number("table").unwrap_or(0), "{options}");
    assert!(kernel.multiplies() + kernel.divisions() == 0 || configuration.may_multiply(), "{options}");
    let inputs = inputs::sampled(&configuration, if configuration.function().is_small() { 1000 } else { 64 });
    harness::measure(&configuration, bound, &inputs, interpreted(&kernel));
    symmetry::check(&configuration, &inputs, interpreted(&kernel));
    // A trace runs the program as it was before lowering, and fails unless the two agree.
    for input in inputs.iter().take(40) {
        assert_eq!(kernel.trace(input).err(), None, "{options}: {input:?}");
    }
    true
}

#[test]
fn every_accepted_configuration_keeps_its_bound_and_its_symmetry() {
    for_every_mode(30, |random, mode| {
        let options =
            random_options::format(random, mode) + &random_options::means(random) + &random_options::precision(random);
        check_if_accepted(&options);
    });
}

/// Few bits in each byte of a table or a product are what the narrow cores' arguments must hold for.
#[test]
fn narrow_cores_keep_their_bounds_with_tables() {
    for_every_mode(6, |random, mode| {
        let (cpu, table) = (random.choice(["avr", "avr", "msp430"]).unwrap(), random.u32(..=2048) >> random.u8(..4));
        let format = std::iter::repeat_with(|| random_options::format(random, mode))
            .find(|format| Configuration::new(format).widest_value() <= 32);
        let bound = random.choice(["", "", ", max_error = 0.6", ", max_error = 3", ", max_error = 40"]).unwrap();
        check_if_accepted(&format!("{}, cpu = {cpu}, table = {table}{bound}", format.unwrap()));
    });
}

#[test]
fn a_slope_of_few_bits_fits_its_field_once_it_is_rounded() {
    for options in [
        "mode = sin, out_type = i23, out_unity = q6, angle_type = u16, angle = degrees(q2), table = 288, cpu = avr",
        "mode = cos, out_type = u8, out_unity = q6, angle_type = u32, angle = radians(1), table = 481, cpu = avr",
    ] {
        assert!(check_if_accepted(options));
    }
}

#[test]
fn a_lookup_by_whole_turns_keeps_an_odd_function_odd() {
    let formats =
        "mode = tan, out_type = i8, out_unity = 1, angle = per_turn(128), cpu = avr, table = 358, max_error = 40";
    for angles in ["angle_type = i8", "angle_type = i16, range = -63..=200"] {
        assert!(check_if_accepted(&format!("{formats}, {angles}")));
    }
}

#[test]
fn a_table_that_no_result_reads_may_have_a_tie_in_it() {
    let options =
        "mode = atanh, width = 32, unity = 159, range = 384583..=1846767, cpu = avr, table = 220, max_error = 3";
    assert!(check_if_accepted(options));
}

fn check_mean_error(configuration: &Configuration, kernel: &Kernel) {
    let samples = if configuration.function().is_small() { 4096 } else { 300 };
    let excess = mean_error::excess(configuration, samples, interpreted(kernel));
    // Under 0.6 LSB, the error before rounding is within a tenth at every input.
    assert!(excess <= 0.1 || kernel.max_error() < Some(0.6), "{}: the mean error is {excess}", configuration.text);
}

#[test]
fn with_the_default_bound_the_mean_error_is_within_a_tenth() {
    for_every_mode(8, |random, mode| {
        let configuration =
            Configuration::new(&(random_options::format(random, mode) + &random_options::means(random)));
        let configuration = configuration.with("range", None);
        if let Some(kernel) = planned(&configuration) {
            check_mean_error(&configuration, &kernel);
        }
    });
}

#[test]
fn a_rounding_of_few_fraction_bits_leaves_no_mean_error() {
    for options in [
        "mode = asin, in_type = i16, unity = q8, angle = turns, table = 2298",
        "mode = sinh, in_type = u8, unity = q6, out_type = u8, out_unity = 3, table = 518, cpu = cortex_m33",
    ] {
        let configuration = Configuration::new(options);
        check_mean_error(&configuration, &planned(&configuration).unwrap());
    }
}

fn assert_never_costlier(format: &str, extras: &[String]) {
    let cost = |extra: &String| {
        let kernel = planned(&Configuration::new(&format!("{format}, {extra}")))?;
        Some(kernel.cycles().unwrap_or(kernel.operations()))
    };
    let costs: Vec<u32> = extras.iter().filter_map(cost).collect();
    assert!(costs.is_sorted_by(|earlier, later| earlier >= later), "{format}: {extras:?} cost {costs:?}");
}

#[test]
fn asking_for_less_or_allowing_more_never_costs_more() {
    for_every_mode(2, |random, mode| {
        let format = random_options::format(random, mode)
            + random.choice(["", ", multiply = true", ", cpu = cortex_m0", ", cpu = cortex_m4"]).unwrap();
        let table = random.choice([0, 0, 512, 2048]).unwrap();
        let bounds = ["0.55", "0.8", "1", "1.5", "2", "3", "5", "9", "20", "70", "300", "5000", "1048576"];
        assert_never_costlier(&format, &bounds.map(|max_error| format!("table = {table}, max_error = {max_error}")));
        assert_never_costlier(&format, &[0, 16, 100, 512, 1024, 4096].map(|table| format!("table = {table}")));
    });
}

#[test]
fn a_rejected_candidate_does_not_hide_a_cheaper_one() {
    let bounds: Vec<String> = (1..70).map(|max_error| format!("max_error = {max_error}")).collect();
    assert_never_costlier("mode = acos, width = 28, angle = turns, unity = q9, multiply = true, table = 2048", &bounds);
}

#[test]
fn the_widest_bound_can_be_asked_for() {
    let refused = Configuration::new("mode = from_polar, width = 64, angle = turns, unity = 1, out_unity = q63");
    assert!(planned(&refused).is_none());
}
