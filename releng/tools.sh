# Runs the programs in releng/tools against the built product. Sourced with $root set to the checkout.

source "$root/releng/toolchain.sh"
source "$root/releng/install.sh"
find_jdk
"$root/cellwright" --version >/dev/null

scratch=$(mktemp -d)
trap 'chmod -R u+w "$scratch" && rm -rf "$scratch"' EXIT
# The plug-ins of whoever runs a check are no part of it.
export CELLWRIGHT_PLUGINS=$scratch/none

# The library and the command line without OSGi, so that a tool can look into the product and call it.
flat_class_path() {
    printf ':%s' "$product"/sdk/lib/*.jar "$product"/plugins/{org.cellwright.cli,org.eclipse.equinox.app,picocli}_*.jar
}

compile_tools() {
    local classes=$product/tools
    if [[ ! -e $classes/compiled || -n $(find "$root/releng/tools" -newer "$classes/compiled" -print -quit) ]]; then
        rm -rf "$classes"
        find "$root/releng/tools" -name '*.java' -exec "$JAVA_HOME/bin/javac" -J-XX:TieredStopAtLevel=1 -proc:none \
            --release "$oldest_java" -Xlint:rawtypes,unchecked -Werror -cp "$classes$(flat_class_path)" -d "$classes" {} + || return
        touch "$classes/compiled"
    fi
}

# tool CLASS ARGUMENT... runs in the empty folder $scratch/work.
tool() {
    compile_tools || return
    mkdir -p "$scratch/work"
    (cd "$scratch/work" && "$JAVA_HOME/bin/java" "@$product/lib/jvm.options" -XX:+UseSerialGC -Dcellwright.root="$root" \
        -cp "$product/tools$(flat_class_path)" "org.cellwright.releng.$1" "${@:2}")
}
