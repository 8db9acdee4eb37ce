//! Working days and trading days.
