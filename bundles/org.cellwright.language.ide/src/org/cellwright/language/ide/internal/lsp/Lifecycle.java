package org.cellwright.language.ide.internal.lsp;

import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.MessageIssue;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** Admits the client's messages between initialize and shutdown. At other times requests fail and notifications are dropped. */
final class Lifecycle {
    enum Phase {
        NEW,
        RUNNING,
        SHUT_DOWN
    }

    private volatile Phase phase = Phase.NEW;

    Phase phase() {
        return phase;
    }

    void enter(Phase next) {
        phase = next;
    }

    /** LSP4J wraps the consumers of both directions; the endpoint is the one for incoming messages. */
    MessageConsumer guard(MessageConsumer next) {
        return next instanceof RemoteEndpoint ? message -> admit(message, next) : next;
    }

    private void admit(Message message, MessageConsumer next) {
        if (message instanceof RequestMessage request) {
            boolean isInitialize = "initialize".equals(request.getMethod());
            if (phase == Phase.NEW && !isInitialize) {
                throw refusal(request, ResponseErrorCode.ServerNotInitialized, "The first request must be initialize.");
            } else if (phase == Phase.RUNNING && isInitialize) {
                throw refusal(request, ResponseErrorCode.InvalidRequest, "The server is initialized already.");
            } else if (phase == Phase.SHUT_DOWN) {
                throw refusal(request, ResponseErrorCode.InvalidRequest, "The server has shut down.");
            } else if (request.getMethod().startsWith("$/")) {
                // LSP4J would answer with an empty result.
                throw refusal(request, ResponseErrorCode.MethodNotFound, ProtocolErrors.NOT_OFFERED);
            }
        } else if (message instanceof NotificationMessage notification
                && phase != Phase.RUNNING
                && !"exit".equals(notification.getMethod())) {
            return;
        }
        next.consume(message);
    }

    /** LSP4J answers this exception with an error of its code. */
    private static MessageIssueException refusal(RequestMessage request, ResponseErrorCode code, String reason) {
        return new MessageIssueException(request, new MessageIssue(reason, code.getValue()));
    }
}
