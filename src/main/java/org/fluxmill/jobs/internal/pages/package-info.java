/** The {@code report} stage. */
package org.fluxmill.jobs.internal.pages;
