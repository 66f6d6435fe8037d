/** Pixels in memory, and plain work on them. */
package org.fluxmill.image;
