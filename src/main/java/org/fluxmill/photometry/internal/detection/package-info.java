/** Finds a frame's stars, and their size. */
package org.fluxmill.photometry.internal.detection;
