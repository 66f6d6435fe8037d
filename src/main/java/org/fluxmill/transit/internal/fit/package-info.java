/** Finds a transit, refines it, judges it and samples its errors. */
package org.fluxmill.transit.internal.fit;
