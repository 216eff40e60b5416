/** The headers and options that all reader endpoints have in common. */
@NullMarked
package io.cardwire.card.camel;

import org.jspecify.annotations.NullMarked;
