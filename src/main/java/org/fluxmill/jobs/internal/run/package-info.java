/** What every stage works with: Spark, the lake's writer, failures, and the rule for what is due. */
package org.fluxmill.jobs.internal.run;
