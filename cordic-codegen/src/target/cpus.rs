//! Each CPU, as what it has and what that costs. To add one, name it in `spec::Cpu` and describe it here.

use super::cycles::Timings;
use super::narrow::NarrowTimings;
use super::{Multiplier, Prices, Target};
use crate::spec::Cpu;

/// Any 32-bit core. It is priced in operations, and counts on nothing.
const GENERIC: Target = Target {
    title: "any 32-bit core",
    word: 32,
    multiplier: Multiplier::Unknown,
    divides: false,
    counts_zeros: false,
    compares: false,
    sets_flags: false,
    upper_immediate: None,
    has_separate_flash: false,
    prices: Prices::Operations,
};

const CORTEX_M0: Target = Target {
    title: "Cortex-M0",
    multiplier: Multiplier::Short,
    prices: Prices::Cycles(Timings {
        call: 14,
        load: 2,
        address: 2,
        constant: [2, 2],
        immediate_bits: 8,
        two_operands: true,
        carry: 0,
        registers: 6,
        ..Timings::SIMPLE
    }),
    ..GENERIC
};

const CORTEX_M4: Target = Target {
    title: "Cortex-M4",
    multiplier: Multiplier::Long,
    divides: true,
    counts_zeros: true,
    compares: true,
    prices: Prices::Cycles(Timings {
        call: 11,
        divide: 12,
        long_multiply: 1,
        immediate_bits: 8,
        shifted_operands: true,
        carry: 0,
        registers: 12,
        ..Timings::SIMPLE
    }),
    ..GENERIC
};

const RV32I: Target = Target {
    title: "RV32I",
    sets_flags: true,
    upper_immediate: Some(12),
    prices: Prices::Cycles(Timings::SIMPLE),
    ..GENERIC
};

const RV32IM: Target = Target { title: "RV32IM", multiplier: Multiplier::Long, divides: true, ..RV32I };

const AVR: Target = Target {
    title: "AVR",
    word: 8,
    multiplier: Multiplier::Bytes,
    has_separate_flash: true,
    prices: Prices::Narrow(NarrowTimings {
        call: 6,
        memory: 2,
        sign: 2,
        carry: 0,
        multiply: [3, 15],
        registers: 12,
        saving: 4,
    }),
    ..GENERIC
};

const MSP430: Target = Target {
    title: "MSP430",
    word: 16,
    prices: Prices::Narrow(NarrowTimings {
        call: 5,
        memory: 3,
        sign: 7,
        carry: 4,
        multiply: [0; 2],
        registers: 5,
        saving: 5,
    }),
    ..GENERIC
};

impl Target {
    pub fn of(cpu: Option<Cpu>) -> &'static Self {
        match cpu {
            None => &GENERIC,
            Some(Cpu::CortexM0) => &CORTEX_M0,
            Some(Cpu::CortexM4) => &CORTEX_M4,
            Some(Cpu::Rv32i) => &RV32I,
            Some(Cpu::Rv32im) => &RV32IM,
            Some(Cpu::Avr) => &AVR,
            Some(Cpu::Msp430) => &MSP430,
        }
    }
}
