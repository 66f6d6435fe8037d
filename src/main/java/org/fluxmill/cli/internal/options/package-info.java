/** Options that several commands share, and the values and files that users type into them. */
package org.fluxmill.cli.internal.options;
