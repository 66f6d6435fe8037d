/** Finds the level at which the detector saturates. */
package org.fluxmill.photometry.internal.saturation;
