//! One way of having matched a text so far.

const NO_STEP: u32 = u32::MAX;

/// With just two fields it travels in registers, which the matcher's speed rests on.
#[derive(Clone, Copy)]
pub(super) struct State {
    pub end: u32,
    /// The cost in the high half, and the last step in the low.
    way: u64,
}

impl State {
    fn new(end: u32, cost: u32, last_step: u32) -> Self {
        State { end, way: u64::from(cost) << 32 | u64::from(last_step) }
    }

    pub fn at(end: u32) -> Self {
        State::new(end, 0, NO_STEP)
    }

    pub fn cost(self) -> u32 {
        (self.way >> 32) as u32
    }

    pub fn last_step(self) -> u32 {
        self.way as u32
    }

    pub fn advanced(self, length: u32, cost: u32) -> Self {
        State { end: self.end + length, way: self.way.wrapping_add(u64::from(cost) << 32) }
    }

    pub fn after(self, last_step: u32) -> Self {
        State::new(self.end, self.cost(), last_step)
    }
}
