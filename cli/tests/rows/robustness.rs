//! The reader on input of any length and content.

use std::io::{self, Read};

use bingham_cli::rows::reader::{Reader, Request, Space};

use crate::arrays::npy;
use crate::formats::{binary_vtk, foam};

#[test]
fn a_line_without_end_is_one_bad_row() {
    let long = io::repeat(b'7').take(5_000_000);
    let input = b"1 2 3\n".chain(long).chain(&b"\n4 5 6\n"[..]);
    let rows: Vec<_> = Reader::new(input, &Request::default()).unwrap().flatten().collect();
    assert!(rows[1].matrix.as_ref().unwrap_err().contains("longer than"));
    assert_eq!((rows.len(), rows[2].number, rows[2].matrix.is_ok()), (3, 3, true));
}

#[test]
fn a_number_cut_within_a_character_is_bad_though_reads_are_interrupted() {
    struct Interrupted<'a>(&'a [u8], bool);
    impl Read for Interrupted<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.1 = !self.1;
            if self.1 { Err(io::ErrorKind::Interrupted.into()) } else { self.0.read(buffer) }
        }
    }
    let text: Vec<u8> = "1 2 3\n4 5 67".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let input = Interrupted(&text[..text.len() - 1], false);
    let rows: Vec<_> = Reader::new(input, &Request::default()).unwrap().flatten().collect();
    assert!(rows[1].matrix.as_ref().unwrap_err().contains("not a number"));
}

#[test]
fn damaged_input_gives_errors_or_rows_of_the_promised_width() {
    let samples = [
        b"title\n# xx\nid;B11;B(2,2);b_33\n\"a\"\"\n\";1,5;2D0;3 # c\nb;1.234;0.1-100;\n".to_vec(),
        b"0 1 0 0 0 1 0 0 0 1\r\n\xe2\x88\x921 1 0 0 0 1 0 0 0 1\r\n".to_vec(),
        b"\xff\xfe1\x00,\x002\x00,\x003\x00\n\x00".to_vec(),
        npy("'<f4'", "True", "2, 3", &[0; 24]),
        b"-10.1200100.0200  0.0000\n2*1.5 3\n".to_vec(),
        b"# Probe 0 (0 0 0)\n0.1 (1 0 0 1 0 1) (1 0 0 1 0 1)\n".to_vec(),
        foam("volSymmTensorField", "internalField nonuniform 1((1 0 0 1 0 1));").into(),
        binary_vtk(),
    ];
    let mut random = fastrand::Rng::with_seed(3);
    let mut rows = 0;
    for _ in 0..20_000 {
        let mut input = random.choice(&samples).unwrap().clone();
        for _ in 0..random.usize(1..5) {
            let place = random.usize(..input.len());
            match random.u8(..3) {
                0 => input[place] = random.u8(..),
                1 => input.insert(place, input[random.usize(..input.len())]),
                _ => drop(input.remove(place)),
            }
        }
        let space = if random.bool() { Space::Sphere } else { Space::Circle };
        if let Ok(reader) = Reader::new(&input[..], &Request { space, ..Request::default() }) {
            let width = reader.other_names().len();
            rows += reader
                .flatten()
                .take(100)
                .inspect(|row| assert_eq!(row.others.len(), width))
                .count();
        }
    }
    assert!(rows > 5_000, "only {rows} rows were reached");
}
