//! Circular vectoring in the first octant, which gives a vector's length and its angle.
//!
//! As in `directions`, a step that would go backward mirrors the plane instead. A step is then
//! "take |y|, rotate, lengthen by the gain", and none of those brings two vectors farther apart than
//! the gain does. So however short the vector, it stays within the sum of the rounding offsets
//! (`rotation`) of the exact iteration, whose angle after step i is at most `atan 2^-i`.
//!
//! Where a shift costs by the place, y is doubled at each step, so that x is subtracted as it stands. Then y is never
//! floored, and its complement is at most half a unit low. With x's floor, a step's offset is at most that of
//! `(9/8, 1/2)`, which is under √2. The unit that `noise` has for the two ends covers one floor of y after the last.

use super::linear::LinearVectoring;
use super::rotation::{later_gain, step_noise};
use crate::fixed::scale::scale;
use crate::fixed::{Error, Fixed, Recipe, Source};
use crate::ir::Int;
use crate::math::{Bound, Range, Real, System};
use crate::methods::reduction::normalise::denormalise;
use crate::methods::reduction::octant::Octant;

pub struct Vectoring<'g> {
    x: Int<'g>,
    y: Int<'g>,
    /// y has so many more fraction bits than x.
    lift: i32,
    /// The angle turned so far, mirrored with the plane.
    z: Fixed<'g>,
    mirrored: Int<'g>,
    last_shift: i32,
    /// x and y are the inputs times `2^(frac + places)`.
    frac: i32,
    places: Int<'g>,
    /// In units of x: the distance from the exact iteration, and the least x of a non-zero vector.
    noise: Bound,
    least_x: Bound,
    longest: Bound,
}

impl<'g> Vectoring<'g> {
    /// Steps far enough for an angle of `per_radian` counts a radian, and for a length times
    /// `ratio`, where those are wanted.
    pub fn run(recipe: &Recipe, octant: Octant<'g>, per_radian: Option<&Real>, ratio: Option<&Real>) -> Self {
        let with_angle = per_radian.is_some();
        let (steps, guard, longest) = (recipe.steps, recipe.guard_bits(), octant.longest());
        // A length's error is the square of the angle's, and cannot show below a sixteenth of a count.
        let length_bits = ratio.map(|ratio| (longest * ratio.size()).log2_ceil().max(0) + 4 + recipe.sharpness);
        let length_steps = length_bits.map_or(0, |bits| (bits + 1) / 2).min(steps - 1);
        let length_bits = length_bits.map_or(0, |bits| bits.min(2 * steps + 1));
        // After a third of the steps, the angle left is its own tangent.
        let angle_steps = if with_angle { ((steps + 1) / 3).max(2).min(steps - 1) } else { 0 };
        let angle_bits = if with_angle { steps } else { 0 };
        let top = recipe.carry_tested(angle_bits.max(length_bits - 3), guard - 1) + 1;
        let is_wide = !recipe.target.is_narrow() && top > recipe.target.tested_room();
        let allowed = match per_radian {
            None => i32::MAX,
            Some(_) if recipe.target.counts_zeros => 0,
            Some(_) if is_wide => 3,
            Some(_) => (top - angle_bits - guard + 1).max(0),
        };
        let start = octant.normalised(allowed);
        let top = if is_wide && with_angle { top + start.deficit } else { top };
        let (frac, last_shift) = (top - start.top, angle_steps.max(length_steps));
        let noise =
            (Bound::of(i128::from(last_shift) + i128::from(frac < 0)) * step_noise() + Bound::ONE) * later_gain();
        let greatest = if start.places.as_constant().is_some() { longest << frac } else { Bound::of(2).sqrt() << top };
        let reach = greatest * later_gain();

        let per_radian = per_radian.cloned().unwrap_or(Real::of(1));
        let z_frac = recipe.angle_bits(per_radian.size(), guard - 1);
        let (mut x, mut y, mut z) = (
            (start.lead << frac).named_at("x", 0),
            (start.follower(octant.minor) << frac).named_at("y", 0),
            Fixed::exact(octant.major.constant(0), z_frac).before_mirrors(),
        );
        let (graph, unit) = (x.graph, Bound::power(-frac));
        let mut backward = x.constant(0);
        graph.snapshot("start", None, [x.probe(unit), y.probe(unit), z.probe().filter(|_| with_angle)], None);
        // Doubled, y is as large as x, and has a sign. That must not cost a register.
        let size = (reach + (noise << last_shift)).floor();
        let [signed, unsigned] = [-size, 0].map(|low| recipe.target.word_holding(Range::new(low, size)));
        let (doubles, mut lift) = (recipe.target.is_narrow() && signed == unsigned, 0);
        for i in 1..=last_shift {
            let mirror = y.is_negative().named_at("mirror", i);
            let upward = (y ^ mirror).assume(0, i128::MAX).named_at("up", i);
            let next_lift = if doubles { i } else { 0 };
            (x, y) = (x + (upward >> (i + lift)), (upward << (next_lift - lift)) - (x >> (i - next_lift)));
            lift = next_lift;
            x.assume(0, (reach + noise).floor()).named_at("x", i);
            y.assume_within(((reach >> i) + noise) << lift).named_at("y", i);
            if with_angle {
                z = z.mirror_if(mirror) + z.constant(&(System::Circular.angle(i) * &per_radian));
                z.value.named_at("z", i);
            }
            backward = backward ^ mirror;
            let turned = (z.value ^ backward).probe(Bound::power(-z_frac)).filter(|_| with_angle);
            graph.snapshot(
                "vector",
                Some(i),
                [x.probe(unit), (y ^ backward).probe(unit >> lift), turned],
                Some(!backward),
            );
        }
        // x never shrinks.
        let least_x = Bound::power(top - 1 - start.deficit);
        Self { x, y, lift, z, mirrored: backward, last_shift, frac, places: start.places, noise, least_x, longest }
    }

