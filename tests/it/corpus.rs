//! The corpus and its committed packs.
