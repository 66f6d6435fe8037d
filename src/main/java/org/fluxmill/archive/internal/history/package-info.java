/** Puts all the nights of a field on one scale. */
package org.fluxmill.archive.internal.history;
