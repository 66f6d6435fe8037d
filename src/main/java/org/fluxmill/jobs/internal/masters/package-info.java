/** The {@code masters} stage: calibration frames are screened and combined. */
package org.fluxmill.jobs.internal.masters;
