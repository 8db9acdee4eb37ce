//! `build` over folders.
