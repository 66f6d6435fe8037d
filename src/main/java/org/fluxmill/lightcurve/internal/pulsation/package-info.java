/** Tells a star that varies all through its period from one that is transited. */
package org.fluxmill.lightcurve.internal.pulsation;
