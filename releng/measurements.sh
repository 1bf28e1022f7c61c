# Finds the measured data sets of docs/measurements.md. Sourced after toolchain.sh.

measurements=${CELLWRIGHT_DATA:-$root/../shared/data}
[[ $measurements == /* ]] || measurements=$PWD/$measurements
# Tests run in other folders, so they need the absolute path.
[[ -z ${CELLWRIGHT_DATA:-} ]] || export CELLWRIGHT_DATA=$measurements

# require_measurements [SET]
require_measurements() {
    [[ -d $measurements/${1:-} ]] ||
        fail "there is no folder $measurements/${1:-}" "Set CELLWRIGHT_DATA as docs/measurements.md describes."
}
