//! Sums of shifted copies, where a shift costs by the place.
//!
//! By Horner's rule the sum moves down from one term to the next, so all the shifts together are as long as the
//! longest. A term is the value itself, less the registers that are too fine to matter there.

use super::{Error, Fixed, Recipe, Source};
use crate::ir::Int;
use crate::math::{Bound, Interval};

#[derive(Clone, Copy)]
pub enum Sign<'g> {
    Plus,
    Minus,
    /// Plus where the mask is set.
    Chosen(Int<'g>),
}

/// One value times a sum of signed powers of two, which are given from the least up.
pub struct Horner<'g> {
    factor: Fixed<'g>,
    word: i32,
    /// No term has fewer fraction bits.
    coarsest: i32,
    sum: Option<(Int<'g>, i32)>,
    /// The last term, and the bits that it lacks.
    term: (Int<'g>, i32),
    error: Interval,
}

impl<'g> Horner<'g> {
    /// The roundings at one alignment halve from term to term, so they come to about a unit of `frac`.
    pub fn new(recipe: &Recipe, factor: Fixed<'g>, frac: i32) -> Self {
        Self {
            factor,
            word: recipe.target.word,
            coarsest: frac - 1,
            sum: None,
            term: (factor.value, 0),
            error: Interval::ZERO,
        }
    }

    fn moved(&mut self, frac: i32) -> Int<'g> {
        let Some((sum, own)) = self.sum else { return self.factor.value.constant(0) };
        if own > frac {
            self.error = self.error + Interval::up_to(-(Bound::power(-frac) - Bound::power(-own)));
        }
        sum >> (own - frac)
    }

    /// The bits to drop from the factor, of up to `most`. They are whole registers, and a bit or two more where a
    /// run of chosen signs would otherwise carry the sum into another register.
    fn droppable(&self, most: i32, sign: Sign) -> i32 {
        let aligned = most.div_euclid(self.word) * self.word;
        let overhang = (self.factor.value.range().shifted(-aligned).magnitude_bits() + 2) % self.word;
        let dropped = if aligned + overhang <= most { aligned + overhang } else { aligned + overhang - self.word };
        if matches!(sign, Sign::Chosen(_)) && overhang <= 2 && dropped >= 0 { dropped } else { aligned }
    }

    /// A term is floored, and a one's complement stands for a chosen negative. Either way it is at most one unit low.
    pub fn add(&mut self, exponent: i32, sign: Sign<'g>) {
        let whole = self.factor.frac - exponent;
        let dropped = self.droppable(whole - self.coarsest, sign);
        if dropped != self.term.1 {
            self.term = (self.factor.value >> dropped, dropped);
        }
        let (frac, term) = (whole - dropped, self.term.0);
        let (sum, floor) = (self.moved(frac), if dropped > 0 { Bound::power(-frac) } else { Bound::ZERO });
        let settled = if let Sign::Chosen(positive) = sign { positive.as_constant() } else { None };
        let (sum, error) = match settled.map_or(sign, |mask| if mask == 0 { Sign::Minus } else { Sign::Plus }) {
            Sign::Plus => (sum + term, -floor),
            Sign::Minus => (sum - term, floor),
            Sign::Chosen(positive) => (sum - (term ^ positive), Bound::power(-frac)),
        };
        (self.sum, self.error) = (Some((sum.named("sum"), frac)), self.error + Interval::up_to(error));
    }

    /// The error is that of the arithmetic alone.
    pub fn total(mut self, frac: i32) -> Fixed<'g> {
        Fixed::new(self.moved(frac), frac, Error::of(Source::DroppedBits, self.error))
    }
}
