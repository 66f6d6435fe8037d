/** Turns the apertures of one night into the whole light of each star, and only its own. */
package org.fluxmill.archive.internal.brightness;
