package org.cellwright.language.internal.xtext;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.MismatchedTokenException;
import org.antlr.runtime.NoViableAltException;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.SyntaxErrorMessage;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.antlr.SyntaxErrorMessageProvider;

/**
 * Where the parser could not go on.
 *
 * @param offset that of the token that it could not take; past the text for its end
 * @param expected the one keyword or symbol that would have done, or empty
 * @param undecided whether no alternative fitted, in which case the fault may lie in the look-ahead
 */
public record Mismatch(int offset, String expected, boolean undecided) {
    /** The first mismatch of a parse. Those after it depend on ANTLR's guess at a repair. */
    public static Optional<Mismatch> first(IParseResult result) {
        List<Mismatch> all = new ArrayList<>();
        for (INode node : result.getSyntaxErrors()) {
            String[] data = node.getSyntaxErrorMessage().getIssueData();
            all.add(
                    data == null
                            ? new Mismatch(node.getOffset(), "", false)
                            : new Mismatch(Integer.parseInt(data[0]), data[1], Boolean.parseBoolean(data[2])));
        }
        return all.stream().min(Comparator.comparingInt(Mismatch::offset));
    }

    /** Keeps the facts of a syntax error with ANTLR's wording of it. */
    public static final class Recorder extends SyntaxErrorMessageProvider {
        @Override
        public SyntaxErrorMessage getSyntaxErrorMessage(IParserErrorContext context) {
            RecognitionException failure = context.getRecognitionException();
            int offset = failure != null && failure.token instanceof CommonToken token && token.getType() != Token.EOF
                    ? token.getStartIndex()
                    : Integer.MAX_VALUE;
            String name = failure instanceof MismatchedTokenException mismatch && mismatch.expecting >= 0
                    ? context.getTokenNames()[mismatch.expecting]
                    : "";
            String expected = name.startsWith("'") ? name.substring(1, name.length() - 1) : "";
            return new SyntaxErrorMessage(context.getDefaultMessage(), null, new String[] {
                Integer.toString(offset), expected, Boolean.toString(failure instanceof NoViableAltException)
            });
        }
    }
}
