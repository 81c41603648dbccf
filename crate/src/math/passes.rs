//! Arithmetic on a series of remainders, in passes that add one stretch of it to another.

/// The sum or the difference of two remainders.
#[inline(always)]
pub(crate) fn combined(a: u64, b: u64, is_negative: bool, modulus: u64) -> u64 {
    // Wrapping, since a notebook checks for overflow, and that would undo the vectors.
    let taken = if is_negative { b } else { modulus.wrapping_sub(b) };
    a.wrapping_sub(taken).wrapping_add(if a < taken { modulus } else { 0 })
}

pub(crate) enum Pass<'a> {
    /// Multiplying by 1 + x^k, or by 1 − x^k if the flag is set.
    Times(usize, bool),
    /// Dividing by 1 − x^k.
    Over(usize),
    /// Adding a series, or subtracting it.
    Add(&'a [u64], bool),
}

impl Pass<'_> {
    pub(crate) fn run(self, series: &mut [u64], modulus: u64) {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            #[target_feature(enable = "avx2")]
            fn with_avx2(pass: Pass, series: &mut [u64], modulus: u64) {
                pass.sweep(series, modulus);
            }
            #[expect(unsafe_code, reason = "the processor has just said that it has AVX2")]
            return unsafe { with_avx2(self, series, modulus) };
        }
        self.sweep(series, modulus);
    }

    #[inline(always)]
    fn sweep(self, series: &mut [u64], modulus: u64) {
        let length = series.len();
        match self {
            Self::Add(other, is_negative) => merge(series, other, is_negative, modulus),
            Self::Over(k @ ..SHORT) => {
                for at in k..length {
                    series[at] = combined(series[at], series[at - k], false, modulus);
                }
            }
            Self::Times(k @ ..SHORT, is_negative) => {
                for at in (k..length).rev() {
                    series[at] = combined(series[at], series[at - k], is_negative, modulus);
                }
            }
            Self::Over(k) => {
                for start in (k..length).step_by(k) {
                    let (before, rest) = series.split_at_mut(start);
                    merge(rest, &before[start - k..], false, modulus);
                }
            }
            Self::Times(k, is_negative) => {
                for start in (k..length).step_by(k).rev() {
                    let (before, rest) = series.split_at_mut(start);
                    merge(rest, &before[start - k..], is_negative, modulus);
                }
            }
        }
    }
}

/// Stretches below this length gain nothing from vectors.
const SHORT: usize = 16;

#[inline(always)]
fn merge(to: &mut [u64], from: &[u64], is_negative: bool, modulus: u64) {
    // Apart, so that neither loop has the choice in it.
    if is_negative {
        for (to, &from) in to.iter_mut().zip(from) {
            *to = combined(*to, from, true, modulus);
        }
    } else {
        for (to, &from) in to.iter_mut().zip(from) {
            *to = combined(*to, from, false, modulus);
        }
    }
}
