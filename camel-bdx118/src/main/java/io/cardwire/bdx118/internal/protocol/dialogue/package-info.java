/** The commands that read and write a reader's configuration, on the line that also carries its cards. */
@NullMarked
package io.cardwire.bdx118.internal.protocol.dialogue;

import org.jspecify.annotations.NullMarked;
