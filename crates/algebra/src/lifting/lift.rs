//! The outputs of a recorded program over the rationals, from its images modulo many primes.

use num_bigint::BigInt;

use super::reconstruct::{Remainders, fraction};
use crate::modular::program::{Image, Program};
use crate::numbers::field::{Field, Numbers, PRIME_BITS, Primes};
use crate::{Fault, Observer, Progress};

/// A guess counts when it is this many bits smaller than chance would make it. Callers verify it
/// all the same.
const MARGIN: u64 = 24;

/// The most bits by which the common denominator may exceed that of one combination of the outputs.
const LOST_FACTOR: u64 = 32;

/// The outputs of `program`, times their common denominator.
///
/// An unlucky record computes numbers of enormous size. So whenever the replay has grown long,
/// `record` makes another one modulo a prime already used, and the two must agree.
pub fn lift(
    program: &Program,
    record: &dyn Fn(Field) -> Option<Program>,
    primes: &mut Primes,
    observer: Observer<'_>,
) -> Result<Vec<BigInt>, Fault> {
    let (mut images, mut probes) = (Vec::new(), Vec::new());
    let (mut next_attempt, mut next_audit) = (0, 512);
    loop {
        // The first replay includes the recording prime, which holds the vector arithmetic to the
        // scalar on every run.
        let is_check = |lane: usize| images.is_empty() && lane == 0;
        let batch = program.replay(std::array::from_fn(|lane| {
            if is_check(lane) {
                program.recorded.field
            } else {
                primes.draw()
            }
        }));
        if images.is_empty() && batch.first() != Some(&program.recorded) {
            return Err(Fault::ReplayDiffers);
        }
        probes.extend(batch.iter().map(probe));
        images.extend(batch);
        observer(Progress::Replay {
            primes: images.len(),
        });
        if images.len() >= next_attempt {
            next_attempt = images.len() + images.len() / 10;
            if let Some(outputs) = reconstruct(&images, &probes, observer) {
                debug_assert!(are_proportional(&outputs, &program.recorded));
                return Ok(outputs);
            }
        }
        if images.len() >= next_audit {
            next_audit *= 4;
            let last = &images[images.len() - 1];
            if record(last.field).is_none_or(|other| other.recorded != *last) {
                return Err(Fault::RecordsDiffer);
            }
        }
    }
}

/// Whether the outputs are one multiple of the image's residues.
fn are_proportional(outputs: &[BigInt], Image { field, residues }: &Image) -> bool {
    let Some(pivot) = residues.iter().position(|&residue| residue != 0) else {
        return true;
    };
    let scale = field.mul(
        field.residue(&outputs[pivot]),
        field.inverse(residues[pivot]),
    );
    let mut pairs = outputs.iter().zip(residues);
    pairs.all(|(output, &residue)| field.residue(output) == field.mul(scale, residue))
}

/// A fixed combination of all outputs: when it can be reconstructed, so can they.
fn probe(image: &Image) -> u32 {
    let mut numbers = Numbers(1);
    let terms = image
        .residues
        .iter()
        .map(|&residue| numbers.draw(1 << 12).unsigned_abs() * u64::from(residue));
    image.field.reduce(terms.sum())
}

fn reconstruct(images: &[Image], probes: &[u32], observer: Observer<'_>) -> Option<Vec<BigInt>> {
    let fields = |count: usize| images.iter().take(count).map(|image| image.field).collect();
    let all = Remainders::new(fields(images.len()));
    let half = all.modulus.bits().checked_sub(MARGIN)? / 2;
    let (numerator, denominator) =
        fraction(&all.combine(probes.iter().copied()), &all.modulus, half);
    if denominator.bits() > half {
        return None;
    }

    // With the denominator known the outputs are integers, which half of the primes determine.
    let bits = numerator.bits().max(denominator.bits()) + 2 * (LOST_FACTOR + MARGIN);
    let mut some = Remainders::new(fields((bits / u64::from(PRIME_BITS - 1)) as usize + 1));
    some.scale(&denominator);
    let room = some.modulus.bits().checked_sub(LOST_FACTOR + MARGIN)?;
    let total = images.first()?.residues.len();
    let mut outputs: Vec<BigInt> = Vec::with_capacity(total);
    for done in 0..total {
        if done % 32 == 0 {
            observer(Progress::Reconstruct { done, total });
        }
        let mut value = some.combine(images.iter().map(|image| image.residues[done]));
        if value.bits() > room {
            let (numerator, lost) = fraction(&value, &some.modulus, room);
            if lost.bits() > LOST_FACTOR {
                return None;
            }
            outputs.iter_mut().for_each(|earlier| *earlier *= &lost);
            some.scale(&lost);
            value = numerator;
        }
        outputs.push(value);
    }
    Some(outputs)
}
