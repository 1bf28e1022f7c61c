# Makes a scratch folder the current one, with a simulated drive.csv in it. Sourced with $here set to this folder.
root=$(readlink -f "$here/../../..")
source "$root/releng/toolchain.sh"
cellwright=${CELLWRIGHT:-$root/cellwright}

require() {
    local tool
    for tool in "$@"; do
        command -v "$tool" >/dev/null || fail "$tool is not installed" "See the packages in releng/packages/generated-code.txt."
    done
}

generate() {
    "$cellwright" generate "$here/two-rc.cell" --set status_flags=off "$@"
}

scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
cd "$scratch"
awk -f "$here/load.awk" >load.csv
"$cellwright" simulate "$here/two-rc.cell" load.csv --soc 95% -o drive.csv >/dev/null
