/** Build steps that tell the native image generator what it cannot see for itself. */
@NullMarked
package io.cardwire.quarkus.deployment;

import org.jspecify.annotations.NullMarked;
