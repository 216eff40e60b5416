/** The {@code idgetter:} component, its data formats and its simulator. */
@NullMarked
package io.cardwire.idgetter;

import org.jspecify.annotations.NullMarked;
