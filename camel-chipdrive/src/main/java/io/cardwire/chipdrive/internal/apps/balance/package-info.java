/** The ZeitControl Balance Reader: its command, records and display. */
@NullMarked
package io.cardwire.chipdrive.internal.apps.balance;

import org.jspecify.annotations.NullMarked;
