/** Connects the BDX118's protocol to a port, for the endpoint and for the command line. */
@NullMarked
package io.cardwire.bdx118.internal;

import org.jspecify.annotations.NullMarked;
