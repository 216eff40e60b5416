/** The data formats. Beside the component, Camel Quarkus would take its catalog JSON for that of {@code idgetter}. */
@NullMarked
package io.cardwire.idgetter.dataformat;

import org.jspecify.annotations.NullMarked;
