package org.cellwright.data;

import java.util.List;
import org.cellwright.extensions.Option;

/** What a user can say about how a log is to be read: in a data block, as flags and in the Data view. */
public final class ImportOptions {
    public static final List<Option> DECLARED =
            List.of(Option.of("sign", Option.Type.WORD, "", "", "Which way a positive current flows in the file.")
                    .oneOf("discharge", "charge"));

    private ImportOptions() {}
}
