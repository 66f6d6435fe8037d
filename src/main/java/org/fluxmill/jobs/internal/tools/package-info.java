/** Parts of the jobs outside the pipeline: aligning, calibrated copies and SQL. */
package org.fluxmill.jobs.internal.tools;
