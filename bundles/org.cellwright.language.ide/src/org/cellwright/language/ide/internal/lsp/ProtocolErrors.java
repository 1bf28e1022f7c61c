package org.cellwright.language.ide.internal.lsp;

import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** Gives a faulty request the protocol's code for its fault, where LSP4J would report an internal error. */
final class ProtocolErrors {
    static final String NOT_OFFERED = "This server does not offer this request.";

    private ProtocolErrors() {}

    static <T> T required(T parameter, String name) {
        if (parameter == null) {
            throw new ResponseErrorException(new ResponseError(
                    ResponseErrorCode.InvalidParams, "The parameter '" + name + "' is missing.", null));
        }
        return parameter;
    }

    /** The methods of LSP4J's interfaces that this server leaves as they are throw an UnsupportedOperationException. */
    static ResponseError of(Throwable failure) {
        Throwable cause = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .toList()
                .getLast();
        if (cause instanceof ResponseErrorException refused) {
            return refused.getResponseError();
        }
        return cause instanceof UnsupportedOperationException
                ? new ResponseError(ResponseErrorCode.MethodNotFound, NOT_OFFERED, null)
                : RemoteEndpoint.DEFAULT_EXCEPTION_HANDLER.apply(failure);
    }
}
