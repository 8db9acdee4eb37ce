//! Unpacking a PDF's streams within the limits. The parser's own decoders know none.

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::{DeflateDecoder, ZlibDecoder};
use hayro_interpret::hayro_syntax::Filter;
use hayro_interpret::hayro_syntax::object::{FromBytes, Stream};

use crate::Result;
use crate::read::limits::Limit;

/// The most that one byte of LZW data, the densest after Flate, can unpack to.
const LZW_RATIO: usize = 2731;
const RUN_LENGTH_RATIO: usize = 64;
/// Room for the instructions of most pages.
const USUAL_BYTES: usize = 32 << 10;

/// The count of the bytes that a document has unpacked to.
#[derive(Default)]
pub(super) struct Budget {
    spent: usize,
}

/// What a stream holds.
pub(super) struct Unpacked<'a> {
    pub data: Cow<'a, [u8]>,
    /// False where the stream is damaged, and `data` is what came before the damage.
    pub whole: bool,
}

impl Budget {
    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.spent += bytes;
        Limit::Unpacked.check(self.spent)
    }

    /// Counts what the general filters of a picture unpack to. Its own decoder is bounded by its width and height.
    pub fn unpack_picture(&mut self, stream: &Stream) -> Result<()> {
        let mut data = stream.raw_data();
        for filter in stream.filters() {
            data = apply(filter, &data)?.data;
            self.spend(data.len())?;
        }
        Ok(())
    }

    pub fn unpack<'a>(&mut self, stream: &Stream<'a>) -> Result<Unpacked<'a>> {
        let mut unpacked = Unpacked { data: stream.raw_data(), whole: true };
        self.spend(unpacked.data.len())?;
        for filter in stream.filters().into_iter().filter(|filter| *filter != Filter::Crypt) {
            let step = apply(filter, &unpacked.data)?;
            self.spend(step.data.len())?;
            unpacked = Unpacked { data: step.data, whole: unpacked.whole && step.whole };
        }
        // Now that the size is known to be safe, the parser can undo a predictor.
        if unpacked.whole && stream.dict().contains_key("DecodeParms") {
            unpacked.data = stream.decoded_data().unwrap_or(unpacked.data);
        }
        Ok(unpacked)
    }
}

fn apply(filter: Filter, data: &[u8]) -> Result<Unpacked<'static>> {
    let (name, ratio) = match filter {
        Filter::FlateDecode => return inflate(data),
        Filter::AsciiHexDecode => ("ASCIIHexDecode", 1),
        Filter::Ascii85Decode => ("ASCII85Decode", 4),
        Filter::RunLengthDecode => ("RunLengthDecode", RUN_LENGTH_RATIO),
        Filter::LzwDecode => ("LZWDecode", LZW_RATIO),
        _ => return Ok(Unpacked { data: Cow::default(), whole: false }),
    };
    Limit::Unpacked.check(data.len().saturating_mul(ratio))?;
    // The parser offers its filters only through a stream.
    let head = format!("<</Filter/{name}/Length {}>>stream\n", data.len());
    let wrapped = [head.as_bytes(), data, b"\nendstream"].concat();
    let decoded = Stream::from_bytes(&wrapped).and_then(|stream| stream.decoded_data().ok()).map(Cow::into_owned);
    Ok(Unpacked { whole: decoded.is_some(), data: decoded.unwrap_or_default().into() })
}

fn inflate(packed: &[u8]) -> Result<Unpacked<'static>> {
    const HEADER_BYTES: usize = 2;
    const CHECKSUM_BYTES: usize = 4;
    let mut best = drain(&mut ZlibDecoder::new(packed))?;
    best.whole |= packed.is_empty();
    // Some writers leave out the checksum, or the header as well. One that is wrong shows damage.
    for skipped in [HEADER_BYTES, 0] {
        if !best.whole {
            let mut decoder = DeflateDecoder::new(packed.get(skipped..).unwrap_or_default());
            let mut bare = drain(&mut decoder)?;
            bare.whole &= decoder.get_ref().len() < CHECKSUM_BYTES;
            best = if bare.data.len() >= best.data.len() { bare } else { best };
        }
    }
    Ok(best)
}

fn drain(decoder: &mut impl Read) -> Result<Unpacked<'static>> {
    let mut data = Vec::with_capacity(USUAL_BYTES);
    let whole = decoder.take(Limit::Part.most() as u64 + 1).read_to_end(&mut data).is_ok();
    Limit::Part.check(data.len())?;
    Ok(Unpacked { data: data.into(), whole })
}
