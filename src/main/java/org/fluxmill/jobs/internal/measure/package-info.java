/** The {@code measure} stage: each night is planned, and its frames are measured. */
package org.fluxmill.jobs.internal.measure;
