//! The choices that make one candidate plan differ from another.

use std::cell::Cell;
use std::rc::Rc;

use crate::math::{Bound, bit_length};
use crate::target::Target;

/// What a table holds for each of its `2^k` cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookup {
    None,
    /// The value at the cell's centre, from which the later steps go on.
    Start(i32),
    /// A polynomial, which replaces the steps. With `k = 0` its coefficients are immediates.
    Polynomial(i32),
    /// Polynomials for square roots and quotients too, in place of their digit recurrences.
    Estimates(i32),
    /// One polynomial about the function's peak, where it has only even terms. There is no table.
    Peak,
    /// So many polynomials of the input itself, in cells that are equal or not.
    Cells {
        count: usize,
        degree: usize,
        are_equal: bool,
    },
    /// The result for every input.
    Whole,
}

/// What became of a recipe's lookup.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Uptake {
    /// No method has a use for it, or it is too coarse. More steps change neither.
    #[default]
    Never,
    /// Its methods served, but they read no table. A finer one would not change that.
    Tableless,
    Used,
    /// Some method needs more steps for it, and what stands in says nothing about the cost then.
    NotYet,
}

#[derive(Clone, Debug)]
pub struct Recipe {
    pub target: &'static Target,
    /// Resolve as far as this many textbook steps: to `2^-(steps - 1)` of full scale.
    pub steps: i32,
    /// How many bits finer than usual to make what does not follow the steps. It is 0 until the steps
    /// are well past one count, as only a `max_error` near 0.5 needs.
    pub sharpness: i32,
    pub lookup: Lookup,
    /// The bytes that tables may take.
    pub budget: usize,
    pub multiply: bool,
    /// How many guard bits to give up, and whether to give up more where that keeps a value in one
    /// word. The bound shows whether it paid.
    pub lean: i32,
    /// Set by the methods, so that the planner can drop a family that changed nothing.
    pub uptake: Rc<Cell<Uptake>>,
}

/// A value that is always zero gets the format of 1.
fn integer_bits(size: Bound) -> i32 {
    if size.is_zero() { 0 } else { size.log2_ceil() }
}

impl Recipe {
    /// For a candidate that has no steps to choose among.
    pub fn of(target: &'static Target, lookup: Lookup, budget: usize, multiply: bool) -> Self {
        Self { target, steps: 0, sharpness: 0, lookup, budget, multiply, lean: 0, uptake: Rc::default() }
    }

    pub fn note(&self, uptake: Uptake) {
        self.uptake.set(self.uptake.get().max(uptake));
    }

    /// Whether roots and quotients come from Newton steps and long division, which pay on a known CPU.
    pub fn iterates(&self) -> bool {
        self.estimates() && self.target.is_known()
    }

    /// `multiply` covers the divider too.
    pub fn divides(&self) -> bool {
        self.multiply && self.target.divides
    }

    pub fn estimates(&self) -> bool {
        matches!(self.lookup, Lookup::Estimates(_))
    }

    /// The same recipe for a method that needs `extra` more steps than the whole, or fewer.
    pub fn deeper(&self, extra: i32) -> Self {
        Self { steps: (self.steps + extra).max(2), ..self.clone() }
    }

    /// The fraction bits that these steps resolve in a value of this size.
    pub fn resolution(&self, size: Bound) -> i32 {
        self.steps - 1 - integer_bits(size)
    }

    /// Guard bits that keep the roundings of a chain of steps to a small part of its resolution.
    pub fn guard_bits(&self) -> i32 {
        bit_length(self.steps.into()) + 4
    }

    /// The fraction bits to ask of a side calculation, so that it is small beside the resolution.
    pub fn fine_resolution(&self, size: Bound) -> i32 {
        self.resolution(size) + 4 - self.lean
    }

    /// The bits to carry for `needed` bits and their guard, where `narrow` is the most that one
    /// word has room for. Spare room in that word is free, so it is all used.
    pub fn carry(&self, needed: i32, guard: i32, narrow: i32) -> i32 {
        if self.target.is_narrow() {
            // Guard bits fill the last register, and each step of leanness gives up a third of those asked for.
            let least = needed + (guard * (3 - self.lean) / 3).max(guard.min(2));
            least + (narrow - least).rem_euclid(self.target.word)
        } else if needed + guard <= narrow || (needed + 1 < narrow && self.lean > 0) {
            narrow
        } else {
            needed + (guard - self.lean).max(2)
        }
    }

    /// `carry` for a value of up to 1 whose sign is tested.
    pub fn carry_tested(&self, needed: i32, guard: i32) -> i32 {
        self.carry(needed, guard, self.target.tested_room() - 1)
    }

    /// The fraction bits of an angle result: as `fraction_bits`, with room for half a turn.
    pub fn angle_bits(&self, per_radian: Bound, guard: i32) -> i32 {
        self.fraction_bits(per_radian * Bound::ratio(13, 4), self.resolution(per_radian), guard)
    }

    /// `carry` for the fraction bits of a value of this size.
    pub fn fraction_bits(&self, size: Bound, needed: i32, guard: i32) -> i32 {
        let filling = self.carry(needed, guard, self.target.room() - integer_bits(size + (size >> 4)));
        // Whole bytes of fraction are dropped without a shift.
        if self.target.is_narrow() { filling.min(self.carry(needed, guard, 0)) } else { filling }
    }
}
