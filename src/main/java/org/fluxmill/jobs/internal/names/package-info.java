/** Ties the rows of a targets file to stars, before and after measuring. */
package org.fluxmill.jobs.internal.names;
