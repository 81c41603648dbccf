//! Charts, drawn by plotters.

mod axis;
mod draw;
mod figure;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::error::OrRefuse;
use crate::limits::SHOWN_ITEMS;
use crate::math::asymptotic::Estimate;
use crate::math::integer::log10;

/// A number that can be a coordinate: any integer or float, a [`BigInt`] or an [`Estimate`].
///
/// ```
/// use ferrers::prelude::*;
/// use ferrers::Plottable;
/// assert_eq!(p(7).linear_position(), 15.0);
/// assert!((big(10).pow(400).log_position() - 400.0).abs() < 1e-9);
/// ```
pub trait Plottable {
    /// Its place on an ordinary axis.
    fn linear_position(&self) -> f64;

    /// Its common logarithm, which is its place on a logarithmic axis.
    fn log_position(&self) -> f64 {
        self.linear_position().log10()
    }
}

macro_rules! plottable {
    ($($number:ty)*) => {$(
        impl Plottable for $number {
            fn linear_position(&self) -> f64 {
                *self as f64
            }
        }
    )*};
}
plottable!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64);

impl Plottable for BigInt {
    fn linear_position(&self) -> f64 {
        self.to_f64().unwrap_or(f64::NAN)
    }

    fn log_position(&self) -> f64 {
        log10(self)
    }
}

impl Plottable for Estimate {
    fn linear_position(&self) -> f64 {
        self.to_f64()
    }

    fn log_position(&self) -> f64 {
        self.log10()
    }
}

impl<T: Plottable> Plottable for &T {
    fn linear_position(&self) -> f64 {
        (*self).linear_position()
    }

    fn log_position(&self) -> f64 {
        (*self).log_position()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Style {
    Line,
    Dots,
    Bars,
    Steps,
}

#[derive(Clone, Debug, PartialEq)]
struct Plot {
    name: String,
    style: Style,
    /// Each coordinate as `[linear, logarithmic]`.
    points: Vec<([f64; 2], [f64; 2])>,
}

/// A chart of one or more named plots: the result of [`chart`].
///
/// ```
/// use ferrers::prelude::*;
/// let lengths = chart("parts", "partitions").bars("of 4", [(1, 1), (2, 2), (3, 1), (4, 1)]);
/// assert!(lengths.to_text().starts_with("Chart of partitions against parts: of 4 (4 points)"));
/// ```
#[derive(Clone, PartialEq)]
#[must_use]
pub struct Chart {
    x_label: String,
    y_label: String,
    log_x: bool,
    log_y: bool,
    plots: Vec<Plot>,
    caption: Option<String>,
}

/// An empty chart with these labels on its axes. Each plot may have up to 200,000 points.
///
/// A point that has no place on the axes, such as 0 on a logarithmic one, is left out, and the
/// chart says so.
///
/// ```
/// use ferrers::prelude::*;
/// let growth = chart("n", "partitions")
///     .dots("p(n)", (1..=40).map(|n| (n, p(n))))
///     .line("estimate", (1..=40).map(|n| (n, hardy_ramanujan(n))))
///     .log_y();
/// assert!(growth.to_html().contains("<svg"));
/// ```
pub fn chart(x_label: impl AsRef<str>, y_label: impl AsRef<str>) -> Chart {
    let (x_label, y_label) = (x_label.as_ref().into(), y_label.as_ref().into());
    Chart { x_label, y_label, log_x: false, log_y: false, plots: Vec::new(), caption: None }
}

macro_rules! plot_methods {
    ($($(#[$doc:meta])* $method:ident $style:ident)*) => {$(
        $(#[$doc])*
        #[track_caller]
        pub fn $method(
            mut self,
            name: impl AsRef<str>,
            points: impl IntoIterator<Item = (impl Plottable, impl Plottable)>,
        ) -> Self {
            let plot = self.add_plot(name.as_ref(), Style::$style);
            for (x, y) in points {
                plot.add_point(&x, &y);
            }
            self
        }
    )*};
}

impl Plot {
    #[track_caller]
    fn add_point(&mut self, x: &dyn Plottable, y: &dyn Plottable) {
        let positions = |value: &dyn Plottable| [value.linear_position(), value.log_position()];
        SHOWN_ITEMS.allow(self.points.len() + 1).or_refuse();
        self.points.push((positions(x), positions(y)));
    }
}

impl Chart {
    fn add_plot(&mut self, name: &str, style: Style) -> &mut Plot {
        self.plots.push_mut(Plot { name: name.into(), style, points: Vec::new() })
    }

    plot_methods! {
        /// Adds points `(x, y)` joined by a line.
        line Line
        /// Adds separate points.
        dots Dots
        /// Adds a bar for each point. Several plots of bars stand side by side.
        bars Bars
        /// Adds a staircase that keeps each height until the next point.
        steps Steps
    }

    /// Makes the horizontal axis logarithmic.
    pub fn log_x(mut self) -> Self {
        self.log_x = true;
        self
    }

    /// Makes the vertical axis logarithmic. It can then hold numbers beyond the range of `f64`.
    pub fn log_y(mut self) -> Self {
        self.log_y = true;
        self
    }

    /// Puts a caption under the chart.
    pub fn caption(mut self, caption: impl AsRef<str>) -> Self {
        self.caption = Some(caption.as_ref().into());
        self
    }

    /// The points of a plot that have a place on the axes.
    fn placed(&self, plot: &Plot) -> Vec<(f64, f64)> {
        let (i, j) = (usize::from(self.log_x), usize::from(self.log_y));
        // The bound leaves room for margins to be added without overflow.
        let fits = |&(x, y): &(f64, f64)| x.abs() < 1e300 && y.abs() < 1e300;
        plot.points.iter().map(|(x, y)| (x[i], y[j])).filter(fits).collect()
    }

    fn axis_titles(&self) -> [String; 2] {
        [(&self.x_label, self.log_x), (&self.y_label, self.log_y)]
            .map(|(label, log)| format!("{label}{}", if log { " (log scale)" } else { "" }))
    }

    fn description(&self) -> String {
        let [x, y] = self.axis_titles();
        let plot = |plot: &Plot| format!("{} ({} points)", plot.name, self.placed(plot).len());
        let plots: Vec<String> = self.plots.iter().map(plot).collect();
        format!("Chart of {y} against {x}: {}", plots.join(", "))
    }

    fn remark(&self) -> Option<String> {
        let lost = |plot: &Plot| plot.points.len() - self.placed(plot).len();
        let lost: usize = self.plots.iter().map(lost).sum();
        (lost > 0).then(|| format!("(points left out, having no place on these axes: {lost})"))
    }
}
