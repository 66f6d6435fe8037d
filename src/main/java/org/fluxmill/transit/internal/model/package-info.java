/** The light that a planet's disc covers. */
package org.fluxmill.transit.internal.model;
