/** All that the program knows of the BDX118. */
@NullMarked
package io.cardwire.app.reader.bdx118;

import org.jspecify.annotations.NullMarked;
