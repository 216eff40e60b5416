package io.cardwire.app.web;

import io.vertx.core.http.HttpServerRequest;

/** The body of a reply that stays open. Any thread may write to it, and none waits. */
public final class PageStream {
    private static final int MAX_UNSENT_BYTES = 1 << 18;

    private final HttpServerRequest request;

    PageStream(HttpServerRequest request) {
        this.request = request;
        request.response().setChunked(true).setWriteQueueMaxSize(MAX_UNSENT_BYTES);
    }

    public boolean isClosed() {
        return request.response().closed();
    }

    /** Hangs up on a page that has fallen too far behind. */
    public void write(String text) {
        if (request.response().writeQueueFull()) {
            close();
        } else if (!isClosed()) {
            request.response().write(text);
        }
    }

    public void close() {
        request.connection().close();
    }
}
