/** Not for applications: it may change in any release. */
@NullMarked
package io.cardwire.idgetter.internal;

import org.jspecify.annotations.NullMarked;
