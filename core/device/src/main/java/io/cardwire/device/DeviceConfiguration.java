package io.cardwire.device;

import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;

/** The options of every endpoint on a device. A component holds one, and each of its endpoints a copy. */
@UriParams
public abstract class DeviceConfiguration implements Cloneable {
    @UriParam(
            label = "consumer,advanced",
            defaultValue = "1000",
            description = "How many messages may wait for a slow or suspended route. When that many do, reading"
                    + " waits too.")
    private int queueSize = 1000;

    public int getQueueSize() {
        return queueSize;
    }

    public void setQueueSize(int queueSize) {
        this.queueSize = Options.within("queueSize", queueSize, 1, 1_000_000);
    }

    /** A copy of the same class, which shares its beans. */
    public final DeviceConfiguration copy() {
        try {
            return (DeviceConfiguration) clone();
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException(e);
        }
    }
}
