/** Statistics, least squares and the innermost pixel loops, with no astronomy in them. */
package org.fluxmill.numerics;
