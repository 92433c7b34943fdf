//! What each command computes for a block of matrices, and the names of the results.

use bingham_moments::{DiagonalMoments, Error, Tables};
use bytemuck::{Pod, cast_slice, cast_slice_mut};

use super::reader::{Matrix, Quantity, Space};

#[derive(Clone, Copy)]
pub enum Task {
    Moments,
    Inverse { potential: bool },
    Closure { contract: Option<Matrix>, margin: Option<f64>, extended: bool },
}

impl Task {
    pub fn quantity(self) -> Quantity {
        match self {
            Self::Moments => Quantity::Parameter,
            _ => Quantity::SecondMoment,
        }
    }

    pub fn names(self, space: Space) -> Vec<String> {
        let list = |symbol: &str, order: usize| components(symbol, order, space);
        match self {
            Self::Moments => [vec!["logZ".into()], list("", 2), list("", 4)].concat(),
            Self::Inverse { potential: false } => list("B", 2),
            Self::Inverse { potential: true } => {
                let hessian = list("H", 2).iter().flat_map(|row| list(row, 2)).collect();
                [list("B", 2), vec!["psi".into()], hessian].concat()
            }
            Self::Closure { contract: None, .. } => list("S", 4),
            Self::Closure { contract: Some(_), .. } => list("SE", 2),
        }
    }

    /// Appends one value for each of the [`names`](Self::names), for each matrix. A bad matrix gets
    /// some NaN, and the error is the first one's cause.
    pub fn evaluate(
        self,
        tables: &Tables,
        space: Space,
        a: &[Matrix],
        out: &mut Vec<f64>,
    ) -> Result<(), String> {
        let outcome = match space {
            Space::Sphere => self.on_sphere(tables, a, out),
            Space::Circle => self.on_circle(tables, &Vec::from_iter(a.iter().map(corner)), out),
        };
        outcome.map_err(|error| reworded(&error))
    }

    fn on_sphere(self, t: &Tables, a: &[Matrix], out: &mut Vec<f64>) -> Result<(), Error> {
        let mut calls = Calls::new(a.len());
        match self {
            Self::Moments => moments(t, a, &mut calls, out),
            Self::Inverse { potential } => {
                let b = calls.make(|b| t.inverse_batch(a, b));
                let more =
                    potential.then(|| calls.make(|all| t.potential_batch(&order_tensors(a), all)));
                for (index, b) in b.iter().enumerate() {
                    push_triangle(b, out);
                    if let Some(more) = &more {
                        out.push(more[index].psi);
                        out.extend(more[index].hessian.as_flattened());
                    }
                }
            }
            Self::Closure { contract, margin, extended } => {
                let projected = margin.map(|margin| calls.make(|d| t.project_batch(a, margin, d)));
                let d = projected.as_deref().unwrap_or(a);
                if let Some(e) = contract.map(|e| vec![e; a.len()]) {
                    let call = if extended {
                        Tables::closure_contract_extended_batch
                    } else {
                        Tables::closure_contract_batch
                    };
                    calls
                        .make(|se| call(t, d, &e, se))
                        .iter()
                        .for_each(|se| push_triangle(se, out));
                } else {
                    let call = if extended {
                        Tables::closure_extended_batch
                    } else {
                        Tables::closure_batch
                    };
                    out.extend(calls.make(|s| call(t, d, s)).as_flattened());
                }
            }
        }
        calls.outcome
    }

    fn on_circle(self, t: &Tables, a: &[[[f64; 2]; 2]], out: &mut Vec<f64>) -> Result<(), Error> {
        let mut calls = Calls::new(a.len());
        match self {
            Self::Moments => {
                out.extend(cast_slice::<_, f64>(&calls.make(|all| t.moments_2d_batch(a, all))))
            }
            Self::Inverse { potential } => {
                let b = calls.make(|b| t.inverse_2d_batch(a, b));
                let more = potential
                    .then(|| calls.make(|all| t.potential_2d_batch(&order_tensors(a), all)));
                for (index, b) in b.iter().enumerate() {
                    push_triangle(b, out);
                    if let Some(more) = &more {
                        out.push(more[index].psi);
                        out.extend(more[index].hessian.as_flattened());
                    }
                }
            }
            Self::Closure { contract, margin, extended } => {
                let projected =
                    margin.map(|margin| calls.make(|d| t.project_2d_batch(a, margin, d)));
                let d = projected.as_deref().unwrap_or(a);
                if let Some(e) = contract.map(|e| vec![corner(&e); a.len()]) {
                    let call = if extended {
                        Tables::closure_contract_extended_2d_batch
                    } else {
                        Tables::closure_contract_2d_batch
                    };
                    calls
                        .make(|se| call(t, d, &e, se))
                        .iter()
                        .for_each(|se| push_triangle(se, out));
                } else {
                    let call = if extended {
                        Tables::closure_extended_2d_batch
                    } else {
                        Tables::closure_2d_batch
                    };
                    out.extend(calls.make(|s| call(t, d, s)).as_flattened());
                }
            }
        }
        calls.outcome
    }
}

