package io.cardwire.serial.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.serial.link.LineSettings;
import io.cardwire.serial.link.Link;
import io.cardwire.serial.link.ModemLines;
import io.cardwire.serial.link.PortAddress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

/** The wire clock's promises, on a link that does exactly what the test says. */
class PortListenersTest {
    private final PortListeners listeners = new PortListeners(new PortAddress.Sim(""));
    private final List<String> calls = new ArrayList<>();
    private final List<Integer> timeouts = new ArrayList<>();
    private long deadline = Long.MAX_VALUE;
    private boolean opened;

    private final PortListener recorder = new PortListener() {
        @Override
        public void received(byte[] buffer, int length, long now) {
            calls.add("bytes@" + now);
        }

        @Override
        public long deadline() {
            return deadline;
        }

        @Override
        public void tick(long now) {
            calls.add("tick@" + now);
            deadline = Long.MAX_VALUE;
        }

        @Override
        public void closed(long now) {
            calls.add("closed");
        }
    };

    @Test
    void waitsExactlyUntilTheDeadline() throws IOException {
        listeners.add(recorder);
        deadline = 107;
        slowRead(0);
        slowRead(0);
        assertThat(timeouts).containsExactly(100, 7);
        assertThat(calls).containsExactly("tick@107");
    }

    @Test
    void aReadThatReturnsBytesLateProvesNoSilence() throws IOException {
        listeners.add(recorder);
        deadline = 5;
        slowRead(1);
        slowRead(1);
        slowRead(0);
        assertThat(calls).containsExactly("bytes@4", "bytes@4", "tick@5");
    }

    @Test
    void timeInAListenerIsNoSilence() throws IOException {
        listeners.add(new PortListener() {
            @Override
            public void opened(long now) {
                spend(30);
            }
        });
        listeners.add(recorder);
        deadline = 10;
        slowRead(1);
        assertThat(calls).containsExactly("bytes@9");
    }

    @Test
    void aDeadlineThatATaskSetsDuringAReadIsTickedBeforeItsBytes() throws IOException {
        listeners.add(recorder);
        serve(timeout -> {
            listeners.submit(now -> deadline = now);
            return 1;
        });
        assertThat(calls).hasSize(2).startsWith("tick@0");
    }

    @Test
    void aFailingListenerHarmsNoOther() throws IOException {
        listeners.add(new PortListener() {
            @Override
            public void received(byte[] buffer, int length, long now) {
                throw new IllegalStateException("a bug");
            }
        });
        listeners.add(recorder);
        for (int read = 0; read < 2; read++) {
            assertThatThrownBy(() -> serve(timeout -> 1)).hasMessageContaining("IllegalStateException");
        }
        assertThat(calls).hasSize(2);
    }

    @Test
    void aRemovedListenerIsClosedOnceAndHearsNoMore() throws IOException {
        listeners.add(recorder);
        serve(timeout -> 0);
        listeners.submit(now -> listeners.remove(recorder));
        listeners.flush();
        assertThat(calls).containsExactly("closed");
        serve(timeout -> 1);
        listeners.linkClosed();

        assertThat(calls).containsExactly("closed");
    }

    @Test
    void restsOnlyAfterTheLastDeadlineAndCountsNoRestAsSilence() throws IOException {
        listeners.add(recorder);
        deadline = 1200;
        for (int i = 0; i < 12; i++) {
            slowRead(0);
        }
        serve(timeout -> {
            timeouts.add(timeout);
            spend(250);
            return 1;
        });
        deadline = 2000;
        slowRead(0);
        assertThat(timeouts.subList(11, 14)).containsExactly(100, PortListeners.REST_MILLIS, 100);
        assertThat(calls).containsExactly("tick@1200", "bytes@1300");
    }

    @Test
    void refusesTasksBeyondItsLimit() {
        for (int i = 0; i < 10_000; i++) {
            listeners.submit(now -> {});
        }
        assertThatThrownBy(() -> listeners.submit(now -> {})).hasMessageContaining("Port sim is not being read");
    }

    @Test
    void aWakeProvesNoSilence() throws IOException {
        listeners.add(recorder);
        deadline = 5;
        slowRead(Link.WOKEN);
        assertThat(calls).isEmpty();
        slowRead(0);
        assertThat(calls).containsExactly("tick@5");
    }

    /** Returns after its timeout, as a read does on a loaded machine. */
    private void slowRead(int length) throws IOException {
        serve(timeout -> {
            timeouts.add(timeout);
            spend(timeout + 3);
            return length;
        });
    }

    private static void spend(int millis) {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        while (end - System.nanoTime() > 0) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }

    private void serve(IntUnaryOperator read) throws IOException {
        Link link = new Link() {
            @Override
            public int read(byte[] into, int timeoutMillis) {
                return read.applyAsInt(timeoutMillis);
            }

            @Override
            public boolean canWake() {
                return true;
            }

            @Override
            public void write(byte[] bytes) {}

            @Override
            public void configure(LineSettings settings) {}

            @Override
            public ModemLines modemLines() {
                throw new AssertionError("nobody watches the modem lines");
            }

            @Override
            public void close() {}
        };
        if (!opened) {
            opened = true;
            listeners.linkOpened(link);
        }
        listeners.serve(link, new byte[8]);
    }
}
