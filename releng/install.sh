# Keeps .build/product up to date with the sources. Sourced after toolchain.sh.

readonly product=$build/product

launch() {
    exec "$product/cellwright" "$@"
}

is_stale() {
    # Folders count too, since removing a file changes nothing else; but Maven writes into the top of each bundle.
    [[ ! -e $product/built ]] || [[ -n $(cd "$root" && find pom.xml bundles features releng/{generator,platform,product} \
        sdk/python/cellwright/*.py \( -name target -o -name src-gen -o -name generated -o -name '.*' -o -name pom.tycho \) -prune -o \
        \( -type f -o -path '*/src/*' \) -newer "$product/built" -print -quit) ]]
}

# assemble FROM TO lays out the product that Maven built somewhere in FROM as users get it.
assemble() {
    local built
    built=$(find "$1" -name 'org.cellwright.launcher_*.jar' -print -quit)
    built=${built%/plugins/*}
    mkdir -p "$2/configuration" "$2/sdk"
    cp -R "$built/plugins" "$root"/releng/product/root/* "$root"/{LICENSE,README.md,docs} "$2"
    cp -R "$built"/configuration/{config.ini,org.eclipse.equinox.simpleconfigurator} "$2/configuration"
    tar -C "$root" --exclude target --exclude __pycache__ --exclude sdk/python/tests -cf - examples sdk | tar -C "$2" -xf -
    case $built in
    */win32/*)
        rm "$2/cellwright" "$2/lib/java.sh"
        # cmd may miss a label in a file without carriage returns, whichever way this checkout has it.
        awk '{ sub(/\r$/, ""); print $0 "\r" }' "$root/releng/product/root/cellwright.cmd" >"$2/cellwright.cmd"
        ;;
    *) rm "$2/cellwright.cmd" ;;
    esac
    date -u +%Y%m%d%H%M%S >"$2/lib/build"
    # The JVM starts much faster from an archive of loaded classes, but leaves those of signed jars out of it.
    "$JAVA_HOME/bin/java" -XX:TieredStopAtLevel=1 "$root/releng/product/Unsign.java" "$2/plugins"
    "$JAVA_HOME/bin/java" -XX:TieredStopAtLevel=1 "$root/releng/product/ApiJar.java" "$2" "$root/bundles"
    "$JAVA_HOME/bin/java" -XX:TieredStopAtLevel=1 "$root/releng/product/SdkLib.java" "$2"
}

# Copies what Maven built to where a later "mvn clean" leaves it alone. $1 is a file as old as the build's start.
install_product() {
    rm -rf "$product"
    assemble "$root/releng/product/target/products" "$product"
    # With this folder, what the first start prepares is kept here rather than in the user's home.
    mkdir "$product/cache"
    (CELLWRIGHT_PLUGINS=$product/none && export CELLWRIGHT_PLUGINS && launch list) >/dev/null
    touch -r "$1" "$product/built"
}

show_build_progress() {
    local line pattern='Building (.+) [0-9.]+-SNAPSHOT +\[([0-9]+/[0-9]+)\]'
    while IFS= read -r line; do
        if [[ $line =~ $pattern ]]; then
            printf '  [%s] %s\n' "${BASH_REMATCH[2]}" "${BASH_REMATCH[1]#\[*\] }" >&2
        elif [[ $line == *"Resolving target definition"* ]]; then
            line=${line%.target*}
            printf '      libraries: %s\n' "${line##*/}" >&2
        fi
    done
}

# Holds a lock until the calling shell exits, so that commands started together build once.
lock_build() {
    local holder announced=
    mkdir -p "$build"
    until ln -s $$ "$build/lock" 2>/dev/null; do
        [[ -w $build ]] || fail "cannot write to $build" "Build in a checkout that you may write to."
        holder=$(readlink "$build/lock") || continue
        kill -0 "$holder" 2>/dev/null || rm -f "$build/lock"
        [[ -n $announced ]] || echo "Waiting for another build of Cellwright." >&2
        announced=yes
        sleep 1
    done
    trap 'rm -f "$build/lock"' EXIT
}

build_with_maven() {
    if ! maven clean package -DskipTests "$@" </dev/null 2>&1 | tee "$build/build.log" | show_build_progress; then
        tail -n 25 "$build/build.log" >&2
        fail "the build failed" "Its whole output is in $build/build.log."
    fi
}

build_product() (
    lock_build
    is_stale || exit 0
    echo "Building Cellwright. The first build fetches its libraries and takes a few minutes." >&2
    touch "$build/started"
    build_with_maven
    install_product "$build/started"
)
