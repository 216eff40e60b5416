/** What the commands share in talking to a person: colour, harmless text, Ctrl-C and private files. */
@NullMarked
package io.cardwire.app.terminal;

import org.jspecify.annotations.NullMarked;
