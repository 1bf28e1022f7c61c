package org.cellwright.extensions;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Models that differ only in an order, such as the number of RC pairs, and share one source text. */
record ModelFamily(String stem, int highestOrder) {
    private static final Pattern REPEATED = Pattern.compile("\\[\\[(.*?)]]", Pattern.DOTALL);

    static Optional<ModelFamily> of(Contribution member) {
        String highest = member.attribute("highestOrder");
        return highest.matches("\\d{1,3}")
                ? Optional.of(new ModelFamily(member.id().replaceFirst("\\d+$", ""), Integer.parseInt(highest)))
                : Optional.empty();
    }

    Optional<Integer> order(String id) {
        return IntStream.rangeClosed(1, highestOrder)
                .filter(order -> id.equals(stem + order))
                .boxed()
                .findFirst();
    }

    String expand(String text, String id) {
        int order = order(id).orElse(1);
        return REPEATED.matcher(text)
                .replaceAll(part -> Matcher.quoteReplacement(IntStream.rangeClosed(1, order)
                        .mapToObj(k -> part.group(1).replace("$k", Integer.toString(k)))
                        .collect(Collectors.joining())))
                .replace("$n", Integer.toString(order));
    }
}
