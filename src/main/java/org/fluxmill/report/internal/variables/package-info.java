/** The charts of stars over many nights, described once for the report, the workbench and print. */
package org.fluxmill.report.internal.variables;
