package io.cardwire.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PtyTest {
    @Test
    void theClosedTerminalsPathStaysAbsentWhenAnotherOpens() {
        Pty unplugged = new Pty();
        unplugged.close();

        try (Pty next = new Pty()) {
            assertThat(next.path()).exists();
            assertThat(unplugged.path()).doesNotExist();
        }
    }
}
