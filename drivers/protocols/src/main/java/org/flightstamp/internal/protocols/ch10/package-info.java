/** IRIG 106 Chapter 10 packets, in files and over UDP, with their time and MIL-STD-1553 bodies. */
@NullMarked
package org.flightstamp.internal.protocols.ch10;

import org.jspecify.annotations.NullMarked;
