/** The toolbox: commands for single frames and stacks, outside any lake. */
package org.fluxmill.cli.internal.tools;
