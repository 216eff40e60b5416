/** What the program tells an operator over HTTP: health and metrics. */
@NullMarked
package io.cardwire.app.status;

import org.jspecify.annotations.NullMarked;
