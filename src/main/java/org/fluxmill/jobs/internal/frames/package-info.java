/** Reads a lake's frames and masters, for any stage that needs pixels, times or setups. */
package org.fluxmill.jobs.internal.frames;
