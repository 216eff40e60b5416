/** The outbox's files and its delivery loop. Not for applications: it may change in any release. */
@NullMarked
package io.cardwire.outbox.internal;

import org.jspecify.annotations.NullMarked;
