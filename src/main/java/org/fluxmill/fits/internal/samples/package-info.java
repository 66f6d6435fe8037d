/** From the numbers that a FITS file stores to pixel values. */
package org.fluxmill.fits.internal.samples;
