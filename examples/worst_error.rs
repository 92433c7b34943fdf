//! Hunts for the worst error of each call against the reference quadrature:
//!
//! ```text
//! cargo run --example worst_error -- [POINTS] [CALL...]
//! ```
//!
//! It tries POINTS random inputs on all cores, then searches round the worst ones. The result does
//! not depend on the number of cores. It fails if an error is past its bound.

#[path = "../tests/common/mod.rs"]
mod common;

use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, thread};

use bingham_moments::internal::reference;
use common::bounds::{self, Miss};
use common::calls::{self, DIAGONAL, FULL};
use common::random::Random;

/// The random points come in this many streams, each with its own seed and its own local search.
const STREAMS: usize = 16;

/// A call under test. Its input is three eigenvalues or a symmetric matrix.
struct Subject {
    call: &'static str,
    /// What each of the errors from `measure` is.
    errors: &'static [&'static str],
    sample: fn(&mut Random) -> Vec<f64>,
    /// `None` where the call refuses the input.
    measure: fn(&[f64]) -> Option<Vec<Miss>>,
}

const SUBJECTS: &[Subject] = &[
    Subject {
        call: "bingham",
        errors: &["Z fields, relative", "Q fields, relative"],
        sample: |random| random.eigenvalues().into(),
        measure: |b| {
            let b = b.try_into().ok()?;
            Some(bounds::legacy(b, &calls::legacy(b)).into())
        },
    },
    Subject {
        call: "bingham_moments_diag",
        errors: &["log Z, over max(1, |log Z|, |max b|)", "moments, relative"],
        sample: |random| random.eigenvalues().into(),
        measure: |b| {
            let b = b.try_into().ok()?;
            Some(bounds::diagonal(b, &DIAGONAL.one(b), &reference::moments_diag(b)).into())
        },
    },
    Subject {
        call: "bingham_moments",
        errors: &["log Z, over max(1, max |Bij|)", "moments, absolute"],
        sample: |random| random.matrix().into(),
        measure: |b| {
            let b = b.try_into().ok()?;
            Some(bounds::full(b, &FULL.one(b), &reference::moments(b)).into())
        },
    },
];

/// The input with the largest share of one bound so far.
#[derive(Clone, Default)]
struct Worst {
    miss: Miss,
    input: Vec<f64>,
}

impl Worst {
    fn consider(&mut self, miss: Miss, input: &[f64]) {
        if miss.share > self.miss.share || self.input.is_empty() {
            *self = Self { miss, input: input.into() };
        }
    }
}

impl Subject {
    fn try_input(&self, input: &[f64], worst: &mut [Worst]) {
        for (worst, miss) in worst.iter_mut().zip((self.measure)(input).unwrap_or_default()) {
            worst.consider(miss, input);
        }
    }

    fn hunt_stream(&self, seed: usize, points: usize) -> Vec<Worst> {
        let mut random = Random(seed as u64);
        let mut worst = vec![Worst::default(); self.errors.len()];
        for _ in 0..points {
            self.try_input(&(self.sample)(&mut random), &mut worst);
        }
        for step in 0..points / 4 {
            let input = nudged(&worst[step % worst.len()].input, &mut random);
            self.try_input(&input, &mut worst);
        }
        worst
    }

    fn hunt(&self, points: usize) -> Vec<Worst> {
        let next = AtomicUsize::new(0);
        let work = || -> Vec<(usize, Vec<Worst>)> {
            std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
                .take_while(|&stream| stream < STREAMS)
                .map(|stream| (stream, self.hunt_stream(stream, points.div_ceil(STREAMS))))
                .collect()
        };
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let mut streams: Vec<_> = thread::scope(|scope| {
            let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
            workers.into_iter().flat_map(|worker| worker.join().unwrap()).collect()
        });
        streams.sort_by_key(|(stream, _)| *stream);
        let mut overall = vec![Worst::default(); self.errors.len()];
        for (_, found) in streams {
            for (overall, found) in overall.iter_mut().zip(found) {
                overall.consider(found.miss, &found.input);
            }
        }
        overall
    }
}

/// Moves each entry by a share of itself, from rounding to a hundredth. A matrix stays symmetric.
fn nudged(input: &[f64], random: &mut Random) -> Vec<f64> {
    let reach = random.power_of_ten(-15.5, -2.0);
    let mut out: Vec<f64> = input.iter().map(|x| x + x * random.between(-reach, reach)).collect();
    if out.len() == 9 {
        (out[3], out[6], out[7]) = (out[1], out[2], out[5]);
    }
    out
}

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let points = arguments.first().map_or(Ok(2e5), |text| text.parse::<f64>()).unwrap_or(0.0);
    let chosen = arguments.get(1..).unwrap_or_default();
    let known: Vec<&str> = SUBJECTS.iter().map(|subject| subject.call).collect();
    if !(1.0..=1e12).contains(&points) || chosen.iter().any(|call| !known.contains(&&**call)) {
        eprintln!("usage: worst_error [POINTS] [CALL...]");
        eprintln!("POINTS is a number such as 2e5. The calls are {}.", known.join(", "));
        return ExitCode::from(2);
    }
    println!("{points} random points for each call, on {}", bingham_moments::simd());
    let mut within_bounds = true;
    for subject in SUBJECTS {
        if !chosen.is_empty() && !chosen.iter().any(|call| call == subject.call) {
            continue;
        }
        println!("\n{}", subject.call);
        for (name, Worst { miss, input }) in
            subject.errors.iter().zip(subject.hunt(points as usize))
        {
            println!("  {name}: {:.2e}, which is {:.2} of its bound", miss.error, miss.share);
            println!("    at {input:?}");
            within_bounds &= miss.share <= 1.0;
        }
    }
    if within_bounds { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
