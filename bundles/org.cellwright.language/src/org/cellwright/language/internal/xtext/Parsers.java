package org.cellwright.language.internal.xtext;

import java.io.StringReader;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.IParser;

/** The generated parser, set up once. */
public final class Parsers {
    private static final IParser PARSER =
            new CellStandaloneSetup().createInjectorAndDoEMFRegistration().getInstance(IParser.class);

    private Parsers() {}

    /** Xtext's grammar model and value converters fill their caches without locks, hence one parse at a time. */
    public static synchronized IParseResult parse(String text) {
        return PARSER.parse(new StringReader(text));
    }
}
