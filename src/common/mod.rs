//! What every stage uses. Nothing here knows of agreements or rules.

pub mod char_set;
pub mod diagnostic;
pub mod error;
pub mod excel_csv;
pub mod files;
pub mod lang;
pub mod span;
pub mod vocabulary;
