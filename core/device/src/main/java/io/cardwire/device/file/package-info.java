/** Files and folders that only their owner can open. */
@NullMarked
package io.cardwire.device.file;

import org.jspecify.annotations.NullMarked;
