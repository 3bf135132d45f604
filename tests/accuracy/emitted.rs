//! Emitted source against the macro and the interpreter, bit for bit. C runs under the sanitiser for undefined behaviour.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

use cordic_codegen::{Kernel, Port};
use fastrand::Rng;

use crate::catalogue;
use crate::random_configurations::interpreted;
use crate::support::configuration::Configuration;
use crate::support::{harness, inputs, random_options};

/// A kernel, and rows of inputs followed by the results that they must give.
struct Case {
    kernel: Kernel,
    rows: Vec<Vec<i128>>,
}

fn rows(configuration: &Configuration, count: usize, expected: impl Fn(&[i128]) -> Vec<i128>) -> Vec<Vec<i128>> {
    inputs::sampled(configuration, count).into_iter().map(|input| [&input[..], &expected(&input)].concat()).collect()
}

fn c_type(port: &Port) -> String {
    format!("{}_t", port.rust_type.replace('i', "int").replace('u', "uint"))
}

/// A block that calls the function on each row of inputs and compares with the row's results.
fn comparison(name: &str, Case { kernel, rows }: &Case) -> String {
    let (inputs, results) = (kernel.inputs(), kernel.results());
    let row = |row: &Vec<i128>| row.iter().map(|&value| format!("{}ull,", value as u64)).collect::<String>();
    let rows: String = rows.iter().map(|values| format!("{{{}}},", row(values))).collect();
    let mut arguments: Vec<String> =
        inputs.iter().enumerate().map(|(at, port)| format!("({})rows[i][{at}]", c_type(port))).collect();
    let call = if results.len() == 1 {
        format!("r0 = {name}({});", arguments.join(", "))
    } else {
        arguments.extend((0..results.len()).map(|at| format!("&r{at}")));
        format!("{name}({});", arguments.join(", "))
    };
    let declarations: String =
        results.iter().enumerate().map(|(at, port)| format!("{} r{at};", c_type(port))).collect();
    let differs: Vec<String> =
        (0..results.len()).map(|at| format!("(uint64_t)r{at} != rows[i][{}]", inputs.len() + at)).collect();
    format!(
        "{{ static const uint64_t rows[][{}] = {{{rows}}};\n\
         for (unsigned i = 0; i < sizeof rows / sizeof *rows; i++) {{ {declarations} {call}\n\
         if ({}) {{ printf(\"%s, row %u\\n\", \"{}\", i); return 1; }} compared++; }} }}\n",
        inputs.len() + results.len(),
        differs.join(" || "),
        kernel.options()
    )
}

/// What a program prints, once `compiler` has built it from a file of this name.
fn output(compiler: &mut Command, file: &str, text: &str) -> String {
    let source = Path::new(env!("CARGO_TARGET_TMPDIR")).join(file);
    let program = source.with_extension("program");
    std::fs::write(&source, text).unwrap();
    let built = compiler.arg(&source).arg("-o").arg(&program).output().unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let ran = Command::new(&program).output().unwrap();
    let [printed, complaints] = [ran.stdout, ran.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(ran.status.success(), "{}: {printed}{complaints}", ran.status);
    printed
}

/// The calls that were compared. Kernels that have no C are left out.
fn compare_in_c(file: &str, cases: &[Case]) -> usize {
    let (mut headers, mut checks) = (String::new(), String::new());
    for (index, case) in cases.iter().enumerate() {
        let name = format!("kernel_{index}");
        if let Some(header) = case.kernel.to_c(&name) {
            headers += &header;
            checks += &comparison(&name, case);
        }
    }
    let main = format!(
        "#include <stdio.h>\nint main(void) {{ long compared = 0;\n{checks}printf(\"%ld\", compared); return 0; }}\n"
    );
    // Trapping needs no sanitiser library.
    let flags = "-std=c99 -pedantic -Wall -Wextra -Werror -fsanitize=undefined -fsanitize-undefined-trap-on-error";
    output(Command::new("cc").args(flags.split(' ')), file, &(headers + &main)).parse().unwrap()
}

fn compare_in_rust(file: &str, cases: &[Case]) -> usize {
    let check = |Case { kernel, rows }: &Case| {
        let (inputs, results) = (kernel.inputs().len(), kernel.results().len());
        let listed = |count: usize, item: fn(usize) -> String| (0..count).map(item).collect::<Vec<_>>().join(", ");
        let (arguments, names) =
            (listed(inputs, |at| format!("row[{at}] as _")), listed(results, |at| format!("r{at}")));
        let (found, options) = (listed(results, |at| format!("r{at} as i128")), kernel.options());
        format!(
            "{{ {} static ROWS: &[[i128; {}]] = &{rows:?}; for row in ROWS {{ let ({names}) = kernel({arguments});
            assert_eq!([{found}], row[{inputs}..], \"{options}: {{row:?}}\"); compared += 1; }} }}\n",
            kernel.to_rust("kernel"),
            inputs + results,
        )
    };
    let checks: String = cases.iter().map(check).collect();
    let text = format!("fn main() {{ let mut compared = 0; {checks} print!(\"{{compared}}\"); }}");
    output(Command::new("rustc").args(["--edition=2021", "-Aunused_parens"]), file, &text).parse().unwrap()
}

#[test]
fn c_headers_match_the_macro() {
    let (mut cases, mut modes) = (Vec::new(), BTreeSet::new());
    for compiled in catalogue::all() {
        let kernel: Kernel = compiled.configuration.text.parse().unwrap();
        if kernel.to_c("kernel").is_some() {
            modes.extend(kernel.formula().is_none().then(|| kernel.mode()));
        } else {
            let is_wide = compiled.configuration.width() == 64 || kernel.mode() == "pow";
            assert!(is_wide, "{} needs 128 bits", kernel.options());
        }
        cases.push(Case { kernel, rows: rows(&compiled.configuration, 200, &compiled.call) });
    }
    assert_eq!(modes.len(), cordic_codegen::mode_names().count());
    assert!(compare_in_c("catalogue.c", &cases) > 30_000);
}

#[test]
fn random_kernels_are_printed_as_they_are_interpreted() {
    harness::for_seeds(2, |seed| {
        let random = &mut Rng::with_seed(seed);
        let modes = random_options::finished_modes();
        let lists = modes.map(|mode| random_options::format(random, mode) + &random_options::means(random));
        let case = |options: String| {
            let kernel: Kernel = options.parse().ok()?;
            let rows = rows(&Configuration::new(&options), 100, interpreted(&kernel));
            Some(Case { kernel, rows })
        };
        let cases: Vec<Case> = lists.filter_map(case).collect();
        assert!(compare_in_c("random.c", &cases) > 1000 && compare_in_rust("random_rust.rs", &cases) > 1000);
        true
    });
}

#[test]
fn an_unsigned_value_is_shifted_by_all_its_bits() {
    let kernel = "mode = normalize, width = 23, unity = q7, table = 78, multiply = false, cpu = avr".parse().unwrap();
    let input = [-4194304, -376952];
    let row = [&input[..], &interpreted(&kernel)(&input)].concat();
    let cases = [Case { kernel, rows: vec![row] }];
    assert_eq!([compare_in_c("shift.c", &cases), compare_in_rust("shift_rust.rs", &cases)], [1, 1]);
}
