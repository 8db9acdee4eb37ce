//! Every word of a grammar, in a trie.

/// The number of a word.
pub(super) type Word = u32;

/// The first characters of some word. It lies in the slot that they hash to, or in one soon after.
#[derive(Clone, Copy, Debug, Default)]
struct Stem {
    /// The number of the stem that is one character shorter.
    from: u32,
    character: char,
    /// Its own number; 0 in a free slot.
    number: u32,
    /// [`Lexicon::ROOT`] where it is only the start of a word.
    word: Word,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Lexicon {
    /// A hash table with open addressing, whose size is a power of two.
    slots: Vec<Stem>,
    stems: u32,
    words: Word,
}

impl Lexicon {
    /// The word of no characters.
    pub const ROOT: Word = 0;

    pub fn new() -> Self {
        Lexicon { slots: vec![Stem::default(); 1 << 14], stems: 0, words: 1 }
    }

    pub fn words(&self) -> usize {
        self.words as usize
    }

    pub fn insert(&mut self, characters: impl Iterator<Item = char>) -> Word {
        let (mut from, mut last) = (0, None);
        for character in characters {
            if self.stems as usize * 2 > self.slots.len() {
                self.grow();
            }
            let slot = self.slot(from, character);
            if self.slots[slot].number == 0 {
                self.stems += 1;
                self.slots[slot] = Stem { from, character, number: self.stems, word: Self::ROOT };
            }
            (from, last) = (self.slots[slot].number, Some(slot));
        }
        let Some(stem) = last.map(|slot| &mut self.slots[slot]) else { return Self::ROOT };
        if stem.word == Self::ROOT {
            (stem.word, self.words) = (self.words, self.words + 1);
        }
        stem.word
    }

    /// The longest word that the text starts with, and its length.
    #[inline]
    pub fn longest(&self, text: &[char]) -> (Word, usize) {
        let (mut from, mut longest) = (0, (Self::ROOT, 0));
        for (index, character) in text.iter().enumerate() {
            let stem = self.slots[self.slot(from, *character)];
            if stem.number == 0 {
                break;
            }
            from = stem.number;
            longest = std::hint::select_unpredictable(stem.word == Self::ROOT, longest, (stem.word, index + 1));
        }
        longest
    }

    /// Where a stem is, or would go.
    #[inline]
    fn slot(&self, from: u32, character: char) -> usize {
        let hash = (u64::from(from) << 21 | u64::from(character)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mut slot = (hash >> 40) as usize;
        loop {
            slot &= self.slots.len() - 1;
            let stem = self.slots[slot];
            if (stem.number == 0) | ((stem.from == from) & (stem.character == character)) {
                return slot;
            }
            slot += 1;
        }
    }

    fn grow(&mut self) {
        let larger = vec![Stem::default(); self.slots.len() * 2];
        for stem in std::mem::replace(&mut self.slots, larger).into_iter().filter(|stem| stem.number != 0) {
            let slot = self.slot(stem.from, stem.character);
            self.slots[slot] = stem;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_word_is_found_after_the_table_has_grown() {
        let mut lexicon = Lexicon::new();
        let short = lexicon.insert("基".chars());
        let texts: Vec<[char; 3]> = ('一'..='龥').map(|second| ['基', second, '金']).collect();
        let words: Vec<Word> = texts.iter().map(|text| lexicon.insert(text.iter().copied())).collect();
        for ([first, second, third], word) in texts.into_iter().zip(words) {
            assert_eq!(lexicon.longest(&[first, second, third, '。']), (word, 3));
            assert_eq!(lexicon.longest(&[first, second, '。']), (short, 1));
        }
        assert_eq!(lexicon.longest(&['。']), (Lexicon::ROOT, 0));
    }
}
