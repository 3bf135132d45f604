//! Every promise about results, checked against a reference that shares no code with the generator.

#[macro_use]
mod compiled;

mod bare_cores;
mod catalogue;
#[cfg(unix)]
mod emitted;
mod finished_functions;
mod formulas;
mod hard_cases;
mod migrating;
mod nearest;
mod parsers;
mod random_configurations;
mod support;
