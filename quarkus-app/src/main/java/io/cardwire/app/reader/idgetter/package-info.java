/** All that the program knows of the IDGetter. */
@NullMarked
package io.cardwire.app.reader.idgetter;

import org.jspecify.annotations.NullMarked;
