/** The data format. Beside the component of the same name, Camel Quarkus would take that one's catalog JSON for its. */
@NullMarked
package io.cardwire.bdx118.dataformat;

import org.jspecify.annotations.NullMarked;
