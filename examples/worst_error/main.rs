//! Hunts for the worst error of each call against the reference quadrature:
//!
//! ```text
//! cargo run --example worst_error -- [POINTS] [CALL...]
//! ```
//!
//! It screens POINTS random inputs on all cores, in families that share one evaluation of the
//! reference. The worst of each family, and a search round the worst of all, are measured against
//! the reference itself. The result does not depend on the number of cores. It fails if an error is
//! past its bound.

#[path = "../../tests/common/mod.rs"]
mod common;

mod nearby;
mod subjects;

use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, thread};

use common::bounds::Miss;
use common::random::Random;
use nearby::Neighbourhood;
use subjects::{SUBJECTS, Subject};

/// The random points come in this many streams, each with its own seed and its own local search.
const STREAMS: usize = 16;

/// The points that share one evaluation of the reference.
const FAMILY: usize = 500;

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
        for (worst, miss) in worst.iter_mut().zip(self.measure(input).unwrap_or_default()) {
            worst.consider(miss, input);
        }
    }

    /// The inputs of one family that seem worst. The call must accept them all.
    fn screen(&self, points: usize, random: &mut Random) -> Vec<Worst> {
        let family = Neighbourhood::of((self.centre)(random));
        let mut suspects = vec![Worst::default(); self.errors.len()];
        for _ in 0..points {
            let (input, estimate) = (self.case)(&family.member(random), random);
            let misses = (self.call.misses)(&input, &self.call.one(&input), &estimate);
            for (suspect, miss) in suspects.iter_mut().zip(misses) {
                suspect.consider(miss, &input);
            }
        }
        suspects
    }

    fn hunt_stream(&self, seed: usize, points: usize) -> Vec<Worst> {
        let mut random = Random(seed as u64);
        let mut worst = vec![Worst::default(); self.errors.len()];
        for first in (0..points).step_by(FAMILY) {
            let suspects = self.screen(FAMILY.min(points - first), &mut random);
            for (index, suspect) in suspects.into_iter().enumerate() {
                if suspect.miss.share >= worst[index].miss.share {
                    self.try_input(&suspect.input, &mut worst);
                }
            }
        }
        for step in 0..points.isqrt() / 2 {
            // It is empty if no suspect could be measured.
            let start = &worst[step % worst.len()].input;
            if !start.is_empty() {
                self.try_input(&self.nudged(start, &mut random), &mut worst);
            }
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

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let points = arguments.first().map_or(Ok(2e5), |text| text.parse::<f64>()).unwrap_or(0.0);
    let chosen = arguments.get(1..).unwrap_or_default();
    let mut known: Vec<&str> = SUBJECTS.iter().map(|subject| subject.call.name).collect();
    known.dedup();
    if !(1.0..=1e12).contains(&points) || chosen.iter().any(|call| !known.contains(&&**call)) {
        eprintln!("usage: worst_error [POINTS] [CALL...]");
        eprintln!("POINTS is a number such as 2e5. The calls are {}.", known.join(", "));
        return ExitCode::from(2);
    }
    println!("{points} random points for each call, on {}", bingham_moments::simd());
    let mut within_bounds = true;
    for subject in SUBJECTS {
        if !chosen.is_empty() && !chosen.iter().any(|call| call == subject.call.name) {
            continue;
        }
        println!("\n{}{}", subject.call.name, subject.inputs);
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
