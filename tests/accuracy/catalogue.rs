//! The finished functions that are compiled for the harness.

use crate::compiled::Compiled;

pub fn circular() -> Vec<Compiled> {
    let with_angles = each_with!([sin_cos rotate from_polar to_polar atan2] [
        (width = 8, angle = brads, angle_type = u8)
        (width = 12, angle = turns)
        (width = 16, angle = turns)
        (width = 16, angle = degrees(100), angle_type = u16, unity = 10_000)
        (width = 16, angle = radians(10_000), max_error = 6)
        (width = 16, angle = turns, table = 1024)
        (width = 16, angle = turns, table = 1024, multiply = true)
        (width = 24, angle = half_turns(100_000))
        (width = 32, angle = radians(q16), unity = q16, multiply = true)
        (width = 32, angle = radians(q16), unity = q16)
        (width = 32, angle = turns)
        (width = 32, angle = turns, table = 2048, multiply = true)
        (width = 64, angle = radians(q32), unity = q32)
        (width = 64, angle = turns)
    ]);
    let one_coordinate = each_with!([sin cos] [
        (width = 8, angle = degrees, unity = 100)
        (width = 16, angle = per_turn(4000), angle_type = u16)
        (width = 16, angle = radians(1), table = 512, multiply = true)
        (width = 16, angle = turns, cpu = cortex_m0)
        (width = 16, angle = turns, cpu = avr)
        (width = 32, angle = radians(q16), unity = q16)
        (width = 32, angle = turns, table = 1024)
        (width = 64, angle = radians(q32), unity = q32)
    ]);
    let lengths = each_with! { [hypot hypot3 normalize normalize3] [
        (width = 8)
        (width = 16)
        (width = 16, unity = 1000, out_unity = 10_000, table = 1024, multiply = true)
        (width = 32)
        (width = 64)
    ]};
    with_angles.chain(one_coordinate).chain(lengths).collect()
}

pub fn with_angles() -> Vec<Compiled> {
    each_with!([tan atan asin acos] [
        (width = 8, unity = q5, angle = brads)
        (width = 16, unity = q12, angle = turns)
        (width = 16, unity = 1000, angle = degrees(100), table = 1024, multiply = true)
        (width = 32, unity = q16, angle = radians(q16))
        (width = 32, unity = q16, angle = turns, table = 4096, multiply = true)
        (width = 32, unity = q31, angle = turns)
        (width = 64, unity = q32, angle = radians(q32))
    ])
    .collect()
}

pub fn of_values() -> Vec<Compiled> {
    each_with!([sinh_cosh sinh cosh tanh asinh acosh atanh exp exp2 exp10 pow ln log2 log10 sqrt rsqrt mul div] [
        (width = 8, unity = q4)
        (width = 16, unity = 1000, out_unity = q10)
        (width = 16, unity = q12, table = 1024, multiply = true)
        (width = 32, unity = q16)
        (width = 32, unity = q16, table = 1024, multiply = true)
        (width = 32, unity = q31)
        (width = 64, unity = q32)
    ])
    .collect()
}

