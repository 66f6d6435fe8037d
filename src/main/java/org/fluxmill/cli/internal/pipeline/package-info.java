/** The commands that run stages on a lake, or look at one. */
package org.fluxmill.cli.internal.pipeline;
