//! Seeded option lists of every kind.

use std::ops::RangeInclusive;

use fastrand::Rng;

use super::configuration::Configuration;

/// All but the bare cores.
pub fn finished_modes() -> impl Iterator<Item = &'static str> {
    cordic_codegen::mode_names().filter(|mode| !matches!(*mode, "rotation" | "vectoring"))
}

fn scale(random: &mut Rng, bits: u32) -> String {
    match random.u8(..6) {
        0 => format!("q{bits}"),
        1 | 2 => format!("q{}", random.u32(0..=bits)),
        3 => 10u128.pow(random.u32(0..=(1u128 << bits).ilog10())).to_string(),
        _ => (random.u128(1..=1 << bits) >> random.u32(0..=bits)).max(1).to_string(),
    }
}

fn width(random: &mut Rng) -> u32 {
    if random.bool() { 8 << random.u8(..4) } else { random.u32(8..=64) }
}

fn angle_options(random: &mut Rng, width: u32, options: &mut Vec<String>) {
    let mut bits = width;
    if random.u8(..3) == 0 {
        bits = 8 << random.u8(..4);
        options.push(format!("angle_type = {}{bits}", if random.bool() { 'i' } else { 'u' }));
    }
    options.push(match random.u8(..8) {
        0 | 1 => "angle = turns".to_owned(),
        2 => "angle = brads".to_owned(),
        3 => format!("angle = per_turn({})", scale(random, bits)),
        4 => format!("angle = degrees({})", scale(random, bits.saturating_sub(9))),
        5 => format!("angle = half_turns({})", scale(random, bits - 1)),
        _ => format!("angle = radians({})", scale(random, bits - 3)),
    });
}

/// A format of one signed width. It is valid unless the angle's type is too small for its unit.
pub fn of_one_width(random: &mut Rng, mode: &str) -> String {
    let (width, shape) = (width(random), Configuration::new(&format!("mode = {mode}")));
    let mut options = vec![format!("mode = {mode}"), format!("width = {width}")];
    if shape.has_angle() {
        angle_options(random, width, &mut options);
    }
    options.push(format!("unity = {}", scale(random, width - 1)));
    if shape.shape().1 != "a" && random.u8(..3) == 0 {
        options.push(format!("out_unity = {}", scale(random, width - 1)));
    }
    options.join(", ")
}

/// A type, its bits, and a scale that now and then is far too large for it.
fn typed(random: &mut Rng) -> (String, u32, String) {
    let bits = if random.bool() { width(random) } else { width(random).min(8 << random.u8(..3)) };
    let scale_bits = if random.u8(..8) == 0 { 64 } else { bits };
    (format!("{}{bits}", if random.bool() { 'i' } else { 'u' }), bits, scale(random, scale_bits))
}

/// A format with a type for each side. It is valid as `of_one_width` is.
fn of_types(random: &mut Rng, mode: &str) -> String {
    let shape = Configuration::new(&format!("mode = {mode}"));
    let [(in_type, in_bits, unity), (other_type, _, other_unity), (out_type, out_bits, out_unity)] =
        [(); 3].map(|()| typed(random));
    let mut options = vec![format!("mode = {mode}")];
    if matches!(mode, "mul" | "div" | "pow") && random.bool() {
        options.push(format!("in_type = ({in_type}, {other_type}), unity = ({unity}, {other_unity})"));
    } else if shape.shape().0 != "a" {
        options.push(format!("in_type = {in_type}, unity = {unity}"));
    }
    if shape.shape().1 != "a" {
        options.push(format!("out_type = {out_type}, out_unity = {out_unity}"));
    }
    if shape.has_angle() {
        angle_options(random, if shape.shape().0 == "a" { out_bits } else { in_bits }, &mut options);
    }
    options.join(", ")
}

pub fn range(random: &mut Rng, whole: &RangeInclusive<i128>) -> String {
    let places = random.u32(..=(whole.end() - whole.start()).ilog2());
    let [one, other] = [(); 2].map(|()| random.i128(whole.clone()) >> places);
    let other = match random.u8(..5) {
        0 => return "..".to_owned(),
        1 => 0,
        2 => (one + (random.i128(0..=*whole.end()) >> random.u32(places..70))).min(*whole.end()),
        _ => other,
    };
    format!("{}..={}", one.min(other), one.max(other))
}

/// A format for a finished mode, of either kind, and now and then with a `range`.
pub fn format(random: &mut Rng, mode: &str) -> String {
    let options = if random.bool() { of_one_width(random, mode) } else { of_types(random, mode) };
    if random.u8(..3) > 0 {
        return options;
    }
    match &Configuration::new(&options).input_widths().iter().map(|whole| range(random, whole)).collect::<Vec<_>>()[..]
    {
        [only] => format!("{options}, range = {only}"),
        several => format!("{options}, range = ({})", several.join(", ")),
    }
}

/// `table`, `multiply` and `cpu`, or some or none of them, with a leading comma.
pub fn means(random: &mut Rng) -> String {
    let table = if random.u8(..3) == 0 {
        format!(", table = {}", random.u32(..=4096) >> random.u8(..5))
    } else {
        String::new()
    };
    let cpus = [
        "cortex_m0",
        "cortex_m4",
        "rv32im",
        "cortex_m0plus",
        "cortex_m33",
        "rv32imac",
        "rv32i",
        "avr",
        "avr",
        "msp430",
    ];
    match random.u8(..12) {
        0 | 1 => table + ", multiply = true",
        2..=6 => format!("{table}, cpu = {}", cpus[random.usize(..cpus.len())]),
        7 => format!("{table}, cpu = {}, multiply = false", cpus[random.usize(..cpus.len())]),
        _ => table,
    }
}

/// `max_error`, `iterations`, both or neither, with a leading comma.
pub fn precision(random: &mut Rng) -> String {
    let iterations = (random.u8(1..=128) >> random.u8(..4)).max(1);
    match random.u8(..12) {
        0 | 1 => format!(", max_error = {}", (random.u64(..) >> random.u32(..64)).max(1)),
        2 | 3 => format!(", max_error = {}", random.u8(1..40)),
        4 => format!(", max_error = {}", f64::from(501 + (random.u16(..2000) >> random.u8(..9))) / 1000.0),
        5 | 6 => format!(", iterations = {iterations}"),
        7 => format!(", iterations = {iterations}, max_error = {}", random.u8(1..40)),
        _ => String::new(),
    }
}
