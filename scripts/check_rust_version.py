"""Reads `cargo metadata`, and fails if a crate needs a newer Rust than the workspace claims."""

import json
import sys


def needs(package: dict[str, str]) -> tuple[int, ...]:
    numbers = (package["rust_version"] or "0").split(".")
    return tuple(map(int, [*numbers, "0", "0"][:3]))


packages = json.load(sys.stdin)["packages"]
claimed = next(needs(package) for package in packages if package["name"] == "bingham-moments")
newer = [f"{p['name']} needs Rust {p['rust_version']}" for p in packages if needs(p) > claimed]
sys.exit("\n".join(newer) or None)
