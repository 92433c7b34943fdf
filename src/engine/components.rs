//! The order of a tensor's components in the caller's memory, such as `"xx yy zz yz xz xy"`.

use std::ops::{Add, Range, Sub};

use crate::error::Error;
use crate::simd::{StandardMode, each};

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
    pub const NONE: Self = Self { places: [0; MOST], count: 0 };

    /// The components stand in the operation's own order.
    #[inline(always)]
    pub fn plain(places: Range<usize>) -> Self {
        Self {
            places: std::array::from_fn(|i| (places.start as u8).wrapping_add(i as u8)),
            count: places.len(),
        }
    }

    pub fn of(places: impl Iterator<Item = u8>) -> Self {
        let mut list = Self::NONE;
        for (slot, place) in list.places.iter_mut().zip(places) {
            (*slot, list.count) = (place, list.count + 1);
        }
        list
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

    /// Becomes any list of the components of a tensor of rank `RANK`. The readers work in place,
    /// because moving a list that was just written byte by byte would stall.
    #[inline(always)]
    pub fn read<const RANK: usize>(
        &mut self,
        mut order: &[u8],
        place_of: impl Fn([usize; RANK]) -> usize,
    ) -> Result<(), Error> {
        let mut count = 0;
        while let Some((&first, rest)) = order.split_first() {
            if MEANING[usize::from(first)] == SEPARATOR {
                order = rest;
                continue;
            }
            let Some((letters, rest)) = order.split_first_chunk::<RANK>() else {
                return Err(not_a_component(order, RANK));
            };
            let axes = letters.map(|letter| usize::from(MEANING[usize::from(letter)]));
            let (&end, rest) = rest.split_first().unwrap_or((&b' ', rest));
            if axes.iter().any(|&axis| axis > 2) || MEANING[usize::from(end)] != SEPARATOR {
                return Err(not_a_component(order, RANK));
            }
            let Some(place) = self.places.get_mut(count) else {
                return Err(Error::bad_argument(format_args!(
                    "more than {MOST} components are named"
                )));
            };
            (*place, count, order) = (place_of(axes) as u8, count + 1, rest);
        }
        if count == 0 {
            return Err(Error::bad_argument(
                "no component is named; NULL stands for the usual order",
            ));
        }
        self.count = count;
        Ok(())
    }

    /// Any entries of a second moment, and whether they are those of Q = D − I/3. As in an input,
    /// five say which.
    pub fn read_second_moment(&mut self, order: &[u8]) -> Result<bool, Error> {
        let (names, stated) = split_at_trace(order);
        self.read(names, |[i, j]| 3 * i + j)?;
        match (self.count == 5, stated) {
            (true, b"0") => Ok(true),
            (true, b"1") | (false, b"") => Ok(false),
            _ => Err(Error::bad_argument(STATE_THE_TRACE)),
        }
    }
}

const SEPARATOR: u8 = 3;

/// For each byte of an order: its axis, [`SEPARATOR`], or more.
const MEANING: [u8; 256] = {
    let (mut table, known, mut i) = ([u8::MAX; 256], b"xX1yY2zZ3 ,", 0);
    while i < known.len() {
        table[known[i] as usize] = (i / 3) as u8;
        i += 1;
    }
    table
};

/// For the name at the start of `rest`.
#[cold]
fn not_a_component(rest: &[u8], rank: usize) -> Error {
    let name = rest.split(|&byte| MEANING[usize::from(byte)] == SEPARATOR).next();
    Error::bad_argument(format_args!(
        "{:?} is not a component; write {rank} of the letters x, y, z or the digits 1, 2, 3",
        String::from_utf8_lossy(name.unwrap_or_default())
    ))
}

