package io.cardwire.app.delivery;

import java.util.Set;
import org.apache.camel.http.base.HttpOperationFailedException;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/** Decides which failures set an event aside. A failure of the set-up must not, since it would hit every event. */
final class RefusalPolicy {
    private static final Set<Integer> ABOUT_THE_SET_UP =
            Set.of(401, 402, 403, 404, 405, 407, 408, 410, 414, 421, 423, 425, 426, 429, 431);

    private RefusalPolicy() {}

    static boolean isForGood(int httpStatus) {
        return httpStatus / 100 == 4 && !ABOUT_THE_SET_UP.contains(httpStatus);
    }

    /** Why the event is refused for good, or null if it should be tried again. */
    static @Nullable String reason(Throwable failure) {
        HttpOperationFailedException http = FailureCauses.find(failure, HttpOperationFailedException.class);
        if (http != null) {
            return isForGood(http.getStatusCode()) ? "HTTP " + http.getStatusCode() : null;
        }
        if (FailureCauses.find(failure, RecordTooLargeException.class) != null
                || FailureCauses.find(failure, RecordBatchTooLargeException.class) != null) {
            return "Kafka record too large";
        }
        return FailureCauses.find(failure, InvalidRecordException.class) != null ? "Kafka record invalid" : null;
    }
}
