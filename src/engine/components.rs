//! The order of a tensor's components in the caller's memory, such as `"xx yy zz yz xz xy"`.

use std::ops::Range;

use crate::error::Error;
use crate::simd::{Real, each};

/// A fourth moment written out in full has this many components.
const MOST: usize = 81;

const STATE_THE_TRACE: &str = "five entries, and only five, end in \"trace=0\" if they are those \
                               of Q = D - I/3, or in \"trace=1\" if they are those of D";

/// For each component in memory, its place among the inputs or outputs of an operation.
#[derive(Clone, Copy)]
pub(crate) struct Components {
    places: [u8; MOST],
    count: usize,
}

impl Components {
    /// The components stand in the operation's own order.
    pub fn plain(places: Range<usize>) -> Self {
        Self { places: std::array::from_fn(|i| (places.start + i) as u8), count: places.len() }
    }

    /// These and then `next`, if that makes no more than a list can hold.
    pub fn joined(mut self, next: &Self) -> Option<Self> {
        self.places.get_mut(self.count..self.count + next.count)?.copy_from_slice(next.places());
        self.count += next.count;
        Some(self)
    }

    #[inline(always)]
    pub fn places(&self) -> &[u8] {
        &self.places[..self.count]
    }

    /// Any list of the components of a tensor of rank `RANK`.
    pub fn parse<const RANK: usize>(
        order: &str,
        place_of: impl Fn([usize; RANK]) -> usize,
    ) -> Result<Self, Error> {
        let mut list = Self::plain(0..0);
        for name in order.split([' ', ',']).filter(|name| !name.is_empty()) {
            let Some(axes) = axes_of(name) else {
                return Err(Error::bad_argument(format_args!(
                    "{name:?} is not a component; write {RANK} of the letters x, y, z or the digits 1, 2, 3"
                )));
            };
            if list.count == MOST {
                return Err(Error::bad_argument(format_args!(
                    "more than {MOST} components are named"
                )));
            }
            list.places[list.count] = place_of(axes) as u8;
            list.count += 1;
        }
        if list.count == 0 {
            return Err(Error::bad_argument(
                "no component is named; NULL stands for the usual order",
            ));
        }
        Ok(list)
    }

    /// Any entries of a second moment, and whether they are those of Q = D − I/3. As in an input,
    /// five say which.
    pub fn of_second_moment(order: &str) -> Result<(Self, bool), Error> {
        let (names, stated) = order.split_once("trace=").unwrap_or((order, ""));
        let list = Self::parse(names, |[i, j]| 3 * i + j)?;
        match (list.count == 5, stated.trim()) {
            (true, "0") => Ok((list, true)),
            (true, "1") | (false, "") => Ok((list, false)),
            _ => Err(Error::bad_argument(STATE_THE_TRACE)),
        }
    }
}

fn axes_of<const RANK: usize>(name: &str) -> Option<[usize; RANK]> {
    let letters: [u8; RANK] = name.as_bytes().try_into().ok()?;
    let mut axes = [0; RANK];
    for (axis, letter) in axes.iter_mut().zip(letters) {
        *axis = match letter {
            b'x' | b'X' | b'1' => 0,
            b'y' | b'Y' | b'2' => 1,
            b'z' | b'Z' | b'3' => 2,
            _ => return None,
        };
    }
    Some(axes)
}

/// The components that an input holds, and how the rest follow from them.
#[derive(Clone, Copy)]
pub(crate) struct InputOrder {
    pub stored: Components,
    rest: Rest,
}

/// What is known of a diagonal of which two entries are stored.
#[derive(Clone, Copy)]
struct Trace {
    missing_axis: usize,
    /// The trace of the stored tensor.
    stored: f64,
    /// The multiple of I that is then added.
    shift: f64,
}

#[derive(Clone, Copy)]
enum Rest {
    Nothing,
    /// The matrix whose nine entries start at `first` holds its upper triangle, less the
    /// diagonal entry that `trace` supplies.
    Symmetric {
        first: usize,
        trace: Option<Trace>,
    },
}

impl InputOrder {
    /// Every input in `places` is stored, in the operation's own order.
    pub fn plain(places: Range<usize>) -> Self {
        Self { stored: Components::plain(places), rest: Rest::Nothing }
    }

    /// A matrix given by 9, 6 or 5 components, whose nine entries start at `first` among the inputs.
    pub fn of_matrix(order: &str, first: usize) -> Result<Self, Error> {
        let mut stored = Components::parse(order, |[i, j]| first + 3 * i + j)?;
        let count = stored.count;
        let mut given = [false; 9];
        for place in &mut stored.places[..count] {
            let (i, j) = ((usize::from(*place) - first) / 3, (usize::from(*place) - first) % 3);
            let entry = if count < 9 { 3 * i.min(j) + i.max(j) } else { 3 * i + j };
            *place = (first + entry) as u8;
            given[entry] = true;
        }
        let distinct = given.iter().filter(|&&is_given| is_given).count();
        let missing_axis = (0..3).find(|axis| !given[4 * axis]);
        let trace =
            missing_axis.map(|missing_axis| Trace { missing_axis, stored: 0.0, shift: 0.0 });
        let rest = match (count, trace) {
            (9, _) if distinct == count => Rest::Nothing,
            (6, None) | (5, Some(_)) if distinct == count => Rest::Symmetric { first, trace },
            _ => {
                return Err(Error::bad_argument(
                    "name all 9 entries, the 6 of one triangle, or 5 with one diagonal entry left \
                     out for a traceless tensor, each of them once",
                ));
            }
        };
        Ok(Self { stored, rest })
    }

    /// A second moment D. Liquid-crystal codes store five entries of Q = D − I/3 and fibre codes
    /// five of D itself, so an order of five ends in `trace=0` or `trace=1` to say which.
    pub fn of_second_moment(order: &str, first: usize) -> Result<Self, Error> {
        let (names, stated) = order.split_once("trace=").unwrap_or((order, ""));
        let mut order = Self::of_matrix(names, first)?;
        match (&mut order.rest, stated.trim()) {
            (Rest::Symmetric { trace: Some(trace), .. }, "0") => trace.shift = 1.0 / 3.0,
            (Rest::Symmetric { trace: Some(trace), .. }, "1") => trace.stored = 1.0,
            (Rest::Nothing | Rest::Symmetric { trace: None, .. }, "") => {}
            _ => return Err(Error::bad_argument(STATE_THE_TRACE)),
        }
        Ok(order)
    }

    #[inline(always)]
    pub fn fill_in<V: Real, const W: usize>(&self, rows: &mut [[V; W]]) {
        let Rest::Symmetric { first, trace } = self.rest else { return };
        for inputs in rows {
            let a = &mut inputs[first..first + 9];
            (a[3], a[6], a[7]) = (a[1], a[2], a[5]);
            if let Some(Trace { missing_axis, stored, shift }) = trace {
                let [missing, i, j] = each!(step < 3 => 4 * ((missing_axis + step) % 3));
                a[missing] = a[i].constant(stored + shift) - (a[i] + a[j]);
                (a[i], a[j]) = (a[i] + shift, a[j] + shift);
            }
        }
    }
}
