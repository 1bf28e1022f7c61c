# Starts the installed product. Sourced with $product and JAVA_HOME set.

launch() {
    local jvm=(--enable-native-access=ALL-UNNAMED -Dguice_bytecode_gen_option=DISABLED -XX:-UsePerfData
        -Dsun.misc.unsafe.memory.access=allow -XX:MaxRAMPercentage=60)
    local equinox=(-application org.cellwright.cli.application -data @none)
    case ${1:-} in
    ide)
        if [[ ${2:-} != -* && $# -le 2 ]]; then
            equinox=(-application org.cellwright.ui.application -data @noDefault)
            [[ $OSTYPE != darwin* ]] || jvm+=(-XstartOnFirstThread)
        fi
        ;;
    # These end before the optimising compiler would pay off.
    "" | check | format | list | -*) jvm+=(-XX:TieredStopAtLevel=1 -XX:+UseSerialGC) ;;
    # Long logs are large arrays, which a small heap would copy again each time that it grows.
    *) jvm+=(-XX:+UseSerialGC -XX:InitialRAMPercentage=5) ;;
    esac
    # An archive from another JDK is passed over; the JVM would say so among the results.
    [[ ! -e $product/classes.jsa ]] || jvm+=(-XX:SharedArchiveFile="$product/classes.jsa" -Xlog:disable)
    [[ ! -t 2 || ${TERM:-dumb} == dumb ]] || jvm+=(-Dcellwright.interactive=true)
    # The colon before each argument hides it from Equinox, which has flags of its own.
    # shellcheck disable=SC2086
    exec "$JAVA_HOME/bin/java" "${jvm[@]}" ${CELLWRIGHT_JAVA_OPTS:-} \
        -jar "$product"/plugins/org.eclipse.equinox.launcher_*.jar -nosplash "${equinox[@]}" "${@/#/:}"
}
