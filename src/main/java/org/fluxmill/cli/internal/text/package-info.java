/** What the commands print, and where. No decision is made here, and none reads what is printed. */
package org.fluxmill.cli.internal.text;
