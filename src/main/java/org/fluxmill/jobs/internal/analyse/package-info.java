/** The {@code analyse} stage: light curves and fits for each night, and then across nights. */
package org.fluxmill.jobs.internal.analyse;
