/** All that the program knows of the CHIPDRIVE. */
@NullMarked
package io.cardwire.app.reader.chipdrive;

import org.jspecify.annotations.NullMarked;
