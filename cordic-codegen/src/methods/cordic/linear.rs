//! Linear vectoring, which divides.

use crate::fixed::{Error, Fixed, Recipe, Source};
use crate::ir::Int;
use crate::math::{Bound, power_of_two};
use crate::methods::digits::quotient::Quotient;

/// A division by linear vectoring, for `x >= least_x` and `|y| <= 2^(1 - first) x + slack`.
///
/// Each step halves the first term of that bound and, by flooring, adds one to the second. The
/// floors also move the digits' sum by one unit of y each.
pub struct LinearVectoring<'g> {
    pub x: Int<'g>,
    pub y: Int<'g>,
    /// y has so many more fraction bits than x. The slack and the caller's error count on their being floored off.
    pub lift: i32,
    pub least_x: Bound,
    pub slack: Bound,
    pub first: i32,
    /// For traces: the worth of one unit, and a mask that is set where y has been mirrored.
    pub shown: (Bound, Int<'g>),
}

impl<'g> LinearVectoring<'g> {
    /// Doubles y where a step would halve x, so nothing is floored but x, once, to `X = x / 4`.
    ///
    /// The residual `r = y · 2^(i - 2)` starts within `2X + e` and leaves a step within `X + e`, as e doubles and
    /// gains a unit for each complement. In units of y, the floor of x, the complements and the 2 that e starts
    /// with come to under `2^(3 - first)` each, and the first two count twice.
    fn by_doubling(self, recipe: &Recipe, last: i32) -> Fixed<'g> {
        let Self { x, y, lift, least_x, slack, first, shown: (unit, mirrored) } = self;
        let (quarter, mut quotient) = ((x >> 2).named("quarter_x"), Quotient::new(recipe, y.constant(0)));
        let (mut rest, mut excess) = (y, (slack << (first - 2)) + Bound::of(2));
        for i in first..=last {
            let down = rest.is_negative().named_at("d", i);
            excess = (excess << i32::from(i > first)) + Bound::ONE;
            rest = (rest << if i == first { first - 2 - lift } else { 1 }) - (quarter ^ down);
            rest.assume_within(quarter.interval().high + excess).named_at("y", i);
            quotient.push(down, i);
            let shown = [x.probe(unit), (rest ^ mirrored).probe(unit >> (i - 2)), None];
            y.graph.snapshot("linear", Some(i), shown, Some(!down ^ mirrored));
        }
        Self::digits(quotient, first, last, (slack + Bound::new(5, 3 - first)) / least_x)
    }

    /// The sum of the steps' signed shifts.
    fn digits(quotient: Quotient<'g>, first: i32, last: i32, dropped: Bound) -> Fixed<'g> {
        let count = (last - first + 1).max(0);
        let finest = first - 1 + count;
        let error =
            Error::within(Source::Unresolved, Bound::power(-finest)) + Error::within(Source::DroppedBits, dropped);
        Fixed::new((quotient.value() << 1) - (power_of_two(count) - 1), finest, error)
    }

    /// `y / x`, from the shifts `first..=last`.
    pub fn ratio(self, recipe: &Recipe, last: i32) -> Fixed<'g> {
        if recipe.target.is_known()
            && self.first >= 2
            && (recipe.target.is_narrow() || recipe.target.holds(self.x.range()))
        {
            return self.by_doubling(recipe, last);
        }
        let Self { x, y, lift, least_x, slack, first, shown: (unit, mirrored) } = self;
        let (mut y, mut quotient) = (y >> lift, Quotient::new(recipe, y.constant(0)));
        let count = (last - first + 1).max(0);
        for i in first..=last {
            let down = y.is_negative().named_at("d", i);
            let bound = (x.interval().high >> i) + slack + Bound::of((i - first + 1).into());
            y = (y - ((x >> i) ^ down)).assume_within(bound).named_at("y", i);
            quotient.push(down, i);
            y.graph.snapshot(
                "linear",
                Some(i),
                [x.probe(unit), (y ^ mirrored).probe(unit), None],
                Some(!down ^ mirrored),
            );
        }
        Self::digits(quotient, first, last, (slack + Bound::of((2 * count).into())) / least_x)
    }
}
