/** Rough measures of a few pixels, on which the other steps build. */
package org.fluxmill.photometry.internal.pixels;
