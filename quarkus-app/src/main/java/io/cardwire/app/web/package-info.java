/** The HTTP server, with the console, health and metrics. */
@NullMarked
package io.cardwire.app.web;

import org.jspecify.annotations.NullMarked;
