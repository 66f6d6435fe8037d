/** One writer at a time, and changes that are made whole or not at all. */
package org.fluxmill.lake.internal.commit;
