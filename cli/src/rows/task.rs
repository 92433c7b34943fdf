//! What each command computes for one matrix, and the names of the results.

use bingham_moments::{Error, Tables};

use super::reader::{Matrix, Quantity, Space};

#[derive(Clone, Copy)]
pub enum Task {
    Moments,
    Inverse { potential: bool },
    Closure { contract: Option<Matrix>, margin: Option<f64> },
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
        let results = match space {
            Space::Sphere => self.on_sphere(tables, a),
            Space::Circle => self.on_circle(tables, corner(a)),
        };
        results.map_err(|error| self.reword(error.to_string(), space))
    }

    /// The library advises a C call. Here that is an option, where there is one.
    fn reword(self, message: String, space: Space) -> String {
        match (message.split_once("; bingham_project()"), self, space) {
            (None, ..) => message,
            (Some((cause, advice)), Self::Closure { .. }, Space::Sphere) => {
                format!("{cause}; --project{advice}")
            }
            (Some((cause, _)), ..) => cause.into(),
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
            Self::Closure { contract, margin } => {
                let d = margin.map_or(Ok(a), |margin| tables.project(a, margin))?;
                match contract {
                    Some(e) => triangle(tables.closure_contract(d, e)?),
                    None => tables.closure(d)?.into(),
                }
            }
        })
    }

    /// The command line allows neither a potential nor a margin here.
    fn on_circle(self, tables: &Tables, a: [[f64; 2]; 2]) -> Result<Vec<f64>, Error> {
        Ok(match self {
            Self::Moments => {
                let moments = tables.moments_2d(a)?;
                [&[moments.log_z][..], &moments.second, &moments.fourth].concat()
            }
            Self::Inverse { .. } => triangle(tables.inverse_2d(a)?),
            Self::Closure { contract: None, .. } => tables.closure_2d(a)?.into(),
            Self::Closure { contract: Some(e), .. } => {
                triangle(tables.closure_contract_2d(a, corner(e))?)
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
