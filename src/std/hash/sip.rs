// SipHash 1-3 with a zero key (Aumasson and Bernstein), so that a printed hash is the one that Rust prints.

#[derive(Clone, Debug)]
pub struct DefaultHasher {
    state: [u64; 4],
    /// The bytes that do not yet fill a word.
    pending: u64,
    count: u64,
}

impl DefaultHasher {
    pub fn new() -> DefaultHasher {
        let state = [0x736f6d6570736575, 0x646f72616e646f6d, 0x6c7967656e657261, 0x7465646279746573];
        DefaultHasher { state, pending: 0, count: 0 }
    }

    fn add_rotate_xor(&mut self, sum: usize, mixed: usize, bits: u32) {
        self.state[sum] = self.state[sum].wrapping_add(self.state[mixed]);
        self.state[mixed] = self.state[mixed].rotate_left(bits) ^ self.state[sum];
    }

    fn round(&mut self) {
        self.add_rotate_xor(0, 1, 13);
        self.state[0] = self.state[0].rotate_left(32);
        self.add_rotate_xor(2, 3, 16);
        self.add_rotate_xor(0, 3, 21);
        self.add_rotate_xor(2, 1, 17);
        self.state[2] = self.state[2].rotate_left(32);
    }

    fn absorb(&mut self, word: u64) {
        self.state[3] ^= word;
        self.round();
        self.state[0] ^= word;
    }
}

impl Default for DefaultHasher {
    fn default() -> DefaultHasher { DefaultHasher::new() }
}

impl Hasher for DefaultHasher {
    fn write(&mut self, bytes: &[u8]) {
        for byte in bytes {
            self.pending |= (*byte as u64) << (self.count % 8 * 8);
            self.count += 1;
            if self.count % 8 == 0 {
                self.absorb(self.pending);
                self.pending = 0;
            }
        }
    }

    fn finish(&self) -> u64 {
        let mut last = self.clone();
        last.absorb(self.pending | self.count << 56);
        last.state[2] ^= 0xFF;
        for _ in 0..3 {
            last.round();
        }
        last.state[0] ^ last.state[1] ^ last.state[2] ^ last.state[3]
    }
}
