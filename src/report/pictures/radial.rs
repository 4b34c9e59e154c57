//! The scale on which a value is a distance from the centre.

/// The least and the greatest of some values.
pub fn range(values: &mut dyn Iterator<Item = f64>) -> [f64; 2] {
    values.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], value| {
        [low.min(value), high.max(value)]
    })
}

/// The centre stands for 0, or for a round number below all the values if some are negative. So
/// no sign is lost, and no curve crosses the centre.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Radial {
    step: f64,
    /// The centre and the rim, in steps.
    ends: [i32; 2],
}

impl Radial {
    /// A value below 0 by less than this share of the greatest is rounding.
    const ROUNDING: f64 = 1e-9;

    pub fn new([low, high]: [f64; 2]) -> Self {
        let high = high.max(0.0);
        let is_signed = low < -Self::ROUNDING * high;
        let floor = if is_signed { 1.1 * low } else { 0.0 };
        let least_step = if high > floor {
            (high - floor) / 4.0
        } else {
            1.0
        };
        let power = 10f64.powf(least_step.log10().floor());
        let step = [1.0, 2.0, 2.5, 4.0, 5.0]
            .map(|factor| factor * power)
            .into_iter()
            .find(|&step| step >= least_step)
            .unwrap_or(10.0 * power);
        let centre = (floor / step).floor() as i32;
        let rim = ((high / step).ceil() as i32).max(centre + 1);
        Self {
            step,
            ends: [centre, rim],
        }
    }

    /// The value at the centre.
    pub fn centre(self) -> f64 {
        f64::from(self.ends[0]) * self.step
    }

    /// The value at the rim.
    pub fn rim(self) -> f64 {
        f64::from(self.ends[1]) * self.step
    }

    /// From 0 at the centre to 1 at the rim.
    pub fn share(self, value: f64) -> f64 {
        (value - self.centre()) / (self.rim() - self.centre())
    }

    /// The round values beyond the centre.
    pub fn rings(self) -> impl Iterator<Item = f64> {
        (self.ends[0] + 1..=self.ends[1]).map(move |count| f64::from(count) * self.step)
    }
}
