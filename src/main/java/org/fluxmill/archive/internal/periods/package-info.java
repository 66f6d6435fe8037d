/** Finds periods in a star's history, folds it, and times its minima and maxima. */
package org.fluxmill.archive.internal.periods;
