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
