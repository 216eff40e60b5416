/** The ZeitControl Balance Reader: its command, records and display. */
@NullMarked
package io.cardwire.card.apps.internal.balance;

import org.jspecify.annotations.NullMarked;
