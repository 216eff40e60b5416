package io.cardwire.serial.link;

import io.cardwire.device.DeviceConfiguration;
import io.cardwire.device.Options;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.jspecify.annotations.Nullable;

/** The options of every endpoint on a port. A setter refuses a value that is out of range. */
// Descriptions are in the annotations, where the catalogs of other modules' components can read them.
@UriParams
public class PortConfiguration extends DeviceConfiguration {
    @UriParam(defaultValue = "9600", description = "Bits per second.")
    private int baudRate = 9600;

    @UriParam(defaultValue = "8", description = "Data bits in a character, 5 to 8.")
    private int dataBits = 8;

    @UriParam(defaultValue = "none", enums = "none,odd,even,mark,space", description = "The parity bit.")
    private Parity parity = Parity.NONE;

    @UriParam(defaultValue = "1", description = "Stop bits, 1 or 2.")
    private int stopBits = 1;

    @UriParam(
            defaultValue = "none",
            enums = "none,rtsCts,xonXoff",
            description = "How each end tells the other to wait.")
    private FlowControl flowControl = FlowControl.NONE;

    @UriParam(defaultValue = "true", description = "Whether to assert RTS. Some devices draw their power from it.")
    private boolean rts = true;

    @UriParam(defaultValue = "true", description = "Whether to assert DTR. Some devices draw their power from it.")
    private boolean dtr = true;

    @UriParam(
            label = "advanced",
            defaultValue = "100",
            javaType = "java.time.Duration",
            description = "How often to look for a missing device. After a failed open or a lost network connection"
                    + " the delay doubles, up to 5s.")
    private long reconnectDelay = 100;

    @UriParam(
            label = "advanced",
            defaultValue = "5000",
            javaType = "java.time.Duration",
            description = "How long a write may take beyond the time that its bytes need at the baud rate. After"
                    + " that it fails and the port is reopened.")
    private long writeTimeout = 5000;

    @UriParam(
            label = "advanced",
            defaultValue = "5000",
            javaType = "java.time.Duration",
            description = "How long a device server has to accept the connection, and again to agree on RFC 2217.")
    private long connectTimeout = 5000;

    @UriParam(
            label = "advanced",
            defaultValue = "10000",
            javaType = "java.time.Duration",
            description = "How long a device server may leave probes unanswered before the connection counts as"
                    + " lost. Over tcp:// it is whole seconds, and at least 4.")
    private long deadPeerTimeout = 10_000;

    @UriParam(
            label = "advanced",
            javaType = "io.cardwire.serial.DeviceSimulator",
            description = "The bean that plays the device when the port is sim.")
    private @Nullable SimulatedDevice simulator;

    public int getBaudRate() {
        return baudRate;
    }

    public void setBaudRate(int baudRate) {
        this.baudRate = Options.within("baudRate", baudRate, 50, 12_000_000);
    }

    public int getDataBits() {
        return dataBits;
    }

    public void setDataBits(int dataBits) {
        this.dataBits = Options.within("dataBits", dataBits, 5, 8);
    }

    public Parity getParity() {
        return parity;
    }

    public void setParity(Parity parity) {
        this.parity = parity;
    }

    public int getStopBits() {
        return stopBits;
    }

    public void setStopBits(int stopBits) {
        this.stopBits = Options.within("stopBits", stopBits, 1, 2);
    }

    public FlowControl getFlowControl() {
        return flowControl;
    }

    public void setFlowControl(FlowControl flowControl) {
        this.flowControl = flowControl;
    }

    public boolean isRts() {
        return rts;
    }

    public void setRts(boolean rts) {
        this.rts = rts;
    }

    public boolean isDtr() {
        return dtr;
    }

    public void setDtr(boolean dtr) {
        this.dtr = dtr;
    }

    public long getReconnectDelay() {
        return reconnectDelay;
    }

    public void setReconnectDelay(long reconnectDelay) {
        this.reconnectDelay = Options.duration("reconnectDelay", reconnectDelay, 1);
    }

    public long getWriteTimeout() {
        return writeTimeout;
    }

    public void setWriteTimeout(long writeTimeout) {
        this.writeTimeout = Options.duration("writeTimeout", writeTimeout, 1);
    }

    public long getConnectTimeout() {
        return connectTimeout;
    }

    public void setConnectTimeout(long connectTimeout) {
        this.connectTimeout = Options.duration("connectTimeout", connectTimeout, 1);
    }

    public long getDeadPeerTimeout() {
        return deadPeerTimeout;
    }

    public void setDeadPeerTimeout(long deadPeerTimeout) {
        this.deadPeerTimeout = Options.duration("deadPeerTimeout", deadPeerTimeout, 100);
    }

    public @Nullable SimulatedDevice getSimulator() {
        return simulator;
    }

    public void setSimulator(@Nullable SimulatedDevice simulator) {
        this.simulator = simulator;
    }
}
