package org.flightstamp.internal.hunt;

/**
 * What a row should say.
 *
 * @param validS when its value was true
 * @param arrivalS when it reached the recorder
 * @param owed false where the product may leave it out or give it no time
 */
record Truth(double validS, double arrivalS, boolean owed) {}
