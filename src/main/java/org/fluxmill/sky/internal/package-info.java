/** Ties the stars of a frame to the sky and to catalogues. */
package org.fluxmill.sky.internal;
