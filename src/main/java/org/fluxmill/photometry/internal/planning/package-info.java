/** Merges a night's sample frames into one list of stars, with ids and names. */
package org.fluxmill.photometry.internal.planning;
