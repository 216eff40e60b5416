/** The layers under {@code chipdrive:}. Not for applications: they may change in any release. */
@NullMarked
package io.cardwire.chipdrive.internal;

import org.jspecify.annotations.NullMarked;
