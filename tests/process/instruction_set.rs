//! `BINGHAM_SIMD`.

use crate::common::process::{alone, instruction_sets};

#[test]
fn a_cap_gives_the_widest_set_that_is_no_wider() {
    const BY_WIDTH: [&str; 4] = ["scalar", "neon", "avx2", "avx512"];
    for (width, cap) in BY_WIDTH.into_iter().enumerate() {
        let allowed = instruction_sets().into_iter().rfind(|set| BY_WIDTH[..=width].contains(set));
        for spelling in [cap, &cap.to_uppercase()] {
            alone(&[("BINGHAM_SIMD", spelling)], || {
                assert_eq!(Some(bingham_moments::simd()), allowed);
            });
        }
    }
}

#[test]
fn an_empty_cap_is_no_cap() {
    alone(&[("BINGHAM_SIMD", "")], || {
        assert_eq!(Some(bingham_moments::simd()), instruction_sets().pop());
    });
}

#[test]
fn an_unknown_cap_gives_the_set_that_every_node_has() {
    for slip in ["avx", "avx-2", "sse2"] {
        alone(&[("BINGHAM_SIMD", slip)], || assert_eq!(bingham_moments::simd(), "scalar"));
    }
}
