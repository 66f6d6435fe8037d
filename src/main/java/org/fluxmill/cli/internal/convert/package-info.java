/** The {@code convert} command, for times and coordinates. */
package org.fluxmill.cli.internal.convert;
