/**
 * FITS files as headers and pixels. {@link org.fluxmill.fits.FitsReader} and {@link org.fluxmill.fits.FitsWriter} are
 * the entry points; what the cards mean is the business of {@code org.fluxmill.fits.frames}.
 *
 * <p>Formats follow the FITS Standard, version 4.0. nom.tam.fits encodes and compresses what is written, and
 * decodes the rare compression methods; a class that does such work itself says why.
 */
package org.fluxmill.fits;
