//! What each command computes for one matrix, and the names of the results.

use bingham_moments::{Error, Tables};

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

    /// One value for each of the [`names`](Self::names). Single calls give each bad row its cause,
    /// and cost little beside the reading and writing of the text.
    pub fn evaluate(self, tables: &Tables, space: Space, a: Matrix) -> Result<Vec<f64>, String> {
        let results = |task: Self| match space {
            Space::Sphere => task.on_sphere(tables, a),
            Space::Circle => task.on_circle(tables, corner(a)),
        };
        let extended = Self::Closure { contract: None, margin: None, extended: true };
        results(self).map_err(|error| self.reword(error.to_string(), || results(extended).is_ok()))
    }

    /// The library advises C calls. Here those are the options that would serve this matrix.
    fn reword(self, message: String, extended_serves: impl FnOnce() -> bool) -> String {
        let advised = message.split_once("; ").filter(|(_, advice)| advice.contains("bingham_"));
        let Some((cause, _)) = advised else { return message };
        match self {
            Self::Closure { .. } if extended_serves() => format!(
                "{cause}; --extended carries on past the boundary, or --project moves it into range"
            ),
            Self::Closure { .. } => format!("{cause}; --project moves it into range"),
            _ => cause.into(),
        }
    }

    fn on_sphere(self, tables: &Tables, a: Matrix) -> Result<Vec<f64>, Error> {
        Ok(match self {
            Self::Moments => moments(tables, a)?,
            Self::Inverse { potential } => {
                let mut results = triangle(tables.inverse(a)?);
                if potential {
                    let potential = tables.potential(order_tensor(a))?;
                    results.push(potential.psi);
                    results.extend(potential.hessian.as_flattened());
                }
                results
            }
            Self::Closure { contract, margin, extended } => {
                let d = margin.map_or(Ok(a), |margin| tables.project(a, margin))?;
                match (contract, extended) {
                    (Some(e), false) => triangle(tables.closure_contract(d, e)?),
                    (Some(e), true) => triangle(tables.closure_contract_extended(d, e)?),
                    (None, false) => tables.closure(d)?.into(),
                    (None, true) => tables.closure_extended(d)?.into(),
                }
            }
        })
    }

    /// The command line allows no potential here.
    fn on_circle(self, tables: &Tables, a: [[f64; 2]; 2]) -> Result<Vec<f64>, Error> {
        Ok(match self {
            Self::Moments => {
                let moments = tables.moments_2d(a)?;
                [&[moments.log_z][..], &moments.second, &moments.fourth].concat()
            }
            Self::Inverse { .. } => triangle(tables.inverse_2d(a)?),
            Self::Closure { contract, margin, extended } => {
                let d = margin.map_or(Ok(a), |margin| tables.project_2d(a, margin))?;
                match (contract.map(corner), extended) {
                    (Some(e), false) => triangle(tables.closure_contract_2d(d, e)?),
                    (Some(e), true) => triangle(tables.closure_contract_extended_2d(d, e)?),
                    (None, false) => tables.closure_2d(d)?.into(),
                    (None, true) => tables.closure_extended_2d(d)?.into(),
                }
            }
        })
    }
}

/// A diagonal B takes the diagonal call, which keeps a small moment accurate relative to itself.
fn moments(tables: &Tables, b: Matrix) -> Result<Vec<f64>, Error> {
    if Space::Sphere.all_entries().any(|(i, j)| i != j && b[i][j] != 0.0) {
        let moments = tables.moments(b)?;
        return Ok([&[moments.log_z][..], &moments.second, &moments.fourth].concat());
    }
    let moments = tables.moments_diag([b[0][0], b[1][1], b[2][2]])?;
    let [xx, yy, zz] = moments.second;
    let [xxxx, xxyy, xxzz, yyyy, yyzz, zzzz] = moments.fourth;
    let second = [xx, 0.0, 0.0, yy, 0.0, zz];
    let fourth = [xxxx, 0.0, 0.0, xxyy, 0.0, xxzz, 0.0, 0.0, 0.0, 0.0, yyyy, 0.0, yyzz, 0.0, zzzz];
    Ok([&[moments.log_z][..], &second, &fourth].concat())
}

/// Q = D / tr D − I/3.
fn order_tensor(d: Matrix) -> Matrix {
    let trace = d[0][0] + d[1][1] + d[2][2];
    let mut q = d.map(|row| row.map(|entry| entry / trace));
    (0..3).for_each(|i| q[i][i] -= 1.0 / 3.0);
    q
}

fn corner(a: Matrix) -> [[f64; 2]; 2] {
    [[a[0][0], a[0][1]], [a[1][0], a[1][1]]]
}

fn triangle<const N: usize>(a: [[f64; N]; N]) -> Vec<f64> {
    a.iter().enumerate().flat_map(|(i, row)| &row[i..]).copied().collect()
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
