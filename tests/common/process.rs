//! Runs the test binary again, for state that a process sets only once.

use std::env;
use std::process::Command;
use std::thread;

const CHILD: &str = "BINGHAM_TEST_CHILD";

/// The instruction sets that this machine has, narrowest first, found without the library.
pub fn instruction_sets() -> Vec<&'static str> {
    let sets = [
        ("scalar", true),
        ("neon", cfg!(target_arch = "aarch64")),
        #[cfg(target_arch = "x86_64")]
        ("avx2", is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")),
        // The library's AVX-512 is that of Ice Lake and later.
        #[cfg(target_arch = "x86_64")]
        ("avx512", is_x86_feature_detected!("avx512vbmi2") && is_x86_feature_detected!("gfni")),
    ];
    sets.into_iter().filter(|&(_, present)| present).map(|(name, _)| name).collect()
}

/// Runs the tests that `arguments` select, which must exist and pass. Returns standard error.
pub fn rerun(arguments: &[&str], environment: &[(&str, &str)]) -> String {
    let output = Command::new(env::current_exe().unwrap())
        .args(arguments)
        .env_remove("BINGHAM_TABLES")
        .env_remove("BINGHAM_TABLES_COPY")
        .env(CHILD, "1")
        .envs(environment.iter().copied())
        .output()
        .unwrap();
    let [out, err] =
        [output.stdout, output.stderr].map(|s| String::from_utf8_lossy(&s).into_owned());
    let passed = output.status.success() && out.contains(" passed") && !out.contains(" 0 passed");
    assert!(passed, "with {environment:?}: {}\n{out}\n{err}", output.status);
    err
}

/// Runs the body of the current test in a fresh process with these variables. The parent gets
/// that process's standard error.
pub fn alone(environment: &[(&str, &str)], body: impl FnOnce()) -> Option<String> {
    if env::var_os(CHILD).is_none() {
        let test = thread::current().name().unwrap().to_owned();
        return Some(rerun(&["--exact", "--nocapture", "--include-ignored", &test], environment));
    }
    // A test may call this several times, and each child is meant for one of those calls.
    if environment.iter().all(|(name, value)| env::var(name).as_deref() == Ok(value)) {
        body();
    }
    None
}

/// [`alone`] on each instruction set.
pub fn on_each_instruction_set(body: impl Fn()) {
    for set in instruction_sets() {
        alone(&[("BINGHAM_SIMD", set)], &body);
    }
}

/// Runs this binary's tests again on each set that is narrower than the one in use. With
/// `BINGHAM_SIMD` set it starts no process, as an emulator needs.
pub fn rerun_on_narrower_sets(arguments: &[&str]) {
    let (mut sets, in_use) = (instruction_sets(), bingham_moments::simd());
    if let Ok(cap) = env::var("BINGHAM_SIMD") {
        assert_eq!(in_use, cap, "this machine has {sets:?}");
        return;
    }
    assert_eq!(sets.pop(), Some(in_use));
    for set in sets {
        rerun(arguments, &[("BINGHAM_SIMD", set)]);
    }
}
