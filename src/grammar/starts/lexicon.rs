//! Every word of a grammar, in a trie.

/// A place in the trie: a word, or the first characters of one.
pub(super) type Stem = u32;

#[derive(Clone, Copy, Debug, Default)]
struct Edge {
    from: Stem,
    character: char,
    /// [`Lexicon::ROOT`] in a free slot.
    to: Stem,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Lexicon {
    /// A hash table with open addressing, whose size is a power of two.
    edges: Vec<Edge>,
    /// Each stem less its last character.
    shorter: Vec<Stem>,
}

impl Lexicon {
    /// The stem of no characters.
    pub const ROOT: Stem = 0;

    pub fn new() -> Self {
        Lexicon { edges: vec![Edge::default(); 1 << 13], shorter: vec![Self::ROOT] }
    }

    pub fn stems(&self) -> usize {
        self.shorter.len()
    }

    pub fn insert(&mut self, word: impl Iterator<Item = char>) -> Stem {
        word.fold(Self::ROOT, |from, character| {
            if self.stems() * 4 > self.edges.len() * 3 {
                self.grow();
            }
            let slot = self.slot(from, character);
            if self.edges[slot].to == Self::ROOT {
                self.edges[slot] = Edge { from, character, to: self.stems() as Stem };
                self.shorter.push(from);
            }
            self.edges[slot].to
        })
    }

    /// The longest stem that the text starts with.
    #[inline]
    pub fn longest(&self, text: &[char]) -> Stem {
        let mut stem = Self::ROOT;
        for character in text {
            match self.edges[self.slot(stem, *character)].to {
                Self::ROOT => break,
                longer => stem = longer,
            }
        }
        stem
    }

    pub fn shorter(&self, stem: Stem) -> Stem {
        self.shorter[stem as usize]
    }

    /// Where an edge is, or would go.
    #[inline]
    fn slot(&self, from: Stem, character: char) -> usize {
        let hash = (u64::from(from) << 21 | u64::from(character)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mut slot = (hash >> 40) as usize;
        loop {
            slot &= self.edges.len() - 1;
            let edge = self.edges[slot];
            if edge.to == Self::ROOT || (edge.from, edge.character) == (from, character) {
                return slot;
            }
            slot += 1;
        }
    }

    fn grow(&mut self) {
        let larger = vec![Edge::default(); self.edges.len() * 2];
        for edge in std::mem::replace(&mut self.edges, larger).into_iter().filter(|edge| edge.to != Self::ROOT) {
            let slot = self.slot(edge.from, edge.character);
            self.edges[slot] = edge;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_found_after_the_table_has_grown() {
        let mut lexicon = Lexicon::new();
        let words: Vec<[char; 2]> = ('一'..='龥').map(|first| [first, '金']).collect();
        let stems: Vec<Stem> = words.iter().map(|word| lexicon.insert(word.iter().copied())).collect();
        for ([first, second], stem) in words.into_iter().zip(stems) {
            assert_eq!(lexicon.longest(&[first, second, '。']), stem);
            assert_eq!(lexicon.longest(&[first, '。']), lexicon.shorter(stem));
        }
        assert_eq!(lexicon.longest(&['。']), Lexicon::ROOT);
    }
}