/// Unsigned and mixed types, scales past their types, pairs, ranges and fractional bounds.
pub fn with_operands() -> Vec<Compiled> {
    let of_values = each_with!([sinh_cosh tanh asinh acosh atanh exp exp10 ln sqrt rsqrt] [
        (in_type = u16, out_type = u16, unity = q12, out_unity = q8)
        (in_type = i32, out_type = i16, unity = q30, out_unity = q15)
        (in_type = i16, out_type = u16, unity = q12, out_unity = q16, range = -32768..=0)
        (in_type = u12, out_type = u8, unity = 1000, out_unity = 50, range = 200..=3900, max_error = 0.55)
    ]);
    let of_pairs = each_with!([mul div pow] [
        (in_type = (u16, i32), out_type = i32, unity = (q16, 1000), out_unity = 1000)
        (in_type = (u8, i8), out_type = u16, unity = (255, 10), range = (1..=255, ..))
        (in_type = u64, out_type = u64, unity = q32)
    ]);
    let of_vectors = each_with!([hypot hypot3 normalize normalize3] [
        (in_type = u12, out_type = u8, unity = 4096, out_unity = 255)
        (in_type = i32, out_type = i16, unity = q31, out_unity = q14)
    ]);
    let with_angles = each_with!([rotate from_polar to_polar] [
        (in_type = u10, out_type = i16, unity = 1, out_unity = 16, angle = degrees, angle_type = i16)
    ]);
    let of_angles = each_with!([sin_cos tan] [
        (out_type = u8, unity = 255, angle = turns, angle_type = u16)
        (width = 32, unity = q16, angle = radians(q16), range = -91505..=91505)
    ]);
    let to_angles =
        each_with!([atan2 atan asin acos] [(in_type = u16, unity = q16, angle = radians(q12), max_error = 0.9)]);
    of_values.chain(of_pairs).chain(of_vectors).chain(with_angles).chain(of_angles).chain(to_angles).collect()
}

/// Every finished mode for every CPU, as a polynomial or from tables.
pub fn for_cpus() -> Vec<Compiled> {
    let circular = each_with!([sin_cos sin cos rotate from_polar to_polar atan2] [
        (width = 16, angle = turns, cpu = cortex_m0, table = 1024)
        (width = 32, angle = radians(q16), unity = q16, cpu = cortex_m4)
        (width = 24, angle = turns, cpu = rv32i)
        (width = 16, angle = degrees(100), cpu = rv32im, table = 1024)
        (width = 16, angle = turns, cpu = avr, table = 640)
        (width = 12, angle = degrees, angle_type = i16, cpu = msp430)
    ]);
    let lengths = each_with!([hypot hypot3 normalize normalize3] [
        (width = 16, cpu = cortex_m0, table = 1024)
        (width = 32, cpu = cortex_m4)
        (width = 12, cpu = rv32i)
        (width = 16, cpu = rv32im, table = 256)
        (width = 16, cpu = avr)
        (width = 8, cpu = msp430)
    ]);
    let with_angles = each_with!([tan atan asin acos] [
        (width = 16, unity = q12, angle = turns, cpu = cortex_m0)
        (width = 32, unity = q16, angle = radians(q16), cpu = cortex_m4, table = 1024)
        (width = 16, unity = 1000, angle = degrees(100), cpu = rv32i, table = 256)
        (width = 32, unity = q24, angle = radians(q24), cpu = rv32im)
        (width = 16, unity = q12, angle = turns, cpu = avr, table = 256)
        (width = 8, unity = q5, angle = brads, cpu = msp430, table = 256)
    ]);
    let of_values = each_with!([sinh_cosh sinh cosh tanh asinh acosh atanh exp exp2 exp10 pow ln log2 log10 sqrt rsqrt mul div] [
        (width = 32, unity = q16, cpu = cortex_m0, table = 1024)
        (width = 32, unity = q16, cpu = cortex_m4, table = 1024)
        (width = 32, unity = q16, cpu = rv32i)
        (width = 16, unity = 1000, cpu = rv32im)
        (width = 16, unity = q12, cpu = avr, table = 256)
        (width = 16, unity = q8, cpu = msp430)
    ]);
    circular.chain(lengths).chain(with_angles).chain(of_values).collect()
}

/// The same function for each `cpu`, for none, and without its multiplier.
macro_rules! for_each_means {
    ($($options:tt)*) => {
        vec![
            compiled!($($options)*),
            compiled!(multiply = true, $($options)*),
            compiled!(cpu = cortex_m0, $($options)*),
            compiled!(cpu = cortex_m4, $($options)*),
            compiled!(cpu = rv32i, $($options)*),
            compiled!(cpu = rv32im, $($options)*),
            compiled!(cpu = avr, $($options)*),
            compiled!(cpu = avr, multiply = false, $($options)*),
            compiled!(cpu = msp430, $($options)*),
        ]
    };
}

