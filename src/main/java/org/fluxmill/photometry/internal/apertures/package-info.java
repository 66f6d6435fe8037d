/** Apertures: their size, their centre, the sky around them and the light in them. */
package org.fluxmill.photometry.internal.apertures;
