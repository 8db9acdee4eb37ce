//! Changes between two packs, by meaning.
