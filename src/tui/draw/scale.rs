//! From exact numbers to places along an axis.

/// On a log scale, zero lies this many decades below one.
const ZERO_DECADES: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub low: i64,
    pub high: i64,
    /// Both ends' logarithms, on a log scale.
    decades: Option<(f64, f64)>,
}

impl Scale {
    pub fn linear(low: i64, high: i64) -> Self {
        let low = low.min(i64::MAX - 1);
        Self {
            low,
            high: high.max(low + 1),
            decades: None,
        }
    }

    /// The least linear scale that holds these values.
    pub fn over(values: impl IntoIterator<Item = i64>) -> Self {
        let extent = values
            .into_iter()
            .map(|value| (value, value))
            .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        match extent.unwrap_or((0, 1)) {
            (only, high) if only == high => {
                Self::linear(only.saturating_sub(1), only.saturating_add(1))
            }
            (low, high) => Self::linear(low, high),
        }
    }

    /// From zero to the next power of ten.
    pub fn log(high: i64) -> Self {
        Self::log_from(0, high)
    }

    fn log_from(low: i64, high: i64) -> Self {
        let high = 10_i64
            .checked_pow((high.max(2) - 1).ilog10() + 1)
            .unwrap_or(i64::MAX);
        Self {
            low,
            high,
            decades: Some((decades(low), decades(high))),
        }
    }

    /// The log scale between the powers of ten that enclose this one.
    pub fn logarithmic(self) -> Self {
        let low = 10_i64.pow(self.low.max(1).ilog10().min(17));
        Self::log_from(low, self.high.max(low + 1))
    }

    /// A linear scale with a little room at both ends.
    pub fn padded(self) -> Self {
        let room = (self.span() / 16) as i64;
        Self::linear(
            if self.low == 0 {
                0
            } else {
                self.low.saturating_sub(room)
            },
            self.high.saturating_add(room),
        )
    }

    fn span(self) -> i128 {
        i128::from(self.high) - i128::from(self.low)
    }

    /// 0 at the low end and 1 at the high end. The base is subtracted before anything is rounded.
    pub fn share(self, value: i64) -> f64 {
        // A chart asks this of every sample in every frame, and converting 128 bits is slow.
        let from_low = |value: i64| {
            value
                .checked_sub(self.low)
                .map_or_else(|| value as f64 - self.low as f64, |near| near as f64)
        };
        match self.decades {
            Some((low, high)) => (decades(value) - low) / (high - low),
            None => from_low(value) / from_low(self.high),
        }
    }

    /// Round values to label, the highest first: about `most`, and at least two.
    pub fn ticks(self, most: u16) -> Vec<i64> {
        let most = most.max(2);
        if self.decades.is_some() {
            let (least, greatest) = (self.low.max(1).ilog10(), self.high.ilog10());
            let powers = (least..=greatest)
                .rev()
                .step_by((greatest - least).div_ceil(u32::from(most) - 1).max(1) as usize);
            return powers
                .map(|power| 10_i64.pow(power))
                .chain((self.low == 0).then_some(0))
                .collect();
        }
        let mut strides = (0..20).flat_map(|power| [1, 2, 5].map(|lead| lead * 10_i128.pow(power)));
        let stride = strides
            .find(|stride| self.span() / stride < most.into())
            .unwrap_or(i128::MAX);
        let multiples =
            -(-i128::from(self.low)).div_euclid(stride)..=i128::from(self.high).div_euclid(stride);
        let ticks: Vec<i64> = multiples
            .rev()
            .map(|multiple| (multiple * stride) as i64)
            .collect();
        if ticks.len() < 2 {
            vec![self.high, self.low]
        } else {
            ticks
        }
    }
}

fn decades(value: i64) -> f64 {
    if value < 1 {
        -ZERO_DECADES
    } else {
        (value as f64).log10()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neighbours_near_two_to_the_61_stay_apart() {
        let scale = Scale::over([1 << 61, (1 << 61) + 4]);
        assert_eq!(scale.share((1 << 61) + 1), 0.25);
        assert_eq!(Scale::over([i64::MIN, i64::MAX]).padded().ticks(3).len(), 2);
    }

    #[test]
    fn ticks_are_round() {
        assert_eq!(Scale::linear(-13, 47).ticks(4), [40, 20, 0]);
        assert_eq!(Scale::log(2_697).ticks(3), [10_000, 100, 1, 0]);
    }
}