/// The names of an order, and what follows `trace=`.
#[inline(always)]
fn split_at_trace(order: &[u8]) -> (&[u8], &[u8]) {
    const KEY: &[u8] = b"trace=";
    // From the end, and no further than the last name.
    let equals = order.iter().rposition(|byte| b"=xyz".contains(byte)).map_or(0, |at| at + 1);
    match order[..equals].strip_suffix(KEY) {
        Some(names) => (names, order[equals..].trim_ascii()),
        None => (order, b""),
    }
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
    /// Nothing follows from these. An input that no array holds is zero.
    #[inline(always)]
    pub fn whole(stored: Components) -> Self {
        Self { stored, rest: Rest::Nothing }
    }

    /// A matrix given by 9, 6 or 5 components, whose nine entries start at `first` among the inputs.
    #[inline(always)]
    pub fn read_matrix(&mut self, order: &[u8], first: usize) -> Result<(), Error> {
        let stored = &mut self.stored;
        stored.read(order, |[i, j]| 3 * i + j)?;
        let (count, mut given) = (stored.count, 0_u16);
        for place in &mut stored.places[..count] {
            const UPPER: [u8; 9] = [0, 1, 2, 1, 4, 5, 2, 5, 8];
            let entry = if count < 9 { UPPER[usize::from(*place)] } else { *place };
            (*place, given) = (first as u8 + entry, given | 1 << entry);
        }
        let distinct = given.count_ones() as usize;
        let missing_axis = (0..3).find(|axis| given >> (4 * axis) & 1 == 0);
        let trace =
            missing_axis.map(|missing_axis| Trace { missing_axis, stored: 0.0, shift: 0.0 });
        self.rest = match (count, trace) {
            (9, _) if distinct == count => Rest::Nothing,
            (6, None) | (5, Some(_)) if distinct == count => Rest::Symmetric { first, trace },
            _ => {
                return Err(Error::bad_argument(
                    "name all 9 entries, the 6 of one triangle, or 5 with one diagonal entry left \
                     out for a traceless tensor, each of them once",
                ));
            }
        };
        Ok(())
    }

    /// A second moment D. Liquid-crystal codes store five entries of Q = D − I/3 and fibre codes
    /// five of D itself, so an order of five ends in `trace=0` or `trace=1` to say which.
    #[inline(always)]
    pub fn read_second_moment(&mut self, order: &[u8], first: usize) -> Result<(), Error> {
        let (names, stated) = split_at_trace(order);
        self.read_matrix(names, first)?;
        match (&mut self.rest, stated) {
            (Rest::Symmetric { trace: Some(trace), .. }, b"0") => trace.shift = 1.0 / 3.0,
            (Rest::Symmetric { trace: Some(trace), .. }, b"1") => trace.stored = 1.0,
            (Rest::Nothing | Rest::Symmetric { trace: None, .. }, b"") => {}
            _ => return Err(Error::bad_argument(STATE_THE_TRACE)),
        }
        Ok(())
    }

    /// [`fill_in`](Self::fill_in) for one point, in whatever floating-point mode the host is.
    #[inline(always)]
    pub fn fill_in_one<const W: usize>(&self, values: &mut [f64; W]) {
        let has_sums = matches!(self.rest, Rest::Symmetric { trace: Some(_), .. });
        let _mode = has_sums.then(StandardMode::enter);
        // `black_box` keeps the sums inside the guard.
        self.fill_in(std::slice::from_mut(std::hint::black_box(&mut *values)), |value| value);
        std::hint::black_box(values);
    }

    /// `constant` turns a number into a `V`.
    #[inline(always)]
    pub fn fill_in<V, const W: usize>(&self, rows: &mut [[V; W]], constant: impl Fn(f64) -> V)
    where
        V: Copy + Add<Output = V> + Sub<Output = V>,
    {
        let Rest::Symmetric { first, trace } = self.rest else { return };
        for inputs in rows {
            let a = &mut inputs[first..first + 9];
            (a[3], a[6], a[7]) = (a[1], a[2], a[5]);
            if let Some(Trace { missing_axis, stored, shift }) = trace {
                let [missing, i, j] = each!(step < 3 => 4 * ((missing_axis + step) % 3));
                a[missing] = constant(stored + shift) - (a[i] + a[j]);
                (a[i], a[j]) = (a[i] + constant(shift), a[j] + constant(shift));
            }
        }
    }
}
