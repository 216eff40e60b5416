/** The subcommands of {@code cardwire chipdrive}. */
@NullMarked
package io.cardwire.app.reader.chipdrive.command;

import org.jspecify.annotations.NullMarked;
