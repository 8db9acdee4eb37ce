//! Sets of characters that are tested in one look, where a `match` would take many comparisons.

/// A bit for each character of the basic plane.
pub(crate) struct CharSet([u64; 1024]);

impl CharSet {
    /// Fails to compile with a character beyond the basic plane.
    pub const fn of(lists: &[&str]) -> Self {
        let (mut bits, mut list) = ([0; 1024], 0);
        while list < lists.len() {
            let mut rest = lists[list].as_bytes();
            // `str::chars` is not `const`.
            loop {
                let (code, after) = match *rest {
                    [] => break,
                    [first @ ..0x80, ref after @ ..] => (first as usize, after),
                    [first @ ..0xE0, second, ref after @ ..] => (decode([0, first & 0x1F, second]), after),
                    [first @ ..0xF0, second, third, ref after @ ..] => (decode([first, second, third]), after),
                    _ => panic!("a character is beyond the basic plane"),
                };
                bits[code / 64] |= 1 << (code % 64);
                rest = after;
            }
            list += 1;
        }
        CharSet(bits)
    }

    #[inline]
    pub fn has(&self, character: char) -> bool {
        self.0.get(character as usize / 64).is_some_and(|bits| bits >> (character as u32 % 64) & 1 != 0)
    }

    /// The same for the UTF-8 of a character of three bytes.
    #[inline]
    pub fn has_encoded(&self, bytes: [u8; 3]) -> bool {
        let code = decode(bytes);
        self.0[code / 64] >> (code % 64) & 1 != 0
    }
}

/// Words, of which most texts are known to start or end with none after one look.
pub(crate) struct WordList {
    words: &'static [&'static str],
    /// By the last byte of a first character and of a word: a bit for each word that may have it.
    firsts: [u128; 64],
    lasts: [u128; 64],
}

impl WordList {
    /// Fails to compile with more than 128 words.
    pub const fn of(words: &'static [&'static str]) -> Self {
        let (mut list, mut index) = (WordList { words, firsts: [0; _], lasts: [0; _] }, 0);
        while index < words.len() {
            let word = words[index].as_bytes();
            list.firsts[low_bits(word[words[index].ceil_char_boundary(1) - 1])] |= 1 << index;
            list.lasts[low_bits(word[word.len() - 1])] |= 1 << index;
            index += 1;
        }
        list
    }

    /// Those that start with the character, and perhaps another.
    #[inline]
    pub fn starting_with(&self, first: char) -> impl Iterator<Item = &'static str> {
        self.among(self.firsts[low_bits(first as u8)])
    }

    pub fn ends(&self, text: &str) -> bool {
        text.bytes()
            .next_back()
            .is_some_and(|last| self.among(self.lasts[low_bits(last)]).any(|word| text.ends_with(word)))
    }

    #[inline]
    fn among(&self, mut bits: u128) -> impl Iterator<Item = &'static str> {
        std::iter::from_fn(move || {
            let word = self.words.get(bits.trailing_zeros() as usize)?;
            bits &= bits - 1;
            Some(*word)
        })
    }
}

/// A character and the last byte of its UTF-8 have the same six low bits.
const fn low_bits(byte: u8) -> usize {
    byte as usize % 64
}

const fn decode([first, second, third]: [u8; 3]) -> usize {
    (first as usize & 0xF) << 12 | (second as usize & 0x3F) << 6 | third as usize & 0x3F
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_has_its_characters_of_every_length_and_no_other() {
        let set = CharSet::of(&["基%", "", "×\u{7FF}\u{FFFF}"]);
        assert_eq!(('\0'..=char::MAX).filter(|c| set.has(*c)).collect::<String>(), "%×\u{7FF}基\u{FFFF}");
        assert!(set.has_encoded([0xE5, 0x9F, 0xBA]));
        assert!(!set.has_encoded([0xE9, 0x87, 0x91]));
    }
}
