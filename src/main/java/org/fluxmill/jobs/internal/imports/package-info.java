/** Stores another program's table as measured nights. */
package org.fluxmill.jobs.internal.imports;
