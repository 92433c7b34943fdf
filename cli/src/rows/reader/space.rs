//! Matrices of either size, and the orders in which their entries are listed.

/// A matrix. A planar one fills the upper left corner, and the rest is 0.
pub type Matrix = [[f64; 3]; 3];

/// The column that holds each entry of a [`Matrix`]. An entry without one is 0.
pub type Entries = [[Option<usize>; 3]; 3];

/// Where the distribution lives: matrices are 3×3 on the sphere and 2×2 on the circle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Space {
    #[default]
    Sphere,
    Circle,
}

impl Space {
    pub fn side(self) -> usize {
        match self {
            Self::Sphere => 3,
            Self::Circle => 2,
        }
    }

    /// How many numbers make a diagonal, a triangle and a full matrix.
    pub fn lengths(self) -> [usize; 3] {
        let side = self.side();
        [side, side * (side + 1) / 2, side * side]
    }

    /// [`lengths`](Self::lengths) in words.
    pub fn counts(self) -> String {
        let [diagonal, triangle, full] = self.lengths();
        format!("{diagonal}, {triangle} or {full}")
    }

    /// Row by row.
    pub fn all_entries(self) -> impl Iterator<Item = (usize, usize)> {
        let side = self.side();
        (0..side * side).map(move |index| (index / side, index % side))
    }

    /// The meaning of a list of columns, if it has one of the [`lengths`](Self::lengths).
    pub fn entries(self, columns: &[usize]) -> Option<Entries> {
        let form = self.lengths().iter().position(|&length| length == columns.len())?;
        let listed = self.all_entries().filter(|(i, j)| [i == j, i <= j, true][form]);
        let mut entries = Entries::default();
        for ((i, j), &column) in listed.zip(columns) {
            entries[i][j] = Some(column);
            entries[j][i].get_or_insert(column);
        }
        Some(entries)
    }
}

/// The matrix whose entries are the values of their columns.
pub fn gather<E>(entries: &Entries, value: impl Fn(usize) -> Result<f64, E>) -> Result<Matrix, E> {
    let mut matrix = Matrix::default();
    for (entry, column) in matrix.as_flattened_mut().iter_mut().zip(entries.as_flattened()) {
        *entry = column.map_or(Ok(0.0), &value)?;
    }
    Ok(matrix)
}
