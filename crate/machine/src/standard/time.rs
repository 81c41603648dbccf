//! `Instant` and `Duration`. An instant is held as the time since the host's clock began.

use std::time::Duration;

use crate::builtin::{Table, builtins, real};
use crate::convert::Give;
use crate::host::now;
use crate::marshal::impl_native;

impl_native! { Duration: Clone Debug PartialEq PartialOrd Hash; }

pub fn add(table: &mut Table) {
    builtins! { table, "Instant";
        "now"() => now();
        "elapsed"(then: Duration) => now().saturating_sub(then);
        "duration_since sub"(later: Duration, earlier: Duration) => later.saturating_sub(earlier);
    }
    real! { table, "Duration", Duration, Give::give;
        (): as_secs as_secs_f32 as_secs_f64 as_millis as_micros as_nanos subsec_millis is_zero;
    }
    builtins! { table, "Duration";
        "ZERO"() => Duration::ZERO;
        "from_secs"(count: u64) => Duration::from_secs(count);
        "from_millis"(count: u64) => Duration::from_millis(count);
        "from_micros"(count: u64) => Duration::from_micros(count);
        "add"(a: Duration, b: Duration) => a + b;
        "sub"(a: Duration, b: Duration) => a - b;
        "mul"(a: Duration, times: u32) => a * times;
        "div"(a: Duration, parts: u32) => a / parts;
    }
}
