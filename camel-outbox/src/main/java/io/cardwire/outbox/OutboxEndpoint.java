package io.cardwire.outbox;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.camel.CardHeaders;
import io.cardwire.device.ContextHealthCheck;
import io.cardwire.outbox.spi.Receiver;
import io.cardwire.outbox.tool.Outboxes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Category;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.AsyncProcessorConverterHelper;
import org.apache.camel.support.DefaultEndpoint;
import org.jspecify.annotations.Nullable;

/** Keep card events on disk until their receiver has acknowledged them. */
@UriEndpoint(
        firstVersion = "1.0.0",
        scheme = "outbox",
        title = "Outbox",
        syntax = "outbox:folder",
        remote = false,
        category = {Category.FILE, Category.MESSAGING},
        headersClass = CardHeaders.class)
public final class OutboxEndpoint extends DefaultEndpoint {
    private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,12}) ?(?:([kmg])i?)?b?");
    private static final long SMALLEST_SIZE = 4096;

    @UriPath(description = "The outbox's own folder. It is made if it is missing.")
    @Metadata(required = true)
    private final String folder;

    @UriParam(
            defaultValue = "1GB",
            description =
                    "The most disk space that events may take, including those that are set aside. Give bytes, or KB, MB or GB in powers of 1024. An event takes 4 KB.")
    private @Nullable String maxSize;

    @UriParam(
            label = "producer",
            secret = true,
            description =
                    "The URL to deliver to, written as for --to, so that no second route is needed. It works only in the cardwire program.")
    private @Nullable String target;

    @UriParam(
            label = "producer",
            defaultValue = "true",
            description = "Whether an exchange waits while the outbox or its disk is full. Otherwise it fails.")
    private boolean blockWhenFull = true;

    private @Nullable Long maxBytes;

    OutboxEndpoint(String uri, OutboxComponent component, String folder) {
        super(uri, component);
        this.folder = folder;
    }

    @Override
    public Producer createProducer() {
        return new OutboxProducer(this);
    }

    /** Leaves out Camel's lazy wrapper, because the producer handles {@code lazyStartProducer} itself. */
    @Override
    public AsyncProducer createAsyncProducer() throws Exception {
        return AsyncProcessorConverterHelper.convert(createProducer());
    }

    @Override
    public org.apache.camel.Consumer createConsumer(Processor processor) throws Exception {
        if (target != null) {
            throw new IllegalArgumentException(
                    "Option target is for producers; a route from outbox: is its own target");
        }
        OutboxConsumer consumer = new OutboxConsumer(this, processor);
        configureConsumer(consumer);
        return consumer;
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        ContextHealthCheck.watch(this);
    }

    Outboxes outboxes() {
        return Outboxes.of(getCamelContext());
    }

    <T> Outboxes.Share acquire(@Nullable T destination, Function<T, Receiver> receiver) throws IOException {
        return outboxes().acquire(Path.of(folder), maxBytes, destination, receiver);
    }

    private static long bytesOf(String size) {
        Matcher parts = SIZE.matcher(size.strip());
        double bytes = 0;
        if (parts.matches()) {
            String unit = requireNonNullElse(parts.group(2), " ").toLowerCase(Locale.ROOT);
            bytes = Long.parseLong(parts.group(1)) * Math.pow(1024, " kmg".indexOf(unit));
        }
        if (bytes < SMALLEST_SIZE) {
            throw new IllegalArgumentException(
                    "Option maxSize accepts a size from 4KB up, such as 500MB, not '" + size + "'");
        }
        return (long) bytes;
    }

    public String getFolder() {
        return folder;
    }

    public @Nullable String getMaxSize() {
        return maxSize;
    }

    public void setMaxSize(@Nullable String maxSize) {
        this.maxBytes = maxSize == null ? null : Long.valueOf(bytesOf(maxSize));
        this.maxSize = maxSize;
    }

    public @Nullable String getTarget() {
        return target;
    }

    public void setTarget(@Nullable String target) {
        this.target = target;
    }

    public boolean isBlockWhenFull() {
        return blockWhenFull;
    }

    public void setBlockWhenFull(boolean blockWhenFull) {
        this.blockWhenFull = blockWhenFull;
    }
}
