/** Ties instrumental magnitudes to stars of known magnitude. */
package org.fluxmill.lightcurve.internal.standards;
