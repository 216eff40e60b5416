/** The command line: parses it, applies the settings, and hands the kinds of reader to the commands. */
@NullMarked
package io.cardwire.app.cli;

import org.jspecify.annotations.NullMarked;
