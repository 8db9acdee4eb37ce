//! Compiles whole archives.
