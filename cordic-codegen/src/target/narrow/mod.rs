//! Cores of 8 and 16 bits. A sum costs by the register, and a shift by the register and the place.

mod bytes;
mod cycles;
mod demand;
mod llvm;
mod spell;

pub use cycles::NarrowTimings;
pub use spell::products_of_bytes;
