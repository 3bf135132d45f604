//! Runs a kernel in the interpreter.

use crate::Kernel;
use crate::ir::Probe;

/// The state after one step, for display.
#[derive(Clone, Debug)]
pub struct TraceRow {
    /// The part of the kernel that the step belongs to.
    pub stage: &'static str,
    /// The step's shift.
    pub shift: Option<i32>,
    /// x, y and z, where the stage has them.
    pub xyz: [Option<f64>; 3],
    /// The same in raw counts of the working words.
    pub raw: [Option<i128>; 3],
    /// +1 or -1.
    pub direction: Option<i8>,
}

impl Kernel {
    fn check_inputs(&self, inputs: &[i128]) -> Result<(), String> {
        let (spec, expected) = (&self.spec, &self.spec.inputs);
        if inputs.len() != expected.len() {
            let names: Vec<&str> = expected.iter().map(|input| input.role.name).collect();
            return Err(format!(
                "{} takes {} input(s), not {}: give {}",
                spec.function.title(),
                names.len(),
                inputs.len(),
                names.join(" ")
            ));
        }
        for (&value, input) in inputs.iter().zip(expected) {
            let format = input.format.container();
            let range = format.range();
            if !range.contains(value) {
                return Err(format!(
                    "{value} does not fit `{}`, which is `{format}`: give {} to {}",
                    input.role.name, range.low, range.high
                ));
            }
        }
        Ok(())
    }

    /// The results for these inputs, from the program that is printed.
    pub fn evaluate(&self, inputs: &[i128]) -> Result<Vec<i128>, String> {
        self.check_inputs(inputs)?;
        self.plan.printed().run(&self.plan.tables, inputs)
    }

    /// The steps that lead to them, from the program as it was before lowering. That must agree.
    pub fn trace(&self, inputs: &[i128]) -> Result<Vec<TraceRow>, String> {
        let (results, program) = (self.evaluate(inputs)?, &self.plan.program);
        let values = program.interpret(self.plan.tables_before_lowering(), inputs)?;
        if !program.outputs.iter().map(|&id| values[id]).eq(results) {
            return Err("fault in the generator: lowering changed a result".to_owned());
        }
        let shown = |probe: Probe| values[probe.id] as f64 * probe.unit.to_f64();
        let rows = program.snapshots.iter().map(|snapshot| TraceRow {
            stage: snapshot.stage,
            shift: snapshot.shift,
            xyz: snapshot.xyz.map(|probe| probe.map(shown)),
            raw: snapshot.xyz.map(|probe| probe.map(|probe| values[probe.id])),
            direction: snapshot.direction.map(|mask| if values[mask] == 0 { 1 } else { -1 }),
        });
        Ok(rows.collect())
    }
}
