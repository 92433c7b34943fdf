//! What the command makes of `BINGHAM_SIMD`.

use crate::command::{Outcome, bingham, finish};

fn with_simd(value: &str, arguments: &str) -> Outcome {
    finish(bingham(arguments).env("BINGHAM_SIMD", value), b"")
}

#[test]
fn an_unknown_instruction_set_is_refused_by_name_before_any_output() {
    for value in ["avx", "AVX-512", "sse2", "scaler", "avx2,scalar", "0"] {
        for arguments in ["moments -10 -20 0", "closure 0.2 0.3 0.5", "inverse 0.2 0.3 0.5"] {
            let outcome = with_simd(value, arguments);
            outcome.assert_failed(2, &format!("BINGHAM_SIMD is {value:?}"));
            outcome.assert_failed(2, "avx512, avx2, neon or scalar");
            assert_eq!(outcome.output, b"");
        }
    }
}

#[test]
fn an_instruction_set_may_be_named_in_any_letter_case() {
    let output = |value: &str| with_simd(value, "moments -10 -20 0").succeeded().output;
    for value in ["SCALAR", "Scalar", "NEON", "nEoN", "AVX2", "Avx2", "AVX512", "aVx512"] {
        assert_eq!(output(value), output(&value.to_lowercase()), "{value}");
    }
}

#[test]
fn an_empty_value_is_the_same_as_none() {
    let unset = finish(bingham("moments -10 -20 0").env_remove("BINGHAM_SIMD"), b"");
    assert_eq!(with_simd("", "moments -10 -20 0").succeeded().output, unset.succeeded().output);
}
