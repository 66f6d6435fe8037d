/** Numbers, sentences and tables as pages and figures print them. */
package org.fluxmill.report.internal.text;
