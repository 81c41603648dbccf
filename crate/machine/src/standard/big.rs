//! The methods of `BigInt`. Its operators are with the others, in `arithmetic`.

use num_bigint::{BigInt, ParseBigIntError, Sign, TryFromBigIntError};

use crate::arithmetic::room_for_bits;
use crate::builtin::{Table, builtins, real};
use crate::convert::Give;
use crate::marshal::impl_native;

impl_native! {
    ParseBigIntError: Clone Debug Display PartialEq;
    TryFromBigIntError<()>: Clone Debug Display PartialEq;
    TryFromBigIntError<BigInt>: Clone Debug Display PartialEq;
    Sign: Clone Debug PartialEq PartialOrd Hash;
}

pub fn add(table: &mut Table) {
    real! { table, "BigInt", &BigInt, Give::give;
        (): bits sqrt cbrt trailing_zeros sign;
        (other: &BigInt): modinv checked_add checked_sub checked_div;
        (exponent: &BigInt, modulus: &BigInt): modpow;
        (number: u32): nth_root to_str_radix;
        (position: u64): bit;
    }
    builtins! { table, "BigInt";
        "magnitude"(big: &BigInt) => num_traits::Signed::abs(big);
        "ZERO"() => BigInt::ZERO;
        "ONE"() => BigInt::from(1);
        "pow"(base: &BigInt, exponent: u32) => {
            room_for_bits(base.bits().saturating_sub(1).saturating_mul(exponent.into()))?;
            base.pow(exponent)
        };
        "checked_mul"(a: &BigInt, b: &BigInt) => {
            room_for_bits(a.bits() + b.bits())?;
            a.checked_mul(b)
        };
        "set_bit"(&mut big: BigInt, position: u64, value: bool) => {
            room_for_bits(position)?;
            big.set_bit(position, value)
        };
        "from_str"(text: &str) => text.parse::<BigInt>();
        "parse_bytes"(digits: Vec<u8>, radix: u32) => BigInt::parse_bytes(&digits, radix);
    }
}
