//! The methods and constants of `f32` and `f64`.

use crate::builtin::{Table, builtins, real};
use crate::convert::Give;
use crate::marshal::impl_native;

impl_native! { std::num::ParseFloatError: Clone Debug Display PartialEq; }

macro_rules! floats {
    ($table:ident; $($T:ident $Bits:ty;)*) => {$(
        real! { $table, stringify!($T), $T, Give::give;
            (): abs floor ceil round round_ties_even trunc fract signum sqrt cbrt exp exp2 exp_m1 ln
                ln_1p log2 log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh sin_cos
                recip to_degrees to_radians is_nan is_finite is_infinite is_normal is_sign_positive
                is_sign_negative to_bits next_up next_down;
            (other: $T): powf log atan2 hypot max min copysign div_euclid rem_euclid midpoint;
            (exponent: i32): powi;
            (a: $T, b: $T): mul_add clamp;
        }
        builtins! { $table, stringify!($T);
            "total_cmp"(a: $T, b: $T) => a.total_cmp(&b);
            "from_bits"(bits: $Bits) => $T::from_bits(bits);
            "from_str"(text: &str) => text.parse::<$T>();
        }
        floats!(@ $table, $T, $T: MIN MAX EPSILON INFINITY NEG_INFINITY NAN MIN_POSITIVE DIGITS
            MANTISSA_DIGITS MAX_EXP MIN_EXP MAX_10_EXP MIN_10_EXP);
        {
            use std::$T::consts;
            floats!(@ $table, $T, consts: PI TAU E SQRT_2 LN_2 LN_10 LOG2_E LOG10_E LOG2_10 LOG10_2
                FRAC_PI_2 FRAC_PI_3 FRAC_PI_4 FRAC_PI_6 FRAC_PI_8 FRAC_1_PI FRAC_2_PI FRAC_2_SQRT_PI
                FRAC_1_SQRT_2 GOLDEN_RATIO EULER_GAMMA);
        }
    )*};
    (@ $table:ident, $T:ident, $home:ident: $($name:ident)*) => {
        $($table.add(stringify!($T), stringify!($name), |_, _| Ok($home::$name.give()));)*
    };
}

pub fn add(table: &mut Table) {
    floats! { table; f32 u32; f64 u64; }
}
