/** Places the planned stars, or a moving target, in one frame. */
package org.fluxmill.photometry.internal.measuring;
