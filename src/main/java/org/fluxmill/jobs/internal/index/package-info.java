/** The {@code index} stage: every file gets a row, a night and a field. */
package org.fluxmill.jobs.internal.index;
