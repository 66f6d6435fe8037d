/** The commands for tables: SQL, and other programs' light curves in and out. */
package org.fluxmill.cli.internal.tables;
