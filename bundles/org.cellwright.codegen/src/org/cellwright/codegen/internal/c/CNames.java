package org.cellwright.codegen.internal.c;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The names that generated C must keep clear of. */
public final class CNames {
    /** Keywords of C, and of C++, from which the header is used too; macros of compilers; and what the code itself uses. */
    private static final Set<String> WORDS = Set.of("""
            auto break case char const continue default do double else enum extern float for goto if inline int long
            register restrict return short signed sizeof static struct switch typedef union unsigned void volatile while
            alignas alignof and and_eq asm bitand bitor bool catch class compl concept constexpr consteval constinit
            decltype delete explicit export false friend mutable namespace new noexcept not not_eq nullptr operator or
            or_eq private protected public requires static_assert template this thread_local throw true try typeid
            typename typeof using virtual xor xor_eq linux unix i386 errno math_errhandling signbit fpclassify
            NULL NAN INFINITY HUGE MAXFLOAT DOMAIN SING OVERFLOW UNDERFLOW TLOSS PLOSS
            isfinite isnan isinf s cell any due""".split("\\s+"));

    private static final Pattern FAMILIES = Pattern.compile(
            "(pow|fabs|sqrt|exp|expm1|log|log10|sin|cos|tanh|sinh|cosh|asinh)f?"
                    + "|(M|FP|FLT|DBL|LDBL|HUGE|MATH|SIZE|PTRDIFF|WCHAR|WINT|SIG|U?INT\\w*)_[A-Z0-9_]+|(u?int\\w+|size|float|double)_t");

    /** A header of such a name would hide the standard one. */
    private static final Set<String> HEADERS = Set.of("""
            assert complex ctype errno features fenv float inttypes limits locale math signal stdarg stdbool stddef stdint
            stdio stdlib string time""".split("\\s+"));

    private CNames() {}

    static boolean isReserved(String name) {
        return WORDS.contains(name) || FAMILIES.matcher(name).matches();
    }

    /** Whether files, types and functions can be named after this. */
    public static boolean suitsModule(String name) {
        return name.matches("[A-Za-z]\\w{0,39}")
                && !HEADERS.contains(name.toLowerCase(Locale.ROOT))
                && !isReserved(name + "_t");
    }

    /** {@code socSigma} becomes {@code soc_sigma}; a name with an underscore has a unit, whose case matters. */
    public static String ofRoutine(String name) {
        return name.contains("_")
                ? name
                : Pattern.compile("(?<=[a-z])[A-Z](?=[a-z])")
                        .matcher(name)
                        .replaceAll(capital -> "_" + capital.group().toLowerCase(Locale.ROOT));
    }
}