/// Batch calls on so many points, and the first error among them.
struct Calls {
    points: usize,
    outcome: Result<(), Error>,
}

impl Calls {
    fn new(points: usize) -> Self {
        Self { points, outcome: Ok(()) }
    }

    fn make<T: Pod>(&mut self, call: impl FnOnce(&mut [T]) -> Result<(), Error>) -> Vec<T> {
        let mut results = vec![T::zeroed(); self.points];
        if let Err(error) = call(&mut results) {
            if error.point().is_none() {
                cast_slice_mut(&mut results).fill(f64::NAN);
            }
            self.outcome = self.outcome.clone().and(Err(error));
        }
        results
    }
}

/// Without the point, and without the library's advice on its C calls.
fn reworded(error: &Error) -> String {
    let message = error.to_string();
    let of_point = error.point().and_then(|_| message.split_once(": "));
    let cause = of_point.map_or(&message[..], |(_, cause)| cause);
    let advised = cause.split_once("; ").filter(|(_, advice)| advice.contains("bingham_"));
    advised.map_or(cause, |(cause, _)| cause).into()
}

/// A diagonal B takes the diagonal call, which keeps a small moment accurate relative to itself.
fn moments(tables: &Tables, b: &[Matrix], calls: &mut Calls, out: &mut Vec<f64>) {
    let is_diagonal = |b: &Matrix| Space::Sphere.places().all(|[i, j]| i == j || b[i][j] == 0.0);
    let (mut full, mut diagonal) = (Vec::new(), Vec::new());
    if !b.iter().all(is_diagonal) {
        full = calls.make(|all| tables.moments_batch(b, all));
    }
    if b.iter().any(is_diagonal) {
        let b = Vec::from_iter(b.iter().map(|b| [b[0][0], b[1][1], b[2][2]]));
        diagonal = calls.make(|all| tables.moments_diag_batch(&b, all));
    }
    for (index, b) in b.iter().enumerate() {
        if is_diagonal(b) {
            let DiagonalMoments { log_z, second: [xx, yy, zz], fourth } = diagonal[index];
            let [xxxx, xxyy, xxzz, yyyy, yyzz, zzzz] = fourth;
            out.extend([log_z, xx, 0.0, 0.0, yy, 0.0, zz]);
            out.extend([
                xxxx, 0.0, 0.0, xxyy, 0.0, xxzz, 0.0, 0.0, 0.0, 0.0, yyyy, 0.0, yyzz, 0.0, zzzz,
            ]);
        } else {
            out.extend(cast_slice::<_, f64>(&full[index..=index]));
        }
    }
}

/// Q = D / tr D − I/N.
fn order_tensors<const N: usize>(all: &[[[f64; N]; N]]) -> Vec<[[f64; N]; N]> {
    let of = |d: &[[f64; N]; N]| {
        let trace: f64 = (0..N).map(|i| d[i][i]).sum();
        let mut q = d.map(|row| row.map(|entry| entry / trace));
        (0..N).for_each(|i| q[i][i] -= 1.0 / N as f64);
        q
    };
    all.iter().map(of).collect()
}

fn corner(a: &Matrix) -> [[f64; 2]; 2] {
    [[a[0][0], a[0][1]], [a[1][0], a[1][1]]]
}

fn push_triangle<const N: usize>(a: &[[f64; N]; N], out: &mut Vec<f64>) {
    a.iter().enumerate().for_each(|(i, row)| out.extend(&row[i..]));
}

/// The symbol followed by each sorted list of `order` axes.
fn components(symbol: &str, order: usize, space: Space) -> Vec<String> {
    let axes = &['x', 'y', 'z'][..space.side()];
    let mut names = vec![(symbol.to_owned(), 0)];
    for _ in 0..order {
        let longer = |(name, first): (String, usize)| {
            (first..axes.len()).map(move |axis| (format!("{name}{}", axes[axis]), axis))
        };
        names = names.into_iter().flat_map(longer).collect();
    }
    names.into_iter().map(|(name, _)| name).collect()
}
