#!/bin/sh
# The program gives the same bytes on a processor without AVX and without fused multiply-add.
set -eu
tafeln=$(realpath "$1")
examples=$(realpath examples)
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT

write_all() {
    mkdir "$folder/$1"
    cd "$folder/$1"
    shift
    "$@" nomogram perkins.B phi_k=20:70 ds_over_dk=0.3:1 -o fitted.svg
    "$@" build kettner/tafel-09 --format svg,csv,pdf --out tafel
    "$@" table 'root(B-u^3, u, 0, 9)' J1 phi_k=20:70:10 a=0:1:0.5 theta_k=85 alpha=80,89 -o table.csv
    "$@" solve "$examples/langenbrand.toml" -o bridge.json
}

(write_all here "$tafeln")
(write_all nehalem qemu-x86_64 -cpu Nehalem "$tafeln")
diff -r "$folder/here" "$folder/nehalem"
