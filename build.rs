//! The sheets are compiled in, so a changed or new one must rebuild the crate.

fn main() {
    println!("cargo::rerun-if-changed=charts");
}
