//! Times the generator as users' builds run it: unoptimised, and with no constant remembered yet.

use std::process::Command;

use anyhow::Result;

use super::{processor, table};
use crate::figures::EACH_CPU;
use crate::firmware::CORES;
use crate::mcu::plan;
use crate::{figures, scratch};

/// Prints a time in milliseconds for each argument. A shared machine is slow for seconds on end, so the slowest are timed
/// again by turns, until the worst is the best of twelve.
const TIMER: &str = r#"
fn time(options: &str) -> f64 {
    let once = || {
        let tokens = format!("fn kernel({options});").parse().unwrap();
        let start = std::time::Instant::now();
        let expansion = cordic_codegen::expand_declarations(tokens);
        let milliseconds = start.elapsed().as_secs_f64() * 1e3;
        assert!(!expansion.to_string().contains("compile_error"), "{expansion}");
        milliseconds
    };
    std::thread::scope(|scope| scope.spawn(once).join().unwrap())
}

fn main() {
    let lists: Vec<String> = std::env::args().skip(1).collect();
    let mut times: Vec<(f64, u32)> = lists.iter().map(|options| (time(options), 1)).collect();
    let mut slowest: Vec<usize> = (0..lists.len()).collect();
    loop {
        slowest.sort_by(|&a, &b| times[b].0.total_cmp(&times[a].0));
        if times[slowest[0]].1 >= 12 {
            break;
        }
        for &at in slowest.iter().take(12) {
            if times[at].1 < 12 {
                times[at] = (times[at].0.min(time(&lists[at])), times[at].1 + 1);
            }
        }
    }
    times.iter().for_each(|(best, _)| println!("{best}"));
}
"#;

/// In a macro the compiler makes the tokens, and it is optimised. Here `proc-macro2` stands in for it.
const TOKENS: &str = "\n[profile.dev.package.proc-macro2]\nopt-level = 3\n";

pub fn measure() -> Result<String> {
    let generator = format!("cordic-codegen = {{ path = {:?} }}\n", scratch::root().join("cordic-codegen"));
    let directory = scratch::new_crate("timer", &(generator + TOKENS), "main.rs", TIMER)?;
    let plain = figures::committed()?.into_iter().map(|row| row.options).filter(|options| {
        ["table", "multiply", "cpu", "formula", "rounding"].iter().all(|name| !options.contains(name))
    });
    let (wide, narrow): (Vec<String>, Vec<String>) = plain.partition(|options| options.contains("width=64"));
    let with = |kernels: &[String], extra: &str| -> Vec<String> {
        kernels
            .iter()
            .filter(|options| !options.contains("rotation") && !options.contains("vectoring"))
            .map(|options| format!("{options}, {extra}"))
            .collect()
    };
    let all = [&narrow[..], &wide].concat();
    let for_each_means = |kernels: Vec<String>| {
        let for_cpus = CORES.iter().flat_map(|core| with(&kernels, &format!("cpu={}", core.cpu)));
        for_cpus.chain(with(&kernels, "multiply=true")).chain(kernels.iter().cloned()).collect::<Vec<_>>()
    };
    // A loose bound leaves the planner more to choose from.
    let varied = |kernels: Vec<String>| {
        let exact: Vec<String> = kernels
            .iter()
            .filter(|options| !options.contains("max_error") && !options.contains("iterations"))
            .cloned()
            .collect();
        for_each_means([kernels, with(&exact, "max_error=4"), with(&exact, "max_error=5000")].concat())
    };
    let formulas = figures::ceilings()?.into_iter().filter(|row| row.options.contains("formula"));
    let formulas: Vec<String> = formulas.map(|row| row.options.replace(&format!(", {EACH_CPU}"), "")).collect();
    let of_16_bits = |options: &&String| {
        let is_plain = !options.contains("max_error") && !options.contains("iterations");
        is_plain
            && plan(options).is_ok_and(
                |kernel| matches!(&kernel.inputs()[..], [only] if only.range.end() - only.range.start() < 1 << 16),
            )
    };
    let mut nearest = with(&narrow.iter().filter(of_16_bits).cloned().collect::<Vec<_>>(), "rounding=nearest");
    let untabled = formulas.iter().filter(of_16_bits).map(|options| options.replace("table=4096, ", ""));
    nearest.extend(with(&untabled.collect::<Vec<_>>(), "table=8192, rounding=nearest"));
    let classes = [
        ("up to 32 bits", 30, varied(narrow)),
        ("64 bits", 200, varied(wide)),
        ("`table = 4096`", 200, varied(with(&all, "table=4096"))),
        ("formulas", 1000, for_each_means(formulas)),
        ("`rounding = nearest`", 2000, for_each_means(nearest)),
    ];
    let mut rows = Vec::new();
    for (class, budget, kernels) in classes {
        let printed = scratch::output(
            Command::new(env!("CARGO")).current_dir(&directory).args(["run", "--quiet", "--"]).args(&kernels),
        )?;
        let mut times: Vec<(f64, &String)> =
            printed.lines().filter_map(|line| line.parse().ok()).zip(&kernels).collect();
        times.sort_by(|a, b| a.0.total_cmp(&b.0));
        let ((median, _), (worst, slowest)) = (times[times.len() / 2], times[times.len() - 1]);
        rows.push(vec![
            class.to_owned(),
            times.len().to_string(),
            format!("{median:.1}"),
            format!("{worst:.1}"),
            budget.to_string(),
            format!("`{}`", slowest.replace('|', "\\|")),
        ]);
    }
    Ok(format!(
        "Measured on {}.\n\n{}",
        processor(),
        table(&["", "kernels", "median, ms", "worst, ms", "budget, ms", "the slowest"], rows)
    ))
}
