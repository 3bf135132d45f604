//! Remembers recent results. Every candidate of a search asks for much the same constants.
//!
//! Macros run unoptimised, where a hash map takes as long as the arithmetic that it would spare.

use std::cell::RefCell;

/// A kind of operation, and its two operands.
pub type Question = (u8, u64, i128);

type Slot<V> = Option<(Question, V)>;

/// Each question has one slot, and takes it from any other.
pub struct Memo<V> {
    slots: RefCell<Box<[Slot<V>]>>,
}

impl<V: Clone> Memo<V> {
    /// With `2^bits` slots.
    pub fn new(bits: u32) -> Self {
        Self { slots: RefCell::new(vec![None; 1 << bits].into()) }
    }

    /// `compute` must give the same whenever the question is the same.
    pub fn recall(&self, question: Question, compute: impl FnOnce() -> V) -> V {
        const GOLDEN: u128 = 0x9e37_79b9_7f4a_7c15;
        let (kind, first, second) = question;
        let folded =
            (first << 5) ^ kind as u64 ^ (((second as u64 as u128 * GOLDEN) >> 32) as u64) ^ (second >> 64) as u64;
        let slot = {
            let slots = &**self.slots.borrow();
            let slot = ((folded as u128 * GOLDEN) >> 48) as usize & (slots.len() - 1);
            match &slots[slot] {
                Some((known, answer)) if known.0 == kind && known.1 == first && known.2 == second => {
                    return answer.clone();
                }
                _ => slot,
            }
        };
        let answer = compute();
        self.slots.borrow_mut()[slot] = Some((question, answer.clone()));
        answer
    }
}

#[cfg(test)]
mod tests {
    use super::Memo;

    #[test]
    fn questions_that_share_a_slot_keep_their_own_answers() {
        let memo = Memo::new(0);
        for question in [(0, 0, 0), (1, 0, 0), (1, 1, 0), (1, 1, 1 << 64), (1, 1, 0), (0, 0, 0)] {
            assert_eq!(memo.recall(question, || question), question);
            assert_eq!(memo.recall(question, || (9, 9, 9)), question);
        }
    }
}
