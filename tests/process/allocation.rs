//! No call allocates, once the tables are open.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use crate::common::awkward::KINDS;
use crate::common::calls::{self, DIAGONAL, FULL, Handle, Options, assert_ok, set_tables};
use crate::common::entries::{ENTRIES, pointers};
use crate::common::process::alone;
use crate::common::random::Random;
use crate::common::reduced::{self, Order};
use crate::common::strided::{PACKED, Strided};

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: it passes each request on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// How often this thread allocates during the work.
fn allocations(work: impl FnOnce()) -> usize {
    let before = ALLOCATIONS.get();
    work();
    ALLOCATIONS.get() - before
}

#[test]
fn no_call_after_the_first_allocates() {
    const N: usize = 5000;
    alone(&[], || {
        assert_eq!(allocations(|| drop(std::hint::black_box(Box::new(1)))), 1);
        let (matrices, diagonals) = (Random(1).matrices(N), Random(2).diagonals(N));
        let (mut full, mut diagonal) = (vec![[0.0; 22]; N], vec![[0.0; 10]; N]);
        let b = Strided::holding(&vec![[1.0; 5]; N], PACKED).in_order("xx xy xz yy yz");
        let [log_z, second, fourth] = Strided::for_moments(N, PACKED);
        let mut out = [log_z, second.in_order("xx yy zz yz xz xy"), fourth];
        let (mut statuses, handle) = (vec![0; N], Handle::open(crate::fixture()).unwrap());
        for path in [None, crate::fixture()] {
            set_tables(path);
            FULL.one(&matrices[0]);
            let count = allocations(|| {
                FULL.one(&matrices[1]);
                DIAGONAL.one(&diagonals[1]);
                calls::legacy(&diagonals[1]);
                calls::moment(&matrices[1], [1, 1, 2]);
                assert_ok(FULL.many_into(&matrices, &mut full));
                assert_ok(DIAGONAL.many_into(&diagonals, &mut diagonal));
                // Starting a thread would allocate, so this shows that none is started.
                for (threads, tables) in [(0, None), (1, Some(&handle))] {
                    let options = Options { status: Some(&mut statuses), tables, threads };
                    assert_ok(calls::field(&b, &mut out, options));
                }
            });
            assert_eq!(count, 0);
        }
    });
}

#[test]
fn no_closure_or_planar_call_allocates() {
    const N: usize = 5000;
    for call in &ENTRIES {
        let mut points = Random(3).inputs_of(call, N);
        if call.is_closure() {
            // Every kind of point for the rare exit, and one of them for the single call.
            (0..KINDS)
                .for_each(|kind| points[KINDS - 1 - kind] = Random(4).served_point(call, kind));
        }
        call.one(&points[0]);
        let ((inputs, mut out), mut statuses) = (call.arrays(&points, PACKED), vec![0; N]);
        let inputs: Vec<_> = inputs.iter().map(Strided::input).collect();
        let outputs: Vec<_> = out.iter_mut().map(Strided::output).collect();
        let from: Vec<_> = inputs.iter().map(|array| array.data).collect();
        let to: Vec<_> = outputs.iter().map(|array| array.data).collect();
        let (inputs, outputs) = (pointers(&inputs), pointers(&outputs));
        // SAFETY: each array holds N points.
        let count = allocations(|| unsafe {
            assert_ok((call.single)(&from, &to));
            assert_ok((call.batch)(N, &from, &to));
            if let Some(field) = call.field {
                let options = Options { status: Some(&mut statuses), ..Options::default() };
                assert_ok(field(N, &inputs, &outputs, options));
            }
        });
        assert_eq!(count, 0, "{}", call.name);
    }
}

#[test]
fn no_reduced_potential_allocates() {
    const N: usize = 100;
    for order in reduced::SETS.map(Order::new) {
        let points = order.points(N, 1e-14, &mut Random(5));
        order.one(&points[0]);
        let (q, mut out) = (points.concat(), [1, 5, 25].map(|size| vec![0.0; N * size]));
        let to = out.each_mut().map(|array| array.as_mut_ptr());
        // SAFETY: each array holds N points.
        let count = allocations(|| unsafe {
            assert_ok(order.raw(None, q.as_ptr(), to));
            assert_ok(order.raw(Some(N), q.as_ptr(), to));
        });
        assert_eq!(count, 0, "{order:?}");
    }
}

#[test]
fn a_field_of_bad_points_allocates_no_more_than_one_bad_point() {
    let count = |n: usize| {
        let (points, mut out) = (vec![[f64::NAN; 9]; n], vec![[0.0; 22]; n]);
        allocations(|| assert_ne!(FULL.many_into(&points, &mut out), 0))
    };
    count(1);
    assert_eq!(count(5000), count(1));
}
