// The methods that see an integer as bits or bytes.

impl<T: Integer> T {
    #[native = "count_ones"]
    pub const fn count_ones(self) -> u32;
    #[native = "leading_zeros"]
    pub const fn leading_zeros(self) -> u32;
    #[native = "trailing_zeros"]
    pub const fn trailing_zeros(self) -> u32;
    #[native = "reverse_bits"]
    pub const fn reverse_bits(self) -> T;
    #[native = "swap_bytes"]
    pub const fn swap_bytes(self) -> T;

    pub const fn count_zeros(self) -> u32 { (!self).count_ones() }
    pub const fn leading_ones(self) -> u32 { (!self).leading_zeros() }
    pub const fn trailing_ones(self) -> u32 { (!self).trailing_zeros() }
    pub const fn from_be(value: T) -> T { value.swap_bytes() }
    pub const fn from_le(value: T) -> T { value }
    pub const fn to_be(self) -> T { self.swap_bytes() }
    pub const fn to_le(self) -> T { self }
    pub const fn wrapping_shl(self, count: u32) -> T { self << (count % bit_count::<T>()) }
    pub const fn wrapping_shr(self, count: u32) -> T { self >> (count % bit_count::<T>()) }
    pub const fn checked_shl(self, count: u32) -> Option<T> {
        if count < bit_count::<T>() {
            Some(self << count)
        } else {
            None
        }
    }
    pub const fn checked_shr(self, count: u32) -> Option<T> {
        if count < bit_count::<T>() {
            Some(self >> count)
        } else {
            None
        }
    }
    pub const fn overflowing_shl(self, count: u32) -> (T, bool) {
        (self.wrapping_shl(count), count >= bit_count::<T>())
    }
    pub const fn overflowing_shr(self, count: u32) -> (T, bool) {
        (self.wrapping_shr(count), count >= bit_count::<T>())
    }
    pub const fn unbounded_shl(self, count: u32) -> T { self.checked_shl(count).unwrap_or(0 as T) }
    pub const fn unbounded_shr(self, count: u32) -> T {
        self.checked_shr(count).unwrap_or(self >> (bit_count::<T>() - 1) >> 1u32)
    }
    pub const fn rotate_right(self, count: u32) -> T { self.rotate_left(bit_count::<T>() - count % bit_count::<T>()) }

    pub const fn rotate_left(self, count: u32) -> T {
        let shift = count % bit_count::<T>();
        if shift == 0 {
            return self;
        }
        let low_bits = !(!(0 as T) << shift);
        (self << shift) | ((self >> (bit_count::<T>() - shift)) & low_bits)
    }
}

impl<T: Integer + SameWidth> T {
    pub const fn to_le_bytes(self) -> T::Bytes {
        let mut bytes = <T::Bytes as Default>::default();
        let slots: &mut [u8] = <T::Bytes as AsMut<[u8]>>::as_mut(&mut bytes);
        for index in 0..slots.len() {
            slots[index] = (self >> (index * 8)) as u8;
        }
        bytes
    }

    pub const fn from_le_bytes(bytes: T::Bytes) -> T {
        let slots: &[u8] = <T::Bytes as AsRef<[u8]>>::as_ref(&bytes);
        let mut value = 0 as T;
        for index in 0..slots.len() {
            value = value | ((slots[index] as T) << (index * 8));
        }
        value
    }

    pub const fn to_be_bytes(self) -> T::Bytes { self.swap_bytes().to_le_bytes() }
    pub const fn to_ne_bytes(self) -> T::Bytes { self.to_le_bytes() }
    pub const fn from_be_bytes(bytes: T::Bytes) -> T { Self::from_le_bytes(bytes).swap_bytes() }
    pub const fn from_ne_bytes(bytes: T::Bytes) -> T { Self::from_le_bytes(bytes) }
}
