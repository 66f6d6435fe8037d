/** The commands that try Fluxmill on known truth. */
package org.fluxmill.cli.internal.trials;
