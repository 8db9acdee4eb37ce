//! The built-in grammar, which `build.rs` has linked, so that no run has to.

use std::borrow::Cow::Borrowed;

use super::link::tables::Action::*;
use super::link::tables::Symbol::*;
use super::link::tables::Token::*;
use super::link::tables::{Detail, Edge, Node, Routine, Row, Stem, Tables, Window};

include!(concat!(env!("OUT_DIR"), "/grammar.rs"));
