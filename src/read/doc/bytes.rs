//! Reading little-endian fields without running past the end.

/// What is left to read.
#[derive(Clone, Copy)]
pub(super) struct Bytes<'a>(pub &'a [u8]);

impl<'a> Bytes<'a> {
    pub fn at(data: &'a [u8], offset: usize) -> Option<Self> {
        data.get(offset..).map(Bytes)
    }

    pub fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    pub fn u8(&mut self) -> Option<u8> {
        self.0.split_off_first().copied()
    }

    pub fn u16(&mut self) -> Option<u16> {
        Some(u16::from_le_bytes(self.take(2)?.try_into().ok()?))
    }

    /// Most of these are offsets or counts.
    pub fn u32(&mut self) -> Option<usize> {
        Some(u32::from_le_bytes(self.take(4)?.try_into().ok()?) as usize)
    }

    /// Units of `size` bytes, after their count in two bytes.
    pub fn counted(&mut self, size: usize) -> Option<&'a [u8]> {
        let count = self.u16()?;
        self.take(usize::from(count) * size)
    }
}

pub(super) fn utf16(bytes: &[u8]) -> impl Iterator<Item = u16> {
    bytes.as_chunks().0.iter().map(|pair| u16::from_le_bytes(*pair))
}

/// The entries of a PLC: ascending positions, then `size` bytes for the range between each two.
pub(super) fn ranges(plc: &[u8], size: usize) -> Option<Vec<(std::ops::Range<usize>, &[u8])>> {
    let count = plc.len().saturating_sub(4) / (4 + size);
    let entry = |index: usize| {
        let mut ends = Bytes::at(plc, 4 * index)?;
        Some((ends.u32()?..ends.u32()?, Bytes::at(plc, 4 * (count + 1) + size * index)?.take(size)?))
    };
    (0..count).map(entry).collect()
}
