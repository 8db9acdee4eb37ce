//! Faults in an agreement itself.
