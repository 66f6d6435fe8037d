/** All of a light curve that is not the transit: weights, trends and correlated noise. */
package org.fluxmill.transit.internal.noise;
