//! What is wrong with a grammar file.

#[derive(Debug)]
pub struct Fault {
    pub english: String,
    pub chinese: String,
    /// The file and the line.
    pub place: (String, usize),
}

impl Fault {
    pub fn new(english: String, chinese: String) -> Self {
        Fault { english, chinese, place: Default::default() }
    }

    pub fn at(self, file: &str, line: usize) -> Self {
        Fault { place: (file.to_owned(), line), ..self }
    }
}
