//! Column names that say which component of a matrix they hold: `xx`, `B12`, `a(2,3)`, `b1`.

use std::collections::BTreeMap;

use super::field::{Field, trim};
use super::order::Order;
use super::space::{Place, Space};

/// A name taken apart. `B_xy` has the stem `b` and the indices `[1, 2]`.
struct Component {
    stem: String,
    indices: Vec<usize>,
}

fn index(letter: char) -> Option<usize> {
    match letter {
        'x'..='z' => Some(letter as usize - 'x' as usize + 1),
        _ => letter.to_digit(10).map(|digit| digit as usize),
    }
}

impl Component {
    fn of(name: &[u8]) -> Option<Self> {
        let name = String::from_utf8_lossy(name).to_lowercase();
        // ParaView's `A_0:1` has one index.
        let is_of_array = name.matches(':').count() == 1;
        let mut words: Vec<String> = Vec::new();
        let is_index = |word: &str| word.len() == 1 && word.chars().all(|c| index(c).is_some());
        for word in name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()) {
            match words.last_mut() {
                Some(last) if is_index(last) && is_index(word) && !is_of_array => {
                    last.push_str(word)
                }
                _ => words.push(word.into()),
            }
        }
        [2, 1].into_iter().find_map(|rank| {
            let mut ends = words.iter().map(|word| Self::ending(word, rank)).enumerate().rev();
            let (place, indices) = ends.find_map(|(place, end)| Some((place, end?)))?;
            let mut rest = words.clone();
            rest[place].truncate(words[place].len() - rank);
            Some(Self { stem: rest.concat(), indices })
        })
    }

    /// The last `rank` indices of a word. `Sxxyy` has none, being of higher order, and a lone
    /// letter is no index, since `x`, `y` and `z` are coordinates.
    fn ending(word: &str, rank: usize) -> Option<Vec<usize>> {
        let are_digits = word.ends_with(|c: char| c.is_ascii_digit());
        let run = word.chars().rev().take_while(|c| c.is_ascii_digit() == are_digits);
        let mut indices: Vec<usize> = run.map_while(index).collect();
        let fits = match rank {
            1 => are_digits && indices.len() == 1,
            _ => (2..=3).contains(&indices.len()) && indices[..2].iter().all(|&index| index <= 3),
        };
        indices.truncate(rank);
        indices.reverse();
        fits.then_some(indices)
    }
}

/// Whether a name has two indices.
pub fn is_component(name: &[u8]) -> bool {
    Component::of(name).is_some_and(|component| component.indices.len() == 2)
}

/// The columns whose names differ only in their indices.
pub struct Family {
    pub stem: String,
    /// Each column with its place in the matrix, counted from 0. One index is on the diagonal.
    pub members: Vec<(usize, Place)>,
}

impl Family {
    /// The families of two or more among the columns whose names have `rank` indices.
    pub fn all<'a>(names: impl Iterator<Item = (usize, &'a Field)>, rank: usize) -> Vec<Self> {
        let mut stems: BTreeMap<String, Vec<(usize, Place)>> = BTreeMap::new();
        for (column, name) in names {
            if let Some(Component { stem, indices }) = Component::of(name)
                && indices.len() == rank
            {
                stems.entry(stem).or_default().push((column, [indices[0], indices[rank - 1]]));
            }
        }
        let family = |(stem, mut members): (String, Vec<(usize, Place)>)| {
            if members.iter().all(|(_, place)| !place.contains(&0)) {
                members.iter_mut().for_each(|(_, place)| *place = place.map(|index| index - 1));
            }
            Self { stem, members }
        };
        stems.into_iter().filter(|(_, members)| members.len() > 1).map(family).collect()
    }

    pub fn columns(&self) -> Vec<usize> {
        self.members.iter().map(|&(column, _)| column).collect()
    }

    /// The order of its [`columns`](Self::columns), or why the family is no whole matrix.
    pub fn order(&self, space: Space) -> Result<Order, String> {
        Order::new(self.members.iter().map(|&(_, place)| place).collect(), space)
    }
}

/// The columns of one array as ParaView names them: `A:0`, `A:1`, ..., or `A_0` or `A (0)`.
pub struct Indexed {
    pub name: String,
    pub has_colon: bool,
    /// By their indices.
    pub columns: Vec<usize>,
}

impl Indexed {
    /// Those whose indices run from 0 without a gap.
    pub fn all(names: &[Field]) -> Vec<Self> {
        /// Each one's index and column.
        type Members = Vec<(usize, usize)>;
        let mut arrays: BTreeMap<(&[u8], u8), Members> = BTreeMap::new();
        for (column, name) in names.iter().map(|name| trim(name)).enumerate() {
            let name = name.strip_suffix(b")").unwrap_or(name);
            let Some(mark) = name.iter().rposition(|byte| b":_(".contains(byte)) else { continue };
            if let Ok(Ok(index)) = str::from_utf8(&name[mark + 1..]).map(str::parse) {
                arrays.entry((&name[..mark], name[mark])).or_default().push((index, column));
            }
        }
        let array = |((name, mark), mut members): ((&[u8], u8), Members)| {
            members.sort_unstable();
            members.iter().map(|&(index, _)| index).eq(0..members.len()).then(|| Self {
                name: String::from_utf8_lossy(trim(name)).into(),
                has_colon: mark == b':',
                columns: members.iter().map(|&(_, column)| column).collect(),
            })
        };
        arrays.into_iter().filter_map(array).collect()
    }
}

/// A name as [`Family::stem`] has it.
pub fn stem_of(name: &str) -> String {
    name.to_lowercase().chars().filter(|letter| letter.is_alphanumeric()).collect()
}
