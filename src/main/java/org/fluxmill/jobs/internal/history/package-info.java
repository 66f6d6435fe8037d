/** The part of {@code analyse} that puts the nights of each field on one scale. */
package org.fluxmill.jobs.internal.history;
