/** The {@code bdx118:} component, its data format and its simulator. */
@NullMarked
package io.cardwire.bdx118;

import org.jspecify.annotations.NullMarked;
