package io.cardwire.app.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.logging.Level;
import org.apache.camel.http.base.HttpOperationFailedException;
import org.jboss.logmanager.ExtLogRecord;
import org.junit.jupiter.api.Test;

class OneLineLogTest {
    @Test
    void aFailedHttpStepIsLoggedWithoutItsQuery() {
        Exception failure = new HttpOperationFailedException(
                "http://127.0.0.1/in?key=s3cret&card=592123456732", 302, "Found", "/login?key=s3cret", Map.of(), "");
        ExtLogRecord record = new ExtLogRecord(Level.SEVERE, "Failed delivery, caught: " + failure, "route");
        record.setThrown(failure);

        assertThat(new OneLineLog().isLoggable(record)).isTrue();

        assertThat(record.getMessage()).isEqualTo("Failed delivery, caught: http://127.0.0.1/in answered HTTP 302");
    }
}
