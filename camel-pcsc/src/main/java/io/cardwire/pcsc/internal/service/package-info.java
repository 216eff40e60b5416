/** What Cardwire needs of a PC/SC service, whoever provides it. */
@NullMarked
package io.cardwire.pcsc.internal.service;

import org.jspecify.annotations.NullMarked;
