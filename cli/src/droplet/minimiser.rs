//! L-BFGS in the preconditioner's variables, one iteration at a time.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use anyhow::{Context, Result};
use argmin::core::{CostFunction, Gradient, Problem, Solver, State};
use argmin::solver::quasinewton::LBFGS;
use bingham_moments::Error;

use super::energy::{Energy, Evaluation, Model, Terms, add_scaled};
use super::field::Field;
use super::line_search::{Bisection, Iterate};
use super::margin::Margin;
use super::preconditioner::Preconditioner;
use super::tensor::dot;

/// A field has converged when its [`Point::gradient_norm`] is below this.
pub const TOLERANCE: f64 = 1e-6;

/// The number of steps that L-BFGS remembers.
const MEMORY: usize = 8;

/// A field, with what is known of the energy there.
pub struct Point {
    pub q: Field,
    pub terms: Terms,
    /// False if the terms and the gradient are those of the continued potential.
    is_exact: bool,
    variables: Vec<f64>,
    gradient: Vec<f64>,
}

impl Point {
    /// In the preconditioner's variables, so its square is an energy on any grid.
    pub fn gradient_norm(&self) -> f64 {
        dot(&self.gradient, &self.gradient).sqrt()
    }

    pub fn has_converged(&self) -> bool {
        self.is_exact && self.gradient_norm() < TOLERANCE
    }
}

/// The energy of the field `origin` + T v, as a function of v.
struct Objective {
    energy: Energy,
    preconditioner: Preconditioner,
    origin: Field,
    margin: Cell<Margin>,
    /// argmin asks for the cost and the gradient apart, and more than once.
    latest: RefCell<Option<Rc<Point>>>,
}

impl Objective {
    fn at(&self, variables: &[f64]) -> Result<Rc<Point>, Error> {
        let mut latest = self.latest.borrow_mut();
        if let Some(point) = latest.as_ref().filter(|point| point.variables == variables) {
            return Ok(point.clone());
        }
        let mut values = self.preconditioner.displacement(variables.to_vec());
        add_scaled(&mut values, 1.0, &self.origin.values);
        let q = Field { shape: self.origin.shape, values };
        Ok(latest.insert(self.point(q, variables.to_vec(), Some(self.margin.get()))?).clone())
    }

    fn point(
        &self,
        q: Field,
        variables: Vec<f64>,
        margin: Option<Margin>,
    ) -> Result<Rc<Point>, Error> {
        let Evaluation { terms, derivative, is_exact } = self.energy.evaluate(&q.values, margin)?;
        let gradient = self.preconditioner.pull_back(derivative);
        Ok(Rc::new(Point { q, terms, is_exact, variables, gradient }))
    }
}

struct Shared(Rc<Objective>);

impl CostFunction for Shared {
    type Param = Vec<f64>;
    type Output = f64;

    fn cost(&self, variables: &Vec<f64>) -> Result<f64> {
        Ok(self.0.at(variables).map_or(f64::INFINITY, |point| point.terms.total()))
    }
}

impl Gradient for Shared {
    type Param = Vec<f64>;
    type Gradient = Vec<f64>;

    fn gradient(&self, variables: &Vec<f64>) -> Result<Vec<f64>> {
        Ok(self.0.at(variables)?.gradient.clone())
    }
}

type Lbfgs = LBFGS<Bisection, Vec<f64>, Vec<f64>, f64>;

pub struct Minimiser {
    objective: Rc<Objective>,
    point: Rc<Point>,
    iterations: u64,
    /// L-BFGS with its memory, once it has any.
    search: Option<(Lbfgs, Iterate)>,
}

impl Minimiser {
    /// Starts from a field of Q.
    pub fn new(model: Model, origin: Field) -> Result<Self> {
        let (energy, zero) = (Energy::new(model, origin.shape), vec![0.0; origin.values.len()]);
        let preconditioner = Preconditioner::new(&energy);
        let margin = Cell::new(Margin::suiting(model.alpha1));
        let objective =
            Objective { energy, preconditioner, origin, margin, latest: RefCell::default() };
        let point = (objective.point(objective.origin.clone(), zero, None).ok()).context(
            "the start is so strongly ordered that Q is at the edge of the physical range",
        )?;
        Ok(Self { objective: Rc::new(objective), point, iterations: 0, search: None })
    }

    /// The latest iterate, which on the way may be outside the physical range.
    pub fn point(&self) -> &Point {
        &self.point
    }

    /// The latest iterate, moved clear of the margin if need be, with its true energy.
    pub fn physical_point(&self) -> Result<Rc<Point>> {
        if self.point.is_exact {
            return Ok(self.point.clone());
        }
        let (margin, tables) = (self.objective.margin.get(), &self.objective.energy.tables);
        let q = self.point.q.tensors().map(|q| margin.clear(tables, q));
        let q = Field::new(self.point.q.shape, q.collect::<Result<Vec<_>, _>>()?);
        Ok(self.objective.point(q, Vec::new(), None)?)
    }

    pub fn iterations(&self) -> u64 {
        self.iterations
    }

    /// Takes a step. Returns false if there is none to take, even with the memory wiped.
    pub fn advance(&mut self) -> Result<bool> {
        if !self.point.is_exact && self.point.gradient_norm() < 100.0 * TOLERANCE {
            let Some(narrower) = self.objective.margin.get().narrower() else { return Ok(false) };
            self.objective.margin.set(narrower);
            self.objective.latest.take();
            self.search = None;
        }
        let had_memory = self.search.is_some();
        let (mut solver, state) = match self.search.take() {
            Some(search) => search,
            None => {
                let point = self.objective.at(&self.point.variables)?;
                let state = Iterate::new().param(point.variables.clone()).cost(point.terms.total());
                (LBFGS::new(Bisection::default(), MEMORY), state.gradient(point.gradient.clone()))
            }
        };
        let mut problem = Problem::new(Shared(self.objective.clone()));
        let (mut state, _) = solver.next_iter(&mut problem, state)?;
        let Some(variables) = state.get_param().filter(|_| !state.terminated()) else {
            return if had_memory { self.advance() } else { Ok(false) };
        };
        self.point = self.objective.at(variables)?;
        self.iterations += 1;
        state.increment_iter();
        self.search = Some((solver, state));
        Ok(true)
    }
}
