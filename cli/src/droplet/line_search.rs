//! A line search that works down to the rounding of the energy.
//!
//! argmin's searches judge by the cost, whose changes drown in rounding well before the gradient
//! is small, or only shorten the step, which does not give L-BFGS the positive curvature that it
//! needs. This one bisects, and lets the slope decide where the cost cannot.

use argmin::core::{
    CostFunction, Error, Gradient, IterState, KV, LineSearch, Problem, Solver, State,
    TerminationReason,
};

use super::energy::add_scaled;
use super::tensor::dot;

pub type Iterate = IterState<Vec<f64>, Vec<f64>, (), (), (), f64>;

/// The share of the promised decrease that a step must achieve.
const DECREASE: f64 = 1e-4;
/// The share of the slope that may remain after a step.
const CURVATURE: f64 = 0.9;
/// A relative change of the energy below this may be rounding, so the slope decides instead.
const ROUNDING: f64 = 1e-12;
const MAX_TRIALS: usize = 60;

/// Finds a step that meets the weak Wolfe conditions.
#[derive(Clone)]
pub struct Bisection {
    direction: Vec<f64>,
    first_step: f64,
}

impl Default for Bisection {
    fn default() -> Self {
        Self { direction: Vec::new(), first_step: 1.0 }
    }
}

impl LineSearch<Vec<f64>, f64> for Bisection {
    fn search_direction(&mut self, direction: Vec<f64>) {
        self.direction = direction;
    }

    fn initial_step_length(&mut self, step: f64) -> Result<(), Error> {
        self.first_step = step;
        Ok(())
    }
}

impl<O> Solver<O, Iterate> for Bisection
where
    O: CostFunction<Param = Vec<f64>, Output = f64>
        + Gradient<Param = Vec<f64>, Gradient = Vec<f64>>,
{
    fn name(&self) -> &str {
        "bisection"
    }

    fn next_iter(
        &mut self,
        problem: &mut Problem<O>,
        mut state: Iterate,
    ) -> Result<(Iterate, Option<KV>), Error> {
        let (Some(origin), Some(gradient)) = (state.take_param(), state.take_gradient()) else {
            anyhow::bail!("the line search has no starting point");
        };
        let (first_cost, first_slope) = (state.cost, dot(&gradient, &self.direction));
        anyhow::ensure!(first_slope < 0.0, "the direction does not lead downhill");
        let (mut short, mut long, mut step) = (0.0, f64::INFINITY, self.first_step);
        for _ in 0..MAX_TRIALS {
            let mut trial = origin.clone();
            add_scaled(&mut trial, step, &self.direction);
            let cost = problem.cost(&trial)?;
            let (rise, rounding) = (cost - first_cost, ROUNDING * first_cost.abs().max(1.0));
            let slope = match rise <= rounding {
                true => dot(&problem.gradient(&trial)?, &self.direction),
                false => f64::INFINITY,
            };
            let falls = match rise < -rounding {
                true => rise <= DECREASE * step * first_slope,
                false => slope <= (2.0 * DECREASE - 1.0) * first_slope,
            };
            if !falls {
                long = step;
            } else if slope < CURVATURE * first_slope {
                short = step;
            } else {
                let state = state.param(trial).cost(cost);
                return Ok((state.terminate_with(TerminationReason::SolverConverged), None));
            }
            step = if long.is_finite() { (short + long) / 2.0 } else { 2.0 * step };
        }
        anyhow::bail!("no step lowers the energy")
    }
}