/// Each formula's kernels.
pub fn formulas() -> Vec<Vec<Compiled>> {
    vec![
        // Thermistor counts to hundredths of a degree.
        for_each_means!(
            in_type = u16,
            out_type = i16,
            range = 200..=3900,
            formula = |adc| 100 * (3950 / (3950 / 298.15 + ln(adc / (4096 - adc))) - 273.15)
        ),
        // Pascals to centimetres of altitude.
        for_each_means!(
            in_type = u32,
            out_type = i32,
            range = 30000..=110000,
            formula = |p| 4433000 * (1 - pow(p / 101325, 0.190295))
        ),
        // LED gamma.
        for_each_means!(in_type = u8, out_type = u16, formula = |x| 65535 * pow(x / 255, 3.2)),
        // A root with an infinite slope at 0.
        for_each_means!(in_type = u16, out_type = u16, formula = |x| 65535 * pow(x / 65535, 1 / 2.2)),
        // The sRGB curve, with its corner.
        for_each_means!(
            in_type = u12,
            out_type = u16,
            unity = 4095,
            out_unity = 65535,
            formula = |x| if x <= 0.04045 { x / 12.92 } else { pow((x + 0.055) / 1.055, 2.4) }
        ),
        // Sigmoid, Q12 to Q15.
        for_each_means!(width = 16, unity = q12, out_unity = q15, formula = |x| 1 / (1 + exp(-x))),
        // A Q8 note number to Q16 hertz.
        for_each_means!(
            in_type = u15,
            out_type = u32,
            unity = q8,
            out_unity = q16,
            table = 4096,
            formula = |note| 440 * exp2((note - 69) / 12)
        ),
        // Tenths of a decibel to Q15 gain.
        for_each_means!(
            in_type = i16,
            out_type = u16,
            unity = 10,
            out_unity = q15,
            range = -960..=60,
            formula = |db| exp10(db / 20)
        ),
        // A sine round 127.5.
        for_each_means!(in_type = u8, out_type = u8, formula = |a| 127.5 + 127.5 * sin(TAU * a / 256)),
    ]
}

/// Each function's kernels, which must agree.
pub fn rounded_to_nearest() -> Vec<Vec<Compiled>> {
    vec![
        for_each_means!(mode = sin_cos, width = 16, angle = turns, rounding = nearest),
        for_each_means!(mode = ln, width = 16, unity = q12, table = 1024, rounding = nearest),
        for_each_means!(in_type = u12, out_type = u8, rounding = nearest, formula = |x| 255 * pow(x / 4095, 1 / 2.2)),
    ]
}

pub fn with_iterations() -> Vec<Compiled> {
    let with_angles = each_with!([sin_cos rotate from_polar to_polar atan2] [
        (width = 16, angle = turns, iterations = 1)
        (width = 16, angle = turns, iterations = 5)
        (width = 16, angle = degrees(100), iterations = 10)
        (width = 16, angle = turns, iterations = 16)
        (width = 32, angle = turns, iterations = 20)
    ]);
    let lengths =
        each_with!([hypot][(width = 16, iterations = 1)(width = 16, iterations = 4)(width = 32, iterations = 12)]);
    let others = each_with!([tanh exp ln sqrt mul div] [(width = 16, unity = q12, iterations = 8)]);
    with_angles.chain(lengths).chain(others).collect()
}

/// With the bare cores too.
pub fn all() -> impl Iterator<Item = Compiled> {
    [
        circular(),
        with_angles(),
        of_values(),
        with_operands(),
        for_cpus(),
        formulas().into_iter().chain(rounded_to_nearest()).flatten().collect(),
        with_iterations(),
        crate::bare_cores::catalogue(),
    ]
    .into_iter()
    .flatten()
}
