//! Eight `f64` at a time, by the best instructions that the processor turns out to have.

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;
#[cfg(target_arch = "x86_64")]
use std::mem::transmute;
use std::sync::LazyLock;

pub(super) const LANES: usize = 8;

#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub(super) struct Row(pub(super) [f64; LANES]);

impl Row {
    #[inline(always)]
    pub(super) const fn all(value: f64) -> Self {
        Self([value; LANES])
    }
}

/// A set of instructions that this processor has. None can be made but by [`Unit::all`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Unit(Set);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Set {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// One operation: in a lane, and then by the name of its instruction in each set.
macro_rules! operation {
    ($name:ident($($row:ident),*) = $lane:expr, $avx2:ident, $avx512:ident) => {
        #[inline(always)]
        pub(super) fn $name(self, $($row: Row),*) -> Row {
            match self.0 {
                Set::Portable => {
                    let mut result = Row::all(0.0);
                    for lane in 0..LANES {
                        $(let $row = $row.0[lane];)*
                        result.0[lane] = $lane;
                    }
                    result
                }
                #[cfg(target_arch = "x86_64")]
                #[expect(unsafe_code, reason = "the processor has these, and both types are 8 f64")]
                Set::Avx2 => unsafe {
                    $(let $row = transmute::<Row, [__m256d; 2]>($row);)*
                    transmute::<[__m256d; 2], Row>([$avx2($($row[0]),*), $avx2($($row[1]),*)])
                },
                #[cfg(target_arch = "x86_64")]
                #[expect(unsafe_code, reason = "the processor has these, and both types are 8 f64")]
                Set::Avx512 => unsafe {
                    transmute::<__m512d, Row>($avx512($(transmute::<Row, __m512d>($row)),*))
                },
            }
        }
    };
}

impl Unit {
    /// The fastest comes last.
    pub(super) fn all() -> &'static [Self] {
        static ALL: LazyLock<Vec<Unit>> = LazyLock::new(|| {
            let sets = [
                (Set::Portable, true),
                #[cfg(target_arch = "x86_64")]
                (Set::Avx2, is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")),
                #[cfg(target_arch = "x86_64")]
                (Set::Avx512, is_x86_feature_detected!("avx512f")),
            ];
            sets.into_iter().filter(|set| set.1).map(|set| Unit(set.0)).collect()
        });
        &ALL
    }

    pub(super) fn fastest() -> Self {
        Self::all()[Self::all().len() - 1]
    }

    /// Does `work`, which must be `#[inline(always)]` to be compiled for these instructions.
    pub(super) fn run(self, work: impl FnOnce(Self)) {
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx2,fma")]
        fn with_avx2(work: impl FnOnce(Unit)) {
            work(Unit(Set::Avx2));
        }
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx512f")]
        fn with_avx512(work: impl FnOnce(Unit)) {
            work(Unit(Set::Avx512));
        }
        match self.0 {
            Set::Portable => work(Self(Set::Portable)),
            #[cfg(target_arch = "x86_64")]
            #[expect(unsafe_code, reason = "the processor has said that it has AVX2 and FMA")]
            Set::Avx2 => unsafe { with_avx2(work) },
            #[cfg(target_arch = "x86_64")]
            #[expect(unsafe_code, reason = "the processor has said that it has AVX-512")]
            Set::Avx512 => unsafe { with_avx512(work) },
        }
    }

    /// Whether the last three operations below, which round only once, are single instructions.
    #[inline(always)]
    pub(super) fn is_fused(self) -> bool {
        cfg!(target_arch = "aarch64") || !matches!(self.0, Set::Portable)
    }

    operation!(add(a, b) = a + b, _mm256_add_pd, _mm512_add_pd);
    operation!(sub(a, b) = a - b, _mm256_sub_pd, _mm512_sub_pd);
    operation!(mul(a, b) = a * b, _mm256_mul_pd, _mm512_mul_pd);
    operation!(div(a, b) = a / b, _mm256_div_pd, _mm512_div_pd);
    operation!(mul_add(a, b, c) = a.mul_add(b, c), _mm256_fmadd_pd, _mm512_fmadd_pd);
    operation!(mul_sub(a, b, c) = a.mul_add(b, -c), _mm256_fmsub_pd, _mm512_fmsub_pd);
    operation!(neg_mul_add(a, b, c) = (-a).mul_add(b, c), _mm256_fnmadd_pd, _mm512_fnmadd_pd);
}
