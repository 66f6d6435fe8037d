/**
 * The codes in which a tile of a compressed image is stored (FITS Standard 4.0, section 10). They are nom.tam.fits's,
 * except where a class says why not.
 */
package org.fluxmill.fits.internal.compression;
