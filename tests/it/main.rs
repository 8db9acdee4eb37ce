//! The command and the library as users meet them. One test binary, because each costs a link.

mod archive;
mod command;
mod corpus;
mod diff;
mod evaluate;
mod in_force;
mod library;
mod lint;
mod odd_texts;
mod outline;
mod packs;
mod readers;
mod released;
mod report;
mod supervise;
mod support;
mod track;
mod verify;
mod wordings;
mod workspace;
