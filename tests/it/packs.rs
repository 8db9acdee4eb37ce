//! Stored packs, and what all commands share.
