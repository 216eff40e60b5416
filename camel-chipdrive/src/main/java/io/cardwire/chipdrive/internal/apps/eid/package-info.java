/** The Belgian eID: its files and their signatures. */
@NullMarked
package io.cardwire.chipdrive.internal.apps.eid;

import org.jspecify.annotations.NullMarked;
