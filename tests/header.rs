//! The committed C header against the Rust source that it is generated from.

use std::{env, fs, path::Path};

const END: &str = "#endif  /* BINGHAM_MOMENTS_H */";

#[test]
fn the_committed_header_is_what_cbindgen_generates() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let mut builder = cbindgen::Builder::new().with_config(config);
    for file in [
        "constants",
        "arrays",
        "moments",
        "closure",
        "potential",
        "reduced",
        "planar",
        "extended",
        "projection",
        "library",
    ] {
        builder = builder.with_src(root.join(format!("src/c_api/{file}.rs")));
    }
    let mut generated = Vec::new();
    builder.generate().unwrap().write(&mut generated);
    // C89 has no `//` comments, and cbindgen writes two.
    let generated = String::from_utf8(generated)
        .unwrap()
        .replace("// __cplusplus", "/* __cplusplus */")
        .replace("// extern \"C\"", "/* extern \"C\" */")
        .replace(END, &format!("{}\n{END}", include_str!("../src/c_api/separate.h")));

    let header = root.join("include/bingham_moments.h");
    if env::var_os("BINGHAM_BLESS").is_some() {
        fs::write(&header, &generated).unwrap();
    }
    assert!(
        fs::read_to_string(header).unwrap() == generated,
        "the header is stale: run `BINGHAM_BLESS=1 cargo test --test header`"
    );
}
