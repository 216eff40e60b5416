/** Starts Quarkus and Camel, runs a command's routes, and explains why they would not start. */
@NullMarked
package io.cardwire.app.engine;

import org.jspecify.annotations.NullMarked;
