/** Records to and from Parquet files. */
package org.fluxmill.lake.internal.parquet;
