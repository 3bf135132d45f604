//! `sin_cos`, `sin` and `cos`.

use super::{ANGLE, Build, Mode, circular, steps_for_unity, value};
use crate::fixed::{Fixed, Recipe};
use crate::ir::Int;
use crate::math::Real;
use crate::methods::finish;
use crate::methods::functions::sine;
use crate::methods::reduction::phase;
use crate::spec::Spec;

pub static SIN_COS: Mode =
    circular("sin_cos", "The sine and cosine of an angle.", steps_for_unity, |spec, recipe, inputs| {
        build(spec, recipe, inputs[0], &[SINE, COSINE])
    })
    .taking(&[ANGLE])
    .giving(&[value("sin", "the sine"), value("cos", "the cosine")]);

pub static SIN: Mode =
    alone("sin", "The sine of an angle.", |spec, recipe, inputs| build(spec, recipe, inputs[0], &[SINE]));

pub static COS: Mode =
    alone("cos", "The cosine of an angle.", |spec, recipe, inputs| build(spec, recipe, inputs[0], &[COSINE]));

const fn alone(name: &'static str, summary: &'static str, build: Build) -> Mode {
    Mode { has_peak: true, ..circular(name, summary, steps_for_unity, build).taking(&[ANGLE]) }
}

const COSINE: usize = 0;
const SINE: usize = 1;

fn build<'g>(spec: &Spec, recipe: &Recipe, angle: Int<'g>, axes: &[usize]) -> Vec<Fixed<'g>> {
    let folded = phase::fold_symmetrically(recipe, angle, &spec.angle);
    let radius = &Real::of(spec.out_unity());
    let only = sine::from_peak(recipe, folded, radius, axes == [SINE]);
    let point = only.map_or_else(|| sine::on_circle(recipe, folded, radius, true), |only| [only; 2]);
    let wanted =
        [COSINE, SINE].map(|axis| if axes.contains(&axis) { point[axis] } else { Fixed::exact(angle.constant(0), 0) });
    let ranges = [axes.len() - 1, 0].map(|position| spec.results[position].range);
    let mut unfolded = finish::vector(recipe, wanted, folded.quadrant, ranges);
    // Where an angle folds to 0, its sine is no larger than the angle's error.
    unfolded[SINE] = finish::zero_if(unfolded[SINE], folded.turns.value);
    axes.iter().map(|&axis| unfolded[axis]).collect()
}
