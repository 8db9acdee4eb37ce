//! Every word of a grammar, in a trie.

/// The number of a word, which is that of its stem.
pub(super) type Word = u32;

/// The first characters of some word. It lies in the slot that they hash to, or in one soon after.
#[derive(Clone, Copy, Debug, Default)]
struct Stem {
    /// The number of the stem that is one character shorter.
    from: u32,
    character: char,
    /// Its own number; 0 in a free slot.
    number: u32,
    /// A hashed [`bit`] for each character that can follow, which spares most searches that would fail, and [`ENDS`].
    next: u32,
}

/// Marks a stem that is a whole word.
const ENDS: u32 = 1 << 31;

fn bit(character: char) -> u32 {
    1 << (u32::from(character) % 31)
}

/// A hash rests on the text alone, so the slots of a word can be fetched from memory all at once.
fn extended(hash: u32, character: char) -> u32 {
    (hash.rotate_left(13) ^ u32::from(character)).wrapping_mul(0x9E37_79B1)
}

#[derive(Clone, Debug, Default)]
pub(super) struct Lexicon {
    /// A hash table with open addressing, whose size is a power of two.
    slots: Vec<Stem>,
    /// The hash of each stem, by its number.
    hashes: Vec<u32>,
}

impl Lexicon {
    /// The word of no characters.
    pub const ROOT: Word = 0;

    pub fn new() -> Self {
        Lexicon { slots: vec![Stem::default(); 1 << 14], hashes: vec![0] }
    }

    /// More than the number of any word.
    pub fn words(&self) -> usize {
        self.hashes.len()
    }

    pub fn insert(&mut self, characters: impl Iterator<Item = char>) -> Word {
        let (mut from, mut hash, mut characters) = (Self::ROOT, 0, characters.peekable());
        while let Some(character) = characters.next() {
            if self.words() * 2 > self.slots.len() {
                self.grow();
            }
            hash = extended(hash, character);
            let slot = self.slot(hash, from, character);
            let stem = &mut self.slots[slot];
            if stem.number == 0 {
                *stem = Stem { from, character, number: self.hashes.len() as u32, next: 0 };
                self.hashes.push(hash);
            }
            stem.next |= characters.peek().map_or(ENDS, |next| bit(*next));
            from = stem.number;
        }
        from
    }

    /// The longest word that the text starts with, and its length.
    #[inline]
    pub fn longest(&self, text: &[char]) -> (Word, usize) {
        let (mut stem, mut longest) = (Stem { next: u32::MAX, ..Stem::default() }, (Self::ROOT, 0));
        let mut hash = 0;
        for (index, character) in text.iter().enumerate() {
            if stem.next & bit(*character) == 0 {
                break;
            }
            hash = extended(hash, *character);
            stem = self.slots[self.slot(hash, stem.number, *character)];
            longest = std::hint::select_unpredictable(stem.next & ENDS == 0, longest, (stem.number, index + 1));
        }
        longest
    }

    /// Where a stem is, or would go.
    #[inline]
    fn slot(&self, hash: u32, from: u32, character: char) -> usize {
        let mut slot = ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize;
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
            let slot = self.slot(self.hashes[stem.number as usize], stem.from, stem.character);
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
