/** Numerical helpers that only Fluxmill itself uses. */
package org.fluxmill.numerics.internal;
