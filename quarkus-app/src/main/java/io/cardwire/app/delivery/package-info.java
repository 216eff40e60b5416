/** Takes an outbox's events to an HTTP server, an MQTT broker or Kafka. */
@NullMarked
package io.cardwire.app.delivery;

import org.jspecify.annotations.NullMarked;
