/** The Belgian SIS card. */
@NullMarked
package io.cardwire.chipdrive.internal.apps.sis;

import org.jspecify.annotations.NullMarked;
