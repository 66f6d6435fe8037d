/** What work across nights needs and does not offer. */
package org.fluxmill.archive.internal;