    /// The angle within the octant, in the unit that `run` was given. Meaningless for a zero vector.
    pub fn angle(&self, recipe: &Recipe, per_radian: &Real) -> Fixed<'g> {
        let slope = LinearVectoring {
            x: self.x,
            y: self.y,
            lift: self.lift,
            least_x: self.least_x,
            slack: self.noise << 1,
            first: self.last_shift + 1,
            shown: (Bound::power(-self.frac), self.mirrored),
        }
        .ratio(recipe, recipe.steps - 1);
        // An offset d turns a vector at least x long by at most asin(d / x) <= d / (x - d).
        let mut error = Error::within(Source::DroppedBits, self.noise / -(self.noise - self.least_x));
        if recipe.steps - 1 > self.last_shift {
            // |t - atan t| <= |t|³ / 3.
            let tangent = Bound::power(-self.last_shift) + (self.noise << 1) / self.least_x;
            error = error + Error::within(Source::Unresolved, tangent * tangent * tangent / Bound::of(3));
        }
        let rest =
            scale(recipe, slope.with_error(error), per_radian, recipe.fine_resolution(per_radian.size()), self.z.frac);
        (self.z + rest).named("mirrored_angle").magnitude()
    }

    /// The length times `ratio`. Its error holds as it stands where the ideal is at most `limit`. A longer
    /// one comes out at least `limit` plus the error's low end, so it holds there once both are clamped.
    ///
    /// x is the length times the gain and `cos ρ`, with `c <= cos ρ <= 1`. The gain is removed a
    /// little short, because the mean of `1 - cos ρ` is a third of `1 - c`.
    pub fn length(&self, recipe: &Recipe, ratio: &Real, limit: Bound) -> Fixed<'g> {
        let one = Real::of(1);
        let least_cosine = &one / System::Circular.gain([self.last_shift]);
        let lift = Real::of(3) / (Real::of(2) + &least_cosine);
        let factor = ratio * &lift / System::Circular.gain(1..=self.last_shift);
        let relative = (&lift - &one).size().max((one - lift * least_cosine).size());
        let x = Fixed::new(self.x, self.frac, Error::within(Source::DroppedBits, self.noise >> self.frac));
        let (longest, unshifted) = (self.longest * ratio.size(), self.frac - factor.size().log2_ceil());
        let finest = 5 + recipe.sharpness;
        let bits_of = |length: Bound| (2 * recipe.steps + 3 - length.log2_ceil()).min(finest) - recipe.lean / 2;
        let mut scaled = scale(recipe, x, &factor, bits_of(longest), unshifted.max(bits_of(longest) + 3));
        // Every vector but zero was normalised to a length of at least `least`, where it is off by at most
        // e. Shifting it back shrinks both alike, so a length L is off by at most the fraction
        // `f = e / least + relative` of itself. Up to the limit, that is at most `f · limit`. Past it, the
        // result is at least `L(1 - f)`, which for `f <= 1` is at least `limit - f · limit`. A zero vector
        // stays exactly zero through every step. This pays only where `least` is past the limit.
        let least = -(-self.least_x * ratio.interval().low) >> self.frac;
        if least > limit && scaled.error.size() / least + relative <= Bound::ONE {
            scaled.error = scaled.error.either_sign() * (limit / least);
            scaled = scaled.at_frac(scaled.frac.max(bits_of(limit) + 3));
        }
        let unresolved = Error::within(Source::Unresolved, relative * limit.min(longest));
        denormalise(scaled, self.places).named("length").with_error(unresolved)
    }
}
